from asyncio import sleep

import pytest

from tests.support.relay import SWITCH, Relay


@pytest.fixture
async def relay(hass, rgb):
    """A power switch that the chip has just turned off."""
    relay = Relay(hass, rgb.wire)
    await rgb.set_options(power_switch=SWITCH)
    await sleep(31)
    assert relay.calls.pop() == "off"
    return relay
