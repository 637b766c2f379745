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
