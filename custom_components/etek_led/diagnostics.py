"""What a bug report needs."""

from collections.abc import Mapping
from dataclasses import asdict
import re
from typing import Any

from homeassistant.components.diagnostics import REDACTED
from homeassistant.config_entries import ConfigEntryState
from homeassistant.core import HomeAssistant

from .const import CONF_ADAPTER
from .coordinator import EtekConfigEntry, EtekCoordinator
from .driver.adapters import list_adapters
from .driver.errors import DriverError
from .driver.et6038 import ET6038


async def async_get_config_entry_diagnostics(
    hass: HomeAssistant, entry: EtekConfigEntry
) -> dict[str, Any]:
    """Describe the entry, also when it could not be set up."""
    adapters = await hass.async_add_executor_job(list_adapters)
    report = {
        "data": {**entry.data, CONF_ADAPTER: _redact(entry.data[CONF_ADAPTER])},
        "options": dict(entry.options),
        "adapters_present": {a.path: _redact(a.fingerprint) for a in adapters},
    }
    if entry.state is not ConfigEntryState.LOADED:
        return report
    return report | await _async_describe(entry.runtime_data)


async def _async_describe(coordinator: EtekCoordinator) -> dict[str, Any]:
    display, faults = coordinator.display, coordinator.faults
    chip, device, bus = display.chip, display.chip.device, display.chip.device.bus
    read = await _async_read_registers(coordinator)  # first: it counts as transfers
    in_use = {
        direction: {"transfer": transfer.name.lower(), "most_bytes": length}
        for direction, fallback in device.fallbacks.items()
        for transfer, length in [fallback.method]
    }
    return {
        "adapter": {
            "number": bus.adapter and bus.adapter.number,
            "name": bus.adapter and bus.adapter.name,
            "abilities": [ability.name for ability in bus.funcs],
            "transfer": in_use.get("write", {}).get("transfer"),
            "in_use": in_use,
        },
        "available": coordinator.last_update_success,
        "powered": display.supply.ready,
        "awake": chip.awake,
        "transfers": device.transfers,
        "errors": device.errors,
        "last_error": device.last_error,
        "wanted_registers": _hex(dict(enumerate(chip.registers.wanted))),
        "read_registers": read,
        "currents": {
            output: round(level.current, 3)
            for output, level in zip(chip.outputs, display.frame.levels, strict=True)
        },
        "verdicts": faults
        and {output: faults.verdict(output) for output in display.board.used_outputs},
        "brightness_cap": display.board.cap,
        "lights": [
            {"settings": asdict(lamp.spec), "look": asdict(lamp.look)}
            for lamp in display.board.lamps.values()
        ],
    }


async def _async_read_registers(
    coordinator: EtekCoordinator,
) -> dict[str, str] | str | None:
    display, chip = coordinator.display, coordinator.display.chip
    if not isinstance(chip, ET6038) or not display.supply.ready:
        return None
    try:
        return _hex(await display.async_run(chip.dump))
    except DriverError as err:
        return err.reason


def _hex(registers: Mapping[int, int | None]) -> dict[str, str]:
    return {
        f"{key:#04x}": f"{value:#04x}"
        for key, value in registers.items()
        if value is not None
    }


def _redact(fingerprint: str) -> str:
    return re.sub(r"(?<=\|serial ).*?(?=\|\d+/\d+)", REDACTED, fingerprint)
