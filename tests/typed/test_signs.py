"""Signs that look like digits, but are not, in every field that takes numbers."""

import pytest

from homeassistant.exceptions import ServiceValidationError
from tests.support.bench import act, chip_flow

RING = "light.chip_ring"
SIGNS = ["²", "₂", "②", "⑵", "⒉", "½"]


@pytest.mark.parametrize(
    ("field", "typed", "message"),
    [
        ("only_pixels", "1{}", "1{}"),
        ("only_pixels", "{}", "{}"),
        ("rgb_color", "25{}, 0, 0", "25{}"),
        ("color_name", "#ff000{}", "#ff000{}"),
        ("pixels", "red, 1{}", "1{}"),
    ],
)
async def test_an_action_refuses_them(hass, ring, field, typed, message):
    for sign in SIGNS:
        with pytest.raises(ServiceValidationError, match=message.format(sign)):
            await act(hass, "etek_led.notify", RING, **{field: typed.format(sign)})
    assert ring.lit() == {}


async def test_the_forms_refuse_them(hass, bare):
    chip = {"bus": "simulated", "model": "et6038"}
    for sign in SIGNS:
        result = await chip_flow(hass, chip, {"r_ext": f"600{sign}"})
        assert result["errors"] == {"r_ext": "r_ext_unreadable"}
        light = {"name": "Lamp", "outputs": f"1{sign}", "colors": "W"}
        result = await bare.light_flow(light)
        assert result["errors"] == {"outputs": "unreadable_outputs"}


async def test_full_width_digits_are_still_digits(hass, ring):
    data = {"only_pixels": "１２", "rgb_color": "（２５５，０，０）"}
    await act(hass, "etek_led.notify", RING, **data)
    assert ring.pixels() == [*"...........R"]
