"""The cap that dims notifications, and spares a light's own look."""

from asyncio import sleep

import pytest
from pytest import approx

from homeassistant.helpers import entity_registry as er
from tests.support.bench import act, add_chip, found
from tests.support.home import home_assistant
from tests.support.relay import SWITCH, Relay

LAMP, CAP = "light.chip_rgb_1", "number.chip_notification_cap"


async def set_cap(hass, percent, cap=CAP):
    await act(hass, "number.set_value", cap, value=percent)


async def notify(hass, **data):
    data = {"id": "door", "color_name": "red", "until_dismissed": True, **data}
    await act(hass, "etek_led.notify", LAMP, **data)


async def test_it_dims_only_what_is_not_urgent(hass, rgb):
    await rgb.on(color_name="blue")
    await set_cap(hass, 50)
    assert rgb.shares(3) == approx([0, 0, 1])
    await notify(hass)
    assert rgb.shares(3) == approx([0.2176, 0, 0], abs=0.005)
    await set_cap(hass, 25, "number.chip_brightness_cap")  # the lower cap counts
    assert rgb.shares(3) == approx([0.065, 0, 0], abs=0.005)
    await notify(hass, urgent=True)
    assert rgb.shares(3) == approx([1, 0, 0])


async def test_at_0_a_night_lamp_shines_on(hass, rgb):
    await rgb.on(color_name="blue", effect="breathe")
    await set_cap(hass, 0)
    trace = rgb.record()
    await notify(hass)
    await rgb.on(flash="short", color_name="red")
    await sleep(4)
    assert all(currents[2] and not currents[0] for _, currents in trace)
    assert len({currents[2] for _, currents in trace}) > 50
    assert rgb.attributes(LAMP)["notifications"] == ["door"]
    await notify(hass, id="smoke", urgent=True, color_name="lime")
    assert rgb.shares(3) == approx([0, 1, 0])


async def test_at_0_a_notification_asks_for_no_power(hass, et6038):
    relay = Relay(hass, et6038.wire)
    await et6038.set_options(power_switch=SWITCH)
    await set_cap(hass, 0)
    await notify(hass)
    await sleep(60)
    assert relay.calls == ["off"]
    await set_cap(hass, 100)
    assert et6038.shares(3) == approx([1, 0, 0])


@pytest.mark.usefixtures("clock", "hass_storage")
async def test_it_outlives_a_reload_and_a_restart(wire):
    async with home_assistant() as hass:
        bench = await add_chip(hass, wire)
        assert bench.state(CAP) == "100.0"
        await set_cap(hass, 0)
        await notify(hass)
        trace = bench.record()
        await bench.reload()
    async with home_assistant() as hass:
        assert found(hass, wire).state(CAP) == "0.0"
        assert found(hass, wire).state("number.chip_brightness_cap") == "100.0"
    assert not any(any(currents) for _, currents in trace)


async def test_a_disabled_cap_caps_nothing(hass, et6038):
    await set_cap(hass, 0)
    await notify(hass)
    er.async_get(hass).async_update_entity(
        CAP, disabled_by=er.RegistryEntryDisabler.USER
    )
    await sleep(1)
    assert et6038.shares(3) == approx([1, 0, 0])
