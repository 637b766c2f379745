"""The everyday jobs, each made with one form."""

from asyncio import sleep
from datetime import timedelta

import pytest

from homeassistant.helpers import entity_registry as er
from homeassistant.setup import async_setup_component
from homeassistant.util import dt as dt_util
from homeassistant.util.unit_system import US_CUSTOMARY_SYSTEM
from tests.support.bench import act, add_chip, found, submit
from tests.support.home import home_assistant
from tests.support.indicators import (
    DARK,
    RING,
    SOURCE,
    add_indicator,
    add_sensor_group,
    add_smoke_alarm,
    put,
    repairs,
    status,
)

RED, BLUE = ["R"] * 12, ["GB"] * 12
WASHER, HATCH = "sensor.washer", "binary_sensor.hatch"
SHUT = {"condition": "state", "entity_id": HATCH, "state": "off"}


def in_seconds(seconds):
    return (dt_util.utcnow() + timedelta(seconds=seconds)).isoformat()


def local(seconds):
    """As a calendar writes it: in the home's time zone, with no offset."""
    return f"{dt_util.now() + timedelta(seconds=seconds):%Y-%m-%d %H:%M:%S}"


def lit(ring):
    return sum(pixel != "." for pixel in ring.pixels())


@pytest.mark.parametrize("bell", ["event.bell", "button.bell", "input_button.bell"])
async def test_a_doorbell(hass, ring, bell):
    await put(hass, bell, "unknown")
    switch = await add_indicator(ring, bell)
    assert status(ring, switch) == (False, "normal")
    await put(hass, bell, in_seconds(0))
    await sleep(9.8)
    assert (ring.pixels(), status(ring, switch)) == (BLUE, (True, "pressed"))
    await sleep(0.3)
    assert ring.pixels() == DARK

    await put(hass, bell, press := in_seconds(0))
    await act(hass, "etek_led.dismiss", RING)
    for _ in range(2):
        await put(hass, bell, "unavailable")
        await put(hass, bell, press)
        assert ring.pixels() == DARK
        await sleep(60)
    await put(hass, bell, "unavailable")
    await put(hass, bell, in_seconds(0))  # it wakes up because it is pressed
    assert ring.pixels() == BLUE


async def test_an_old_press_does_not_show_after_a_restart(clock, wire, hass_storage):
    async with home_assistant() as hass:
        await put(hass, "event.bell", press := in_seconds(0))
        ring = await add_chip(hass, wire, layout="ring")
        await add_indicator(ring, "event.bell", until_dismissed=True)
        assert ring.pixels() == DARK
    async with home_assistant() as hass:
        await put(hass, "event.bell", press)
        assert found(hass, wire).pixels() == DARK


@pytest.mark.parametrize("then", ["off", "unavailable"])
async def test_keep_for(hass, ring, then):
    await put(hass, SOURCE, "off")
    switch = await add_indicator(ring, keep_for=30)
    for _ in range(2):
        hass.states.async_set(SOURCE, "on")
        await put(hass, SOURCE, then)
        await sleep(29)
        assert (ring.pixels(), status(ring, switch)) == (RED, (True, "kept"))
    await sleep(2)
    assert ring.pixels() == DARK


@pytest.mark.parametrize(
    ("settings", "true", "false"),
    [
        ({}, "on", "off"),
        ({}, "on", "unavailable"),
        ({"above": 1000, "hysteresis": 200}, 1100, 900),
        ({"below": 10}, 5, 50),
    ],
)
async def test_show_after(hass, ring, settings, true, false):
    source = "sensor.a" if settings else SOURCE
    await put(hass, source, false)
    switch = await add_indicator(ring, source, show_after=120, **settings)
    for _ in range(2):
        await put(hass, source, false)
        await put(hass, source, true)
        await sleep(119)
        assert (ring.pixels(), status(ring, switch)) == (DARK, (False, "waiting"))
    await sleep(2)
    assert ring.pixels() == RED


