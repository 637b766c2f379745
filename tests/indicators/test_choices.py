"""The form saves only what can light, keeps the user's choices, and tells the truth."""

import json
from pathlib import Path

import pytest
import voluptuous as vol

from homeassistant import components
from homeassistant.setup import async_setup_component
from tests.support.bench import act, submit
from tests.support.indicators import (
    SMOKE,
    SOURCE,
    add_indicator,
    add_sensor_group,
    edit_indicator,
    fill,
    filled_in,
    indicator_flow,
    put,
    second_page,
    send,
    stored,
)

CO2, WASHER, BATTERY = "sensor.co2", "sensor.washer", "sensor.battery"
THERMOMETER = "sensor.thermometer"
GREEN = [0, 255, 0]


@pytest.fixture(autouse=True)
async def sources(hass):
    await put(hass, SOURCE, "on", friendly_name="Front door", device_class="door")
    await put(hass, SMOKE, "off", friendly_name="Smoke", device_class="smoke")
    await put(hass, WASHER, "run", options=["run", "done", "error"], spin_speed=800)
    await put(hass, "sensor.text", "washing")
    await put(hass, "sensor.code", "0")
    await put(hass, "select.mode", "1", options=["1", "2"])
    for source, value, kind, unit in (
        (CO2, 900, "carbon_dioxide", "ppm"),
        (BATTERY, 50, "battery", "%"),
        (THERMOMETER, 20, "temperature", "°C"),
        ("sensor.plug", 2, "power", "W"),
    ):
        await put(hass, source, value, device_class=kind, unit_of_measurement=unit)


# For the status sensors of washers, dryers, dishwashers, vacuums and printers in Home
# Assistant: the states that say "finished" or "needs help". They are model-labelled.
ASKS = ""
APPLIANCES = {
    "miele status": "failure program_ended",
    "miele program_phase": "finished process_finished",
    "home_connect operation_state": "actionrequired error finished",
    "lg_thinq current_state": "cleaning_is_done complete cook_complete done end error"
    " power_fail running_end",
    "smartthings dishwasher_job_state": "finish",
    "smartthings dryer_job_state": "finished",
    "smartthings washer_job_state": "finish",
    "smartthings washer_machine_state": ASKS,
    "whirlpool washer_state": "complete exception hard_stop_or_error power_failure",
    "whirlpool dryer_state": "complete exception hard_stop_or_error power_failure",
    "roborock status": "charging_problem error",
    "roborock zeo_state": "done",
    "roborock q7_status": ASKS,
    "matter operational_state": "error",
    "prusalink printer_state": "attention error finished",
    "octoprint status": "error offline_after_error",
    "ipp printer": ASKS,
}


def states_of(appliance):
    domain, key = appliance.split()
    path = Path(components.__file__).parent / domain / "translations" / "en.json"
    return list(json.loads(path.read_text())["entity"]["sensor"][key]["state"])


async def test_the_defaults_for_real_appliances(hass, ring):
    wanted = {states: set(chosen.split()) for states, chosen in APPLIANCES.items()}
    for codes, all_well in (
        ("roborock vacuum_error", "none"),
        ("roborock dock_error", "ok"),
        ("matter operational_error", "no_error"),
    ):
        wanted[codes] = set(states_of(codes)) - {all_well}
    found = {}
    for appliance in wanted:
        await put(hass, "sensor.a", "unknown", options=states_of(appliance))
        found[appliance] = set(
            filled_in(await second_page(ring, "sensor.a")).get("states", ())
        )
    assert found == wanted


@pytest.mark.parametrize(
    ("source", "typed", "meant"),
    [
        (SOURCE, {"states": ["Open"]}, {"states": ["on"]}),
        (SOURCE, {"states": ["closed"]}, {"states": ["off"]}),
        (WASHER, {"states": ["done, error"]}, {"states": ["done", "error"]}),
        (WASHER, {"attribute": "Spin speed"}, {"attribute": "spin_speed"}),
        ("sensor.text", {"states": ["a, b"]}, {"states": ["a", "b", "a, b"]}),
        (
            SOURCE,
            {"state_colors": [{"state": "Open", "color": GREEN}]},
            {"state_colors": [{"state": "on", "color": GREEN}]},
        ),
        (SOURCE, {"keep_for": "0:02:00", "show_after": 5}, {"keep_for": 120}),
        (SOURCE, {"stale_after": {"hours": 1}}, {"stale_after": 3600}),
        (SOURCE, {"urgent": "false"}, {"urgent": False}),
        (SOURCE, {"until_dismissed": "no"}, {"until_dismissed": False}),
    ],
)
async def test_typed_input_is_read_as_meant(ring, source, typed, meant):
    data = (await second_page(ring, source, typed))["data"]
    assert {name: data[name] for name in meant} == meant


