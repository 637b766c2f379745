"""What the chip form leaves to the user, and what it warns of."""

import pytest

from tests.support.bench import chip_flow


@pytest.mark.parametrize(
    ("form", "errors"),
    [
        ({}, {"bus": "no_bus", "model": "no_model"}),
        ({"bus": "1"}, {"model": "no_model"}),
        ({"model": "et6038"}, {"bus": "no_bus"}),
    ],
)
async def test_the_bus_and_the_model_must_be_chosen(hass, wire, form, errors):
    result = await chip_flow(hass, form)
    assert (result["step_id"], result["errors"], wire.log) == ("user", errors, [])


async def test_no_other_bus_is_chosen_for_a_chip_that_lost_its_own(hass, kernel, ring):
    kernel.unplug(1)
    result = await chip_flow(hass, {}, entry=ring.entry)
    assert result["errors"] == {"bus": "no_bus"}


@pytest.mark.parametrize(
    ("model", "r_ext", "warns"),
    [
        ("et6037", "7k8", False),
        ("et6037", "8k2", True),
        ("et6034ay", "8k2", True),
        ("et6038", "30k", False),
    ],
)
async def test_a_resistor_below_the_2_ma_range(hass, model, r_ext, warns):
    result = await chip_flow(
        hass, {"bus": "simulated", "model": model}, {"r_ext": r_ext}
    )
    assert ("above 7.8 kΩ" in result["description_placeholders"]["warnings"]) == warns
