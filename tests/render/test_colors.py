"""One colour gives one mix on every wiring. Full is 18.64 mA."""

import pytest
from pytest import approx

from tests.support.bench import act

PINK = (255, 200, 200)

pytestmark = pytest.mark.parametrize("model", ["et6038"])


@pytest.mark.parametrize(
    ("colors", "currents"),
    [
        ("RGB", [18.6, 10.9, 10.9]),
        ("RGBW", [7.7, 0, 0, 10.9]),
        ("CGRB", [10.9, 0, 7.7, 0]),
        ("RGBCW", [7.7, 0, 0, 10.9, 0]),
    ],
)
async def test_pink_is_pink(hass, bare, colors, currents):
    lamp = await bare.add_light(colors)
    expected = approx(currents, abs=0.06)
    await bare.on(lamp, rgb_color=PINK)
    assert bare.currents(len(colors)) == expected
    assert bare.attributes(lamp)["rgb_color"] == PINK
    for action, data in (
        ("light.turn_on", {"hs_color": (0, 21.57)}),
        ("etek_led.set_pixels", {"pixels": [PINK]}),
        ("etek_led.notify", {"rgb_color": PINK}),
    ):
        await bare.off(lamp)
        await act(hass, action, lamp, **data)
        assert bare.currents(len(colors)) == expected


@pytest.mark.parametrize(
    ("colors", "tuning", "kelvin", "shares"),
    [
        ("RGB", {}, 2700, [1, 0.393, 0.095]),
        ("RGBW", {}, 2700, [0, 0, 0, 1]),
        ("RGBW", {}, 6500, [0, 0.599, 0.863, 1]),
        ("RGBW", {}, 2500, [0.627, 0.183, 0, 1]),
        ("RGBW", {"warm_kelvin": 7000}, 7000, [0, 0, 0, 1]),
        ("RGBC", {}, 6500, [0, 0, 0, 1]),
        ("RGBC", {"cold_kelvin": 4000}, 4000, [0, 0, 0, 1]),
    ],
)
async def test_colour_temperature(bare, colors, tuning, kelvin, shares):
    lamp = await bare.add_light(colors, **tuning)
    await bare.on(lamp, color_temp_kelvin=kelvin)
    assert bare.shares(len(colors)) == approx(shares, abs=0.015)
    attributes = bare.attributes(lamp)
    assert attributes["color_mode"] == "color_temp"
    assert (
        attributes["color_temp_kelvin"] == kelvin <= attributes["max_color_temp_kelvin"]
    )


@pytest.mark.parametrize(
    ("colors", "black", "white"),
    [
        ("RGB", {"rgb_color": (0, 0, 0)}, [1, 1, 1]),
        ("RGBW", {"rgbw_color": (0, 0, 0, 0)}, [0, 0, 0, 1]),
        ("RGBCW", {"rgbww_color": (0,) * 5}, [0, 0, 0, 1, 0]),
    ],
)
@pytest.mark.parametrize(
    ("action", "data"),
    [
        ("light.turn_on", {"brightness": 255}),
        ("light.toggle", {}),
        ("light.turn_on", {"flash": "short"}),
        ("etek_led.notify", {}),
        ("etek_led.show_level", {"level": 100}),
    ],
)
async def test_a_turn_on_from_off_lights(
    hass, bare, colors, black, white, action, data
):
    lamp = await bare.add_light(colors)
    await bare.on(lamp, **black)
    assert bare.lit() == {}
    await bare.off(lamp)
    await act(hass, action, lamp, **data)
    assert bare.shares(len(colors)) == approx(white)


@pytest.mark.parametrize(
    ("colors", "white"),
    [("RGB", [1, 1, 1]), ("WGRB", [1, 0, 0, 0]), ("RGBCW", [0, 0, 0, 1, 0])],
)
async def test_a_new_light_makes_its_white_with_its_white_led(bare, colors, white):
    await bare.on(await bare.add_light(colors))
    assert bare.shares(len(colors)) == approx(white)
