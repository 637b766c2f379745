"""One command must not spoil another."""

from asyncio import gather, sleep

import pytest
from pytest import approx
from pytest_homeassistant_custom_component.common import async_capture_events

from homeassistant.core import Context
from tests.support.bench import act, add_chip
from tests.support.wire import FaultyWire

RING = "light.chip_ring"


@pytest.mark.parametrize(("priority", "meanwhile"), [(100, "B"), (50, "R"), (0, "R")])
@pytest.mark.parametrize("action", ["light.turn_on", "light.turn_off"])
async def test_a_flash_ends_no_notification(hass, ring, priority, meanwhile, action):
    await ring.on(RING, color_name="red")
    data = {"color_name": "blue", "priority": priority, "until_dismissed": True}
    await act(hass, "etek_led.notify", RING, **data)
    await act(hass, action, RING, flash="short")
    assert ring.pixels(1) == [meanwhile]
    await sleep(3)
    assert ring.pixels(1) == ["B"]


@pytest.mark.parametrize("effect", ["colorloop", "rainbow", "Green"])
@pytest.mark.parametrize("later", [{"brightness": 254}, {}, {"effect": "candle"}])
async def test_a_fade_out_of_an_effect_goes_on(hass, ring, effect, later):
    await act(hass, "etek_led.save_effect", name="Green", steps=["lime"])
    await ring.on(RING, effect=effect)
    await ring.on(RING, color_name="red", transition=30)
    await sleep(1)
    before = ring.shares()
    await ring.on(RING, **later)
    assert ring.shares() == approx(before, abs=0.05)
    await ring.on(RING, effect="off")
    await sleep(30)
    assert ring.pixels() == ["R"] * 12


@pytest.mark.parametrize("pause", [0.1, 0.5, 0.9])
async def test_the_estimate_keeps_up_with_quick_fades(hass, ring, pause):
    for step in range(int(5 / pause)):
        await act(hass, "etek_led.show_level", RING, level=97 + step % 3, transition=1)
        await sleep(pause)
    estimate = float(ring.state("sensor.chip_estimated_current"))
    assert estimate == approx(sum(ring.currents()), rel=0.05)


async def test_a_fade_speeds_up_when_the_budget_frees_up(bare):
    await bare.set_options(current_limit=20)
    lamp = await bare.add_light("W")
    hog = await bare.add_light("W", 15, name="Hog", skip=1)
    await bare.on(hog)
    await bare.on(lamp, brightness=100)
    await bare.on(lamp, brightness=160, transition=30)
    await sleep(3)
    await bare.off(hog)
    for second in range(4, 30):
        await sleep(1)
        seen = 100 + 60 * second / 30
        assert bare.shares(1) == approx([(seen / 255) ** 2.2], abs=0.015)


async def test_a_command_reaches_an_extension_that_is_just_back(hass, kernel, ring):
    wire = kernel.plug(2, FaultyWire())
    more = await add_chip(hass, wire, layout="none", bus="2", name="More")
    await more.extend(RING, "1-6")
    await ring.on(RING)
    wire.cut_power(0x3A)
    await sleep(12)
    wire.unpowered.clear()
    while not more.lit():  # noqa: ASYNC110
        await sleep(0.01)
    await ring.off(RING)
    await sleep(0.1)
    assert more.lit() == {}


@pytest.mark.parametrize("order", [1, -1])
async def test_each_change_keeps_its_own_context(hass, ring, order):
    ring.wire.hertz = 100_000
    events = async_capture_events(hass, "state_changed")
    turning_on, notifying = Context(), Context()
    calls = [
        ("light", "turn_on", {"entity_id": RING}, True, turning_on),
        ("etek_led", "notify", {"entity_id": RING, "id": "door"}, True, notifying),
    ]
    await gather(*(hass.services.async_call(*call) for call in calls[::order]))
    states = [e.data["new_state"] for e in events if e.data["entity_id"] == RING]
    assert next(s for s in states if s.state == "on").context == turning_on
    assert next(s for s in states if s.attributes["notifications"]).context == notifying
