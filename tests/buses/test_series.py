"""A local bus's frames are rendered ahead. Nobody must be able to tell."""

from asyncio import sleep
from itertools import pairwise
import random
from unittest.mock import patch

import pytest
from pytest import approx

from custom_components.etek_led.buses.worker import Worker
from tests.support.bench import add_chip
from tests.support.wire import FaultyWire

RING = "light.chip_ring"


@pytest.fixture
def hand_overs():
    """Counts how often the event loop gives a bus's thread something to do."""
    with patch.object(
        Worker, "submit", autospec=True, side_effect=Worker.submit
    ) as spy:
        yield spy


def frame_times(bench):
    return [m.time for m in bench.sent() if m.address == bench.address]


async def test_an_effect_keeps_its_pace_with_few_hand_overs(hass, wire, hand_overs):
    ring = await add_chip(hass, wire, "et6038", "ring")
    await ring.set_options(deep_dimming=False)  # so that a frame is one message
    await hass.async_block_till_done()
    wire.hertz = 100_000
    await ring.on(RING, effect="rainbow")
    await sleep(1)
    ring.sent()
    hand_overs.reset_mock()
    await sleep(2)
    times = frame_times(ring)
    assert len(times) == approx(120, abs=1)
    assert [b - a for a, b in pairwise(times)] == approx(
        [1 / 60] * (len(times) - 1), abs=0.001
    )
    assert hand_overs.call_count <= 12


@pytest.mark.parametrize("phase", [0.003, 0.05, 0.11, 0.19])
async def test_a_command_waits_for_one_round_at_most(hass, wire, model, phase):
    ring = await add_chip(hass, wire, model, "ring")
    wire.hertz = 400_000
    await ring.on(RING, effect="colorloop")
    await sleep(1 + phase)
    start = hass.loop.time()
    await ring.off(RING)
    assert hass.loop.time() - start < 0.004
    assert not ring.lit()
    ring.sent()
    await sleep(1)
    assert ring.sent() == []


@pytest.mark.parametrize("brightness", [(255, 20), (20, 255)])
async def test_commands_to_another_light_leave_a_fade_even(hass, rgb, brightness):
    dice, (first, last) = random.Random(17), brightness
    await rgb.on(brightness=last)
    end = rgb.currents(1)
    await rgb.on(brightness=first)
    start, trace = hass.loop.time(), rgb.record()
    await rgb.on(brightness=last, transition=5)
    while hass.loop.time() < start + 5.1:
        await sleep(dice.uniform(0.01, 0.6))
        await rgb.on("light.chip_rgb_2", rgb_color=dice.choices(range(256), k=3))
    # Between the bytes of one frame, an ET6038 may pass through a lower current.
    shown = {time: currents[0] for time, currents in trace}
    values = list(shown.values())
    assert values == sorted(values, reverse=last < first)
    assert max(abs(b - a) for a, b in pairwise(values)) < 0.025 * rgb.full
    arrived = min(time for time, mA in shown.items() if [mA] == end)
    assert arrived - start == approx(5, abs=0.35 if last < first else 0.05)


@pytest.mark.parametrize("failure_rate", [0, 0.01])
@pytest.mark.parametrize("hertz", [50_000, 400_000])
async def test_the_budget_holds_whenever_a_series_is_cut_short(
    hass, wire, model, hertz, failure_rate
):
    dice = random.Random(hertz)
    ring = await add_chip(hass, wire, model, "ring")
    await ring.set_options(current_limit=60)
    await hass.async_block_till_done()
    other = await add_chip(
        hass, wire, "et6038", name="Other", address=0x39 if model == "et6038" else None
    )
    await ring.on(RING, effect="spinner")
    wire.hertz, wire.failure_rate, trace = hertz, failure_rate, ring.record()
    for _ in range(25):
        await sleep(dice.uniform(0.05, 0.7))
        if dice.random() < 0.5:
            await other.on(other.lights()[0], brightness=dice.randint(1, 255))
        else:
            await ring.on(RING, effect=dice.choice(["spinner", "rainbow", "candle"]))
    assert 55 < max(sum(currents) for _, currents in trace) <= 60 + 1e-6


