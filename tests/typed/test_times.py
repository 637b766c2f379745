"""Lengths of time, in every field that takes one."""

from asyncio import sleep
from datetime import timedelta

import pytest
import voluptuous as vol

from homeassistant.exceptions import ServiceValidationError
from tests.support.bench import act

RING = "light.chip_ring"
FIVE_MINUTES = [300, "300", "00:05:00", "0:05", {"minutes": 5}, timedelta(minutes=5)]


@pytest.mark.parametrize("time", FIVE_MINUTES)
async def test_duration(hass, ring, time):
    await act(hass, "etek_led.notify", RING, duration=time, only_pixels=2)
    identify = {"device_id": ring.device_id, "output": 1, "duration": time}
    await act(hass, "etek_led.identify_output", **identify)
    await sleep(299.2)
    assert list(ring.lit()) == [1, 4, 5, 6]
    await sleep(1)
    assert ring.lit() == {}


@pytest.mark.parametrize(
    ("time", "seconds"),
    [
        *((time, 300) for time in FIVE_MINUTES),
        ({"seconds": 1, "milliseconds": 500}, 1.5),
        (str(timedelta(days=1, hours=2)), 93600),
    ],
)
async def test_hold_fade_and_rotate(hass, ring, time, seconds):
    step = {"color_name": "red", "hold": time, "fade": time}
    await act(hass, "etek_led.save_effect", name="Mine", steps=[step], rotate=time)
    answer = await hass.services.async_call(
        "etek_led", "get_effects", {}, blocking=True, return_response=True
    )
    (effect,) = answer["effects"]
    (step,) = effect["steps"]
    assert (step["hold"], step["fade"], effect["rotate"]) == (seconds,) * 3


async def test_transition(hass, ring):
    await act(hass, "etek_led.show_level", RING, level=100, transition="00:00:04")
    await sleep(3)
    assert 0 < ring.shares()[-1] < 0.9
    await sleep(1.1)
    assert ring.shares()[-1] == pytest.approx(1)


async def test_refusals(hass, ring):
    for time in ("soon", "5 min", "", "nan", None, [5], {"minute": 5}, {"days": 1e99}):
        with pytest.raises(ServiceValidationError, match="is not a length of time"):
            await act(hass, "etek_led.notify", RING, duration=time)
    for time in (-1, "-00:05:00", {"days": 8}, "inf"):
        with pytest.raises(vol.Invalid, match="must be at"):
            await act(hass, "etek_led.notify", RING, duration=time)
    assert ring.lit() == {}
