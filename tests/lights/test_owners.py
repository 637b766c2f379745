"""Notifications that end with their owner."""

from asyncio import sleep

import pytest

from homeassistant.exceptions import ServiceValidationError
from homeassistant.helpers import entity_registry as er
from tests.support.bench import act, add_chip, found
from tests.support.home import home_assistant

RING, OWNER = "light.chip_ring", "binary_sensor.leak"


async def notify(hass, **data):
    data = {"id": "leak", "owner": OWNER, "color_name": "red", **data}
    await act(hass, "etek_led.notify", RING, until_dismissed=True, **data)


def register(hass):
    er.async_get(hass).async_get_or_create(
        "binary_sensor", "test", "1", suggested_object_id="leak"
    )
    hass.states.async_set(OWNER, "on")


def standing(hass):
    return hass.states.get(RING).attributes["notifications"]


@pytest.mark.parametrize(
    ("leave", "seconds"),
    [
        (lambda hass: hass.states.async_set(OWNER, "off"), 0.1),
        (lambda hass: er.async_get(hass).async_remove(OWNER), 0.1),
        (
            lambda hass: er.async_get(hass).async_update_entity(
                OWNER, disabled_by=er.RegistryEntryDisabler.USER
            ),
            0.1,
        ),
        (lambda hass: hass.states.async_set(OWNER, "unavailable"), 5.1),
        (lambda hass: hass.states.async_remove(OWNER), 5.1),
    ],
)
async def test_it_ends_with_its_owner(hass, ring, leave, seconds):
    register(hass)
    await notify(hass, id="other", owner="", color_name="blue")
    await notify(hass)
    await act(hass, "etek_led.notify", RING, owner=OWNER, duration=999)
    leave(hass)
    await sleep(seconds)
    assert (standing(hass), ring.pixels(1)) == (["other"], ["B"])


async def test_a_short_absence_does_not_show(hass, ring):
    register(hass)
    await notify(hass)
    trace = ring.record()
    for state in ("unavailable", "on", "unavailable", "unknown", "unknown", "on"):
        hass.states.async_set(OWNER, state)
        await sleep(4)
    assert all(currents[0] for _, currents in trace)
    assert standing(hass) == ["leak"]


async def test_an_owner_that_is_off_or_does_not_exist(hass, ring):
    with pytest.raises(ServiceValidationError, match=r"binary_sensor\.leak does not"):
        await notify(hass)
    hass.states.async_set(OWNER, "off")
    ring.sent()
    await notify(hass)
    assert (standing(hass), ring.writes()) == ([], [])


async def test_it_follows_a_rename(hass, ring):
    register(hass)
    for name in ("leak", OWNER, f"{OWNER} end"):
        await notify(hass, id=name)
    new = "binary_sensor.flood"
    er.async_get(hass).async_update_entity(OWNER, new_entity_id=new)
    hass.states.async_remove(OWNER)
    hass.states.async_set(new, "on")
    await sleep(100)
    assert standing(hass) == [f"{new} end", new, "leak"]
    hass.states.async_set(new, "off")
    await sleep(0.1)
    assert ring.lit() == {}


@pytest.mark.parametrize(
    ("state", "stays"), [("on", True), ("off", False), ("unavailable", False)]
)
async def test_a_slow_owner_after_a_restart(clock, hass_storage, wire, state, stays):
    async with home_assistant() as hass:
        await add_chip(hass, wire, layout="ring")
        register(hass)
        await notify(hass, urgent=True)
        await act(hass, "number.set_value", "number.chip_brightness_cap", value=0)
    async with home_assistant() as hass:
        await sleep(50)
        assert found(hass, wire).pixels(1) == ["R"]  # it is still urgent
        hass.states.async_set(OWNER, state)
        await sleep(20)
        assert standing(hass) == ["leak"] * stays
