"""The checks of a chip's address and current. Each raises a FormError.

`entry` is the chip that is being reconfigured, or None for a new one.
"""

from collections.abc import Mapping
from typing import Any

from homeassistant.config_entries import ConfigEntry
from homeassistant.const import CONF_ADDRESS
from homeassistant.core import HomeAssistant

from ..buses.fingerprints import other_owner
from ..buses.pool import get_buses
from ..chips.power import ChipPower
from ..driver.base import Driver
from ..driver.errors import DriverError
from ..storage.entries import ChipConfig, unreadable_fields
from ..storage.part_rules import sort_parts
from ..storage.subentries import limit_of, read_part
from ..typed.errors import FormError
from ..typed.resistor import format_ohms, parse_ohms
from .checks import least_limit


def read_resistor(driver: type[Driver], form: Mapping[str, Any]) -> float:
    """Return the ohms of R-EXT. Refuse a value that must be a slip."""
    try:
        ohms = parse_ohms(form["r_ext"])
    except FormError:
        if not form.get("internal_resistor"):
            raise
        return driver.example_r_ext  # the board has no resistor to enter
    if ohms < driver.least_r_ext and not form.get("internal_resistor"):
        raise FormError("r_ext", "r_ext_too_low", ohms=format_ohms(ohms))
    return ohms


def check_current(
    hass: HomeAssistant, config: ChipConfig, entry: ConfigEntry | None
) -> None:
    """Refuse a current under which the chip, or one of its lights, would stay dark."""
    driver, settings = config.driver, config.settings
    least = least_limit(config)
    if not driver.ladder(settings).full:
        raise FormError("max_current", "current_too_low", least=least)
    if not entry:
        return
    for light in sort_parts(entry, driver).readable:
        part = read_part(entry, config, light)
        limit = limit_of(hass, part.light_id, part.max_current)
        if not driver.ladder(settings, limit).full:
            raise FormError(
                "max_current",
                "light_current_too_low",
                light=light.title,
                least=least,
            )


async def async_check_address(
    hass: HomeAssistant, config: ChipConfig, entry: ConfigEntry | None
) -> None:
    """Refuse an address that another entry has, or at which no chip answers."""
    if owner := other_owner(hass, config, entry):
        raise FormError(CONF_ADDRESS, "already_configured", chip=owner.title)
    if entry and entry.unique_id == config.unique_id and not unreadable_fields(entry):
        return
    try:
        await ChipPower(hass, config).async_require()
        async with get_buses(hass).chip(config) as (chip, writer):
            await writer.async_run(chip, chip.probe())
    except DriverError as err:
        raise FormError("base", err.reason) from err
