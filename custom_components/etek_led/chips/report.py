"""A running chip, described for a bug report."""

from collections.abc import Mapping

from ..driver.errors import DriverError
from .frames import FrameSender


async def async_describe(frames: FrameSender) -> dict[str, object]:
    """Return the adapter, the counts and the registers."""
    driver = frames.driver
    device, bus = driver.device, driver.device.bus
    read = await _async_read_registers(frames)  # first: it counts as transfers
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
        "powered": frames.power.ready,
        "awake": driver.awake,
        "transfers": device.transfers,
        "errors": device.errors,
        "last_error": device.last_error,
        "wanted_registers": _hex(dict(enumerate(driver.registers.wanted))),
        "read_registers": read,
        "currents": frames.currents,
    }


async def _async_read_registers(frames: FrameSender) -> dict[str, str] | str | None:
    if not (inspection := frames.driver.inspection) or not frames.power.ready:
        return None
    try:
        return _hex(await frames.async_run(inspection.dump))
    except DriverError as err:
        return err.reason


def _hex(registers: Mapping[int, int | None]) -> dict[str, str]:
    return {
        f"{key:#04x}": f"{value:#04x}"
        for key, value in registers.items()
        if value is not None
    }
