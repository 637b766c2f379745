"""Frames only when an output will really change."""

from asyncio import sleep
from unittest.mock import patch

import pytest
from pytest import approx

from custom_components.etek_led.render.chip_renderer import ChipRenderer
from tests.support.bench import act

RING = "light.chip_ring"


@pytest.fixture
def frames():
    with patch.object(
        ChipRenderer, "render", autospec=True, side_effect=ChipRenderer.render
    ) as render:
        yield render


async def test_a_slow_fade_sleeps_but_misses_no_step(bare, frames):
    lamp = await bare.add_light("W", gamma=1)
    await bare.on(lamp, transition=1800)
    seen = set()
    for _ in range(3600):
        await sleep(0.5)
        seen.update(bare.currents(1))
    await sleep(0.1)
    levels = 532 if bare.first else 111
    assert len(seen) == levels
    assert bare.shares(1) == approx([1])
    assert frames.call_count < levels + 180 + 20  # with a check every ten seconds


@pytest.mark.parametrize(("speed", "most"), [(1, 22), (0.1, 4)])
async def test_a_blink_takes_a_frame_for_each_edge(hass, ring, frames, speed, most):
    await act(hass, "etek_led.notify", RING, effect="blink", speed=speed, duration=60)
    frames.reset_mock()
    await sleep(10.01)
    assert 20 * speed <= frames.call_count <= most


async def test_32_notifications_cost_nothing_under_a_still_one(hass, ring, frames):
    await ring.on(RING, effect="rainbow")
    for n in range(31):
        data = {"id": n, "effect": "spinner", "countdown": True, "duration": 20 + n}
        await act(hass, "etek_led.notify", RING, **data)
    await act(hass, "etek_led.notify", RING, id="top", until_dismissed=True)
    frames.reset_mock()
    await sleep(100)
    assert frames.call_count <= 11  # the checks
    assert ring.attributes(RING)["notifications"] == ["top"]


async def test_a_countdown_sleeps_until_an_output_changes(hass, ring, frames):
    data = {"color_name": "red", "countdown": True, "duration": 3600, "brightness": 30}
    await act(hass, "etek_led.notify", RING, **data)
    frames.reset_mock()
    trace = ring.record()
    await sleep(3599)
    changes = len({tuple(currents) for _, currents in trace})
    assert changes > 300
    assert frames.call_count < changes + 360 + 20  # with a check every ten seconds
