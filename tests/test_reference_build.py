"""The reference build and the hardware check, followed as they are printed."""

from asyncio import sleep
from pathlib import Path
import re

import pytest
from pytest import approx

from custom_components.etek_led.simulator.chips import CHIPS
from tests.support.bench import chip_flow, found

DOCS = Path(__file__).parents[1] / "docs"
BUILD = (DOCS / "reference-build.md").read_text()
CHECK = (DOCS / "hardware-check.md").read_text()
RING = "light.chip_ring"
# The LQFP48 in the datasheet's pin table: 47, 48, 1~3, 5~17, 20~32, 34~38.
OUTPUT_PINS = [47, 48, *range(1, 4), *range(5, 18), *range(20, 33), *range(34, 39)]


def cells(page, title):
    line = re.search(rf"^\| {re.escape(title)} \|(.*)\|$", page, re.M)[1]
    return [cell.strip(" `") for cell in line.split("|")]


@pytest.fixture
async def built(hass, wire):
    wire.chips[0x3A] = CHIPS["et6038"](13000)
    chip = {
        "address": cells(BUILD, "Address")[0],
        "r_ext": cells(BUILD, "Current-setting resistor (R-EXT)")[0],
        "max_current": int(cells(BUILD, "Maximum current per output")[0]),
    }
    first = {"bus": "/dev/i2c-1", "model": "et6038"}
    await chip_flow(hass, first, chip, {"name": "Chip", "layout": "ring"})
    return found(hass, wire)


@pytest.mark.parametrize("color", ["Red", "Green", "Blue"])
async def test_each_colour_lights_the_pins_of_its_row(built, color):
    await built.on(RING, rgb_color=[255 * (color[0] == letter) for letter in "RGB"])
    pins = [str(OUTPUT_PINS[output - 1]) for output in built.lit()]
    assert pins == cells(BUILD, color)


async def test_the_budget_dims_white_but_not_a_pure_colour(built):
    await built.on(RING, rgb_color=[255, 255, 255])
    assert sum(built.currents()) == approx(708, abs=0.5)
    await built.set_options(current_limit=250)
    await built.on(RING)
    assert 240 < sum(built.currents()) <= 250
    await built.on(RING, rgb_color=[0, 0, 255])
    assert list(built.lit().values()) == approx([1.2 / 13 * 213] * 12)


@pytest.mark.parametrize("percent", [100, 50, 10])
async def test_what_the_meter_should_read(built, percent):
    await built.set_options(current_limit=250)
    await built.on(RING, rgb_color=[255, 0, 0], brightness_pct=percent)
    assert cells(CHECK, f"{percent} %") == [f"{sum(built.currents()):.0f} mA"]


async def test_pulling_the_jumper(built):
    await built.set_options(current_limit=250)
    await built.on(RING, rgb_color=[255, 0, 0], brightness_pct=30)
    built.chip.open_leds = set(range(1, 37))
    await sleep(30)
    assert built.attributes("sensor.chip_open_outputs")["outputs"] == [*range(1, 37, 3)]
    await built.press("test_leds")
    assert built.state("sensor.chip_open_outputs") == "36"
    built.chip.open_leds = set()
    await built.press("test_leds")
    assert built.state("sensor.chip_open_outputs") == "0"
