"""A command takes over only what it names, and fades go on by the wall clock."""

from asyncio import sleep
from copy import deepcopy

import pytest
from pytest import approx

from tests.support.bench import act, add_chip, found
from tests.support.home import home_assistant

LAMP = "light.lamp"


def seen(bench):
    """How bright it looks, from 0 to 1."""
    return max(bench.shares()) ** (1 / 2.2)


@pytest.mark.parametrize("colors", ["CW", "RGB", "RGBW", "RGBCW"])
@pytest.mark.parametrize(
    "command",
    [
        {"color_temp_kelvin": 2700, "transition": 1},
        {"rgb_color": (255, 0, 0)},
        {"effect": "off"},
        {"transition": 1},
        {},
    ],
)
async def test_a_wake_up_light_goes_on_rising(hass, wire, colors, command):
    bench = await add_chip(hass, wire, layout="none")
    await bench.add_light(colors)
    await bench.on(LAMP, brightness=255, color_temp_kelvin=2700, transition=1800)
    await sleep(1)
    trace = bench.record()
    await bench.on(LAMP, **command)
    await sleep(5)
    assert max(max(currents) for _, currents in trace) == approx(0.018, abs=0.001)
    await sleep(894)
    assert seen(bench) == approx(0.5, abs=0.01)


async def test_a_colour_fade_goes_on_under_a_new_brightness_or_effect(et6038):
    await et6038.on(rgb_color=(255, 0, 0))
    await et6038.on(rgb_color=(0, 0, 255), transition=100)
    await sleep(25)
    await et6038.on(brightness=128)
    assert et6038.shares(3) == approx([0.165, 0, 0.055], abs=0.003)
    await et6038.on(effect="breathe")
    await sleep(25)
    red, _, blue = et6038.currents(3)
    assert red == approx(blue, abs=0.02)


@pytest.mark.parametrize("effect", ["off", "blink"])
async def test_an_interrupted_colour_fade_has_no_jump(et6038, effect):
    await et6038.on(rgb_color=(255, 0, 0), effect=effect)
    await sleep(1.1 - et6038.hass.loop.time() % 1)
    for color in ((0, 0, 255), (0, 128, 0), (255, 255, 0)):
        before = et6038.currents(3)
        await et6038.on(rgb_color=color, transition=10)
        assert et6038.currents(3) == approx(before, abs=0.1)
        await sleep(4)
    await sleep(7)
    assert et6038.shares(3) == approx([1, 1, 0])


async def test_a_takeover_under_the_cap_has_no_jump(hass, et6038):
    await act(hass, "number.set_value", "number.chip_brightness_cap", value=60)
    await et6038.on(transition=10)
    await sleep(5)
    assert seen(et6038) == approx(0.3, abs=0.01)
    await et6038.off(transition=10)
    await sleep(5)
    assert seen(et6038) == approx(0.15, abs=0.01)


async def test_turning_off_ends_all_of_it(et6038):
    await et6038.on(rgb_color=(255, 0, 0), brightness=100)
    await et6038.on(rgb_color=(0, 0, 255), brightness=255, transition=1800)
    await sleep(10)
    await et6038.off(transition=2)
    await sleep(1)
    assert et6038.currents(1) > et6038.currents(3)[2:]
    await sleep(1.1)
    assert et6038.lit() == {}
    await et6038.on()
    assert et6038.shares(3) == approx([0, 0, 1])


async def test_saving_the_options_does_not_end_it(rgb):
    await rgb.on(transition=1800)
    await sleep(900)
    trace = rgb.record()
    await rgb.set_options(current_limit=500)
    assert all(currents == trace[0][1] for _, currents in trace)
    await sleep(450)
    assert seen(rgb) == approx(0.75, abs=0.006)


@pytest.mark.parametrize("clean", [True, False])
@pytest.mark.parametrize("behind", [0, 300, 1e9])
@pytest.mark.parametrize("rising", [True, False])
async def test_it_goes_on_after_a_restart(
    clock, hass_storage, wire, clean, behind, rising
):
    async with home_assistant() as hass:
        bench = await add_chip(hass, wire)
        await bench.on(brightness=0 if rising else 255)
        await (bench.on if rising else bench.off)(transition=1800)
        await sleep(450)
        disk, trace = deepcopy(hass_storage), bench.record()
    if not clean:
        hass_storage["etek_led"] = disk["etek_led"]
    await sleep(435)
    clock.wall_offset -= behind
    async with home_assistant() as hass:
        assert found(hass, wire).state("light.chip_rgb_1") == (
            "on" if rising else "off"
        )
        await sleep(4)
        clock.wall_offset += behind
        await sleep(11)
        assert seen(bench) == approx(0.5, abs=0.005)
        if rising:
            assert max(max(currents) for _, currents in trace) == max(bench.currents())
        await sleep(901)
        assert seen(bench) == approx(int(rising))


@pytest.mark.parametrize("jump", [-1e6, 1e6])
async def test_setting_the_clock_does_not_move_a_fade_begun_since(clock, et6038, jump):
    await sleep(1)
    await et6038.on(transition=100)
    clock.wall_offset += jump
    await sleep(50)
    assert seen(et6038) == approx(0.5, abs=0.005)


@pytest.mark.usefixtures("clock", "hass_storage")
async def test_a_short_fade_out_is_not_left_lit_by_a_stop(wire):
    async with home_assistant() as hass:
        bench = await add_chip(hass, wire)
        await bench.on()
        await bench.off(transition=2)
    assert bench.lit() == {}
