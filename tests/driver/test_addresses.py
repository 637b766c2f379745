"""Each message reaches the address that it was made for, whatever came before it."""

from asyncio import sleep

import pytest

from devtools.rig import KINDS
from tests.support.bench import add_chip, chip_flow
from tests.support.wire import FaultyWire, Stranger


@pytest.fixture(params=list(KINDS))
async def chips(hass, kernel, request):
    wire = kernel.plug(1, FaultyWire(request.param))
    small = await add_chip(hass, wire, "et6037", name="Small", address=0x27)
    return small, await add_chip(hass, wire, "et6038", name="Big")


async def errors_at(hass, model, address):
    result = await chip_flow(hass, {"bus": "1", "model": model}, {"address": address})
    return result["errors"]


async def test_a_refused_stranger_gets_no_byte_of_a_later_reload(hass, chips):
    small, _ = chips
    await small.reload()
    small.wire.chips[0x38] = Stranger()
    assert await errors_at(hass, "et6038", "0x38") == {"base": "not_et6038"}
    small.sent()
    await small.reload()
    assert small.wire.log[0][:2] == (0x27, b"\x01")
    await sleep(11)
    assert {message.address for message in small.sent()} == {0x27, 0x3A}


async def test_a_neighbour_does_not_answer_for_an_unplugged_chip(hass, chips):
    small, _ = chips
    await hass.config_entries.async_remove(small.entry.entry_id)
    del small.wire.chips[0x27]
    assert await errors_at(hass, "et6037", "0x27") == {"base": "no_answer"}


async def test_a_kernel_drivers_address_is_refused_beside_running_chips(hass, chips):
    small, big = chips
    small.wire.kernel_held.add(0x38)
    assert await errors_at(hass, "et6038", "0x38") == {"base": "address_busy"}
    await small.on("light.small_rgb_1", color_name="red")
    await big.on("light.big_rgb_1", color_name="red")
    assert (list(small.lit()), list(big.lit())) == ([0], [1])
    assert 0x38 not in {message.address for message in small.sent()}
