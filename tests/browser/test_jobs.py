"""Each everyday job of docs/indicators.md, made in the form with no helper or YAML."""

from datetime import UTC, datetime, timedelta

from fields import Fields
from forms import pick
from indicator_form import finish, open_form, put
from playwright.sync_api import expect
import pytest

PRICE = {"unit_of_measurement": "EUR/kWh"}
WINDOWS = [f"binary_sensor.window_{number}" for number in range(1, 10)]


def in_minutes(minutes):
    return (datetime.now(UTC) + timedelta(minutes=minutes)).isoformat()


@pytest.fixture
def job(client, halo, visit, shoot):
    """Open the second page for a new source. Give it with a function that saves it."""

    def job(source, state, **attributes):
        name = f"My {source.partition('.')[2]}"
        put(client, source, state, name, **attributes)
        form = open_form(visit, shoot, name)

        def move(state, **changes):
            put(client, source, state, name, **attributes | changes)
            return reason(client, source)

        def save(preview):
            row = form.dialog.locator("entity-preview-row")
            expect(row).to_contain_text(preview)
            row.scroll_into_view_if_needed()
            form.shows("Preview:", f"job-{source}")
            return finish(form, client, source)["reason"]

        return form, Fields(form.dialog), save, move

    return job


def reason(client, source):
    states = client.get("/api/states")
    (switch,) = [s for s in states if s["attributes"].get("source") == source]
    return switch["attributes"]["reason"]


def test_doorbell(job):
    _, _, save, move = job("event.doorbell", "unknown")
    assert save("at each new press") == "normal"
    assert move(in_minutes(0)) == "pressed"


def test_bell_contact(job):
    _, fields, save, move = job("binary_sensor.contact", "on")
    fields.fill_some({"keep_for": (0, 0, 30), "stale_after": (24, 0, 0)})
    assert save("will show red") == "alert"
    assert move("off") == "kept"


def test_fridge(job):
    _, fields, save, _ = job("binary_sensor.fridge", "on", device_class="door")
    fields.fill_some({"show_after": (0, 2, 0)})
    assert save("until it is time") == "waiting"


def test_washer(client, job):
    put(client, "binary_sensor.hatch", "off", "My hatch", device_class="door")
    options = ["off", "running", "finished"]
    _, fields, save, move = job("sensor.laundry", "finished", options=options)
    fields.fill_some({"until_dismissed": True, "only_while": ("My hatch", "Closed")})
    assert save("will show red") == "alert"
    assert move("off") == "kept"
    put(client, "binary_sensor.hatch", "on", "My hatch", device_class="door")
    assert reason(client, "sensor.laundry") == "only_while"


def test_printer_over_a_night_lamp(client, job):
    put(client, "binary_sensor.printing", "off", "My nozzle")
    _, fields, save, _ = job("sensor.progress", "40", unit_of_measurement="%")
    fields.fill_some({"only_while": ("My nozzle", "On"), "see_through": True})
    assert save("the condition is not true") == "only_while"
    put(client, "binary_sensor.printing", "on", "My nozzle")
    assert reason(client, "sensor.progress") == "gauge"


def test_time_left(job):
    _, _, save, _ = job("sensor.remaining", "0:47:00")
    assert save("has left") == "running"


def test_next_meeting(job):
    form, fields, save, _ = job("calendar.work", "off", start_time=in_minutes(90))
    form.choose("Time left")
    form.submit()
    form.shows("until it is time", "job-meeting-far-off")
    fields.fill_some({"show_before": (2, 0, 0)})
    assert save("has left") == "running"


def test_bin_evening(job):
    event = {"message": "Paper", "start_time": in_minutes(300)}
    form, fields, save, _ = job("calendar.bins", "off", **event)
    pick(form.page, form.dialog.locator("ha-entity-attribute-picker"), "Message")
    form.submit()
    form.shows("essage)” is Paper now", "job-bins-message")
    row = {"state": "Paper", "color": "#0000ff"}
    fields.fill_some({"show_before": (6, 0, 0), "state_colors": row})
    assert save("will show blue") == "alert"


def test_busy_light(job):
    form, fields, save, move = job("select.presence", "Busy", options=["Free", "Busy"])
    form.submit()
    form.shows("Choose at least one state", "job-busy-asks")
    fields.fill_some({"state_colors": {"state": "Free", "color": "#00ff00"}})
    fields.fill_some({"state_colors": {"state": "Busy", "color": "#c800ff"}})
    assert save("will show purple") == "alert"
    assert move("Free") == "alert"


def test_thermostat(job):
    _, _, save, move = job("climate.hall", "heat", hvac_action="heating")
    assert save("will show orange") == "alert"
    assert move("heat", hvac_action="idle") == "normal"


def test_price(job):
    form, fields, save, _ = job("sensor.price", "0.45", **PRICE)
    for color in ("#0000ff", "#ff0000"):
        fields.fill_some({"value_colors": {"from": 0.4, "color": color}})
    form.submit()
    error = form.dialog.locator("ha-alert", has_text="Two rows give a colour to 0.4")
    error.scroll_into_view_if_needed()
    form.shows("Two rows give a colour to 0.4", "job-price-error")
    form.dialog.get_by_role("button", name="Delete").last.click()
    assert save("75 % of the light will be filled with blue") == "gauge"


def test_windows(client, job):
    for window in WINDOWS:
        put(client, window, "on" if window[-1] in "28" else "off", window[-1])
    _, fields, save, _ = job("binary_sensor.windows", "on", entity_id=WINDOWS)
    fields.fill_some({"per_member": True})
    assert save("Lit now: 2") == "alert"
