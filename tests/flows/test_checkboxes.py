"""A program may send yes and no as text."""

import pytest

from homeassistant.data_entry_flow import InvalidData
from tests.support.bench import add_chip

LAMP = {"name": "Lamp", "outputs": "1-6", "colors": "RGB"}


@pytest.mark.parametrize(
    ("text", "meant"), [("false", False), ("off", False), ("0", False), ("True", True)]
)
async def test_a_text_is_read_as_meant(hass, wire, text, meant):
    bench = await add_chip(hass, wire, layout="none", internal_resistor=text)
    await bench.set_options(headroom=text, advanced={"deep_dimming": text})
    await bench.light_flow(LAMP | {"reverse": text})
    (light,) = bench.entry.subentries.values()
    assert bench.entry.data["internal_resistor"] is meant
    assert bench.entry.options["headroom"] is meant
    assert bench.entry.options["deep_dimming"] is meant
    assert light.data["reverse"] is meant


async def test_any_other_text_is_refused(hass, wire):
    bench = await add_chip(hass, wire, layout="none")
    with pytest.raises(InvalidData):
        await bench.light_flow(LAMP | {"reverse": "perhaps"})
    assert not bench.entry.subentries
