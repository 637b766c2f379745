"""Buses that vanish or change their number."""

from asyncio import sleep

import pytest
from pytest import approx

from custom_components.etek_led.simulator.chips import SimulatedET6038
from homeassistant.components.repairs import repairs_flow_manager
from homeassistant.helpers import issue_registry as ir
from homeassistant.setup import async_setup_component
from tests.support.bench import add_chip, chip_flow, submit
from tests.support.wire import FaultyWire

BRIDGE = "CP2112 SMBus Bridge on hidraw{}"


def issues(hass):
    return [key for domain, key in ir.async_get(hass).issues if domain == "etek_led"]


def decoy():
    """Another bus, with a willing chip at our address."""
    wire = FaultyWire()
    wire.chips[0x3A] = SimulatedET6038(6000)
    return wire


async def lit_on_bridge(hass, kernel, serial=""):
    wire = kernel.plug(1, FaultyWire(), BRIDGE.format(0), "1-2", serial)
    bench = await add_chip(hass, wire)
    await bench.on()
    return bench


@pytest.mark.parametrize(
    ("serial", "socket"), [("", "1-2"), ("A1", "1-2"), ("A1", "3-4")]
)
async def test_follows_the_bridge_and_never_writes_to_its_successor(
    hass, kernel, serial, socket
):
    bench = await lit_on_bridge(hass, kernel, serial)
    kernel.unplug(1)
    bench.chip.power_cycle()
    other = kernel.plug(1, decoy(), BRIDGE.format(0), "1-3", serial and "B2")
    await sleep(30)
    assert bench.state("light.chip_rgb_1") == "unavailable"
    assert issues(hass)
    assert not kernel.files

    kernel.plug(7, bench.wire, BRIDGE.format(5), socket, serial)
    await sleep(12)
    assert bench.shares(3) == approx([1, 1, 1])
    assert not issues(hass)
    await bench.reload()
    assert bench.state("light.chip_rgb_1") == "on"
    assert not other.log
    result = await chip_flow(hass, {"bus": "7", "model": "et6038"}, {})
    assert result["errors"] == {"address": "already_configured"}


async def test_a_quick_replug_does_not_fail_the_next_action(hass, kernel):
    bench = await lit_on_bridge(hass, kernel)
    kernel.unplug(1)
    bench.chip.power_cycle()
    kernel.plug(2, bench.wire, BRIDGE.format(1), "1-2")
    await bench.on("light.chip_rgb_2")
    assert bench.shares(6) == approx([1] * 6)


async def test_one_of_two_look_alikes_is_not_taken_for_the_other(hass, kernel):
    other = kernel.plug(2, decoy(), BRIDGE.format(1), "1-3", "0001")
    bench = await lit_on_bridge(hass, kernel, "0001")
    kernel.unplug(1)
    await sleep(30)
    assert bench.state("light.chip_rgb_1") == "unavailable"
    assert not other.log


async def test_an_adapter_without_a_name_is_known_by_its_number(hass, kernel):
    bench = await add_chip(hass, kernel.plug(4, FaultyWire(), " "), bus="4")
    await bench.on()
    assert bench.shares(1) == approx([1])


@pytest.mark.parametrize("loaded", [True, False])
async def test_the_repair_leads_to_choosing_the_bus_and_keeps_the_entities(
    hass, kernel, loaded
):
    assert await async_setup_component(hass, "repairs", {})
    bench = await lit_on_bridge(hass, kernel)
    entities = set(hass.states.async_entity_ids())
    kernel.unplug(1)
    bench.chip.power_cycle()
    kernel.plug(2, bench.wire, BRIDGE.format(1), "1-4")
    bench.sent()
    await (sleep(12) if loaded else bench.reload())
    assert not bench.sent()

    repairs = repairs_flow_manager(hass)
    (issue,) = issues(hass)
    result = await repairs.async_init("etek_led", context={"issue_id": issue})
    _, flow_id = (await submit(repairs, result, {}))["next_flow"]
    await submit(hass.config_entries.flow, {"flow_id": flow_id}, {"bus": "2"}, {}, {})

    assert bench.shares(3) == approx([1, 1, 1])
    assert set(hass.states.async_entity_ids()) == entities
    assert not issues(hass)


async def test_removing_the_chip_withdraws_the_repair(hass, kernel):
    bench = await lit_on_bridge(hass, kernel)
    kernel.unplug(1)
    await sleep(12)
    assert issues(hass)
    await hass.config_entries.async_remove(bench.entry.entry_id)
    assert not issues(hass)
