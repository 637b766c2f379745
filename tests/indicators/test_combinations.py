"""Groups, conditions, calendars and kept alerts, when something else happens too."""

from asyncio import sleep
from copy import deepcopy

import pytest
from pytest_homeassistant_custom_component.common import (
    MockConfigEntry,
    async_capture_events,
)

from homeassistant.core import CoreState
from homeassistant.helpers import device_registry as dr, entity_registry as er
from homeassistant.util.unit_system import US_CUSTOMARY_SYSTEM
from tests.indicators.test_jobs import HATCH, RED, SHUT, in_seconds, lit, local
from tests.support.bench import DOMAIN, act, add_chip, found, submit
from tests.support.home import home_assistant
from tests.support.indicators import (
    DARK,
    RING,
    SMOKE,
    SOURCE,
    add_indicator,
    add_sensor_group,
    add_smoke_alarm,
    edit_indicator,
    put,
    second_page,
    status,
)

A, B = "binary_sensor.a", "binary_sensor.b"
CALENDAR, PANEL = "calendar.a", "alarm_control_panel.a"
WRITINGS = ["template", "device", "target", "target_device", "state"]


async def dismiss(hass, **data):
    await act(hass, "etek_led.dismiss", RING, **data)


def steps(events):
    return [event.data["type"] for event in events]


@pytest.mark.parametrize("urgent", [False, True])
async def test_a_dead_member_does_not_hide_the_next_alert(hass, ring, urgent):
    group = await add_sensor_group(hass, "G", [A, B])
    await add_indicator(ring, group, urgent=urgent, effect="off")
    async_capture_events(hass, "etek_led_alert")
    await put(hass, A, "on")
    await put(hass, A, "unavailable")
    await put(hass, B, "on")
    assert ring.pixels() == RED
    await dismiss(hass)
    await put(hass, B, "off")
    await sleep(30)
    await put(hass, B, "on")
    assert ring.pixels() == RED


async def test_a_dead_member_does_not_shorten_the_next_delay(hass, ring):
    group = await add_sensor_group(hass, "G", [A, B])
    switch = await add_indicator(ring, group, show_after=120)
    await put(hass, A, "on")
    await sleep(121)
    await put(hass, A, "unavailable")
    await sleep(9999)
    await put(hass, B, "on")
    assert status(ring, switch) == (False, "waiting")


async def test_a_member_within_the_hysteresis_stays_dismissed(hass, ring):
    await put(hass, "sensor.a", 1100)
    await put(hass, "sensor.b", 500)
    flows = hass.config_entries.flow
    await submit(
        flows,
        await flows.async_init("group", context={"source": "user"}),
        {"next_step_id": "sensor"},
        {"name": "g", "type": "max", "entities": ["sensor.a", "sensor.b"]},
    )
    await sleep(1)
    assert ring.state("sensor.g") == "1100.0"
    switch = await add_indicator(ring, "sensor.g", above=1000, hysteresis=200)
    await dismiss(hass)
    await put(hass, "sensor.a", 999)
    await put(hass, "sensor.a", 1001)
    assert status(ring, switch) == (False, "acknowledged")


@pytest.mark.parametrize("how", ["flat", "nested", "reloaded"])
async def test_a_members_outage_does_not_undo_a_dismissal(hass, ring, how):
    group = await add_sensor_group(hass, "G", [A, B])
    if how == "nested":
        group = await add_sensor_group(hass, "All", [group])
    switch = await add_indicator(ring, group)
    if how == "reloaded":
        await hass.config_entries.async_reload(
            hass.config_entries.async_entries("group")[0].entry_id
        )
        await sleep(1)
    await put(hass, A, "on")
    await dismiss(hass)
    events = async_capture_events(hass, "etek_led_alert")
    await put(hass, A, "unavailable")
    await put(hass, A, "on")
    assert (status(ring, switch), steps(events)) == ((False, "acknowledged"), [])


async def test_a_member_that_leaves_takes_its_kept_alert_along(hass, ring):
    await put(hass, A, "on")
    await put(hass, B, "off")
    await put(hass, "binary_sensor.g", "on")
    hass.states.async_set("binary_sensor.g", "on", {"entity_id": [A, B]})
    await add_indicator(ring, "binary_sensor.g", per_member=True, until_dismissed=True)
    hass.states.async_set("binary_sensor.g", "off", {"entity_id": [B]})
    await sleep(1)
    assert lit(ring) == 0


async def test_a_kept_member_has_its_pixel_while_the_group_is_away(
    clock, wire, hass_storage
):
    async with home_assistant() as hass:
        ring = await add_chip(hass, wire, layout="ring")
        group = await add_sensor_group(hass, "G", [A, B])
        await add_indicator(ring, group, per_member=True, until_dismissed=True)
        await put(hass, B, "on")
        await put(hass, B, "off")
        assert lit(ring) == 1
    async with home_assistant(group={}) as hass:
        await sleep(2)
        assert lit(found(hass, wire)) == 1


