"""Each row of the table of defaults, from an empty second page to the LEDs."""

from asyncio import sleep
from itertools import pairwise

import pytest
from pytest import approx

from homeassistant.setup import async_setup_component
from tests.support.bench import act
from tests.support.indicators import DARK, RING, add_indicator, put, status


@pytest.mark.parametrize(
    ("source", "attributes", "quiet", "loud", "color"),
    [
        ("binary_sensor.a", {}, "off", "on", "R"),
        ("binary_sensor.a", {"device_class": "door"}, "off", "on", "RG"),
        ("binary_sensor.a", {"device_class": "connectivity"}, "on", "off", "R"),
        ("binary_sensor.a", {"device_class": "battery"}, "off", "on", "R"),
        ("switch.a", {"device_class": "outlet"}, "off", "on", "R"),
        ("input_boolean.a", {}, "off", "on", "R"),
        ("lock.a", {}, "locked", "unlocked", "RG"),
        ("lock.a", {}, "locked", "jammed", "R"),
        ("cover.a", {"device_class": "garage"}, "closed", "open", "RG"),
        ("alarm_control_panel.a", {}, "disarmed", "triggered", "R"),
        ("alarm_control_panel.a", {}, "disarmed", "armed_away", "RB"),
        ("person.a", {}, "Work", "home", "G"),
        ("update.a", {}, "off", "on", "GB"),
        ("sensor.a", {"options": ["Idle", "Done", "Wash"]}, "Wash", "Done", "R"),
        ("alert.a", {}, "idle", "on", "R"),
        ("vacuum.a", {}, "cleaning", "error", "R"),
        ("group.a", {}, "off", "on", "R"),
        ("assist_satellite.a", {}, "idle", "listening", "GB"),
    ],
)
async def test_alerts(hass, ring, source, attributes, quiet, loud, color):
    await put(hass, source, quiet, **attributes)
    switch = await add_indicator(ring, source)
    for state, shown in ((loud, color), (quiet, "."), (loud, color), ("unknown", ".")):
        await put(hass, source, state)
        assert ring.pixels() == [shown] * 12
        assert ring.attributes(RING)["notifications"] == [switch] * (shown != ".")
    assert ring.state(RING) == "off"


@pytest.mark.parametrize("kind", ["smoke", "gas", "carbon_monoxide", "moisture"])
async def test_dangers_outrank_everything_and_pass_the_cap(hass, ring, kind):
    await put(hass, "binary_sensor.danger", "on", device_class=kind)
    switch = await add_indicator(ring, "binary_sensor.danger")
    await act(hass, "etek_led.notify", RING, id="a", priority=100, until_dismissed=True)
    await act(hass, "etek_led.notify", RING, id="bell", priority=99, urgent=True)
    assert ring.attributes(RING)["notifications"] == [switch, "bell", "a"]
    await act(hass, "etek_led.dismiss", RING, id="bell")
    await act(hass, "number.set_value", "number.chip_brightness_cap", value=0)
    assert ring.attributes(RING)["notifications"] == [switch, "a"]
    sums = []
    for _ in range(100):
        await sleep(0.04)
        sums.append(sum(ring.currents()))
    assert min(sums) > 0
    middle = max(sums) / 2
    assert 1 <= sum(a < middle <= b for a, b in pairwise(sums)) <= 4  # in four seconds


