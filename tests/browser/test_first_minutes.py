"""From an empty Home Assistant to a status ring on a dashboard, by mouse."""

from contextlib import contextmanager
from random import Random

from forms import INTEGRATION, Form, pick
from mapping import Mapper, with_ammeter
from playwright.sync_api import expect
import pytest

from tests.mapper.boards import OUTPUTS, scrambled

DOOR, CO2 = "binary_sensor.front_door", "sensor.co2"
SATELLITE = "assist_satellite.kitchen"
RED, BLUE, BLACK = "rgb(255, 0, 0)", "rgb(0, 60, 255)", "rgb(0, 0, 0)"
WIDE, PHONE = {"width": 1300, "height": 1000}, {"width": 390, "height": 1000}
# What each stage costs a user.
CLICKS = {
    "chip": 13,
    "wiring": 63,
    "Front door": 9,
    "CO2": 9,
    "Tea": 9,
    "dashboard": 7,
    "card": 6,
}
# Typing into a box costs one click, for putting the cursor there.
COUNT_CLICKS = """() => {
  let typedInto;
  window.clicks = 0;
  addEventListener("pointerdown", () => clicks++, true);
  addEventListener("beforeinput", (event) => {
    if (typedInto !== (typedInto = event.composedPath()[0])) clicks++;
  }, true);
}"""


@pytest.fixture
def client(start, tmp_path):
    with start(with_ammeter(tmp_path)) as (client, _):
        yield client


@pytest.fixture
def shoot(shoot):
    """Keep each step in light, in dark and at the width of a phone."""

    def shoot_thrice(page, name):
        for look, scheme, size in (
            ("dark", "dark", WIDE),
            ("phone", "light", PHONE),
            ("light", "light", WIDE),
        ):
            page.emulate_media(color_scheme=scheme)
            page.set_viewport_size(size)
            page.evaluate("new Promise(requestAnimationFrame)")
            shoot(page, f"first-{name}-{look}")

    return shoot_thrice


def test_the_first_minutes(client, visit, shoot):
    set_door(client, "off")
    co2 = {"device_class": "carbon_dioxide", "unit_of_measurement": "ppm"}
    set_state(client, CO2, "900", "CO2", **co2)
    set_state(client, SATELLITE, "idle", "Kitchen")
    client.command("timer/create", name="Tea", duration="01:00:00")
    page = visit("/config/integrations/dashboard")
    form, clicks = Form(page, shoot), {}
    page.evaluate(COUNT_CLICKS)

    @contextmanager
    def stage(name):
        yield
        clicks[name] = page.evaluate("clicks") - sum(clicks.values())

    with stage("chip"):
        add_the_first_chip(form)
    with stage("wiring"):
        map_a_scrambled_board(page, client, shoot)
    for source in ("Front door", "CO2", "Tea"):
        with stage(source):
            add_indicator(form, source)
    shoot(page, "integration")
    with stage("dashboard"):
        add_a_dashboard(page)
    with stage("card"):
        card = add_the_card(page, shoot)
    watch_the_indicators(client, page, shoot, card)

    dashboard = page.url
    extend_the_ring(form)
    use_blueprint(page, shoot, "Voice assistant", "Kitchen")
    use_blueprint(page, shoot, "Timer", "Tea")
    page.goto(dashboard)
    watch_the_blueprints(client, page, shoot, card)
    paint_and_save(page, shoot, card)
    # A picker on a busy machine can miss a click, which `pick` then repeats.
    assert clicks == pytest.approx(CLICKS, abs=1)


def set_state(client, entity_id, state, name, **attributes):
    attributes["friendly_name"] = name
    client.post(f"/api/states/{entity_id}", state=state, attributes=attributes)


def set_door(client, state):
    set_state(client, DOOR, state, "Front door", device_class="door")


