"""Rounds that overlap, on a bus that is a round trip away. Time is virtual."""

from asyncio import create_task, sleep
from contextlib import suppress
import random
from unittest.mock import patch

import pytest
from pytest import approx

from custom_components.etek_led.buses.pool import BusPool
from custom_components.etek_led.diagnostics import async_get_config_entry_diagnostics
from custom_components.etek_led.driver.errors import NoAnswerError
from homeassistant.exceptions import HomeAssistantError
from tests.support.bench import add_chip
from tests.support.far_bus import FarBus

LAMP = "light.chip_rgb_1"


@pytest.fixture
async def far(hass, wire):
    """Bus 1, moved 50 ms away."""
    bus = FarBus(wire, 0.05)
    with patch.object(BusPool, "_make_bus", lambda *_: bus):
        yield bus
        for entry in hass.config_entries.async_entries("etek_led"):
            await hass.config_entries.async_unload(entry.entry_id)


@pytest.mark.parametrize(
    ("round_trip", "rate"), [(0.002, 60), (0.014, 60), (0.05, 60), (0.2, 20)]
)
async def test_the_frame_rate_hides_the_round_trip(hass, wire, far, round_trip, rate):
    far.round_trip = round_trip
    for model in ("et6038", "et6037"):
        bench = await add_chip(hass, wire, model, "ring", name=model)
        await bench.on(bench.lights(), effect="rainbow")
    await sleep(1)
    far.rounds.clear()
    await sleep(20)  # with two checks of each chip
    for address in (0x3A, 0x23):
        frames = sum(
            any(b.address == address and b.messages[-1].data for b in batches)
            for _, batches in far.rounds
        )
        assert frames / 20 == approx(rate, rel=0.06)
    assert far.most_in_flight <= 4


@pytest.mark.parametrize("before", ["asleep", "asleep without power", "lit", "moving"])
async def test_a_change_takes_one_round_trip(hass, wire, far, model, before):
    bench = await add_chip(hass, wire, model)
    if before in {"lit", "moving"}:
        effect = "breathe" if before == "moving" else "off"
        await bench.on("light.chip_rgb_2", effect=effect)
    await sleep(5)
    if before == "asleep without power":
        bench.chip.power_cycle()
    trace, start = bench.record(), hass.loop.time()
    await bench.on(rgb_color=(255, 0, 0))
    assert hass.loop.time() - start == approx(0.05)
    assert bench.shares(3) == approx([1, 0, 0])
    assert not any(any(currents[1:3] + currents[6:]) for _, currents in trace)


async def test_a_repeated_command_waits_for_the_frame_on_its_way(hass, wire, far):
    bench = await add_chip(hass, wire)
    first = create_task(bench.on())
    await sleep(0.001)
    far.rounds.clear()
    await bench.on()
    assert (bench.shares(3), len(far.rounds)) == (approx([1, 1, 1]), 1)
    await first


@pytest.mark.parametrize("stall_at", [0.2, 1.0, 1.5])
async def test_a_stall_drops_frames_and_the_fade_ends_on_time(
    hass, wire, far, stall_at
):
    far.round_trip = 0.014
    bench = await add_chip(hass, wire)
    await bench.on(brightness=1)
    trace, start = bench.record(), hass.loop.time()
    await bench.on(brightness=255, transition=2)
    await sleep(stall_at)
    far.stalled_until = hass.loop.time() + 0.3
    far.rounds.clear()
    await sleep(3)
    assert sum(time < far.stalled_until + 0.014 for time, _ in far.rounds) <= 5
    end = next(time for time, currents in trace if currents == trace[-1][1])
    assert end - start == approx(2, abs=0.025)
    assert bench.shares(3) == approx([1, 1, 1])


@pytest.mark.parametrize("fault", ["dip", "fail", "lost"])
@pytest.mark.parametrize("seed", range(2))
async def test_limits_hold_whatever_becomes_of_a_round(
    hass, wire, far, model, fault, seed
):
    bench = await add_chip(hass, wire, model, "channels")
    await bench.set_options(current_limit=60)
    dice, lights, trace = random.Random(seed), bench.lights(), bench.record()
    faults = []

    def sometimes():
        if dice.random() < (0.008 if model == "et6038" else 0.025):
            faults.append(fault)
            return fault
        return None

    async def command(light, brightness):
        with suppress(HomeAssistantError):
            await bench.on(light, brightness=brightness)

    far.fault = sometimes
    for count in range(2500):
        # Runs differ a little, so go on until this one has met what it is to test.
        if count >= 250 and len(faults) > 3 and far.most_in_flight == 4:
            break
        hass.async_create_task(command(dice.choice(lights), dice.choice([0, 0, 255])))
        await sleep(dice.choice([0.005, 0.005, 0.005, 0.02, 0.4]))
    far.fault = lambda: None
    await sleep(12)
    assert len(faults) > 3
    assert far.most_in_flight == 4
    assert max(sum(currents) for _, currents in trace) <= 60
    states = [bench.state(f"light.chip_out{n}") for n in bench.chip.currents()]
    assert ["on" if current else "off" for current in bench.currents()] == states


async def test_a_lost_chip_does_not_stop_its_neighbour(hass, wire, far):
    lost = await add_chip(hass, wire, name="Lost")
    stays = await add_chip(hass, wire, "et6037")
    await lost.on(lost.lights(), effect="breathe")
    await stays.on(brightness=1)
    await stays.on(brightness=255, transition=1)
    wire.cut_power(0x3A)
    await sleep(1.05)
    assert stays.shares(3) == approx([1, 1, 1])
    assert (stays.state(LAMP), stays.state("light.lost_rgb_1")) == ("on", "unavailable")


async def test_chips_follow_the_connection_at_once(hass, wire, far, model):
    bench = await add_chip(hass, wire, model)
    await bench.on()
    wire.cut_power(bench.address)
    far.on_change(NoAnswerError())
    assert bench.state(LAMP) == "unavailable"
    await sleep(41)
    wire.unpowered.clear()
    far.on_change(None)
    await sleep(0.5)
    assert (bench.state(LAMP), bench.shares(3)) == ("on", approx([1, 1, 1]))


async def test_detection_reset_and_diagnostics_run_beside_an_effect(hass, wire, far):
    bench = await add_chip(hass, wire)
    bench.chip.open_leds = {7}
    await bench.on()
    await bench.on("light.chip_rgb_2", effect="breathe")
    await bench.press("test_leds")
    assert bench.attributes("sensor.chip_open_outputs")["outputs"] == [7]
    await bench.press("reset_chip")
    assert bench.shares(3) == approx([1, 1, 1])
    report = await async_get_config_entry_diagnostics(hass, bench.entry)
    assert report["adapter"] == {"round_trip": 0.05}
    assert report["read_registers"]["0x10"] == "0xff"