@pytest.mark.parametrize("phase", [0.02, 0.07, 0.12])
async def test_no_frame_follows_one_that_failed(hass, wire, model, phase):
    ring = await add_chip(hass, wire, model, "ring")
    await ring.on(RING, effect="rainbow")
    await sleep(1 + phase)
    failures = iter([True] * 6)  # all the tries of one message
    wire.fail_when = lambda _: next(failures, False)
    ring.sent()
    await sleep(0.5)
    assert len(ring.sent()) == 6
    assert ring.state(RING) == "unavailable"


@pytest.mark.parametrize("phase", [0.02, 0.07, 0.12])
async def test_a_dip_in_the_supply_is_mended_with_the_next_frame(
    hass, wire, model, phase
):
    ring = await add_chip(hass, wire, model, "ring")
    await ring.on(RING, effect="rainbow")
    await sleep(1 + phase)
    ring.chip.power_cycle()
    failures = iter([True])
    wire.fail_when = lambda _: next(failures, False)
    await sleep(2 / 60 + 0.001)
    assert len(ring.lit()) >= 4
    assert ring.state(RING) == "on"


async def test_a_chip_lost_in_a_series_leaves_its_neighbour_s_fade_on_time(hass, wire):
    lost = await add_chip(hass, wire, "et6038", "ring")
    other = await add_chip(hass, wire, "et6037", name="Other")
    light = other.lights()[0]
    await lost.on(RING, effect="rainbow")
    await other.on(light, brightness=255)
    start = hass.loop.time()
    await other.off(light, transition=4)
    await sleep(1.05)
    wire.timeout, trace = 0.6, other.record()
    wire.cut_power(lost.address)
    await sleep(0.9)
    assert lost.state(RING) == "unavailable"
    # The round with the time-out is late. Those after it are for the right time.
    later = [entry for entry in trace if entry[0] > trace[1][0]]
    assert later
    for time, currents in later:
        brightness = 1 - (time - start) / 4
        assert currents[0] / other.full == approx(brightness**2.2, abs=0.015)
    wire.unpowered.clear()
    await sleep(2)
    before = lost.currents()
    await sleep(0.1)
    assert lost.lit()
    assert lost.currents() != before


async def test_a_bus_that_slows_down_gets_no_backlog_of_frames(hass, wire, et6038):
    wire.hertz = 400_000
    await et6038.on(et6038.lights(), brightness=255)
    start = hass.loop.time()
    await et6038.off(et6038.lights(), transition=4)
    await sleep(1.05)
    wire.hertz = 5000  # a round now takes about 80 ms
    for _ in range(20):
        await sleep(0.1)
        share = max(et6038.shares())
        shown_time = 4 * (1 - share ** (1 / 2.2))
        assert shown_time > hass.loop.time() - start - 0.2


async def test_a_reload_in_a_series_leaves_no_frame_behind(hass, wire, model):
    ring = await add_chip(hass, wire, model, "ring")
    await ring.on(RING, effect="rainbow")
    await sleep(1.05)
    await hass.config_entries.async_unload(ring.entry.entry_id)
    assert ring.lit()
    ring.sent()
    await sleep(1)
    assert ring.sent() == []


@pytest.mark.parametrize(("buses", "each"), [(2, 5), (3, 60)])
async def test_with_three_moving_buses_rounds_go_one_by_one(
    hass, kernel, hand_overs, buses, each
):
    for number in range(1, buses + 1):
        wire = kernel.plug(number, FaultyWire())
        ring = await add_chip(
            hass, wire, "et6038", "ring", bus=str(number), name=f"Bus{number}"
        )
        await ring.on(ring.lights(), effect="rainbow")
    await sleep(1)
    hand_overs.reset_mock()
    await sleep(2)
    assert hand_overs.call_count / 2 / buses == approx(each, abs=1)
