"""Fades."""

from asyncio import sleep
from itertools import pairwise

import pytest
from pytest import approx
from pytest_homeassistant_custom_component.common import async_capture_events

from tests.support.bench import add_chip
from tests.support.wire import FaultyWire

LAMP = "light.chip_rgb_1"


async def test_fades_are_even_to_the_eye_and_write_no_state(hass, rgb):
    events = async_capture_events(hass, "state_changed")
    await rgb.on(transition=4)
    assert rgb.attributes(LAMP)["brightness"] == 255
    for seen in (0.25, 0.5, 0.75, 1):
        await sleep(1.005)
        assert rgb.shares()[0] ** (1 / 2.2) == approx(seen, abs=0.015)
    await rgb.off(transition=4)
    assert rgb.state(LAMP) == "off"
    for seen in (0.75, 0.5, 0.25, 0):
        await sleep(1.005)
        assert rgb.shares()[0] ** (1 / 2.2) == approx(seen, abs=0.015)
    assert [
        e.data["new_state"].state for e in events if e.data["entity_id"] == LAMP
    ] == ["on", "off"]


async def test_a_change_of_colour_has_no_dip(rgb):
    await rgb.on(rgb_color=(255, 0, 0))
    await rgb.on(rgb_color=(0, 0, 255), transition=2)
    await sleep(1)
    assert rgb.shares(3) == approx([0.5, 0, 0.5], abs=0.02)


@pytest.mark.parametrize(("hertz", "frame"), [(100_000, 0.02), (3_000, 0.22)])
async def test_ends_on_target_and_on_time_however_slow_the_bus(
    hass, kernel, model, hertz, frame
):
    bench = await add_chip(hass, kernel.plug(1, FaultyWire(hertz=hertz)), model, "ring")
    await bench.on("light.chip_ring", brightness=1)
    trace, start = bench.record(), hass.loop.time()
    await bench.on("light.chip_ring", brightness=255, transition=3)
    await sleep(4)
    assert max(bench.shares()) == approx(1)
    assert len(set(bench.lit().values())) == 1
    assert trace[-1][0] - start == approx(3, abs=frame)


async def test_a_new_command_takes_over_from_where_the_fade_is(rgb):
    await rgb.on(transition=4)
    await sleep(2)
    reached = rgb.currents()
    await rgb.on(brightness=200, transition=4)
    assert rgb.currents() == approx(reached, abs=0.2)
    await sleep(4.1)
    assert rgb.shares()[0] == approx((200 / 255) ** 2.2, abs=0.007)


@pytest.mark.parametrize("transition", [0, 2])
async def test_turned_off_in_mid_fade_it_does_not_go_on_rising(rgb, transition):
    await rgb.on(transition=10)
    await sleep(3)
    seen = rgb.currents(1)
    await rgb.off(transition=transition)
    for _ in range(100):
        await sleep(0.1)
        seen += rgb.currents(1)
    assert all(a >= b for a, b in pairwise(seen))
    assert seen[0] > 0 == seen[21]


async def test_after_a_fade_out_a_plain_turn_on_is_as_bright_as_before(rgb):
    await rgb.on(brightness=200, rgb_color=(255, 90, 0))
    before = rgb.currents()
    await rgb.off(transition=2)
    await sleep(5)
    await rgb.on()
    assert rgb.currents() == before
    assert rgb.attributes(LAMP)["brightness"] == 200


async def test_tuning_a_light_does_not_end_its_fade(bare):
    light = await bare.add_light("W")
    await bare.on(light, transition=20)
    await sleep(5)
    form = {"name": "Sunrise", "outputs": str(bare.first), "colors": "W"}
    await bare.light_flow(form | {"tuning": {"start_state": "off"}}, edit="Lamp")
    await sleep(5)
    assert bare.shares(1) == approx([0.5**2.2], abs=0.01)
