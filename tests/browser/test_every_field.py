"""Every field of the actions, the blueprints and the chip's forms can be filled in."""

from fields import Fields
from forms import INTEGRATION, Form, pick
from playwright.sync_api import expect
import pytest

# For each field: what the user enters, and what Home Assistant makes of it.
ORANGE = ("#ff8000", [255, 128, 0])
ON = (True, True)
PIXELS = ({"color": "#00ff00", "count": 2}, [{"color": [0, 255, 0], "count": 2}])
COLORS = {
    "rgb_color": ORANGE,
    "color_name": "red",
    "color_temp_kelvin": ("End", 6500),
    "hs_color": "300, 70",
    "xy_color": "0.52, 0.43",
    "rgbw_color": "1, 2, 3, 4",
    "rgbww_color": "1, 2, 3, 4, 5",
}
BRIGHTNESSES = {"brightness_pct": 40, "brightness": 99}
ACTIONS = {
    "notify": {
        **COLORS,
        **BRIGHTNESSES,
        "duration": 2.5,
        "until_dismissed": ON,
        "effect": ("Blink", "blink"),
        "id": "filled",
        "priority": 70,
        "urgent": ON,
        "owner": ("Door open", "input_boolean.door_open"),
        "only_pixels": "1-3",
        "level": 50,
        "countdown": ON,
        "pixels": PIXELS,
        "speed": 2,
        "reverse": ON,
    },
    "dismiss": {
        "id": "filled",
        "topmost": ON,
        "duration": ((0, 30, 0), {"hours": 0, "minutes": 30, "seconds": 0}),
    },
    "test_indicator": {},
    "show_level": {**COLORS, **BRIGHTNESSES, "level": 30, "transition": 0.5},
    "set_pixels": {**BRIGHTNESSES, "pixels": PIXELS, "transition": 0.5},
    "save_effect": {
        "name": "Filled",
        "steps": (
            {"rgb_color": "#ff8000", "hold": 2, "fade": 1},
            [{"rgb_color": [255, 128, 0], "hold": 2, "fade": 1}],
        ),
        "base": ("Candle", "candle"),
        "speed": 2,
        "reverse": ON,
        "rotate": 3,
    },
    "get_effects": {"name": "Filled"},
    "delete_effect": {"name": "Filled"},
    "identify_output": {"device_id": ("Spare", None), "output": 7, "duration": 1},
}
# A call may have only one field of each group.
EITHER_OR = [COLORS, BRIGHTNESSES, ["until_dismissed", "countdown"], ["steps", "base"]]

COMMON = {"light": ("Halo", "light.halo"), "brightness": 40, "priority": 70}
BLUEPRINTS = {
    "Alert": {
        "source": ("Door open", "input_boolean.door_open"),
        "color": ORANGE,
        "effect": "candle",
        "only_pixels": "1-2",
    },
    "Level": {
        "source": ("Tank", "sensor.tank"),
        "always": ON,
        "duration": 4,
        "minimum": -10,
        "maximum": 30.5,
        "color": ORANGE,
        "muted_color": ORANGE,
    },
    "Timer": {
        "source": ("Tea", "timer.tea"),
        "color": ORANGE,
        "end_color": ORANGE,
        "end_duration": 4,
    },
    "Voice assistant": {
        "source": ("Porch", "assist_satellite.porch"),
        "listening_color": ORANGE,
        "thinking_color": ORANGE,
        "replying_color": ORANGE,
    },
}


def entered(fields):
    return {k: v[0] if isinstance(v, tuple) else v for k, v in fields.items()}


def resulting(fields):
    return {k: v[1] if isinstance(v, tuple) else v for k, v in fields.items()}


def allowed_calls(data):
    """Yield calls that together use every field."""
    groups = [[name for name in group if name in data] for group in EITHER_OR]
    plain = {k: v for k, v in data.items() if not any(k in group for group in groups)}
    for turn in range(max(1, *map(len, groups))):
        chosen = [group[turn % len(group)] for group in groups if group]
        yield plain | {name: data[name] for name in chosen}


