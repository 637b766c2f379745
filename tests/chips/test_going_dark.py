"""Taking light away works whatever the power switch does, and spares the switch."""

from asyncio import sleep

import pytest

from homeassistant.config_entries import ConfigEntryDisabler
from tests.support.bench import act
from tests.support.indicators import SOURCE, add_indicator, put
from tests.support.relay import SWITCH

LAMP, OTHER = "light.chip_rgb_1", "light.chip_rgb_2"
CAP = "number.chip_brightness_cap"


async def lose_state(relay):
    """The relay stays closed, but its entity neither knows that nor answers."""
    relay.broken = True
    relay.hass.states.async_set(SWITCH, "unknown")
    await sleep(1)


async def test_only_a_wish_for_light_ends_the_back_off(hass, rgb, relay):
    relay.drops_after = 0.2
    await put(hass, SOURCE, "on")
    await add_indicator(rgb, lights=[LAMP])
    await sleep(100)
    assert relay.calls == ["on"] * 5
    await rgb.off(LAMP, transition=5)
    await rgb.off(OTHER)
    await act(hass, "etek_led.dismiss", LAMP, id="another")
    await act(hass, "number.set_value", CAP, value=50)
    await act(hass, "etek_led.save_effect", name="Mine", base="blink")
    await rgb.reload()
    await sleep(10)
    assert relay.calls == ["on"] * 5

    relay.drops_after = None
    await act(hass, "number.set_value", CAP, value=100)
    assert rgb.shares(4) == pytest.approx([1, 0, 0, 0])


async def test_a_notification_ends_while_the_state_is_lost(hass, rgb, relay):
    await act(hass, "etek_led.notify", LAMP, duration=1.5)
    await lose_state(relay)
    assert rgb.lit()
    await sleep(0.55)
    assert not rgb.lit()


async def test_off_after_a_reload_while_the_state_is_lost(rgb, relay):
    await rgb.on()
    await lose_state(relay)
    await rgb.reload()
    assert rgb.lit()
    await rgb.off()
    assert not rgb.lit()


async def test_a_chip_is_disabled_while_the_state_is_lost(hass, rgb, relay):
    await rgb.on()
    await lose_state(relay)
    await hass.config_entries.async_set_disabled_by(
        rgb.entry.entry_id, ConfigEntryDisabler.USER
    )
    assert not rgb.lit()