async def add_washer(ring):
    await put(ring.hass, HATCH, "off")
    await put(ring.hass, WASHER, "in_use", options=["on", "in_use", "program_ended"])
    return await add_indicator(ring, WASHER, until_dismissed=True, only_while=[SHUT])


@pytest.mark.parametrize("end", ["door", "dismiss"])
async def test_the_washer_is_done_until_its_door_opens(clock, wire, hass_storage, end):
    async with home_assistant() as hass:
        ring = await add_chip(hass, wire, layout="ring")
        switch = await add_washer(ring)
        for state in ("program_ended", "on", "unavailable"):
            await put(hass, WASHER, state)
            await sleep(3600)
            assert ring.pixels() == RED
        await put(hass, HATCH, "unavailable")
        assert ring.pixels() == RED
    async with home_assistant() as hass:
        ring = found(hass, wire)
        await sleep(1)
        assert ring.pixels() == RED
        await put(hass, WASHER, "on")
        await put(hass, HATCH, "off")
        assert status(ring, switch) == (True, "kept")
        if end == "door":
            await put(hass, HATCH, "on")
            assert status(ring, switch) == (False, "only_while")
            await put(hass, HATCH, "off")
        else:
            await act(hass, "etek_led.dismiss", RING)
        await sleep(1)
        assert (ring.pixels(), status(ring, switch)) == (DARK, (False, "normal"))


async def test_closing_the_door_again_does_not_bring_it_back(hass, ring):
    await add_washer(ring)
    await put(hass, WASHER, "program_ended")
    await put(hass, HATCH, "on")
    await put(hass, HATCH, "off")
    await put(hass, WASHER, "in_use")
    assert ring.pixels() == DARK
    await put(hass, WASHER, "program_ended")
    assert ring.pixels() == RED


async def test_only_while_follows_a_rename(hass, ring):
    assert await async_setup_component(
        hass, "input_boolean", {"input_boolean": {"a": {}}}
    )
    await put(hass, "sensor.progress", 50)
    printing = {"condition": "state", "entity_id": "input_boolean.a", "state": "on"}
    nested = {"condition": "or", "conditions": [printing]}
    switch = await add_indicator(ring, "sensor.progress", only_while=[nested])
    assert (lit(ring), status(ring, switch)) == (0, (False, "only_while"))
    entities = er.async_get(hass)
    entities.async_update_entity("input_boolean.a", new_entity_id="input_boolean.b")
    await sleep(0.1)
    await act(hass, "input_boolean.turn_on", "input_boolean.b")
    await sleep(0.1)
    assert (lit(ring), repairs(hass)) == (6, [])
    entities.async_remove("input_boolean.b")
    await sleep(0.1)
    assert (lit(ring), repairs(hass)) == (0, ["indicator_condition_deleted"])


async def test_only_at_night(hass, ring):
    await put(hass, SOURCE, "on")
    night = {"condition": "time", "after": local(60)[11:], "before": local(120)[11:]}
    await add_indicator(ring, only_while=[night])
    for shown in (DARK, RED, DARK):
        assert ring.pixels() == shown
        await sleep(62)


@pytest.mark.parametrize(
    "condition",
    [
        {"condition": "state", "entity_id": "sensor.a", "state": "5"},
        {"condition": "numeric_state", "entity_id": "sensor.a", "above": 3},
        {"condition": "template", "value_template": "{{ states('sensor.a')|int > 3 }}"},
    ],
)
async def test_a_condition_that_cannot_be_judged(hass, ring, condition):
    await put(hass, "sensor.a", 1)
    await put(hass, SOURCE, "on")
    door = await add_indicator(ring, only_while=[condition])
    smoke = await add_smoke_alarm(ring, only_while=[condition])
    assert ring.pixels() == DARK
    await put(hass, "sensor.a", "unavailable")
    await sleep(1.1)
    assert (status(ring, door), status(ring, smoke)) == (
        (False, "only_while"),
        (True, "alert"),
    )