def test_every_action_is_listed_here(client):
    assert set(client.command("get_services")["etek_led"]) == set(ACTIONS)


@pytest.mark.parametrize("action", ACTIONS)
def test_an_action(client, visit, shoot, spare_chip, halo, action):
    page = visit(f"/config/tools/action?service=etek_led.{action}", height=2600)
    form, target = page.locator("ha-service-control"), {}
    if action in {"notify", "dismiss", "show_level", "set_pixels"}:
        page.get_by_role("button", name="Add target").click()
        search = page.get_by_role("dialog", name="Select option").get_by_role("textbox")
        search.fill("Halo")
        pick(page, search, "Halo Light")
        target = {"entity_id": halo}
    elif action == "test_indicator":
        client.add_indicator(spare_chip[0], "input_boolean.door_open", [halo], "Lamp")
        target = {"entity_id": "switch.lamp"}
    Fields(form).fill_all(entered(ACTIONS[action]))
    shoot(page, f"every-field-{action}")

    data, expected = (
        form.evaluate("form => form.value.data ?? {}"),
        resulting(ACTIONS[action]),
    )
    if "device_id" in expected:
        expected["device_id"] = spare_chip[1]
    assert data == expected
    client.action("etek_led.save_effect", name="Filled", base="blink")
    for call in allowed_calls(data):
        client.command(
            "call_service",
            domain="etek_led",
            service=action,
            service_data=call | target,
            return_response=action == "get_effects",
        )
    if action != "delete_effect":
        client.action("etek_led.delete_effect", name="Filled")


@pytest.mark.parametrize("name", BLUEPRINTS)
def test_a_blueprint(client, visit, shoot, halo, name):
    for entity_id, state in (("sensor.tank", "5"), ("assist_satellite.porch", "idle")):
        named = {"friendly_name": entity_id.split(".")[1].title()}
        client.post(f"/api/states/{entity_id}", state=state, attributes=named)
    page = visit("/config/blueprint/dashboard", height=1500)
    page.get_by_text(f"Etek LED: {name}").click()
    fields = COMMON | BLUEPRINTS[name]
    Fields(page.locator("blueprint-automation-editor")).fill_all(entered(fields))
    shoot(page, f"every-field-blueprint-{name.split()[0].lower()}")
    page.get_by_role("button", name="Save").click()
    expect(page.get_by_role("link", name="Traces")).to_be_visible()

    path = f"/api/config/automation/config/{page.url.rsplit('/', 1)[1]}"
    assert client.get(path)["use_blueprint"]["input"] == resulting(fields)
    if name == "Level":
        page.wait_for_function(
            "document.querySelector('home-assistant').hass"
            ".states['light.halo'].attributes.notifications.length == 1"
        )
    page.close()
    client.request("DELETE", path)


CHIPS = {
    "ET6038": (
        {"address": "0x39", "r_ext": "4k7", "internal_resistor": True},
        {
            "deep_dimming": False,
            "over_temperature": False,
            "open_threshold": ("0.3 V", "300"),
            "short_threshold": ("0.4 V", "400"),
            "oscillator": ("4 MHz", "4"),
            "spread_spectrum": True,
            "spread_cycle": ("1000", "1000"),
            "headroom": True,
        },
    ),
    "ET6037": (
        {"address": "0x27", "r_ext": "1k5", "supply_voltage": "5 V"},
        {"burst_writes": True},
    ),
}


def next_page(form, title):
    form.submit()
    expect(form.dialog.get_by_text(title, exact=True).first).to_be_visible()


def entries(client):
    return client.get("/api/config/config_entries/entry?domain=etek_led")


