"""Lines of colours and choices of pixels, typed and rendered by templates."""

import pytest

from homeassistant.exceptions import ServiceValidationError
from homeassistant.helpers.template import Template
from tests.support.bench import act

RING = "light.chip_ring"
LINES = {
    "255,0,0; 0,255,0": "R G . .",
    "255, 0, 0;0, 255, 0;": "R G . .",
    "255,0,0;": "R . . .",
    "255 0 0; 0 255 0": "R G . .",
    "255, 0, 0\n0, 255, 0": "R G . .",
    "255,0,0,\n0,255,0": "R G . .",
    "255,0,0 0,255,0": "R G . .",
    "255,0,0, 0,255,0": "R G . .",
    "255 0 0, 0 255 0": "R G . .",
    "２５５，０，０；０，２５５，０": "R G . .",
    "[255,0,0; 0,255,0]": "R G . .",
    '["255,0,0", "0,255,0"]': "R G . .",
    "(255, 0, 0), (0, 255, 0)": "R G . .",
    "(255, 0, 0)": "R . . .",
    "[[255, 0, 0], [0, 255, 0]]": "R G . .",
    "blue; 0, 255, 0; red": "B G R .",
    "blue, 0,255,0, red": "B G R .",
    "blue 0,255,0 #f00": "B G R .",
    "255,0,0;;0,0,255": "R . B .",
    "255,0,0": "RGB . . .",
    "255, 0, 255, 0": "RGB . RGB .",
    "255; 0; 255": "RGB . RGB .",
    "255 0 255": "RGB . RGB .",
    "255,,255": "RGB . RGB .",
    "red, 0, blue": "R . B .",
    "red yellow green": "R RG G .",
    "blue violet red": "B RGB R .",
    "lime green": "G G . .",
    "dark red, blue": "R B . .",
    "dark red blue": "R B . .",
    "dark orange red": "RG R . .",
    "orange red, blue": "RG B . .",
    "red yellow, yellow green": "R RG RG G",
    "white smoke red": "RGB R . .",
    "light golden rod yellow red": "RGB R . .",
    "red,,blue": "R . B .",
    "red, , ,blue": "R . . B",
    ",red": ". R . .",
    "red;;blue": "R . B .",
    "['red', '', 'blue']": "R . B .",
    "\n red,\n\n lime\n\n blue\n": "R G B .",
    "[]": ". . . .",
}


def typed_and_rendered(hass, text):
    return text, Template("{{ text }}", hass).async_render({"text": text})


async def test_lines_of_colours(hass, ring):
    for line, expected in LINES.items():
        for typed in typed_and_rendered(hass, line):
            await act(hass, "etek_led.set_pixels", RING, pixels=typed)
            assert ring.pixels(4) == expected.split(), typed


async def test_unclear_lines_are_refused_with_the_cause(hass, ring):
    for line, message in {
        "red, 0, 255, 0": "not clear which numbers",
        "255,0,0 0,255": "not clear which numbers",
        "255,0; 0,255,0": "Pixel 1 has 2 values",
        "255,,0; 0,255,0": "not",
        "256,0,0; 0,255,0": "“.256,0,0.” is not a color",
        "dark red gren": "“gren” is not a color",
        "red dark": "“dark” is not a color",
    }.items():
        with pytest.raises(ServiceValidationError, match=message):
            await act(hass, "etek_led.set_pixels", RING, pixels=line)
    assert ring.lit() == {}


async def test_no_pixels_shows_nothing_and_no_text_is_the_whole_light(hass, ring):
    for only, expected in (
        *((none, "." * 12) for none in ([], (), "[]", [""])),
        *((whole, "R" * 12) for whole in ("", " ", None)),
        *((two, "R.R" + "." * 9) for two in ("[1, 3]", (1, 3), [1.0, 3.0])),
    ):
        data = {"id": "doors", "color_name": "red"}
        await act(hass, "etek_led.notify", RING, **data)
        await act(hass, "etek_led.notify", RING, only_pixels=only, **data)
        assert "".join(ring.pixels()) == expected, only
        assert ring.attributes(RING)["notifications"] == ["doors"] * ("R" in expected)


@pytest.mark.parametrize(
    ("only", "pixels", "expected"),
    [
        ("5-6", "red, lime, blue", "....RG......"),
        ("6-5", "red, lime, blue", "....GR......"),
        ("2-3", "red, lime, blue", ".RG........."),
        ("5-6", "red", "....R......."),
        ("5-6", "red " * 4 + "lime " + "blue " * 7, "....GB......"),
    ],
)
async def test_more_colours_than_chosen_pixels(hass, ring, only, pixels, expected):
    await act(hass, "etek_led.notify", RING, only_pixels=only, pixels=pixels)
    assert "".join(ring.pixels()) == expected


@pytest.mark.parametrize("colors", ["RGB", "RGBW", "RGBCW", "CW", "W"])
async def test_colour_fields_are_as_in_turn_on(hass, wire, bare, colors):
    lamp = await bare.add_light(colors)
    for field, value in (
        ("hs_color", (30, 80)),
        ("xy_color", (0.2, 0.6)),
        ("rgbw_color", (255, 0, 9, 100)),
        ("rgbww_color", (255, 0, 9, 100, 30)),
    ):
        await bare.on(lamp, **{field: value})
        expected = bare.currents()
        for typed in (value, list(value), str(value)):
            for action, data in (("notify", {}), ("show_level", {"level": 100})):
                await bare.on(lamp, color_temp_kelvin=3000)
                await act(hass, f"etek_led.{action}", lamp, **data, **{field: typed})
                assert bare.currents() == pytest.approx(expected), (action, typed)
                await act(hass, "etek_led.dismiss", lamp)


async def test_a_step_takes_hs_and_xy(hass, ring):
    for step, pixel in (
        ({"hs_color": [240, 100]}, "B"),
        ({"xy_color": [0.4, 0.6]}, "RG"),
    ):
        await act(hass, "etek_led.save_effect", name="Mine", steps=[step])
        await ring.on(RING, effect="Mine")
        assert ring.pixels(1) == [pixel]
