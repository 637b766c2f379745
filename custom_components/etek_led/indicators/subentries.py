"""Finding the indicators among the subentries, and reading their settings."""

from collections.abc import Iterator, Mapping
from contextlib import suppress
from dataclasses import replace
from typing import Any

import voluptuous as vol

from homeassistant.config_entries import ConfigEntry, ConfigSubentry
from homeassistant.core import HomeAssistant

from ..const import DOMAIN, ENTRY_VERSION, SUBENTRY_INDICATOR
from ..storage.indicators import REGISTRY_IDS
from .settings import DECLARED, Settings
from .ways import WAYS

_REGISTRY_IDS = vol.Schema({str: str})


def indicator_subentries(entry: ConfigEntry) -> list[ConfigSubentry]:
    """Return the indicators that are listed under one chip."""
    subentries = entry.subentries.values() if entry.version == ENTRY_VERSION else ()
    return [sub for sub in subentries if sub.subentry_type == SUBENTRY_INDICATOR]


def all_indicators(hass: HomeAssistant) -> Iterator[tuple[ConfigEntry, ConfigSubentry]]:
    """Yield every indicator, with the chip that it is listed under."""
    for entry in hass.config_entries.async_entries(DOMAIN):
        for subentry in indicator_subentries(entry):
            yield entry, subentry


def find_indicator(
    hass: HomeAssistant, key: str
) -> tuple[ConfigEntry, ConfigSubentry] | None:
    """Return one indicator with its chip, or None if it has been deleted."""
    return next(
        (one for one in all_indicators(hass) if one[1].subentry_id == key), None
    )


def read_settings(data: Mapping[str, Any]) -> tuple[Settings, list[str]]:
    """Return a subentry's settings, and the names of those that cannot be read.

    Each of those has its default, so that the form can still be opened.
    """
    found: dict[str, Any] = {}
    for name in DECLARED.keys() & data.keys():
        with suppress(vol.Invalid, OverflowError):
            found[name] = DECLARED[name].kind.stored(data[name])
    if found.get("show") not in WAYS:
        found.pop("show", None)
    if found.get("minimum", 0) >= found.get("maximum", 100):
        found = {k: v for k, v in found.items() if k not in {"minimum", "maximum"}}
    unreadable = ({"source", "lights", *data} & DECLARED.keys()) - found.keys()
    try:
        _REGISTRY_IDS(data.get(REGISTRY_IDS, {}))
    except vol.Invalid:
        unreadable.add(REGISTRY_IDS)
    found.setdefault("source", "")
    return _in_celsius(Settings(**found)), sorted(unreadable)


def _in_celsius(settings: Settings) -> Settings:
    """Release 1.2 gave a thermostat's attribute the defaults in °C, but no unit."""
    numbers = settings.minimum, settings.maximum, settings.above, settings.below
    is_temperature = settings.attribute in {"temperature", "current_temperature"}
    if is_temperature and not settings.unit and numbers == (10, 30, 26, None):
        return replace(settings, unit="°C")
    return settings