@pytest.mark.parametrize(
    ("source", "form", "place", "error"),
    [
        ("sensor.text", {}, "states", "no_states"),
        ("select.mode", {}, "states", "no_states"),
        (SOURCE, {"states": ["ajar"]}, "states", "unknown_state"),
        (WASHER, {"states": ["done, broken"]}, "states", "unknown_state"),
        ("sensor.text", {"states": ["Unavailable"]}, "states", "state_is_no_data"),
        (SOURCE, {"attribute": "batery"}, "attribute", "unknown_attribute"),
        (WASHER, {"attribute": "options"}, "attribute", "unknown_attribute"),
        (CO2, {"above": 1000, "hysteresis": 1500}, "hysteresis", "hysteresis_endless"),
        (
            "sensor.plug",
            {"above": 5, "hysteresis": 9},
            "hysteresis",
            "hysteresis_endless",
        ),
        (BATTERY, {"below": 20, "hysteresis": 90}, "hysteresis", "hysteresis_endless"),
        (BATTERY, {"above": 100, "below": None}, "above", "limit_unreachable"),
        ("sensor.code", {"above": 3, "states": ["E4"]}, "states", "states_and_limits"),
        (SOURCE, {"keep_for": "soon"}, "time", "not_a_time"),
        (SOURCE, {"show_after": {"hours": 9000}}, "time", "time_out_of_range"),
        (SOURCE, {"state_colors": [{"state": "on"}]}, "look", "incomplete_row"),
        (
            SOURCE,
            {"state_colors": [{"state": "on", "color": [0] * 3}]},
            "look",
            "black",
        ),
        (
            CO2,
            {"value_colors": [{"from": 1, "color": GREEN}] * 2},
            "look",
            "row_repeated",
        ),
        (SOURCE, {"only_while": [{"condition": "dark"}]}, "condition", "bad_condition"),
        (
            SOURCE,
            {"only_while": [{"condition": "state", "entity_id": "a.b", "state": "on"}]},
            "condition",
            "no_such_entity",
        ),
    ],
)
async def test_what_cannot_light_is_refused(ring, source, form, place, error):
    page = await fill(ring, await second_page(ring, source), **form)
    assert page["errors"] == {place: error}
    assert all(filled_in(page).get(name) == value for name, value in form.items())


async def test_a_refusal_lists_the_choices(ring):
    page = await second_page(ring, SOURCE, {"states": ["ajar"]})
    assert page["description_placeholders"]["choices"] == "Open, Closed"


async def test_a_temperature_may_come_back_below_zero(ring):
    await add_indicator(ring, THERMOMETER, above=2, hysteresis=3)
    assert ring.lit()


async def test_per_member_needs_a_group_and_a_pixel_for_each(hass, ring):
    page = await second_page(ring, SOURCE, {"per_member": True})
    assert page["errors"] == {"base": "not_a_group"}
    group = await add_sensor_group(hass, "All", [SOURCE, SMOKE])
    page = await fill(
        ring, await second_page(ring, group), per_member=True, only_pixels=1
    )
    assert page["errors"] == {"look": "too_many_members"}


async def test_a_wrong_type_is_still_refused_by_the_schema(ring):
    with pytest.raises(vol.Invalid):
        await second_page(ring, SOURCE, {"priority": "high"})


