"""The budget, on the way from one frame to the next."""

from asyncio import gather, sleep

import pytest
from pytest import approx

from devtools.rig import os_error
from homeassistant.exceptions import HomeAssistantError
from tests.support.bench import add_chip


@pytest.mark.parametrize(("old", "new"), [(15, 1), (1, 15)])
@pytest.mark.parametrize("messages_that_arrive", [0, 1])
async def test_the_budget_holds_when_a_failed_frame_is_sent_again(
    hass, wire, model, old, new, messages_that_arrive
):
    bench = await add_chip(hass, wire, model, "channels")
    await bench.set_options(current_limit=25)
    await bench.on(f"light.chip_out{old}")
    trace = bench.record()
    bench.sent()

    def loose_contact(sent):  # the chip keeps its registers
        if len(wire.log) == messages_that_arrive + 1:
            wire.unpowered.add(bench.address)
            raise os_error(wire.error)

    wire.fail_when = loose_contact
    results = await gather(
        bench.off(f"light.chip_out{old}"),
        bench.on(f"light.chip_out{new}"),
        return_exceptions=True,
    )
    assert isinstance(results[1], HomeAssistantError)
    wire.unpowered.clear()
    wire.fail_when = lambda _: False
    await sleep(2)
    assert bench.lit() == approx({new: bench.full})
    assert max(sum(currents) for _, currents in trace) <= 25


@pytest.mark.parametrize("message", range(1, 8))
async def test_a_second_dip_during_the_recovery_passes_no_limit(hass, wire, message):
    bench = await add_chip(hass, wire, layout="none")
    await bench.on(await bench.add_light("W", max_current=5))
    await sleep(1)
    # What a dip in the middle of a frame leaves: our steps, but no output enabled.
    bench.chip.registers[:0x07] = [0x00, 0x8E, 0, 0, 0, 0, 0]
    bench.chip.registers[0x10] = 0
    trace = bench.record()
    bench.sent()

    def dip(_sent):
        if is_due := len(wire.log) == message:
            bench.chip.power_cycle()
        return is_due

    wire.fail_when = dip
    await sleep(11)
    assert bench.lit() == approx({1: 4.659375})
    assert max(max(currents) for _, currents in trace) <= 5
