"""The LED test on a chip whose outputs belong to no light."""

import pytest

from homeassistant.exceptions import ServiceValidationError
from tests.support.bench import add_chip


async def test_it_says_why_until_there_is_a_light(hass, wire):
    bench = await add_chip(hass, wire, layout="none")
    with pytest.raises(ServiceValidationError, match="Chip has no lights"):
        await bench.press("test_leds")
    await bench.add_light("W")
    await bench.press("test_leds")
    assert bench.state("sensor.chip_open_outputs") == "0"