async def test_a_member_with_no_data_can_be_shown(hass, ring):
    group = await add_sensor_group(hass, "G", [A, B])
    switch = await add_indicator(ring, group, per_member=True, show_no_data=True)
    await put(hass, A, "unavailable")
    await sleep(1)
    assert status(ring, switch)[1] == "no_data"


async def test_an_urgent_alert_with_no_data_returns_with_its_condition(hass, ring):
    await put(hass, HATCH, "off")
    await add_smoke_alarm(ring, effect="off", only_while=[SHUT])
    await put(hass, SMOKE, "unavailable")
    assert ring.pixels() == RED
    await put(hass, HATCH, "on")
    await put(hass, HATCH, "off")
    assert ring.pixels() == RED


def hatch_is_shut(hass):
    entry = MockConfigEntry(domain="x")
    entry.add_to_hass(hass)
    device = dr.async_get(hass).async_get_or_create(
        config_entry_id=entry.entry_id, identifiers={("x", "1")}
    )
    entity = er.async_get(hass).async_get_or_create(
        "binary_sensor",
        "x",
        "1",
        suggested_object_id="hatch",
        device_id=device.id,
        config_entry=entry,
        original_device_class="door",
    )
    return {
        "template": {
            "condition": "template",
            "value_template": "{{ is_state('binary_sensor.hatch','off') }}",
        },
        "device": {
            "condition": "device",
            "device_id": device.id,
            "domain": "binary_sensor",
            "entity_id": entity.id,
            "type": "is_not_open",
        },
        "target": {"condition": "door.is_closed", "target": {"entity_id": HATCH}},
        "target_device": {
            "condition": "door.is_closed",
            "target": {"device_id": device.id},
        },
        "state": SHUT,
    }


@pytest.mark.parametrize("written", WRITINGS)
async def test_an_unavailable_entity_hides_no_urgent_alert(hass, ring, written):
    condition = hatch_is_shut(hass)[written]
    await put(hass, HATCH, "off", device_class="door")
    await add_smoke_alarm(ring, effect="off", only_while=[condition])
    await sleep(1.5)
    assert ring.pixels() == RED
    await put(hass, HATCH, "on")
    await sleep(1.5)
    assert ring.pixels() == DARK
    await put(hass, HATCH, "unavailable")
    await sleep(1.5)
    assert ring.pixels() == RED


@pytest.mark.parametrize("written", WRITINGS)
async def test_an_unavailable_entity_ends_no_kept_alert(hass, ring, written):
    condition = hatch_is_shut(hass)[written]
    await put(hass, HATCH, "off", device_class="door")
    await put(hass, SOURCE, "on")
    await add_indicator(ring, until_dismissed=True, only_while=[condition])
    await put(hass, SOURCE, "off")
    assert ring.pixels() == RED
    await put(hass, HATCH, "unavailable")
    await sleep(1.5)
    await put(hass, HATCH, "off")
    await sleep(1.5)
    assert ring.pixels() == RED


async def test_a_press_does_not_show_while_its_condition_cannot_be_judged(hass, ring):
    await put(hass, HATCH, "unavailable")
    await put(hass, "event.b", "unknown")
    switch = await add_indicator(ring, "event.b", only_while=[SHUT])
    await put(hass, "event.b", in_seconds(0))
    assert status(ring, switch) == (False, "only_while")


async def test_armed_does_not_replace_a_kept_triggered(hass, ring):
    await put(hass, PANEL, "armed_away")
    await add_indicator(ring, PANEL, until_dismissed=True, effect="off")
    async_capture_events(hass, "etek_led_alert")
    await put(hass, PANEL, "triggered")
    await put(hass, PANEL, "armed_away")
    assert ring.pixels() == RED


async def test_each_state_that_starts_also_ends(hass, ring):
    await put(hass, "sensor.a", "run", options=["run", "finished", "error"])
    await add_indicator(ring, "sensor.a")
    events = async_capture_events(hass, "etek_led_alert")
    for x in ("error", "finished", "run"):
        await put(hass, "sensor.a", x)
    assert steps(events) == ["started", "ended"] * 2


async def test_a_calendars_offset_shows_before_its_event(hass, ring):
    await put(
        hass,
        CALENDAR,
        "off",
        message="x",
        start_time=local(600),
        end_time=local(1200),
        offset_reached=True,
    )
    await add_indicator(ring, CALENDAR, attribute="offset_reached", states=["on"])
    assert ring.pixels() == RED


@pytest.mark.parametrize("more", [{"attribute": "message", "states": ["Bin"]}, {}])
async def test_a_past_event_shows_nothing(hass, ring, more):
    await put(
        hass, CALENDAR, "on", message="Bin", start_time=local(-600), end_time=local(60)
    )
    await add_indicator(ring, CALENDAR, show_before=3600, **more)
    await sleep(61)
    await put(hass, CALENDAR, "off")
    await sleep(600)
    assert ring.pixels() == DARK


