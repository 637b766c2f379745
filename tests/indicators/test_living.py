"""The switch, acknowledging, and what a change of the source costs."""

from asyncio import sleep

import pytest

from homeassistant.const import EVENT_STATE_CHANGED
from homeassistant.helpers import entity_registry as er
from tests.support.bench import DOMAIN, act, add_chip
from tests.support.indicators import (
    RING,
    SOURCE,
    add_indicator,
    edit_indicator,
    put,
    status,
)


@pytest.fixture
async def switch(hass, ring):
    await put(hass, SOURCE, "on")
    return await add_indicator(ring)


def state_changes(hass):
    changed = []
    hass.bus.async_listen(
        EVENT_STATE_CHANGED, lambda e: changed.append(e.data["entity_id"])
    )
    return changed


async def test_the_switch(hass, ring, switch):
    entity = er.async_get(hass).async_get(switch)
    assert (switch, entity.config_entry_id) == ("switch.sign", ring.entry.entry_id)
    assert dict(ring.attributes(switch)) == {
        "friendly_name": "Sign",
        "showing": True,
        "reason": "alert",
        "source": SOURCE,
        "attribute": None,
    }
    await act(hass, "switch.turn_off", switch)
    assert (ring.lit(), ring.state(switch)) == ({}, "off")
    assert status(ring, switch) == (False, "switched_off")
    await act(hass, "switch.turn_on", switch)
    assert ring.pixels() == ["R"] * 12


@pytest.mark.parametrize("data", [{}, {"id": "switch.sign"}])
async def test_dismiss_acknowledges(hass, ring, switch, data):
    await act(hass, "etek_led.dismiss", RING, id="another")
    assert ring.lit()
    await act(hass, "etek_led.dismiss", RING, **data)
    assert ring.lit() == {}
    assert status(ring, switch) == (False, "acknowledged")
    await put(hass, SOURCE, "on", battery=3)
    await put(hass, SOURCE, "unavailable")
    await put(hass, SOURCE, "on")
    await ring.reload()
    await edit_indicator(ring, color=[0, 0, 255])
    assert ring.lit() == {}
    hass.states.async_set(SOURCE, "off")
    await put(hass, SOURCE, "on")
    assert ring.pixels() == ["B"] * 12


async def test_a_long_entity_id_can_be_dismissed(hass, ring):
    await put(hass, SOURCE, "on")
    switch = await add_indicator(ring, name="x" * 80)
    await act(hass, "etek_led.dismiss", RING, id=switch)
    assert ring.lit() == {}


async def test_a_graver_state_shows_in_spite_of_an_acknowledgement(hass, ring):
    await put(hass, "alarm_control_panel.a", "arming")
    await add_indicator(ring, "alarm_control_panel.a")
    await act(hass, "etek_led.dismiss", RING)
    await put(hass, "alarm_control_panel.a", "armed_away")
    assert ring.lit() == {}
    await put(hass, "alarm_control_panel.a", "triggered")
    assert ring.pixels() == ["R"] * 12


async def test_dismiss_leaves_a_gauge_and_other_lights_alone(hass, et6038):
    await put(hass, "sensor.a", 100)
    await put(hass, SOURCE, "on")
    await add_indicator(et6038, "sensor.a", ["light.chip_rgb_1"])
    await add_indicator(et6038, SOURCE, ["light.chip_rgb_2"], name="Door")
    await act(hass, "etek_led.dismiss", "light.chip_rgb_1")
    assert et6038.pixels(2) == ["GB", "R"]


async def test_a_change_that_alters_no_output_costs_nothing(hass, hass_storage, ring):
    await put(hass, "sensor.a", 50)
    await put(hass, SOURCE, "on")
    switches = [
        await add_indicator(ring, "sensor.a", only_pixels="1-6"),
        await add_indicator(ring, SOURCE, name="Door", only_pixels="7"),
    ]
    await sleep(33)  # between two checks of the chip, which write too
    del hass_storage[DOMAIN]
    written = [hass.states.get(e).last_reported for e in (RING, *switches)]
    ring.sent()
    await put(hass, "sensor.a", 50.0001)
    await put(hass, "sensor.a", 50.0001, other=1)
    await put(hass, SOURCE, "on", other=1)
    assert ring.writes() == []
    await put(hass, "sensor.a", 20)
    assert ring.writes()
    assert [hass.states.get(e).last_reported for e in (RING, *switches)] == written
    await put(hass, SOURCE, "off")
    await sleep(30)
    assert DOMAIN not in hass_storage


@pytest.mark.parametrize(
    ("source", "settings", "reason"),
    [
        ("sensor.chip_estimated_current", {"below": 5}, "loop"),
        ("binary_sensor.chip_limiting", {"states": ["off"]}, "loop"),
        (RING, {"states": ["off"]}, "alert"),
        ("switch.sign", {}, "alert"),
        ("switch.sign", {"attribute": "showing", "states": ["false"]}, "loop"),
    ],
)
async def test_our_own_entities_make_no_loop(
    hass, ring, switch, source, settings, reason
):
    er.async_get(hass).async_update_entity(
        "sensor.chip_estimated_current", disabled_by=None
    )
    await ring.reload()
    await edit_indicator(ring, first={"source": source}, **settings)
    await sleep(60)
    changed = state_changes(hass)
    ring.sent()
    await sleep(60)
    assert (changed, status(ring, switch)[1]) == ([], reason)


async def test_two_indicators_make_no_loop(hass, wire, ring):
    other = await add_chip(hass, wire, "et6037", "ring", name="Other")
    first = await add_indicator(
        ring, "binary_sensor.other_limiting", states=["off"], name="First"
    )
    assert status(ring, first) == (True, "alert")
    second = await add_indicator(
        other, "binary_sensor.chip_limiting", ["light.other_ring"], name="Second"
    )
    assert {status(ring, first), status(ring, second)} == {(False, "loop")}
