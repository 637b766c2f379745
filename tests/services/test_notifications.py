"""Layered notifications, on a ring of twelve."""

from asyncio import create_task, sleep
from copy import deepcopy
from itertools import pairwise

import pytest
from pytest import approx

from homeassistant.exceptions import ServiceValidationError
from tests.support.bench import act, add_chip, found
from tests.support.home import home_assistant
from tests.support.relay import SWITCH, Relay

RING = "light.chip_ring"


async def notify(bench, **data):
    await act(bench.hass, "etek_led.notify", RING, **data)


def standing(bench):
    return bench.attributes(RING)["notifications"]


def picture(bench):
    return "".join(pixel if len(pixel) == 1 else "*" for pixel in bench.pixels())


async def test_a_doorbell_does_not_wipe_an_alarm(ring):
    await notify(ring, id="alarm", color_name="red", duration=600)
    await notify(ring, color_name="blue", duration=1)
    assert (picture(ring), standing(ring)) == ("B" * 12, ["alarm"])
    await sleep(1.1)
    assert (picture(ring), ring.state(RING)) == ("R" * 12, "off")
    await sleep(599)
    assert (ring.lit(), standing(ring)) == ({}, [])


async def test_the_highest_shows_and_the_newest_among_equals(hass, ring):
    for name, priority in (("red", 50), ("lime", 80), ("blue", 50), ("white", 0)):
        await notify(ring, id=name, color_name=name, priority=priority, duration=604800)
    await notify(ring, id="red", color_name="red", until_dismissed=True)
    assert standing(ring) == ["lime", "blue", "red", "white"]
    for name, below in (("nothing", "G"), ("lime", "B"), ("blue", "R")):
        await act(hass, "etek_led.dismiss", RING, id=name)
        assert picture(ring) == below * 12
    await notify(ring, id="white", priority=51)
    assert standing(ring) == ["white", "red"]
    await notify(ring, id="white", duration=0)
    await notify(ring)
    await act(hass, "etek_led.dismiss", RING)
    assert (ring.lit(), standing(ring)) == ({}, [])


@pytest.mark.parametrize("speed", [1, 2])
async def test_an_update_does_not_restart_the_effect(ring, speed):
    await notify(ring, id="a", effect="spinner", color_name="red")
    await sleep(0.8)
    before = ring.shares()[0::3]
    await notify(ring, id="a", effect="spinner", color_name="lime", speed=speed)
    assert ring.shares()[1::3] == approx(before, abs=0.2)


@pytest.mark.parametrize(
    ("data", "expected"),
    [
        ({"only_pixels": "1-2, 7"}, "RRBBBBRBBBBB"),
        ({"only_pixels": [12, "3–4"]}, "BBRRBBBBBBBR"),
        ({"only_pixels": 5}, "BBBBRBBBBBBB"),
        ({"only_pixels": ""}, "RRRRRRRRRRRR"),
        ({"level": 25}, "RRR........."),
        ({"level": 50, "only_pixels": "12-7"}, "BBBBBB...RRR"),
        ({"pixels": "lime, off, red"}, "G.R........."),
        ({"pixels": "lime, red", "only_pixels": "4-5"}, "BBBGRBBBBBBB"),
        ({"pixels": "red, red, lime", "only_pixels": "3-4"}, "BBRRBBBBBBBB"),
        ({"level": 25, "effect": "blink"}, "RRR........."),
    ],
)
async def test_what_it_covers(ring, data, expected):
    await ring.on(RING, rgb_color=(0, 0, 255))
    before = dict(ring.attributes(RING))
    await notify(ring, id="x", color_name="red", **data)
    assert picture(ring) == expected
    assert ring.attributes(RING) == before | {"notifications": ["x"]}


@pytest.mark.parametrize(
    ("level", "lit"), [({}, [9, 6, 3, 0]), ({"level": 50}, [5, 3, 2, 0])]
)
async def test_a_countdown_runs_down_by_itself(ring, level, lit):
    await notify(ring, countdown=True, duration=600, color_name="red", **level)
    await sleep(1)
    for count in lit:
        await sleep(150)
        assert len(ring.lit()) == count