@pytest.mark.parametrize("more", [{}, {"show": "timer"}])
async def test_a_shorter_show_before_applies_at_once(hass, ring, more):
    await put(
        hass,
        CALENDAR,
        "off",
        message="Bin",
        start_time=local(40000),
        end_time=local(50000),
    )
    await add_indicator(ring, CALENDAR, show_before=86400, **more)
    assert lit(ring)
    await edit_indicator(ring, show_before=3600)
    assert ring.pixels() == DARK


async def test_a_paused_washer_holds_its_time(hass, ring):
    await put(hass, "sensor.t", "0:10:00")
    await add_indicator(ring, "sensor.t")
    for _ in range(11):
        await sleep(60)
        await put(hass, "sensor.t", "0:10:00")
    assert lit(ring) == 2


async def test_topmost_leaves_what_a_cap_hides(hass, ring):
    await put(hass, SOURCE, "on")
    switch = await add_indicator(ring)
    await act(hass, "number.set_value", "number.chip_notification_cap", value=0)
    await sleep(2)
    assert ring.pixels() == DARK
    await dismiss(hass, topmost=True)
    assert status(ring, switch)[1] == "alert"


async def test_off_from_a_program_is_a_thermostats_mode(hass, ring):
    await put(
        hass, "climate.a", "heat", hvac_action="heating", hvac_modes=["heat", "off"]
    )
    result = await second_page(ring, "climate.a", {"states": ["off"]})
    assert result["type"] == "create_entry"
    await put(hass, "climate.a", "off", hvac_action="idle")
    assert lit(ring)


async def test_a_thermostat_that_is_added_while_off(hass, ring):
    await put(hass, "climate.a", "off", hvac_modes=["heat", "off"])
    await add_indicator(ring, "climate.a")
    await put(hass, "climate.a", "heat", hvac_action="idle")
    assert ring.pixels() == DARK


async def test_a_kept_alert_outlives_renames_a_reload_and_an_edit(hass, ring):
    registry = er.async_get(hass)
    registry.async_get_or_create("binary_sensor", "x", "1", suggested_object_id="door")
    registry.async_get_or_create("binary_sensor", "x", "2", suggested_object_id="hatch")
    await put(hass, HATCH, "off")
    await put(hass, SOURCE, "on")
    switch = await add_indicator(ring, until_dismissed=True, only_while=[SHUT])
    await put(hass, SOURCE, "off")
    events = async_capture_events(hass, "etek_led_alert")
    for old, new in ((SOURCE, A), (HATCH, B)):
        registry.async_update_entity(old, new_entity_id=new)
        hass.states.async_remove(old)
        await sleep(0.1)
        await put(hass, new, "off")
    await ring.reload()
    await edit_indicator(ring, brightness=50)
    assert (status(ring, switch), steps(events)) == ((True, "kept"), [])
    await put(hass, B, "on")
    assert ring.pixels() == DARK


async def test_our_file_is_older_than_an_edit(clock, wire, hass_storage):
    async with home_assistant() as hass:
        ring = await add_chip(hass, wire, layout="ring")
        await put(hass, "sensor.x", "error")
        await add_indicator(ring, "sensor.x", urgent=True, effect="off")
        await sleep(60)
        before = deepcopy(hass_storage[DOMAIN])
        await put(hass, "sensor.y", 50)
        await edit_indicator(ring, first={"source": "sensor.y"})
    hass_storage[DOMAIN] = before
    async with home_assistant() as hass:
        await sleep(1)
        assert lit(found(hass, wire)) == 0
        await put(hass, "sensor.y", 50)
        assert lit(found(hass, wire)) == 6


async def test_a_condition_that_is_false_during_the_start_ends_nothing(hass, ring):
    await put(hass, HATCH, "off")
    await put(hass, SOURCE, "on")
    await add_indicator(ring, until_dismissed=True, only_while=[SHUT])
    hass.set_state(CoreState.starting)
    await put(hass, HATCH, "on")
    await put(hass, HATCH, "off")
    hass.set_state(CoreState.running)
    assert ring.pixels() == RED


async def test_a_thermostats_temperature_that_release_1_2_stored(hass, ring):
    await put(hass, "climate.a", "heat", current_temperature=20)
    await add_indicator(ring, "climate.a", attribute="current_temperature")
    subentry = ring.entry.subentries[ring.subentry_id("Sign")]
    data = {**subentry.data, "unit": None}
    hass.config_entries.async_update_subentry(ring.entry, subentry, data=data)
    hass.config.units = US_CUSTOMARY_SYSTEM
    await put(hass, "climate.a", "heat", current_temperature=68)
    assert lit(ring) == 6


async def test_taking_back_the_dismissal_of_a_kept_alert(hass, hass_ws_client, ring):
    await put(hass, SOURCE, "on")
    switch = await add_indicator(ring, until_dismissed=True)
    await put(hass, SOURCE, "off")
    await dismiss(hass)
    client = await hass_ws_client(hass)
    command = {"type": "etek_led/take_back", "entity_id": RING, "indicator": switch}
    await client.send_json_auto_id(command)
    assert (await client.receive_json())["success"]
    await sleep(0.1)
    assert (ring.pixels(), status(ring, switch)) == (RED, (True, "kept"))
