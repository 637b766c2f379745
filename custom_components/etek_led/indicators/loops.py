"""Keeping an indicator off the lights on which it would change its own source.

For example, an alert for "estimated current below 5 mA" on the same chip would light
up, raise the current, go dark, and start again.
"""

from collections.abc import Mapping
from typing import NamedTuple

from homeassistant.core import HomeAssistant
from homeassistant.helpers import entity_registry as er

from ..const import CONF_POWER_SWITCH, DOMAIN
from ..lights.light import Light
from ..lights.registry import DATA_LIGHTS
from ..storage.unique_ids import CURRENT_KEY, INDICATOR_KEY
from .settings import Settings

_METERS = {CURRENT_KEY, "limiting"}


class Circuit(NamedTuple):
    """An indicator, as far as loops are concerned."""

    settings: Settings
    lights: list[Light]


def looping_lights(
    hass: HomeAssistant, circuits: Mapping[str, Circuit]
) -> dict[str, list[Light]]:
    """Return, by indicator, the lights through which it would change its own source.

    The way back may lead through other indicators.
    """
    causes = {
        key: found
        for key, circuit in circuits.items()
        if (found := _causes(hass, circuit.settings))
    }

    def leads_to(target: str, changed: set[str]) -> bool:
        waiting = dict(causes)
        while hit := [key for key, found in waiting.items() if found & changed]:
            if target in hit:
                return True
            for key in hit:
                del waiting[key]
                changed = changed.union(
                    *(_effects(key, x) for x in circuits[key].lights)
                )
        return False

    return {
        key: [x for x in circuits[key].lights if leads_to(key, _effects(key, x))]
        for key in causes
    }


def _effects(key: str, light: Light) -> set[str]:
    """Return the IDs of what an indicator changes: itself, a light and its chips."""
    return {key, light.key, *(part.entry_id for part in light.parts)}


def _causes(hass: HomeAssistant, settings: Settings) -> set[str]:
    """Return the IDs of the indicators, lights and chips that move a source."""
    causes = {
        entry.entry_id
        for entry in hass.config_entries.async_entries(DOMAIN)
        if entry.options.get(CONF_POWER_SWITCH) == settings.source
    }
    entity = er.async_get(hass).async_get(settings.source)
    if not entity or entity.platform != DOMAIN:
        return causes
    if entity.translation_key in _METERS:
        return {str(entity.config_entry_id)}
    if settings.attribute == "notifications" and (
        light := hass.data[DATA_LIGHTS].find(settings.source)
    ):
        return {light.key}
    if settings.attribute and entity.translation_key == INDICATOR_KEY:
        return {str(entity.config_subentry_id)}
    return causes
