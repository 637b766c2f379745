"""The user's own effects."""

from asyncio import sleep

import pytest
from pytest import approx

from homeassistant.core import Context
from homeassistant.exceptions import ServiceValidationError, Unauthorized
from homeassistant.setup import async_setup_component
from tests.support.bench import act

RING = "light.chip_ring"
POLICE = [
    {"color_name": "red", "hold": 1},
    {"rgb_color": [0, 0, 255], "hold": 2, "fade": 1},
]


async def save(hass, name="Mine", **data):
    await act(hass, "etek_led.save_effect", name=name, **data)


async def get(hass, **data):
    answer = await hass.services.async_call(
        "etek_led", "get_effects", data, blocking=True, return_response=True
    )
    return answer["effects"]


@pytest.mark.parametrize("speed", [1, 2])
@pytest.mark.parametrize("action", ["light.turn_on", "etek_led.notify"])
async def test_steps_hold_fade_and_loop(hass, ring, action, speed):
    await save(hass, "Police Car", steps=POLICE, speed=speed)
    await act(hass, action, RING, effect=" police CAR")
    await sleep(0.5 / speed)
    for shares in ([1, 0, 0], [0.5, 0, 0.5], [0, 0, 1], [0, 0, 1], [1, 0, 0]):
        assert ring.shares() == approx(shares * 12, abs=0.04)
        await sleep(1 / speed)


async def test_reverse_plays_the_steps_backwards(hass, ring):
    await save(hass, steps="red, lime, blue", reverse=True)
    await ring.on(RING, effect="Mine")
    await sleep(0.5)
    for color in "BGRB":
        assert ring.pixels(1) == [color]
        await sleep(1)


@pytest.mark.parametrize(("reverse", "place"), [(False, 3), (True, 9)])
async def test_rotate(hass, ring, reverse, place):
    await save(hass, steps=[{"pixels": "red"}], rotate=12, reverse=reverse)
    await ring.on(RING, effect="Mine")
    await sleep(3)
    assert ring.shares()[3 * place] == approx(1, abs=0.02)
    await sleep(0.5)
    assert sorted(ring.shares())[-3:] == approx([0, 0.5, 0.5], abs=0.02)


async def test_a_base_takes_the_lights_colour_at_another_speed(hass, ring):
    await save(hass, base="Blink", speed=0.25)
    await ring.on(RING, effect="Mine", rgb_color=(0, 255, 0))
    await sleep(1.9)
    assert ring.pixels(1) == ["G"]
    await sleep(0.2)
    assert ring.lit() == {}


async def test_a_scene_keeps_a_pattern(hass, ring):
    assert await async_setup_component(hass, "scene", {})
    await hass.async_block_till_done()  # its actions come with a platform
    await save(
        hass,
        "<i>Flag",
        steps=[{"pixels": [{"color": [255, 0, 0], "count": 2}, "blue"]}],
    )
    await ring.on(RING, effect="<i>flag")
    assert ring.attributes(RING)["effect"] == "<i>Flag"
    await act(hass, "scene.create", scene_id="kept", snapshot_entities=[RING])
    await ring.on(RING, rgb_color=(0, 255, 0))
    assert ring.pixels(4) == [*"GGGG"]
    await act(hass, "scene.turn_on", "scene.kept")
    assert ring.pixels(4) == [*"RRB."]


@pytest.mark.parametrize(
    ("data", "fits"),
    [
        ({"base": "breathe"}, {"led", "rgb", "bar", "ring"}),
        ({"base": "spinner"}, {"bar", "ring"}),
        ({"steps": "red, blue"}, {"rgb", "ring"}),
        ({"steps": "white, off"}, {"led", "rgb", "bar", "ring"}),
        ({"steps": [{"pixels": "red, blue"}]}, {"ring"}),
        ({"steps": [{"pixels": "white"}], "rotate": 1}, {"bar", "ring"}),
        ({"steps": [{"pixels": [255] * 4}]}, {"bar"}),
    ],
)
async def test_it_is_offered_where_it_fits(hass, bare, data, fits):
    await bare.add_light("W", name="LED")
    await bare.add_light("RGB", name="RGB", skip=1)
    await save(hass, **data)
    await bare.add_light("W", 4, name="Bar", skip=4)
    await bare.add_light("RGB", 2, name="Ring", skip=8)
    lights = hass.states.async_all("light")
    assert {
        s.object_id for s in lights if "Mine" in s.attributes["effect_list"]
    } == fits


