"""The lights match the source, whatever happens to chips, groups and entities."""

from asyncio import sleep

import pytest

from homeassistant.config_entries import ConfigEntryDisabler, ConfigEntryState
from homeassistant.core import CoreState
from homeassistant.helpers import entity_registry as er
from homeassistant.setup import async_setup_component
from tests.support.bench import DOMAIN, act, add_chip, add_group, found, submit
from tests.support.home import home_assistant
from tests.support.indicators import (
    RING,
    SOURCE,
    add_indicator,
    edit_indicator,
    put,
    repairs,
    status,
)
from tests.support.relay import SWITCH, Relay

RED = ["R"] * 12
HELPERS = {"input_boolean": {"door": {"initial": True}}}


async def rename(hass, old, new):
    er.async_get(hass).async_update_entity(old, new_entity_id=new)
    await sleep(0.1)


async def test_a_restart(clock, wire, hass_storage):
    async with home_assistant() as hass:
        ring = await add_chip(hass, wire, layout="ring")
        await put(hass, SOURCE, "on")
        await add_indicator(ring, name="Seen", only_pixels="1")
        await act(hass, "etek_led.dismiss", RING)
        await add_indicator(ring, name="Lit", only_pixels="2")
        off = await add_indicator(ring, name="Off", only_pixels="3")
        await sleep(30)
        await act(hass, "switch.turn_off", off)
        await sleep(11)
        assert hass_storage[DOMAIN]["data"]["switched_off"] == [ring.subentry_id("Off")]
    async with home_assistant() as hass:
        ring = found(hass, wire)
        await put(hass, SOURCE, "off")
        assert ring.lit() == {}
        await put(hass, SOURCE, "on")
        assert (ring.pixels(3), ring.state(off)) == (["R", "R", "."], "off")


async def test_its_own_chip_fails_to_start(clock, wire, hass_storage):
    async with home_assistant() as hass:
        await add_chip(hass, wire, layout="ring")
        own = await add_chip(hass, wire, "et6037", "none", name="Own")
        await put(hass, SOURCE, "off")
        lit = await add_indicator(own, only_pixels="1")
        await act(hass, "switch.turn_off", await add_indicator(own, name="Off"))
    wire.cut_power(own.address)
    async with home_assistant() as hass:
        ring, own = found(hass, wire), found(hass, wire, "Own")
        assert own.entry.state is ConfigEntryState.SETUP_RETRY
        await put(hass, SOURCE, "on")
        await rename(hass, RING, "light.new")
        await rename(hass, lit, "switch.new")
        added = await add_indicator(own, SOURCE, ["light.new"], "Z", only_pixels="2")
        assert ring.pixels(3) == ["R", "R", "."]
        assert ring.attributes("light.new")["notifications"] == ["switch.new", added]


async def test_a_lost_chip(hass, wire, ring):
    await put(hass, SOURCE, "off")
    switch = await add_indicator(ring, lights=[await add_group(hass, "All", RING)])
    for action, shown in (("turn_on", RED), ("turn_off", ["."] * 12)):
        wire.cut_power(ring.address)
        await sleep(15)
        await put(hass, SOURCE, "on")
        await act(hass, f"switch.{action}", switch)
        assert status(ring, switch)[0] == (shown == RED)
        wire.unpowered.clear()
        await sleep(15)
        assert ring.pixels() == shown


async def test_a_reload_does_not_blink(hass, ring):
    await put(hass, SOURCE, "on")
    await add_indicator(ring, lights=[await add_group(hass, "All", RING)])
    trace = ring.record()
    await ring.reload()
    await sleep(1)
    assert all(currents == trace[0][1] for _, currents in trace)
    assert ring.pixels() == RED


async def test_nested_groups_change_and_load_late(hass, et6038):
    inner = await add_group(hass, "Inner", "light.chip_rgb_1")
    outer = await add_group(hass, "Outer", inner, "light.chip_rgb_2", "light.foreign")
    await put(hass, SOURCE, "on")
    await add_indicator(et6038, lights=[outer])
    assert et6038.pixels(3) == ["R", "R", "."]
    entry_id = er.async_get(hass).async_get(inner).config_entry_id
    options = hass.config_entries.options
    await submit(
        options, await options.async_init(entry_id), {"entities": ["light.chip_rgb_3"]}
    )
    await sleep(0.1)
    assert et6038.pixels(3) == [".", "R", "R"]
    await hass.config_entries.async_unload(entry_id)
    await sleep(0.1)
    assert et6038.pixels(3) == [".", "R", "."]
    await hass.config_entries.async_setup(entry_id)
    await sleep(0.1)
    assert (et6038.pixels(3), repairs(hass)) == ([".", "R", "R"], [])


