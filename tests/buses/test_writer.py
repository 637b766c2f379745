"""Exact counts of messages and bytes, and how chips share a bus. Time is virtual."""

from asyncio import gather, sleep
from collections import Counter
import random

import pytest
from pytest import approx

from homeassistant.setup import async_setup_component
from homeassistant.util.async_ import get_scheduled_timer_handles
from tests.support.bench import act, add_chip
from tests.support.wire import FaultyWire


def cost(messages):
    return len(messages), sum(message.size for message in messages)


@pytest.mark.parametrize(
    ("old", "new", "expected"),
    [
        ((250, 250, 250), (255, 255, 255), [[0x13, 255, 255, 255]]),
        ((250, 0, 250), (255, 0, 255), [[0x13, 255, 0, 255]]),
        ((0, 0, 0), (255, 255, 255), [[0x13, 255, 255, 255], [0x07, 0xC0, 0x0F]]),
        ((255, 255, 255), (0, 0, 0), [[0x07, 0x00, 0x00], [0x13, 0, 0, 0]]),
        (
            (255, 0, 255),
            (0, 255, 0),
            [[0x07, 0x00, 0x00], [0x13, 0, 255, 0], [0x08, 0x03]],
        ),
    ],
)
async def test_the_bytes_of_one_rgb_change(et6038, old, new, expected):
    await et6038.on("light.chip_rgb_12")
    await et6038.on("light.chip_rgb_2", rgb_color=old)
    et6038.sent()
    await et6038.on("light.chip_rgb_2", rgb_color=new)
    assert et6038.writes() == expected
    await et6038.on("light.chip_rgb_2", rgb_color=new)
    await et6038.on("light.chip_rgb_2", rgb_color=new, transition=1)
    await sleep(2)
    assert et6038.sent() == []


async def test_any_change_of_one_rgb_light_is_within_its_target(et6038):
    dice = random.Random(2)
    await et6038.on(et6038.lights())

    def steps():
        packed = int.from_bytes(et6038.chip.registers[0x07:0x10], "little")
        return [packed >> 2 * index & 3 for index in range(36)]

    for _ in range(300):
        before = steps()
        et6038.sent()
        await et6038.on(
            dice.choice(et6038.lights()), rgb_color=dice.choices(range(256), k=3)
        )
        directions = {a < b for a, b in zip(before, steps(), strict=True) if a != b}
        messages, size = cost(et6038.sent())
        assert messages <= (3 if len(directions) == 2 else 2)
        assert size <= (13 if len(directions) == 2 else 9)


async def test_any_scene_or_action_over_twelve_lights_is_one_frame(hass, et6038):
    assert await async_setup_component(hass, "scene", {})
    await hass.async_block_till_done()  # its actions come with a platform
    dice = random.Random(3)
    await et6038.on()
    et6038.sent()
    await et6038.on(et6038.lights(), brightness=250)
    assert cost(et6038.sent()) == (2, 49)
    colors = {light: [255] * 3 for light in et6038.lights()}
    for changes in (1, 1, 1, 2, 3) * 10:
        for color in colors.values():
            for channel in dice.sample(range(3), changes):
                color[channel] = dice.randrange(256)
        scene = {
            light: {"state": "on", "rgb_color": [*c]} for light, c in colors.items()
        }
        await act(hass, "scene.apply", entities=scene)
        messages, size = cost(et6038.sent())
        assert 1 <= messages <= 3
        assert size <= 60


async def test_a_gap_is_resent_only_if_cheaper_than_a_message(hass, wire):
    bench = await add_chip(hass, wire, layout="channels")
    await bench.on("light.chip_out36")
    bench.sent()
    await bench.on([f"light.chip_out{n}" for n in (1, 4, 8)], brightness=9)
    assert bench.writes() == [[0x10, 9, 0, 0, 9], [0x17, 9]]


@pytest.mark.parametrize(
    ("model", "kind", "bursts", "expected"),
    [
        ("et6038", "plain", None, (1, 38)),
        ("et6038", "block", None, (2, 40)),
        ("et6038", "byte", None, (36, 108)),
        ("et6037", "plain", False, (18, 54)),
        ("et6037", "plain", True, (1, 20)),
        ("et6037", "byte", True, (18, 54)),
        ("et6034ay", "plain", False, (16, 48)),
        ("et6034ay", "block", True, (2, 20)),
    ],
)
async def test_a_full_frame(hass, kernel, model, kind, bursts, expected):
    bench = await add_chip(hass, kernel.plug(1, FaultyWire(kind)), model, "channels")
    if bursts:
        await bench.set_options(burst_writes=True)
    await bench.on(bench.lights(), brightness=240)
    bench.sent()
    await bench.on(bench.lights(), brightness=255)
    assert cost(bench.sent()) == expected
    assert bench.shares() == approx([1] * len(bench.lights()))


async def test_in_a_burst_the_newest_wins(et6038):
    await et6038.on(brightness=1)
    et6038.sent()
    await gather(*(et6038.on(brightness=2 + n % 50) for n in range(1000)))
    assert et6038.writes() == [[0x10, 51, 51, 51]]


@pytest.mark.parametrize("lit", [True, False])
async def test_idle_has_no_frame_timer_and_under_a_thousandth_of_the_bus(
    hass, rgb, lit
):
    await rgb.on(rgb.lights(), transition=1)
    if not lit:
        await rgb.off(rgb.lights())
    await sleep(15)
    rgb.sent()
    await sleep(100)
    assert 0 < sum(message.clocks for message in rgb.sent()) < 0.001 * 100_000 * 100
    timers = [t for t in get_scheduled_timer_handles(hass.loop) if not t.cancelled()]
    assert not [t for t in timers if "BusWriter" in repr(t)]


async def fade_four(hass, wire, seconds):
    """Return each chip's frame count, and how busy the bus was."""
    rings = []
    for address in (0x38, 0x39, 0x3A, 0x3B):
        await add_chip(hass, wire, layout="ring", name=f"C{address}", address=address)
        rings.append(f"light.c{address}_ring")
    await act(hass, "light.turn_on", rings, brightness=1)
    await act(hass, "light.turn_on", rings, brightness=135, transition=seconds)
    wire.log.clear()
    await sleep(seconds)
    frames = Counter(message.address for message in wire.log)
    return list(frames.values()), sum(m.clocks for m in wire.log) / wire.hertz / seconds


async def test_an_overloaded_bus_drops_frames_fairly_and_leaves_gaps(hass, kernel):
    frames, busy = await fade_four(hass, kernel.plug(1, FaultyWire(hertz=20_000)), 3)
    assert len(frames) == 4
    assert 35 <= min(frames) >= max(frames) - 1
    assert 0.8 < busy < 0.97
    assert len(kernel.files) == 1


async def test_a_slow_bus_does_not_slow_another(hass, kernel):
    slow = await add_chip(hass, kernel.plug(1, FaultyWire(hertz=1000)), name="Slow")
    fast = await add_chip(hass, kernel.plug(2, FaultyWire(hertz=100_000)), bus="2")
    await slow.on(slow.lights(), effect="breathe")
    await fast.on(brightness=1)
    await fast.on(brightness=135, transition=1)
    fast.sent()
    await sleep(1)
    assert 57 <= len(fast.writes()) <= 61