@pytest.mark.parametrize(
    ("source", "value", "attributes", "shown"),
    [
        ("sensor.a", 900, ("carbon_dioxide", "ppm"), ["RG"] * 4),
        ("sensor.a", 650, (None, "ppm"), ["G"] * 2),
        ("sensor.a", 9000, ("carbon_dioxide", "ppm"), ["R"] * 12),
        ("sensor.a", 300, ("carbon_dioxide", "ppm"), []),
        ("sensor.a", 15, ("battery", "%"), ["R"] * 2),
        ("sensor.a", 0, ("battery", "%"), ["R"]),
        ("sensor.a", 100, ("battery", "%"), ["G"] * 12),
        ("sensor.a", 20, ("temperature", "°C"), ["G"] * 6),
        ("sensor.a", 68, ("temperature", "°F"), ["G"] * 6),
        ("sensor.a", 1250, ("power", "W"), ["RG"] * 3),
        ("sensor.a", 1.25, ("power", "kW"), ["RG"] * 3),
        ("sensor.a", -2.5, ("power", "kW"), ["."] * 3 + ["G"] * 3),
        ("sensor.a", 25, (None, None), ["GB"] * 3),
        ("input_number.a", 0, {"min": -5, "max": 10}, ["GB"] * 4),
        ("counter.a", 3, {"maximum": 6}, ["GB"] * 6),
    ],
)
async def test_gauges(hass, ring, source, value, attributes, shown):
    if isinstance(attributes, tuple):
        attributes = dict(
            zip(("device_class", "unit_of_measurement"), attributes, strict=True)
        )
    await put(hass, source, value, **attributes)
    await add_indicator(ring, source)
    assert ring.pixels() == (shown + DARK)[:12]


async def test_volume_and_mute(hass, ring):
    player = "media_player.a"
    await put(hass, player, "playing", volume_level=0.25)
    switch = await add_indicator(ring, player)
    assert ring.pixels() == DARK
    await put(hass, player, "playing", volume_level=0.5)
    await sleep(2)
    await put(hass, player, "playing", media_title="Next")
    assert ring.pixels() == ["RGB"] * 6 + ["."] * 6
    await sleep(1)
    assert (ring.pixels(), status(ring, switch)) == (DARK, (False, "normal"))

    await put(hass, player, "unavailable")
    await put(hass, player, "playing", volume_level=1)
    assert ring.pixels() == DARK
    await put(hass, player, "playing", is_volume_muted=True)
    await sleep(60)
    assert (ring.pixels(), status(ring, switch)) == (["R"] * 12, (True, "muted"))
    await put(hass, player, "off")
    assert ring.pixels() == DARK


async def test_timer(hass, clock, ring):
    assert await async_setup_component(
        hass, "timer", {"timer": {"tea": {"duration": 120}}}
    )
    switch = await add_indicator(ring, "timer.tea")
    await sleep(1.001 - clock.wall() % 1)  # a timer drops the fraction of a second
    await act(hass, "timer.start", "timer.tea")
    await sleep(60.1)
    assert ring.pixels() == ["GB"] * 6 + ["."] * 6
    await act(hass, "timer.pause", "timer.tea")
    await sleep(300)
    assert ring.shares()[1::3] == approx([1] * 6 + [0] * 6)
    assert status(ring, switch) == (True, "paused")
    await act(hass, "timer.start", "timer.tea")
    await sleep(30)
    assert ring.pixels() == ["GB"] * 3 + ["."] * 9
    await sleep(30.1)
    for shown in "R.R.":
        assert ring.pixels() == [shown] * 12
        await sleep(0.5)
    await sleep(8)
    assert (ring.pixels(), status(ring, switch)) == (DARK, (False, "normal"))

    await act(hass, "timer.start", "timer.tea")
    await act(hass, "timer.cancel", "timer.tea")
    await sleep(0.1)
    assert ring.pixels() == DARK


async def test_a_timer_that_finished_long_ago_does_not_blink(hass, ring):
    await put(hass, "timer.tea", "idle", last_transition="finished")
    assert status(ring, await add_indicator(ring, "timer.tea")) == (False, "normal")


async def test_a_voice_phase_gives_up_after_two_minutes(hass, ring):
    satellite = "assist_satellite.a"
    await put(hass, satellite, "listening")
    await sleep(30)
    switch = await add_indicator(ring, satellite)
    await sleep(89)
    await put(hass, satellite, "listening", other="attribute")
    assert status(ring, switch) == (True, "listening")
    await sleep(1)
    assert (ring.pixels(), status(ring, switch)) == (DARK, (False, "timed_out"))
    await put(hass, satellite, "processing")
    assert {"RB", "."} <= set(ring.pixels())
    await put(hass, satellite, "responding")
    assert status(ring, switch) == (True, "replying")