async def test_renames(hass, ring):
    assert await async_setup_component(hass, "input_boolean", HELPERS)
    switch = await add_indicator(ring, "input_boolean.door")
    await rename(hass, "input_boolean.door", "input_boolean.gate")
    await rename(hass, RING, "light.new")
    await rename(hass, switch, "switch.new")
    assert (ring.pixels(), repairs(hass)) == (RED, [])
    assert ring.attributes("light.new")["notifications"] == ["switch.new"]
    assert ring.attributes("switch.new")["source"] == "input_boolean.gate"
    await act(hass, "input_boolean.turn_off", "input_boolean.gate")
    await sleep(0.1)
    assert (ring.lit(), status(ring, "switch.new")) == ({}, (False, "normal"))
    await edit_indicator(ring, first={"name": "Gate"})
    assert ring.attributes("switch.new")["friendly_name"] == "Gate"


async def test_an_edit_of_the_lights(hass, et6038):
    await put(hass, SOURCE, "on")
    await add_indicator(et6038, lights=["light.chip_rgb_1"])
    await edit_indicator(et6038, first={"lights": ["light.chip_rgb_2"]})
    assert et6038.pixels(2) == [".", "R"]


@pytest.mark.parametrize("how", ["delete", "disable", "disable chip"])
async def test_nothing_stays_lit(hass, wire, ring, how):
    own = await add_chip(hass, wire, "et6037", "none", name="Own")
    await put(hass, SOURCE, "on")
    switch = await add_indicator(own)
    entries, entities = hass.config_entries, er.async_get(hass)
    if how == "delete":
        entries.async_remove_subentry(own.entry, own.subentry_id("Sign"))
    elif how == "disable":
        entities.async_update_entity(switch, disabled_by=er.RegistryEntryDisabler.USER)
    else:
        await entries.async_set_disabled_by(
            own.entry.entry_id, ConfigEntryDisabler.USER
        )
    await sleep(0.1)
    assert (ring.lit(), ring.attributes(RING)["notifications"]) == ({}, [])
    assert entities.async_is_registered(switch) == how.startswith("disable")
    if how == "disable":
        entities.async_update_entity(switch, disabled_by=None)
    elif how == "disable chip":
        await entries.async_set_disabled_by(own.entry.entry_id, None)
    await sleep(40)
    if how.startswith("disable"):
        assert (ring.pixels(), status(ring, switch)) == (RED, (True, "alert"))


async def test_a_deleted_source_or_light_raises_a_repair(hass, et6038):
    assert await async_setup_component(hass, "input_boolean", HELPERS)
    lights = ["light.chip_rgb_1", "light.chip_rgb_2"]
    await add_indicator(et6038, "input_boolean.door", lights)
    hass.config_entries.async_remove_subentry(
        et6038.entry, er.async_get(hass).async_get(lights[0]).config_subentry_id
    )
    await sleep(0.1)
    assert (et6038.pixels(2), repairs(hass)) == (
        [".", "R"],
        ["indicator_light_deleted"],
    )
    await edit_indicator(et6038, first={"lights": lights[1:]})
    er.async_get(hass).async_remove("input_boolean.door")
    await sleep(0.1)
    assert (et6038.lit(), repairs(hass)) == ({}, ["indicator_source_deleted"])
    await put(hass, "input_boolean.door", "on")
    assert (et6038.pixels(2), repairs(hass)) == ([".", "R"], [])


async def test_a_source_that_is_only_late_raises_no_repair(clock, wire, hass_storage):
    async with home_assistant() as hass:
        await put(hass, SOURCE, "on")
        await add_indicator(await add_chip(hass, wire, layout="ring"))
        hass.set_state(CoreState.stopping)
        hass.states.async_remove(SOURCE)
        assert repairs(hass) == []
        hass.set_state(CoreState.running)
    async with home_assistant() as hass:
        await sleep(110)
        assert repairs(hass) == []
        await sleep(20)
        assert repairs(hass) == ["indicator_source_deleted"]


async def test_an_indicator_turns_the_power_on(hass, ring):
    relay = Relay(hass, ring.wire)
    await ring.set_options(power_switch=SWITCH)
    await put(hass, SOURCE, "off")
    await add_indicator(ring)
    await sleep(120)
    assert ring.state(SWITCH) == "off"
    await put(hass, SOURCE, "on")
    await sleep(5)
    assert (relay.calls[-1], ring.pixels()) == ("on", RED)
    await put(hass, SOURCE, "off")
    await sleep(120)
    assert ring.state(SWITCH) == "off"