@pytest.mark.parametrize("old_source", ["present", "deleted", "deleted, from 1.2"])
@pytest.mark.parametrize(
    ("old", "chosen", "new", "wanted"),
    [
        (
            SOURCE,
            {"only_pixels": "2", "keep_for": 30},
            SMOKE,
            {"color": [255, 0, 0], "urgent": True, "only_pixels": [2], "keep_for": 30},
        ),
        (SOURCE, {"states": ["off"]}, SMOKE, {"states": ["on"], "priority": 100}),
        (
            CO2,
            {"maximum": 1500, "brightness": 40},
            THERMOMETER,
            {"minimum": 10, "maximum": 30, "unit": "°C", "brightness": 40},
        ),
        (CO2, {"above": 800}, THERMOMETER, {"show": "alert", "above": 26}),
        (CO2, {"above": 800}, "sensor.other_co2", {"show": "alert", "above": 800}),
        (SMOKE, {}, SOURCE, {"urgent": False, "color": [255, 140, 0]}),
    ],
)
async def test_a_new_source(hass, ring, old, chosen, new, wanted, old_source):
    await put(hass, "sensor.other_co2", 500, **hass.states.get(CO2).attributes)
    title = hass.states.get(old).name
    await add_indicator(ring, old, name=title, **chosen)
    if old_source != "present":
        hass.states.async_remove(old)
    if "1.2" in old_source:
        subentry = ring.entry.subentries[ring.subentry_id(title)]
        data = {k: v for k, v in subentry.data.items() if not k.startswith("source_")}
        title = old.partition(".")[2].title()
        hass.config_entries.async_update_subentry(
            ring.entry, subentry, data=data, title=title
        )
    await edit_indicator(ring, title, {"source": new})
    data = stored(ring, hass.states.get(new).name)
    assert {name: data[name] for name in wanted} == wanted


async def test_changing_show_as_and_back_loses_nothing(ring):
    gauge = {"maximum": 1500, "style": "dot", "coloring": "blue_to_red"}
    page = await send(ring, await second_page(ring, CO2), show="alert", **gauge)
    page = await send(ring, page, show="gauge", above=700, keep_for={"minutes": 1})
    assert filled_in(page).items() >= gauge.items()
    page = await send(ring, page, show="alert")
    data = (await send(ring, page))["data"]
    assert (data["above"], data["keep_for"]) == (700, 60)


async def test_a_program_of_release_1_2_leaves_the_new_settings_alone(hass, ring):
    await add_indicator(ring, keep_for=30, until_dismissed=True)
    page = await send(ring, await indicator_flow(ring, edit="Sign"))
    top = page["data_schema"].schema
    whole = {k: v for k, v in filled_in(page).items() if k in top} | {"priority": 5}
    await submit(hass.config_entries.subentries, page, whole)
    assert [stored(ring)[k] for k in ("keep_for", "until_dismissed", "priority")] == [
        *(30, True, 5)
    ]


async def test_a_program_that_names_a_thermostats_mode(hass, ring):
    await put(hass, "climate.a", "heat", hvac_action="idle")
    data = (await second_page(ring, "climate.a", {"states": ["heat"]}))["data"]
    assert (data["attribute"], data["states"]) == (None, ["heat"])


async def sentence(ring, source=None, edit=None):
    if edit:
        page = await send(ring, await indicator_flow(ring, edit=edit))
    else:
        page = await second_page(ring, source)
    return page["description_placeholders"]["preview"]


async def test_the_sentence_says_what_keeps_it_from_being_seen(hass, ring):
    switch = await add_indicator(ring, CO2, name="Air")
    assert "But “Air” hides it now" in await sentence(ring, THERMOMETER)
    await put(hass, "sensor.twin", 50, friendly_name="Air")
    assert "But “Air” hides it now" in await sentence(ring, "sensor.twin")
    assert "it hides “Air”" in await sentence(ring, SOURCE)
    assert (await sentence(ring, edit="Air")).endswith("filled with green.")
    await act(hass, "number.set_value", "number.chip_notification_cap", value=0)
    assert "cap of the chip is at 0" in await sentence(ring, edit="Air")
    assert "cap" not in await sentence(ring, SMOKE)
    await act(hass, "switch.turn_off", switch)
    assert "is switched off" in await sentence(ring, edit="Air")


async def test_the_live_preview(hass, hass_ws_client, ring):
    assert await async_setup_component(hass, "websocket_api", {})
    page = await second_page(ring, SOURCE)
    client = await hass_ws_client(hass)

    async def start(**user_input):
        await client.send_json_auto_id(
            {
                "type": f"{page['preview']}/start_preview",
                "flow_id": page["flow_id"],
                "flow_type": "config_subentries_flow",
                "user_input": filled_in(page) | user_input,
            }
        )
        assert (await client.receive_json())["success"]
        return (await client.receive_json())["event"]["state"]

    assert "never “ajar”" in await start(states=["ajar"])
    assert (
        await start(color=GREEN)
        == "“Front door” is Open now, so the light will show green."
    )
    await put(hass, SOURCE, "off")
    assert "is Closed now" in (await client.receive_json())["event"]["state"]
    assert not ring.lit()