@pytest.mark.parametrize("model", CHIPS)
def test_a_chips_forms(client, visit, shoot, model):
    page = visit(INTEGRATION, height=1800)
    form = Form(page, shoot)
    fields, (chip, advanced) = Fields(form.dialog), CHIPS[model]
    page.get_by_role("button", name="Add device").click()
    form.shows("The part number", "every-field-nothing-chosen")
    form.submit()
    form.shows("Choose the bus that the chip is wired to", "every-field-no-bus")
    expect(form.dialog.get_by_text("Choose the chip's model")).to_be_visible()
    fields.fill_all({"bus": "Simulated bus", "model": model})
    next_page(form, "Address and current")
    fields.fill_all(chip | {"max_current": 12})
    next_page(form, "Lights")
    fields.fill_all({"name": "Aa", "layout": "one ring", "color_order": "GRB"})
    form.submit()
    form.dialog.get_by_role("button", name="Skip and finish").click()
    (entry_id,) = [e["entry_id"] for e in entries(client) if e["title"] == "Aa"]

    page.goto(INTEGRATION)
    row = page.locator("ha-config-entry-row", has_text="Aa")
    row.get_by_role("button", name="Configure", exact=True).click()
    options = {
        "current_limit": 300,
        "power_switch": ("Door open", "input_boolean.door_open"),
        "power_settle": 0.2,
        **advanced,
    }
    fields.fill_all(entered(options))
    shoot(page, f"every-field-options-{model}")
    form.submit()
    expect(fields.selectors).to_have_count(0)

    page.goto(INTEGRATION)
    row.get_by_role("button", name="Menu").first.click()
    page.get_by_role("menuitem", name="Reconfigure").click()
    fields.fill_all({"bus": "Simulated bus"})
    next_page(form, "Address and current")
    fields.fill_all(chip | {"max_current": 11})
    next_page(form, "Resulting current")
    form.submit()
    expect(form.dialog.get_by_text("successful")).to_be_visible()

    stored = client.get(f"/api/diagnostics/config_entry/{entry_id}")["data"]
    client.request("DELETE", f"/api/config/config_entries/entry/{entry_id}")
    assert stored["options"] == resulting(options)
    assert (stored["data"]["address"], stored["data"]["max_current"]) == (
        chip["address"],
        11,
    )


def test_a_lights_and_an_extensions_forms(client, visit, shoot, spare_chip):
    client.add_light(spare_chip[0], "Tuned", "1-10", "RGBCW")
    other = client.add_chip("Aa", "et6037", "none", address="0x27")
    page = visit(INTEGRATION, height=1800)
    form = Form(page, shoot)
    fields = Fields(form.dialog)
    row = page.locator("ha-config-sub-entry-row", has_text="Tuned")
    row.get_by_role("button", name="Edit light").click()
    tuning = {
        "max_current": 10,
        "start_state": "Off",
        "transition": 1,
        "gamma": 2,
        "red_balance": 90,
        "green_balance": 80,
        "blue_balance": 70,
        "warm_kelvin": 3000,
        "cold_kelvin": 6000,
    }
    fields.fill_some({"name": "Tuned", "outputs": "1-15", **tuning})
    shoot(page, "every-field-light")
    form.submit()
    expect(form.dialog.get_by_text("successful")).to_be_visible()
    attributes = client.get("/api/states/light.tuned")["attributes"]
    assert attributes["min_color_temp_kelvin"] == 3000

    page.goto(INTEGRATION)
    page.get_by_role("button", name="Extend a light").click()
    chips = page.locator("dialog-pick-config-entry").get_by_role("listitem")
    chips.filter(has_text="Aa").click()
    extension = {"outputs": "0-4", "colors": "GRBCW", "max_current": 8, "order": 1}
    fields.fill_all({"light": "Tuned", **extension})
    shoot(page, "every-field-extension")
    form.submit()
    expect(fields.selectors).to_have_count(0)
    assert [e["num_subentries"] for e in entries(client) if e["title"] == "Aa"] == [1]
    client.request("DELETE", f"/api/config/config_entries/entry/{other}")
