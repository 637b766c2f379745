"""The diagnostics that a user downloads for a bug report."""

from dataclasses import asdict
import re
from typing import Any

from homeassistant.components.diagnostics import REDACTED
from homeassistant.config_entries import ConfigEntryState
from homeassistant.core import HomeAssistant

from .buses.node.directory import PREFIX, is_node
from .const import CONF_ADAPTER
from .coordinator import EtekConfigEntry
from .driver.adapters import list_adapters
from .indicators.registry import DATA_INDICATORS
from .indicators.subentries import all_indicators
from .lights.registry import DATA_LIGHTS


async def async_get_config_entry_diagnostics(
    hass: HomeAssistant, entry: EtekConfigEntry
) -> dict[str, Any]:
    """Describe the entry, also when it could not be set up."""
    adapters = await hass.async_add_executor_job(list_adapters)
    adapter = str(entry.data.get(CONF_ADAPTER, ""))
    report = {
        "data": {**entry.data, CONF_ADAPTER: _redact(adapter)},
        "options": dict(entry.options),
        "adapters_present": {a.path: _redact(a.fingerprint) for a in adapters},
        "indicators": _indicators(hass, entry),
    }
    if entry.state is not ConfigEntryState.LOADED:
        return report
    chip = entry.runtime_data.chip
    lights = hass.data[DATA_LIGHTS].on_chip(entry.entry_id)
    return {
        **report,
        **await chip.async_describe(),
        "available": chip.available,
        "verdicts": chip.verdicts if chip.config.driver.readable else None,
        "brightness_cap": chip.cap,
        "notification_cap": chip.notification_cap,
        "lights": [
            {
                "settings": (asdict(light.spec) if light else {}) | asdict(part),
                "look": light and light.look._asdict(),
                "notifications": light and light.notification_ids,
            }
            for light, part in lights
        ],
    }


def _indicators(hass: HomeAssistant, entry: EtekConfigEntry) -> list[dict[str, Any]]:
    """Describe the indicators that are listed under the chip, or that show on it."""
    registry, found = hass.data.get(DATA_INDICATORS), []
    for home, subentry in all_indicators(hass):
        about: dict[str, Any] = {"name": subentry.title, "settings": {**subentry.data}}
        chips = {home.entry_id}
        if registry and (indicator := registry.by_key.get(subentry.subentry_id)):
            chips |= {p.entry_id for light in indicator.lights for p in light.parts}
            about |= {
                "entity_id": indicator.entity_id,
                "reason": indicator.reason,
                "showing": indicator.is_showing,
                "only_while_holds": indicator.only_while.holds,
                "stages": [track.stage for track in indicator.record.tracks],
            }
        if entry.entry_id in chips:
            found.append(about)
    return found


def _redact(fingerprint: str) -> str:
    if is_node(fingerprint):
        return PREFIX + REDACTED
    return re.sub(r"(?<=\|serial ).*?(?=\|\d+/\d+)", REDACTED, fingerprint)
