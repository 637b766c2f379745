"""Our own actions."""

from asyncio import sleep

import pytest
from pytest import approx
import voluptuous as vol

from homeassistant.core import Context
from homeassistant.exceptions import ServiceValidationError, Unauthorized
from homeassistant.setup import async_setup_component
from tests.support.bench import act

LAMP = "light.chip_rgb_1"
RING = "light.chip_ring"


async def test_notify_returns_to_off(hass, rgb):
    await act(hass, "etek_led.notify", LAMP, color_name="blue", duration=2)
    assert rgb.shares(3) == approx([0, 0, 1])
    assert rgb.state(LAMP) == "off"
    await sleep(1.95)
    assert rgb.lit()
    await sleep(0.1)
    assert rgb.lit() == {}


async def test_notify_returns_to_what_was_set_meanwhile(hass, rgb):
    await rgb.on(rgb_color=(255, 0, 0), effect="blink")
    await act(hass, "etek_led.notify", LAMP, rgb_color=(0, 255, 0), brightness_pct=50)
    await rgb.on(rgb_color=(0, 0, 255), effect="off")
    await sleep(4.7)
    assert rgb.shares(3) == approx([0, 0.2195, 0], abs=0.004)
    await sleep(0.4)
    assert rgb.shares(3) == approx([0, 0, 1])


async def test_a_later_notify_replaces_or_ends_an_earlier(hass, et6038):
    await act(hass, "etek_led.notify", LAMP, effect="blink", duration=600)
    await sleep(0.7)
    assert et6038.lit() == {}
    await act(hass, "etek_led.notify", LAMP, color_name="red", duration=600)
    assert list(et6038.lit()) == [1]
    await act(hass, "etek_led.notify", LAMP, duration=0)
    assert et6038.lit() == {}


@pytest.mark.parametrize(
    ("colors", "color", "shares"),
    [
        ("W", "red", [1]),
        ("CW", "orange", [0, 1]),
        ("RGBW", "red", [1, 0, 0, 0]),
        ("RGBCW", "red", [1, 0, 0, 0, 0]),
    ],
)
async def test_notify_converts_the_colour_for_any_light(
    hass, bare, colors, color, shares
):
    await act(hass, "etek_led.notify", await bare.add_light(colors), color_name=color)
    assert bare.shares(len(colors)) == approx(shares)


@pytest.mark.parametrize(
    ("level", "pixels"),
    [(0, [0] * 12), (37.5, [1] * 4 + [0.5**2.2] + [0] * 7), (100, [1] * 12)],
)
async def test_show_level(hass, ring, level, pixels):
    await act(hass, "etek_led.show_level", RING, level=level, color_name="lime")
    assert ring.shares()[1::3] == approx(pixels, abs=0.001)
    assert ring.state(RING) == "on"


async def test_a_pattern_dims_and_survives_a_scene_but_ends_on_a_plain_turn_on(
    hass, ring
):
    assert await async_setup_component(hass, "scene", {})
    await hass.async_block_till_done()  # its actions come with a platform
    await act(hass, "etek_led.show_level", RING, level=50)
    await ring.on(RING, brightness=50)
    assert len(ring.lit()) == 18
    await act(hass, "scene.create", scene_id="half", snapshot_entities=[RING])
    await ring.on(RING)
    assert len(ring.lit()) == 36
    await act(hass, "scene.turn_on", "scene.half")
    assert len(ring.lit()) == 18
    await ring.off(RING)
    await ring.on(RING, brightness=50)
    assert len(ring.lit()) == 36


async def test_set_pixels(hass, ring):
    await ring.on(RING)
    pixels = ["Red", "#00FF00", [0, 0, 128], 255, "0"]
    await act(hass, "etek_led.set_pixels", RING, pixels=pixels)
    assert ring.shares() == approx(
        [1, 0, 0, 0, 1, 0, 0, 0, 0.2195, 1, 1, 1] + [0] * 24, abs=0.001
    )


async def test_set_pixels_with_a_white(hass, bare):
    lamp = await bare.add_light("WRGB", 2)
    await act(hass, "etek_led.set_pixels", lamp, pixels=[[0, 0, 0, 255], "blue"])
    assert bare.shares(8) == approx([1, 0, 0, 0, 0, 0, 0, 1])


@pytest.mark.parametrize(
    ("action", "data", "message"),
    [
        (
            "set_pixels",
            {"pixels": ["red"] * 13},
            "13 colors, but the light's pixel count is 12",
        ),
        ("set_pixels", {"pixels": ["red", [1, 2]]}, "Pixel 2 has 2 values"),
        ("set_pixels", {"pixels": [[1, 2, 3, 4]]}, "Pixel 1 has 4 values"),
        ("set_pixels", {"pixels": [[0, 0, 256]]}, "is not a color"),
        ("set_pixels", {"pixels": ["#12"]}, "“#12” is not a color"),
        ("set_pixels", {"pixels": [None]}, "In YAML a # starts a comment"),
        ("notify", {"color_name": "reed"}, "“reed” is not a color"),
        ("notify", {"effect": "disco"}, "no effect “disco”"),
    ],
)
async def test_bad_arguments_change_nothing(hass, ring, action, data, message):
    with pytest.raises(ServiceValidationError, match=message):
        await act(hass, f"etek_led.{action}", RING, **data)
    assert (ring.state(RING), ring.lit()) == ("off", {})


@pytest.mark.parametrize("level", [-1, 101, "nan", "high"])
async def test_a_level_must_be_a_percentage(hass, ring, level):
    with pytest.raises(vol.Invalid):
        await act(hass, "etek_led.show_level", RING, level=level)


@pytest.mark.parametrize("used", [1, 0])
async def test_identify_blinks_one_output_and_puts_it_back(hass, bare, used):
    if used:
        await bare.on(await bare.add_light("RGB"))
    before = bare.currents()
    output = bare.first + 1
    await act(
        hass,
        "etek_led.identify_output",
        device_id=bare.device_id,
        output=output,
        duration=2,
    )
    await sleep(0.25)
    for share in (0.2195, 0, 0.2195, 0):
        assert bare.shares(3) == approx([used, share, used], abs=0.004)
        await sleep(0.5)
    assert bare.currents() == before


async def test_identify_refuses_an_output_that_the_chip_lacks(hass, et6038):
    with pytest.raises(
        ServiceValidationError, match=r"no OUT0\. This chip has OUT1 to OUT36"
    ):
        await act(
            hass, "etek_led.identify_output", device_id=et6038.device_id, output=0
        )


async def test_identify_is_for_administrators(hass, et6038, hass_read_only_user):
    data = {"device_id": et6038.device_id, "output": 1}
    context = Context(user_id=hass_read_only_user.id)
    with pytest.raises(Unauthorized):
        await hass.services.async_call(
            "etek_led", "identify_output", data, True, context
        )