@pytest.mark.parametrize(
    ("state", "attributes", "settings"),
    [
        (lambda: in_seconds(2700), {"device_class": "timestamp"}, {}),
        (lambda: "0:45:00", {}, {}),
        (lambda: 45, {"unit_of_measurement": "min"}, {"show": "timer"}),
        (lambda: 0.75, {"unit_of_measurement": "h"}, {"show": "timer"}),
        (lambda: "run", {"left": "0:45:00"}, {"attribute": "left"}),
    ],
)
async def test_time_left(hass, ring, state, attributes, settings):
    await put(hass, WASHER, state(), **attributes)
    await add_indicator(ring, WASHER, **settings)
    await sleep(1)
    assert ring.pixels() == ["GB"] * 9 + ["."] * 3
    await sleep(1800)
    assert lit(ring) == 3
    await sleep(920)
    assert ring.pixels() == DARK


async def test_a_time_left_blinks_only_when_it_is_seen_to_reach_zero(hass, ring):
    await put(hass, WASHER, "0:00:00")
    switch = await add_indicator(ring, WASHER)
    assert status(ring, switch) == (False, "normal")
    await put(hass, WASHER, "0:01:00")
    await sleep(65)
    assert status(ring, switch) == (False, "normal")
    await put(hass, WASHER, "0:00:00")
    assert status(ring, switch) == (True, "finished")


async def test_an_end_time_that_is_far_off_or_long_past(hass, clock, ring):
    await put(hass, WASHER, in_seconds(-3600), device_class="timestamp")
    switch = await add_indicator(ring, WASHER, show_before=600)
    assert status(ring, switch) == (False, "normal")
    await put(hass, WASHER, in_seconds(7200))
    assert status(ring, switch) == (False, "waiting")
    clock.wall_offset += 3600  # as when a Raspberry Pi learns the time
    await sleep(2999)
    assert lit(ring) == 0
    await sleep(2)
    assert lit(ring) == 12
    await sleep(599.2)
    assert status(ring, switch) == (True, "finished")


async def test_the_next_meeting(hass, ring):
    await put(hass, "calendar.work", "off")
    switch = await add_indicator(ring, "calendar.work", show="timer")
    assert status(ring, switch) == (False, "normal")
    await put(hass, "calendar.work", "off", start_time=local(1799))
    assert lit(ring) == 6


async def test_bin_evening(hass, ring):
    bins = "calendar.bins"
    await put(hass, bins, "off")
    rows = [
        {"state": "Paper", "color": [0, 0, 255]},
        {"state": "Bio", "color": [0, 255, 0]},
    ]
    switch = await add_indicator(
        ring, bins, attribute="message", show_before=6 * 3600, state_colors=rows
    )
    assert status(ring, switch) == (False, "normal")
    await put(hass, bins, "off", message="paper", start_time=local(7 * 3600))
    await sleep(3590)
    assert ring.pixels() == DARK
    await sleep(20)
    assert ring.pixels() == ["B"] * 12
    await act(hass, "etek_led.dismiss", RING)
    await put(hass, bins, "on")
    assert ring.pixels() == DARK
    await put(hass, bins, "off", message="Bio", start_time=local(3600))
    assert ring.pixels() == ["G"] * 12


async def test_a_calendar_with_no_show_before_waits_for_its_event(hass, ring):
    await put(hass, "calendar.a", "off", message="Blue bin", start_time=local(86400))
    await add_indicator(
        ring,
        "calendar.a",
        attribute="message",
        states=["Blue bin"],
        coloring="by_state",
    )
    assert ring.pixels() == DARK
    await put(hass, "calendar.a", "on")
    assert ring.pixels() == BLUE


async def test_a_busy_light(hass, ring):
    await put(hass, "select.me", "Away", options=["Free", "Busy", "Away"])
    rows = [
        {"state": "busy", "color": [255, 0, 0]},
        {"state": "Free", "color": [0, 0, 9]},
    ]
    await add_indicator(ring, "select.me", state_colors=rows)
    for state, color in (("Away", "."), ("Busy", "R"), ("Free", "B")):
        await put(hass, "select.me", state)
        assert ring.pixels() == [color] * 12


