"""Gauges, limits and pixels, on every kind of light."""

from asyncio import sleep

import pytest
from pytest import approx

from tests.support.bench import act, add_chip
from tests.support.indicators import SOURCE, add_indicator, put, status

NUMBER = "sensor.number"


def picture(bench):
    return " ".join(bench.pixels())


@pytest.mark.parametrize(
    ("settings", "value", "shown"),
    [
        ({"maximum": 12}, 3, "B B B . . . . . . . . ."),
        ({"maximum": 12, "style": "dot"}, 3, ". . B . . . . . . . . ."),
        ({"maximum": 12, "style": "dot"}, -7, "B . . . . . . . . . . ."),
        ({"maximum": 12, "style": "dot"}, 1e300, ". . . . . . . . . . . B"),
        (
            {"minimum": -4, "maximum": 8, "style": "both_ways"},
            -2,
            ". . B B . . . . . . . .",
        ),
        (
            {"minimum": -4, "maximum": 8, "style": "both_ways"},
            3,
            ". . . . B B B . . . . .",
        ),
        ({"only_pixels": "12-7"}, 50, ". . . . . . . . . B B B"),
        ({"only_pixels": [2, 3]}, 100, ". B B . . . . . . . . ."),
    ],
)
async def test_gauge_styles(hass, ring, settings, value, shown):
    await put(hass, NUMBER, value, device_class="carbon_dioxide")
    await add_indicator(
        ring, NUMBER, color=[0, 0, 255], **{"minimum": 0, "maximum": 100} | settings
    )
    assert picture(ring) == shown


@pytest.mark.parametrize("value", ["unknown", "unavailable", "many", "nan", "inf", ""])
async def test_no_data(hass, ring, value):
    await put(hass, NUMBER, 100)
    plain = await add_indicator(ring, NUMBER, only_pixels="1")
    marked = await add_indicator(
        ring, NUMBER, name="Marked", only_pixels="2", show_no_data=True
    )
    await put(hass, NUMBER, value)
    assert ring.pixels(3) == [".", "RGB", "."]
    assert status(ring, plain) == (False, "no_data")
    assert status(ring, marked) == (True, "no_data")


@pytest.mark.parametrize(
    ("settings", "values", "lit"),
    [
        ({"show": "alert", "above": 1000}, (1000, 1001, 980, 960, 999), "01100"),
        ({"below": 600, "hysteresis": 100}, (650, 599, 699, 700, 650), "01100"),
        ({"above": 900, "below": 500}, (700, 901, 499, 700), "0110"),
        ({"above": 0}, (0, 1, 0), "010"),
        ({"show": "alert", "hysteresis": 0}, (1100, 1300), "01"),
    ],
)
async def test_limits_and_hysteresis(hass, ring, settings, values, lit):
    await put(hass, NUMBER, values[0], device_class="carbon_dioxide")
    await add_indicator(ring, NUMBER, **settings)
    for value, on in zip(values, lit, strict=True):
        await put(hass, NUMBER, value)
        assert ring.pixels() == ["R" if on == "1" else "."] * 12


async def test_a_limit_keeps_its_meaning_when_the_unit_changes(hass, ring):
    await put(hass, NUMBER, 20, device_class="temperature", unit_of_measurement="°C")
    switch = await add_indicator(ring, NUMBER, above=25)
    await put(hass, NUMBER, 77, unit_of_measurement="°F")
    assert status(ring, switch) == (False, "normal")
    await put(hass, NUMBER, 78)
    assert status(ring, switch) == (True, "above")


async def test_an_attribute_stands_in_for_the_state(hass, ring):
    await put(hass, "vacuum.a", "docked", battery_level=100, bin_full=False)
    await add_indicator(ring, "vacuum.a", attribute="battery_level", only_pixels="1-2")
    await add_indicator(
        ring, "vacuum.a", name="Bin", attribute="bin_full", only_pixels=3
    )
    assert ring.pixels(3) == ["G", "G", "."]
    await put(hass, "vacuum.a", "docked", battery_level=[1], bin_full=True)
    assert ring.pixels(3) == [".", ".", "R"]


async def test_every_kind_of_light_shows_something(hass, wire):
    bench = await add_chip(hass, wire, layout="none")
    lights = [
        await bench.add_light("RGB", name="Single"),
        await bench.add_light("W", name="Plain", skip=3, gamma=1),
        await bench.add_light("CW", name="Whites", skip=4),
        await bench.add_light("W", 4, name="Bar", skip=6),
    ]
    await bench.on("light.single", rgb_color=(0, 0, 255), brightness=3)
    await put(hass, NUMBER, 50, device_class="battery")
    await add_indicator(bench, NUMBER, lights)
    assert bench.shares(4) == approx([1, 1, 0, 0.5], abs=0.01)
    assert 0 < sum(bench.shares()[4:6]) < 0.5
    assert bench.shares()[6:10] == approx([1, 1, 0, 0])

    await put(hass, SOURCE, "on")
    await add_indicator(bench, SOURCE, lights, name="Door", only_pixels="4")
    assert bench.shares(4) == approx([1, 0, 0, 1])
    assert bench.shares()[6:10] == approx([1, 1, 0, 1])


async def test_a_whole_number_of_pixels_lights_no_more(hass, wire):
    bench = await add_chip(hass, wire, layout="none")
    bar = await bench.add_light("W", 35, gamma=1)
    await put(hass, NUMBER, 0)
    await add_indicator(bench, NUMBER, [bar], maximum=35)
    for value in range(36):
        await put(hass, NUMBER, value)
        assert len(bench.lit()) == value


async def test_a_gauge_beside_four_doors(hass, ring):
    await put(hass, NUMBER, 50)
    await add_indicator(ring, NUMBER, only_pixels="1-6", color=[0, 255, 0])
    for pixel in (8, 9, 10, 11):
        await put(hass, f"binary_sensor.d{pixel}", "on" if pixel % 2 else "off")
        await add_indicator(
            ring, f"binary_sensor.d{pixel}", name=f"D{pixel}", only_pixels=pixel
        )
    assert picture(ring) == "G G G . . . . . R . R ."


async def test_equal_alerts_take_turns(hass, ring):
    await put(hass, SOURCE, "on")
    await add_indicator(ring, name="One")
    await add_indicator(ring, name="Two", color=[0, 0, 255])
    await add_indicator(ring, name="Low", color=[0, 255, 0], priority=59)
    for _ in range(3):
        seen = set()
        for _ in range(12):
            seen |= set(ring.pixels())
            await sleep(0.5)
        assert seen == {"R", "B"}


async def test_a_saved_effect_is_followed(hass, ring):
    async def save(color):
        await act(hass, "etek_led.save_effect", name="Mine", steps=[color])
        await sleep(0.1)

    await save("blue")
    await put(hass, SOURCE, "on")
    await add_indicator(ring, effect="mine")
    assert ring.pixels(1) == ["B"]
    await act(hass, "etek_led.delete_effect", name="Mine")
    await sleep(0.1)
    assert ring.pixels(1) == ["R"]
    await save("lime")
    assert ring.pixels(1) == ["G"]