async def test_saving_again_and_deleting_show_at_once(hass, ring):
    await save(hass, steps=["red"])
    await ring.on(RING, effect="Mine", rgb_color=(0, 255, 0))
    await act(hass, "etek_led.notify", RING, effect="Mine", only_pixels=1)
    await save(hass, "MINE", steps=["blue"])
    assert (ring.pixels(2), ring.attributes(RING)["effect"]) == ([*"BB"], "MINE")
    assert ring.attributes(RING)["effect_list"][7:] == ["MINE"]
    await act(hass, "etek_led.delete_effect", name="mine")
    assert (ring.pixels(2), ring.attributes(RING)["effect"]) == ([*"GG"], "off")
    assert await get(hass) == []
    with pytest.raises(ServiceValidationError, match="No effect is saved as “mine”"):
        await act(hass, "etek_led.delete_effect", name="mine")


async def test_what_is_read_back_saves_the_same(hass, ring):
    await save(hass, steps=[*POLICE, {"pixels": ["#f00", [1, 2, 3, 4]]}], rotate=3)
    await save(hass, "Fast", base="spinner", speed=3, reverse=True)
    effects = await get(hass)
    assert effects[0]["steps"][0] == {"rgb_color": [255, 0, 0], "hold": 1, "fade": 0}
    assert await get(hass, name="fast") == [
        {"name": "Fast", "base": "spinner", "speed": 3, "reverse": True}
    ]
    for effect in effects:
        await save(hass, **effect)
    assert await get(hass) == effects


@pytest.mark.parametrize(
    ("data", "message"),
    [
        ({"name": "RAINBOW", "base": "blink"}, "name of a built-in"),
        ({"name": "None", "base": "blink"}, "name of a built-in"),
        ({"name": "level", "base": "blink"}, "name of a built-in"),
        ({"name": "x" * 65, "base": "blink"}, "64 characters"),
        ({}, "either steps or"),
        ({"base": "blink", "steps": ["red"]}, "either steps or"),
        ({"base": "disco"}, "“disco” is not a built-in"),
        ({"steps": ["red"] * 101}, "100 steps, but this has 101"),
        (
            {"steps": ["red", {"color_name": "red", "hold": 0.04}]},
            "Step 2 is too short",
        ),
        ({"steps": [{"hold": 1, "pixels": []}]}, "Step 1 needs a color"),
        (
            {"steps": [{"color_name": "red", "pixels": "red"}]},
            "both a color and pixels",
        ),
        ({"steps": [{"colour": "red"}]}, "Step 1 takes one of"),
        ({"steps": [{"color_name": "red", "hold": "nan"}]}, "Step 1 takes one of"),
        ({"steps": [{"color_name": None}]}, "# starts a comment"),
        ({"steps": [{"pixels": [[1, 2]]}]}, "is not a color"),
    ],
)
async def test_refusals_lose_nothing(hass, ring, data, message):
    await save(hass, base="blink")
    before = await get(hass)
    with pytest.raises(ServiceValidationError, match=message):
        await save(hass, **data)
    assert await get(hass) == before


async def test_at_most_100(hass, ring):
    for number in range(100):
        await save(hass, f"E{number}", base="blink")
    with pytest.raises(ServiceValidationError, match="100 saved effects"):
        await save(hass, base="blink")
    await save(hass, "e0", base="candle")
    assert len(await get(hass)) == 100


@pytest.mark.parametrize("action", ["save_effect", "delete_effect"])
async def test_for_administrators(hass, ring, hass_read_only_user, action):
    context = Context(user_id=hass_read_only_user.id)
    with pytest.raises(Unauthorized):
        await hass.services.async_call("etek_led", action, {"name": "x"}, True, context)