async def test_a_thermostat(hass, ring):
    await put(hass, "climate.a", "heat", hvac_action="idle")
    await add_indicator(ring, "climate.a")
    for action, color in (("idle", "."), ("heating", "RG"), ("cooling", "GB")):
        await put(hass, "climate.a", "heat_cool", hvac_action=action)
        assert ring.pixels() == [color] * 12


@pytest.mark.parametrize(
    ("value", "kind", "unit", "pixels"),
    [
        (0.45, "monetary", "EUR/kWh", 9),
        (0.45, None, "€/kWh", 9),
        (28, None, "ct/kWh", 6),
        (120, None, "EUR/MWh", 8),
        (-0.02, None, "EUR/kWh", 0),
        (5, "temperature_delta", "°C", 3),
        (9, "temperature_delta", "°F", 3),
        (1.5, "pressure", "bar", 9),
        (2400, "pressure", "hPa", 10),
        (1010, "pressure", "hPa", 6),
        (1010, "atmospheric_pressure", "hPa", 6),
    ],
)
async def test_ranges(hass, ring, value, kind, unit, pixels):
    await put(hass, "sensor.a", value, device_class=kind, unit_of_measurement=unit)
    await add_indicator(ring, "sensor.a")
    assert lit(ring) == pixels


async def test_value_colors(hass, ring):
    await put(hass, "sensor.a", 0.1, unit_of_measurement="EUR/kWh")
    rows = [{"from": 0.4, "color": [255, 0, 0]}, {"from": 0.2, "color": [0, 0, 255]}]
    await add_indicator(ring, "sensor.a", value_colors=rows)
    for value, color in ((0.1, "G"), (0.2, "B"), (0.399, "B"), (0.4, "R"), (9, "R")):
        await put(hass, "sensor.a", value)
        assert ring.pixels(1) == [color]


@pytest.mark.parametrize(
    ("source", "attribute", "more"),
    [
        ("climate.a", "current_temperature", {}),
        ("weather.a", "temperature", {"temperature_unit": "°F"}),
    ],
)
async def test_an_attribute_in_fahrenheit(hass, ring, source, attribute, more):
    hass.config.units = US_CUSTOMARY_SYSTEM
    await put(hass, source, "cool", **{attribute: 68}, **more)
    await add_indicator(ring, source, attribute=attribute)
    assert ring.pixels() == ["G"] * 6 + ["."] * 6


async def test_not_home_holds_in_a_named_zone(hass, ring):
    await put(hass, "person.a", "home")
    await add_indicator(ring, "person.a", states=["not_home"])
    for state, color in (("home", "."), ("not_home", "RG"), ("Work", "RG")):
        await put(hass, "person.a", state)
        assert ring.pixels() == [color] * 12


@pytest.mark.parametrize("effect", ["off", "breathe", "rainbow"])
async def test_which_window_is_open(hass, ring, effect):
    windows = [f"binary_sensor.window_{number}" for number in range(9)]
    group = await add_sensor_group(hass, "Windows", windows)
    await add_indicator(ring, group, per_member=True, effect=effect)

    def open_ones():
        return [place for place, color in enumerate(ring.pixels()) if color != "."]

    for number in (1, 7):
        await put(hass, windows[number], "on")
    assert open_ones() == [1, 7]
    options = hass.config_entries.options
    form = await options.async_init(er.async_get(hass).async_get(group).config_entry_id)
    await submit(options, form, {"entities": windows[::-1][:5]})
    await sleep(0.1)
    assert open_ones() == [1]
    await act(hass, "etek_led.dismiss", RING)
    await put(hass, windows[8], "on")
    assert open_ones() == [0]


@pytest.mark.parametrize(("see_through", "rest"), [(True, "R"), (False, ".")])
async def test_a_night_lamp_under_a_gauge(hass, ring, see_through, rest):
    await ring.on(RING, rgb_color=(255, 0, 0))
    await put(hass, "sensor.a", 25)
    await add_indicator(ring, "sensor.a", see_through=see_through)
    assert ring.pixels() == ["GB"] * 3 + [rest] * 9
    await put(hass, "sensor.a", 0)
    assert ring.pixels() == RED