def add_the_first_chip(form):
    form.page.get_by_role("button", name="Add integration").click()
    brands = form.page.locator("dialog-add-integration")
    brands.get_by_role("textbox").fill("Etek")
    brands.get_by_text("Etek LED Driver").click()
    add_chip(form, "Ring", "ET6038", "I do not know the wiring")
    link = form.dialog.get_by_role("link", name="Find the wiring")
    expect(link).to_be_visible()
    form.shoot(form.page, "ET6038-added")
    expect(link).to_have_attribute("target", "_blank")
    link.evaluate("link => link.removeAttribute('target')")  # clicks are counted here
    link.click()


def add_chip(form, name, model, layout):
    pick(form.page, form.dialog.get_by_role("button", name="I2C bus"), "Simulated bus")
    form.choose(model)
    form.shows("The part number", f"{model}-bus")
    form.submit()
    expect(form.dialog.get_by_role("radio", name="ADDR to GND")).to_be_checked()
    form.type("R-EXT", "4k7")
    form.shows("Be sure of the address", f"{model}-address")
    form.submit()
    form.type("Name", name)
    form.choose(layout)
    form.shows("R-EXT of 4.7 kΩ", f"{model}-layout")
    form.submit()


def map_a_scrambled_board(page, client, shoot):
    wiring = scrambled(Random(7), OUTPUTS["et6038"], "RGB", 12)
    del wiring[5], wiring[21]  # the simulated ET6038's broken LEDs
    mapper = Mapper(page, client, 0x3A, wiring)

    def shoot_some(ask):
        if ask in {"size", "guess"} or mapper.clicks in {20, 21}:
            shoot(page, f"mapper-{ask}")

    mapper.solve(shoot_some)
    mapper.save()
    assert mapper.clicks <= 72
    shoot(page, "mapper-saved")
    mapper.root.get_by_role("link", name="Go to the integration").click()


def add_indicator(form, source):
    form.page.get_by_role("button", name="Add indicator").click()
    pickers = form.dialog.locator("ha-entity-picker")
    pickers.first.click()
    form.page.locator("ha-picker-combo-box input").fill(source)
    option = form.page.get_by_role("option", name=source).first
    option.click()
    expect(option).to_be_hidden()
    pick(form.page, pickers.last, "Ring")
    form.shows("An indicator makes", f"{source}-source")
    form.submit()
    form.shows("What the light shows", f"{source}-settings")
    form.submit()
    form.dialog.get_by_role("button", name="Finish").click()
    expect(form.dialog.get_by_role("dialog")).to_be_hidden()


def add_a_dashboard(page):
    page.get_by_role("link", name="Settings").click()
    page.get_by_role("link", name="Dashboards").click()
    page.get_by_role("button", name="Add dashboard").click()
    page.get_by_text("New dashboard from scratch").click()
    dialog = page.locator("dialog-lovelace-dashboard-detail")
    dialog.get_by_role("textbox", name="Title").fill("My home")
    dialog.get_by_role("button", name="Create").click()
    page.locator("ha-sidebar").get_by_role("link", name="My home").click()


def add_the_card(page, shoot):
    page.get_by_role("button", name="Edit dashboard").first.click()
    page.get_by_role("button", name="Add card").first.click()
    picker = page.locator("hui-dialog-create-card")
    picker.get_by_role("textbox").fill("Ring")
    picker.get_by_role("button", name="Ring Light").click()
    ours = picker.locator("hui-suggestion-card", has=page.locator(".face.round"))
    ours.scroll_into_view_if_needed()
    shoot(page, "suggestion")
    ours.click()
    page.get_by_role("button", name="Done").click()
    return page.locator("hui-view etek-led-card")


def standing(card):
    rows = card.get_by_role("listitem").filter(has_not_text="Switched off")
    return expect(rows.locator(".name"))