@pytest.mark.parametrize("effect", ["spinner", "rainbow"])
@pytest.mark.parametrize(("reverse", "step"), [(False, 1), (True, 11)])
async def test_speed_and_direction(ring, effect, reverse, step):
    speed = {"spinner": 0.25, "rainbow": 1}[effect]  # a pixel in half a second
    await notify(ring, effect=effect, speed=speed, reverse=reverse, color_name="red")
    heads = []
    for _ in range(8):
        await sleep(0.5)
        redness = [
            r - g - b for r, g, b in zip(*[iter(ring.shares())] * 3, strict=True)
        ]
        heads.append(redness.index(max(redness)))
    assert {(b - a) % 12 for a, b in pairwise(heads)} == {step}


@pytest.mark.parametrize("how", ["reload", "restart", "power cut"])
async def test_named_ones_outlive_and_end_on_time(clock, hass_storage, wire, how):
    async with home_assistant() as hass:
        bench = await add_chip(hass, wire, layout="ring")
        await notify(
            bench, id="door", only_pixels=12, priority=90, until_dismissed=True
        )
        await notify(bench, id="gone", duration=50)
        await notify(bench, id="tea", countdown=True, duration=120, color_name="red")
        await notify(bench, duration=600, priority=0)
        await sleep(15)
        disk = deepcopy(hass_storage["etek_led"])
        if how == "reload":
            await bench.reload()
            await sleep(46)
            assert (picture(bench), standing(bench)) == (
                "RRRRRR.....*",
                ["door", "tea"],
            )
            return
    if how == "power cut":
        hass_storage["etek_led"] = disk
        bench.chip.power_cycle()
    await sleep(46)
    async with home_assistant() as hass:
        bench = found(hass, wire)
        assert (picture(bench), standing(bench)) == ("RRRRRR.....*", ["door", "tea"])
        await sleep(58)
        assert standing(bench) == ["door", "tea"]
        await sleep(1.1)
        assert (picture(bench), standing(bench)) == ("...........*", ["door"])


async def test_cap_budget_and_power_switch_apply(hass, ring):
    relay = Relay(hass, ring.wire)
    await ring.set_options(current_limit=100, power_switch=SWITCH)
    await sleep(31)
    await notify(ring, id="x", until_dismissed=True)
    await sleep(100)
    assert 98 < sum(ring.currents()) <= 100
    await act(hass, "number.set_value", "number.chip_brightness_cap", value=10)
    assert ring.shares() == approx([0.025] * 36, abs=0.001)
    await act(hass, "etek_led.dismiss", RING)
    await sleep(31)
    assert relay.calls == ["off", "on", "off"]


@pytest.mark.parametrize("dismissed", [True, False])
async def test_what_happens_while_the_power_comes_up_counts(hass, ring, dismissed):
    Relay(hass, ring.wire)
    await ring.set_options(power_switch=SWITCH, power_settle=2)
    await sleep(31)
    call = create_task(notify(ring, id="x", until_dismissed=True))
    await sleep(1)
    call.cancel()  # as a restarted automation does
    if dismissed:
        await act(hass, "etek_led.dismiss", RING, id="x")
    await sleep(1.1)
    assert bool(ring.lit()) != dismissed


async def test_a_dismissal_during_an_outage_is_not_lost(hass, ring):
    await notify(ring, id="x", until_dismissed=True)
    ring.wire.cut_power(ring.address)
    await sleep(12)
    with pytest.raises(ServiceValidationError, match=f"unavailable: {RING}"):
        await notify(ring)
    await act(hass, "etek_led.dismiss", RING, id="x")
    ring.wire.unpowered.clear()
    await sleep(12)
    assert (ring.lit(), standing(ring)) == ({}, [])


@pytest.mark.parametrize(
    ("data", "message"),
    [
        ({"id": "x" * 65}, "may have 64 characters, but this has 65"),
        ({"id": " "}, "cannot be empty"),
        ({"only_pixels": "0-3"}, "no pixel 0. The light has pixels 1 to 12"),
        ({"only_pixels": "first"}, "“first” is not a list of pixels"),
        ({"countdown": True, "until_dismissed": True}, "needs a duration"),
        ({"pixels": ["red"] * 13}, "13 colors"),
    ],
)
async def test_refusals(ring, data, message):
    with pytest.raises(ServiceValidationError, match=message):
        await notify(ring, **data)
    assert ring.lit() == {}


async def test_at_most_32(ring):
    for number in range(32):
        await notify(ring, id=f"<b>{number}")
    with pytest.raises(ServiceValidationError, match="at most 32"):
        await notify(ring, id="more")
    await notify(ring, id="<b>0", color_name="red")
    await notify(ring, color_name="blue")
    assert (len(standing(ring)), picture(ring)) == (32, "B" * 12)
