"""Notifications that let others show: see-through ones, and those beneath alerts."""

from asyncio import sleep
from math import inf

import pytest
from pytest import approx

from custom_components.etek_led.lights.commands import show_soon
from custom_components.etek_led.lights.registry import DATA_LIGHTS
from custom_components.etek_led.render.look import Look
from custom_components.etek_led.render.stack import Notification
from tests.support.bench import act
from tests.support.indicators import RING, add_indicator, put

RED, GREEN, DARK, WHITE = (255, 0, 0), (0, 255, 0), (0, 0, 0), (255, 255, 255)
NO_DATA = {"color": WHITE, "beneath_alerts": True}
ALERT = {"color": RED, "takes_turns": True}
GAUGE = {"color": GREEN, "level": 100}


async def stand(hass, name, **fields):
    """Put any notification on the ring, as an indicator would."""
    lights = hass.data[DATA_LIGHTS]
    light = lights.find(RING)
    look = Look(on=True, **{k: fields.pop(k) for k in Look._fields if k in fields})
    fields = {"start": hass.loop.time(), "seconds": inf, **fields}
    note = Notification(id=name, look=look, from_indicator=True, **fields)
    show_soon(lights, {light: light.stack.notified(note)})
    await sleep(0.05)


def shown(bench):
    return "".join("W" if pixel == "RGB" else pixel for pixel in bench.pixels())


@pytest.mark.parametrize(
    ("look", "opaque", "see_through"),
    [
        ({"level": 50}, "GGG...", "GGGBBB"),
        ({"level": 40}, "GGG...", "GGGBBB"),
        ({"level": 50, "dot": True}, "..G...", "BBGBBB"),
        ({"level": 0, "dot": True}, "G.....", "GBBBBB"),
        ({"level": 100, "level_from": 50}, "...GGG", "BBBGGG"),
        ({"level": 50, "only_pixels": (5, 4, 1, 0)}, "..BBGG", "BBBBGG"),
        ({"pixels": (RED, DARK, GREEN)}, "R.G...", "RBGBBB"),
        ({"level": 0}, "BBBBBB", "BBBBBB"),
        ({"level": 50, "level_from": 50}, "BBBBBB", "BBBBBB"),
    ],
)
async def test_unlit_pixels(hass, ring, look, opaque, see_through):
    await ring.on(RING, color_name="blue")
    look = {"only_pixels": tuple(range(6))} | look
    await stand(hass, "gauge", color=GREEN, **look)
    assert shown(ring)[:6] == opaque
    await stand(hass, "gauge", color=GREEN, see_through=True, **look)
    assert shown(ring)[:6] == see_through


async def test_a_gauge_at_0_covers_nothing(hass, ring):
    await ring.on(RING, color_name="blue")
    await put(hass, "sensor.tank", 50, unit_of_measurement="%")
    await add_indicator(ring, "sensor.tank", show="gauge", color=list(GREEN))
    assert ring.pixels()[6:] == ["."] * 6
    await put(hass, "sensor.tank", 0)
    assert shown(ring) == "B" * 12


async def test_a_night_lamp_shows_through_a_gauge(hass, ring):
    await ring.on(RING, color_name="blue")
    await put(hass, "sensor.tank", 25, unit_of_measurement="%")
    green = {"coloring": "fixed", "color": list(GREEN)}
    await add_indicator(ring, "sensor.tank", show="gauge", see_through=True, **green)
    assert shown(ring) == "GGG" + "B" * 9


async def test_a_level_of_0_from_an_action_is_dark(hass, ring):
    await ring.on(RING)
    await act(hass, "etek_led.notify", RING, level=0)
    assert ring.lit() == {}


async def test_what_shows_through_goes_on_moving(hass, ring):
    await ring.on(RING, color_name="blue", effect="blink")
    await stand(hass, "low", color=RED, level=50, priority=10, see_through=True)
    await stand(hass, "high", color=GREEN, level=25, see_through=True)
    seen = set()
    for _ in range(8):
        await sleep(0.25)
        seen.add(shown(ring))
    assert seen == {"GGGRRRBBBBBB", "GGGRRR......"}


async def test_a_countdown_frees_each_pixel_on_time(hass, ring):
    await ring.on(RING, color_name="blue")
    await stand(hass, "timer", **GAUGE, countdown=True, seconds=1200, see_through=True)
    await sleep(99.8)
    for left in range(12, 0, -1):
        assert shown(ring) == "G" * left + "B" * (12 - left)
        await sleep(0.3)
        assert shown(ring) == "G" * (left - 1) + "B" * (13 - left)
        await sleep(99.7)


async def test_only_the_lit_pixels_of_an_urgent_one_get_the_budget_first(hass, ring):
    await ring.set_options(current_limit=30)
    await ring.on(RING, color_name="blue")
    await stand(hass, "leaks", pixels=(DARK, RED), urgent=True, see_through=True)
    assert shown(ring) == "BR" + "B" * 10
    assert ring.currents()[3] == approx(18.6375)
    assert sum(ring.currents()) <= 30


@pytest.mark.parametrize("order", [1, -1])
@pytest.mark.parametrize(
    ("other", "pixels", "ids"),
    [
        (ALERT | {"priority": 0}, "RR", ["other", "no data"]),
        (ALERT | {"priority": 60}, "RR", ["other", "no data"]),
        (ALERT | {"priority": 0, "only_pixels": (1,)}, "WR", ["other", "no data"]),
        (GAUGE | {"priority": 0, "urgent": True}, "GG", ["other", "no data"]),
        (GAUGE | {"priority": 60}, "WW", ["no data", "other"]),
        (GAUGE | {"priority": 61}, "GG", ["other", "no data"]),
    ],
)
async def test_no_data_hides_no_alert(hass, ring, order, other, pixels, ids):
    await ring.on(RING, color_name="blue")
    notes = {"no data": NO_DATA | {"priority": 60}, "other": other}
    for name, fields in list(notes.items())[::order]:
        await stand(hass, name, **fields)
    for _ in range(3):  # it takes no turn either
        assert shown(ring)[:2] == pixels
        await sleep(3)
    assert ring.attributes(RING)["notifications"] == ids


async def test_no_data_hides_no_notify_and_no_flash(hass, ring):
    await stand(hass, "no data", **NO_DATA, priority=100)
    await act(hass, "etek_led.notify", RING, color_name="red", priority=0)
    assert shown(ring) == "R" * 12
    await sleep(5.1)
    assert shown(ring) == "W" * 12
    await ring.on(RING, flash="short", color_name="blue")
    assert shown(ring) == "B" * 12
