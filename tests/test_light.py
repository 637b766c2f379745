"""Lights: colour modes, and working with the rest of Home Assistant."""

from asyncio import sleep

import pytest
from pytest import approx

from homeassistant.helpers import entity_registry as er
from homeassistant.setup import async_setup_component
from tests.support.bench import act, add_chip, add_group
from tests.support.wire import FaultyWire

RGBW, RGBWW = ["color_temp", "rgb", "rgbw"], ["color_temp", "rgb", "rgbww"]
MODES = [
    ("W", ["brightness"], {}, [1]),
    ("b", ["brightness"], {}, [1]),
    ("CW", ["color_temp"], {"color_temp_kelvin": 2700}, [0, 1]),
    ("wc", ["color_temp"], {"color_temp_kelvin": 9000}, [0, 1]),
    ("WC", ["color_temp"], {"color_temp_kelvin": 3815}, [0.5, 0.5]),
    ("GRB", ["color_temp", "rgb"], {"rgb_color": (255, 0, 128)}, [0, 1, 0.2195]),
    ("RGBW", RGBW, {"rgbw_color": (0, 255, 0, 128)}, [0, 1, 0, 0.2195]),
    ("CRGB", RGBW, {"rgbw_color": (0, 0, 0, 255)}, [1, 0, 0, 0]),
    (
        "WCBGR",
        RGBWW,
        {"rgbww_color": (255, 0, 0, 128, 0)},
        [0, 0.2195, 0, 0, 1],
    ),
    ("RGBCW", RGBWW, {"color_temp_kelvin": 6500}, [0, 0, 0, 1, 0]),
]


@pytest.mark.parametrize(("colors", "modes", "color", "shares"), MODES)
async def test_colour_modes_with_scenes_groups_and_toggle(
    hass, bare, colors, modes, color, shares
):
    lamp = await bare.add_light(colors, 2)
    assert await async_setup_component(hass, "scene", {})
    await hass.async_block_till_done()  # its actions come with a platform
    await add_group(hass, "Group", lamp)
    expected = approx(shares * 2, abs=0.007)
    count = 2 * len(colors)

    await bare.on("light.group", **color)
    assert bare.attributes(lamp)["supported_color_modes"] == modes
    assert bare.shares(count) == expected

    await act(hass, "light.toggle", lamp)
    assert (bare.state(lamp), bare.lit()) == ("off", {})
    await act(hass, "light.toggle", lamp)
    assert bare.shares(count) == expected

    before = bare.attributes(lamp)
    await act(hass, "scene.create", scene_id="kept", snapshot_entities=[lamp])
    await bare.on(lamp, brightness=40, hs_color=(200, 80), effect="candle")
    await act(hass, "scene.turn_on", "scene.kept", transition=1)
    await sleep(1.1)
    assert bare.shares(count) == expected
    assert bare.attributes(lamp) == before


@pytest.mark.parametrize("kind", ["plain", "block", "byte"])
async def test_the_bytes_are_on_the_chip_when_the_action_returns(
    hass, kernel, model, kind
):
    wire = kernel.plug(1, FaultyWire(kind, 100_000))
    bench = await add_chip(hass, wire, model, "channels")
    await bench.on(bench.lights())
    assert set(bench.shares()) == {bench.shares()[0]}
    assert bench.shares()[0] == approx(1)
    await bench.on(bench.lights(), brightness=0)
    assert bench.lit() == {}


async def test_white_balance_and_kelvin(bare):
    lamp = await bare.add_light(
        "RGBCW", green_balance=80, blue_balance=50, warm_kelvin=2000, cold_kelvin=4000
    )
    await bare.on(lamp, rgbww_color=(255, 255, 255, 0, 0))
    assert bare.shares(5) == approx([1, 0.8, 0.5, 0, 0], abs=0.007)
    await bare.on(lamp, color_temp_kelvin=3200)
    assert bare.shares(5) == approx([0, 0, 0, 0.75, 0.25], abs=0.007)
    assert bare.attributes(lamp)["max_color_temp_kelvin"] == 4000


async def test_a_lights_own_limit_bounds_the_pulse(hass, wire):
    bench = await add_chip(hass, wire, layout="none")
    lamp = await bench.add_light("W", max_current=10)
    pulses = []
    wire.watchers.append(lambda _: pulses.append(bench.chip.pulse(1)))
    await bench.on(lamp, transition=1)
    await act(hass, "etek_led.identify_output", device_id=bench.device_id, output=1)
    await bench.press("reset_chip")
    await bench.press("test_leds")
    await sleep(6)
    assert max(pulses) == approx(9.31875)
    assert bench.currents(1) == approx([9.31875])


async def test_default_transition(bare):
    lamp = await bare.add_light("W", transition=2)
    await bare.on(lamp)
    await sleep(1)
    assert bare.shares(1) == approx([0.5**2.2], abs=0.02)
    await bare.on(lamp, transition=0)
    assert bare.shares(1) == approx([1])


async def test_a_disabled_light_goes_dark(hass, rgb):
    await rgb.on(["light.chip_rgb_1", "light.chip_rgb_2"])
    er.async_get(hass).async_update_entity(
        "light.chip_rgb_1", disabled_by=er.RegistryEntryDisabler.USER
    )
    await hass.async_block_till_done()
    assert rgb.shares(6) == approx([0, 0, 0, 1, 1, 1])
