"""A running chip, described for a bug report."""

from collections.abc import Mapping

from ..driver.errors import DriverError
from .frames import FrameSender


async def async_describe(frames: FrameSender) -> dict[str, object]:
    """Return the bus, the counts and the registers."""
    driver = frames.driver
    read = await _async_read_registers(frames)  # first, since it counts as transfers
    return {
        "adapter": frames.describe_bus(),
        "powered": frames.power.ready,
        "awake": driver.awake,
        "transfers": driver.transfers,
        "errors": driver.errors,
        "last_error": driver.last_error,
        "wanted_registers": _hex(dict(enumerate(driver.registers.wanted))),
        "read_registers": read,
        "currents": frames.currents,
    }


async def _async_read_registers(frames: FrameSender) -> dict[str, str] | str | None:
    if not (inspection := frames.driver.inspection) or not frames.power.ready:
        return None
    try:
        return _hex(await frames.async_run(inspection.dump()))
    except DriverError as err:
        return err.reason


def _hex(registers: Mapping[int, int | None]) -> dict[str, str]:
    return {
        f"{key:#04x}": f"{value:#04x}"
        for key, value in registers.items()
        if value is not None
    }