def watch_the_indicators(client, page, shoot, card):
    expect(card.locator(".spot")).to_have_count(12)
    standing(card).to_have_text(["CO2"])
    shoot(page, "gauge")
    client.action("timer.start", entity_id="timer.tea")
    client.action("timer.change", entity_id="timer.tea", duration=-900)
    standing(card).to_have_text(["Tea", "CO2"])
    shoot(page, "timer")
    set_door(client, "on")
    standing(card).to_have_text(["Front door", "Tea", "CO2"])
    shoot(page, "door")
    client.action("timer.cancel", entity_id="timer.tea")
    set_door(client, "off")
    standing(card).to_have_text(["CO2"])
    states = client.get("/api/states")
    switches = [s["entity_id"] for s in states if s["entity_id"].startswith("switch.")]
    client.action("switch.turn_off", entity_id=switches)
    standing(card).to_have_count(0)


def extend_the_ring(form):
    page = form.page
    page.goto(INTEGRATION)
    page.get_by_role("button", name="Add device").click()
    add_chip(form, "Other half", "ET6037", "No lights yet")
    form.dialog.get_by_role("button", name="Skip and finish").click()
    expect(form.dialog.get_by_role("dialog")).to_be_hidden()

    page.goto(INTEGRATION)
    page.get_by_role("button", name="Extend a light").click()
    chips = page.locator("dialog-pick-config-entry").get_by_role("listitem")
    chips.filter(has_text="Other half").click()
    form.type("Outputs", "0-17")
    picker = form.dialog.locator("ha-entity-picker")
    pick(page, picker, "Ring")
    if not picker.evaluate("picker => picker.value"):  # it was still loading
        pick(page, picker, "Ring")
    form.shows("Free outputs: 0-17", "extension")
    form.submit()
    expect(form.dialog.get_by_role("textbox", name="Outputs")).to_be_hidden()
    page.goto(INTEGRATION)
    expect(page.get_by_role("button", name="Edit extension")).to_be_visible()


def use_blueprint(page, shoot, name, source):
    page.goto("/config/blueprint/dashboard")
    page.get_by_text(f"Etek LED: {name}").click()
    pickers = page.locator("blueprint-automation-editor ha-entity-picker")
    pick(page, pickers.first, "Ring")
    pick(page, pickers.last, source)
    shoot(page, f"blueprint-{source.lower()}")
    page.get_by_role("button", name="Save").click()
    expect(page.get_by_role("link", name="Traces")).to_be_visible()


def watch_the_blueprints(client, page, shoot, card):
    spots = card.locator(".spot")
    expect(spots).to_have_count(18)
    client.action("timer.start", entity_id="timer.tea")
    client.action("timer.change", entity_id="timer.tea", duration=-900)
    standing(card).to_have_text(["Tea"])
    expect(spots.nth(12)).not_to_have_css("background-color", BLACK)
    expect(spots.last).to_have_css("background-color", BLACK)
    set_state(client, SATELLITE, "listening", "Kitchen")
    standing(card).to_have_text(["Kitchen", "Tea"])
    expect(spots.last).not_to_have_css("background-color", BLACK)
    shoot(page, "listening")
    set_state(client, SATELLITE, "idle", "Kitchen")
    client.action("timer.cancel", entity_id="timer.tea")
    standing(card).to_have_count(0)


def paint_and_save(page, shoot, card):
    card.get_by_role("button", name="Paint pixels").click()
    # Pixels 1 and 2 have the broken LEDs.
    for color, pixel in (("red", 3), ("red", 4), ("blue", 18)):
        card.get_by_role("button", name=color, exact=True).click()
        card.get_by_role("button", name=f"Pixel {pixel}", exact=True).click()
    card.get_by_role("textbox", name="Effect name").fill("My flag")
    card.get_by_role("button", name="Save as effect").click()
    expect(card.get_by_text("“My flag” is now among")).to_be_visible()
    shoot(page, "painted")
    card.get_by_role("button", name="Paint pixels").click()
    expect(card.locator(".spot").nth(2)).to_have_css("background-color", RED)
    expect(card.locator(".spot").last).to_have_css("background-color", BLUE)

    card.get_by_role("button", name="Brightness, colour and effect").click()
    dialog = page.locator("ha-more-info-dialog")
    dialog.get_by_role("button", name="Effect").click()
    expect(dialog.locator("ha-dropdown-item", has_text="My flag")).to_be_visible()
    shoot(page, "effects")
