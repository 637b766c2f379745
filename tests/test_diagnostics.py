"""The diagnostics download."""

from pytest_homeassistant_custom_component.components.diagnostics import (
    get_diagnostics_for_config_entry,
)

from tests.support.bench import add_chip
from tests.support.wire import FaultyWire


async def test_holds_what_a_bug_report_needs(hass, hass_client, kernel):
    wire = kernel.plug(1, FaultyWire("block"), "FT260 usb-i2c bridge", "1-2", "SECRET")
    bench = await add_chip(hass, wire)
    await bench.on()
    bench.chip.registers[0x10] = 0x12
    report = await get_diagnostics_for_config_entry(hass, hass_client, bench.entry)
    assert report["adapter"]["name"] == "FT260 usb-i2c bridge"
    assert report["adapter"]["transfer"] == "block"
    assert "SMBUS_WRITE_I2C_BLOCK" in report["adapter"]["abilities"]
    assert report["wanted_registers"]["0x10"] == "0xff"
    assert report["read_registers"]["0x10"] == "0x12"
    assert report["transfers"] > report["errors"] == 0
    assert "SECRET" not in str(report)

    wire.cut_power(0x3A)
    report = await get_diagnostics_for_config_entry(hass, hass_client, bench.entry)
    assert (report["read_registers"], report["errors"]) == ("no_answer", 6)

    await bench.reload()
    report = await get_diagnostics_for_config_entry(hass, hass_client, bench.entry)
    assert list(report["adapters_present"]) == ["/dev/i2c-1"]


async def test_a_write_only_chip_is_never_read(hass, hass_client, wire):
    bench = await add_chip(hass, wire, "et6037")
    await bench.on()
    report = await get_diagnostics_for_config_entry(hass, hass_client, bench.entry)
    assert (report["wanted_registers"]["0x02"], report["read_registers"]) == (
        "0x6f",
        None,
    )
    assert not any(message.read for message in wire.log)
