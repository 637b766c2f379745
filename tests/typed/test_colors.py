"""Colours as people type them."""

import pytest
from pytest import approx

from homeassistant.exceptions import ServiceValidationError
from homeassistant.util.yaml import parse_yaml
from tests.support.bench import act

RING = "light.chip_ring"
REDS = [
    *("red", " RED ", "#ff0000", "#F00", "ff0000", "0xFF0000", '"#ff0000"', "＃ｆ００"),
    *(
        "rgb(255, 0, 0)",
        "255,0,0",
        "255 0 0",
        "[255, 0, 0]",
        [255, 0, 0],
        ["255", 0, 0],
    ),
]


@pytest.mark.parametrize(
    ("action", "data"),
    [
        ("notify", lambda red: {"rgb_color": red}),
        ("notify", lambda red: {"color_name": red}),
        ("show_level", lambda red: {"rgb_color": red, "level": 100}),
        ("set_pixels", lambda red: {"pixels": [red]}),
    ],
)
async def test_every_spelling_in_every_action(hass, ring, action, data):
    for red in REDS:
        await ring.on(RING, rgb_color=(0, 0, 255))
        await act(hass, "etek_led.dismiss", RING)
        await act(hass, f"etek_led.{action}", RING, **data(red))
        assert ring.shares(3) == approx([1, 0, 0]), red


@pytest.mark.parametrize(
    ("typed", "expected"),
    [
        ("red, green, blue", "R G B ."),
        ("red green blue", "R G B ."),
        ("#ff0000", "R . . ."),
        ("#f00 #0f0;#00f", "R G B ."),
        ("dark red, dark green dark_blue", "R G B ."),
        ("red，off、blue", "R . B ."),
        ("red\nlime\n", "R G . ."),
        ('[red, "#00ff00", [0, 0, 255]]', "R G B ."),
        ("rgb(255, 0, 0), (0,255,0)", "R G . ."),
        (["red", False, "0, 0, 255"], "R . B ."),
        ([{"color": [255, 0, 0], "count": 2}, {"color": "blue"}], "R R B ."),
        ([255, 0, 0], "RGB . . ."),
        ([], ". . . ."),
    ],
)
async def test_pixels_in_a_list_or_one_line(hass, ring, typed, expected):
    await act(hass, "etek_led.set_pixels", RING, pixels=typed)
    assert ring.pixels(4) == expected.split()


@pytest.mark.parametrize(
    "yaml",
    [
        "pixels:\n- red\n- #ff0000",
        "pixels: #ff0000",
        "pixels: red, #00ff00",
        "color_name: #ff0000",
        "rgb_color: #ff0000",
    ],
)
async def test_says_when_yaml_has_eaten_a_code(hass, ring, yaml):
    with pytest.raises(ServiceValidationError, match="In YAML a # starts a comment"):
        await act(hass, "etek_led.notify", RING, **parse_yaml(yaml))


@pytest.mark.parametrize(
    ("data", "message"),
    [
        ({"pixels": "red, gren"}, "“gren” is not a color"),
        ({"pixels": [{"colour": "red"}]}, "is not a color"),
        ({"pixels": [float("inf")]}, "is not a color"),
        ({"pixels": "red " * 9999}, "more than 512 pixels"),
        ({"pixels": [{"color": "red", "count": 500}] * 2}, "more than 512 pixels"),
        ({"rgb_color": "255, 0"}, "“255, 0” is not a color"),
    ],
)
async def test_refusals(hass, ring, data, message):
    with pytest.raises(ServiceValidationError, match=message):
        await act(hass, "etek_led.notify", RING, **data)
