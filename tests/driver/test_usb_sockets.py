"""USB bridges whose socket changes, or only the number of their USB bus."""

from asyncio import sleep

import pytest
from pytest import approx

from tests.driver.test_adapters import decoy, issues, store_fingerprint
from tests.support.bench import add_chip
from tests.support.wire import FaultyWire

TINY = "i2c-tiny-usb at bus 001 device 004"
PC = ("pci0000:00/0000:00:14.0", "pci0000:00/0000:00:1d.0")
BOARD = (
    "platform/fe800000.usb/xhci-hcd.{}.auto",
    "platform/fe900000.usb/xhci-hcd.9.auto",
)


def socket(controller, bus, port="2"):
    return f"{controller.format(bus)}/usb{bus}/{bus}-{port}"


def plug_dln2(kernel, number, wire, bus, port, serial):
    name = f"dln2-i2c-{bus}-{port}:1.0-0"
    return kernel.plug(number, wire, name, socket(PC[0], bus, port), serial)


async def replugged(kernel, bench, plug_again, restart):
    await bench.on()
    kernel.unplug(1)
    bench.chip.power_cycle()
    other = plug_again()
    await (bench.reload() if restart else sleep(12))
    assert not other.log


@pytest.mark.parametrize("restart", [True, False])
@pytest.mark.parametrize(("bus", "port"), [(1, "4"), (3, "2"), (3, "1.4")])
async def test_a_dln2_is_followed_by_its_serial_number(
    hass, kernel, bus, port, restart
):
    bench = await add_chip(hass, plug_dln2(kernel, 1, FaultyWire(), 1, "2", "A1"))

    def plug_again():
        plug_dln2(kernel, 7, bench.wire, bus, port, "A1")
        return plug_dln2(kernel, 1, decoy(), 1, "2", "B2")

    await replugged(kernel, bench, plug_again, restart)
    assert bench.shares(3) == approx([1, 1, 1])


@pytest.mark.parametrize("restart", [True, False])
@pytest.mark.parametrize("controllers", [PC, BOARD])
@pytest.mark.parametrize("present", [True, False])
async def test_a_bridge_with_no_serial_number_is_known_by_controller_and_port(
    hass, kernel, controllers, present, restart
):
    ours, theirs = controllers
    bench = await add_chip(hass, kernel.plug(1, FaultyWire(), TINY, socket(ours, 1)))

    def swap_the_usb_buses():
        if present:
            kernel.plug(7, bench.wire, TINY, socket(ours, 3))
        return kernel.plug(1, decoy(), TINY, socket(theirs, 1))

    await replugged(kernel, bench, swap_the_usb_buses, restart)
    assert bench.shares(3) == approx([int(present)] * 3)
    assert bool(issues(hass)) != present


@pytest.mark.parametrize(
    ("serial", "released", "today"),
    [
        (None, "i2c-tiny-usb at *|at 1-2|1/1", "i2c-tiny-usb at *|at {}|1/1"),
        ("", "dln2-*-2:1.0-0|at 1-2|1/1", "dln2-*-0|at {}|1/1"),
        ("A1", "dln2-*-2:1.0-0|serial A1|1/1", "dln2-*-0|serial A1|1/1"),
        ("A1", "dln2-*-4.1:1.0-0|serial A1|1/1", "dln2-*-0|serial A1|1/1"),
        # It may have been on another controller, so this one is not followed.
        (None, "i2c-tiny-usb at *|at 3-2|1/1", "i2c-tiny-usb at *|at 3-2|1/1"),
    ],
)
async def test_a_released_fingerprint_is_brought_up_to_date(
    hass, kernel, serial, released, today
):
    if serial is None:
        wire = kernel.plug(1, FaultyWire(), TINY, socket(PC[0], 1))
    else:
        wire = plug_dln2(kernel, 1, FaultyWire(), 1, "2", serial)
    bench = await add_chip(hass, wire)
    store_fingerprint(hass, bench.entry, released)
    await hass.async_block_till_done()
    assert bench.entry.data["adapter"] == today.format("0000:00:14.0 port 2")
    assert bool(issues(hass)) == (released == today)
