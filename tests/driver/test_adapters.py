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


@pytest.mark.parametrize(
    ("old", "new", "usb"),
    [
        ("SMBus I801 adapter at efa0", "SMBus I801 adapter at 0000:00:1f.4", ()),
        ("SMBus I801 adapter at 0000:00:1f.4", "SMBus I801 adapter at efa0", ()),
        ("bcm2835 I2C adapter", "bcm2835 (i2c@7e804000)", ()),
        ("MCP2221 usb-i2c bridge on hidraw0", "MCP2221 usb-i2c bridge", ("1-2",)),
        ("FT260 usb-i2c bridge on hidraw3", "FT260 usb-i2c bridge", ("1-2", "A1")),
    ],
)
@pytest.mark.parametrize("restart", [True, False])
async def test_a_renamed_adapter_is_still_found(hass, kernel, old, new, usb, restart):
    bench = await add_chip(hass, kernel.plug(1, FaultyWire(), old, *usb))
    await bench.on()
    trace = bench.record()
    kernel.unplug(1)
    kernel.plug(1, bench.wire, new, *usb)
    await (bench.reload() if restart else sleep(12))
    assert bench.state("light.chip_rgb_1") == "on"
    result = await chip_flow(hass, {"bus": "1", "model": "et6038"}, {})
    assert result["errors"] == {"address": "already_configured"}
    assert bench.entry.data["adapter"].startswith(f"{new}|")
    assert all(currents == trace[0][1] for _, currents in trace)
    assert not issues(hass)


@pytest.mark.parametrize(
    ("old", "new", "usb"),
    [
        (
            "SMBus PIIX4 adapter port 0 at 0b00",
            "SMBus PIIX4 adapter port 2 at 0b00",
            "",
        ),
        ("SMBus nForce2 adapter at 4c00", "SMBus nForce2 adapter at 4d00", ""),
        ("MCP2221 usb-i2c bridge", "FT260 usb-i2c bridge", "1-2"),
    ],
)
async def test_another_adapter_in_its_place_is_no_rename(hass, kernel, old, new, usb):
    bench = await add_chip(hass, kernel.plug(1, FaultyWire(), old, usb))
    kernel.unplug(1)
    other = kernel.plug(1, decoy(), new, usb)
    await bench.reload()
    assert issues(hass)
    assert not other.log


def store_fingerprint(hass, entry, fingerprint):
    hass.config_entries.async_update_entry(
        entry,
        data={**entry.data, "adapter": fingerprint},
        unique_id=f"{fingerprint}|0x3a",
    )


@pytest.mark.parametrize("released", [False, True])
async def test_multiplexers_are_told_apart_by_their_address(hass, kernel, released):
    kernel.plug(1, FaultyWire(), "SMBus I801 adapter at efa0")
    bench = await add_chip(
        hass, kernel.plug_channel(20, FaultyWire(), 1, 0x71), bus="20"
    )
    await bench.on()
    if released:
        store_fingerprint(hass, bench.entry, "*-mux (chan_id 0)|at controller1|1/1")
        await hass.async_block_till_done()

    # A new kernel, and a second multiplexer that takes the first one's number.
    kernel.unplug(20)
    kernel.unplug(1)
    kernel.plug(1, FaultyWire(), "SMBus I801 adapter at 0000:00:1f.4")
    other = kernel.plug_channel(20, decoy(), 1, 0x70)
    kernel.plug_channel(28, bench.wire, 1, 0x71)
    bench.chip.power_cycle()
    await bench.reload()
    assert bench.shares(3) == approx([1, 1, 1])

    kernel.unplug(28)
    await sleep(12)
    assert issues(hass)
    assert not other.log


@pytest.mark.parametrize(("position", "found"), [("2/2", True), ("1/1", False)])
async def test_a_released_fingerprint_among_two_multiplexers(
    hass, kernel, wire, position, found
):
    other = kernel.plug_channel(20, decoy(), 1, 0x70)
    bench = await add_chip(
        hass, kernel.plug_channel(28, FaultyWire(), 1, 0x71), bus="28"
    )
    store_fingerprint(hass, bench.entry, f"*-mux (chan_id 0)|at controller1|{position}")
    await hass.async_block_till_done()
    assert bench.state("light.chip_rgb_1") == ("off" if found else "unavailable")
    assert bool(issues(hass)) != found
    assert not other.log


async def test_a_chip_added_again_after_a_rename_is_not_driven_twice(hass, kernel):
    wire = kernel.plug(1, FaultyWire(), "SMBus I801 adapter at 0000:00:1f.4")
    old = await add_chip(hass, wire, name="Old")
    store_fingerprint(hass, old.entry, "gone|at nowhere|1/1")
    new = await add_chip(hass, wire)
    await new.on()
    store_fingerprint(hass, old.entry, "SMBus I801 adapter at efa0|at controller1|1/1")
    await old.reload()
    assert old.entry.error_reason_translation_key == "set_up_twice"
    await hass.config_entries.async_remove(old.entry.entry_id)
    assert new.shares(3) == approx([1, 1, 1])
