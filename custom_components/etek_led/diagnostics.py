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
from .lights.registry import DATA_LIGHTS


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
    chip = entry.runtime_data.chip
    lights = hass.data[DATA_LIGHTS].on_chip(entry.entry_id)
    return {
        **report,
        **await chip.async_describe(),
        "available": chip.available,
        "verdicts": chip.verdicts if chip.config.driver.readable else None,
        "brightness_cap": chip.cap,
        "lights": [
            {
                "settings": (asdict(light.spec) if light else {}) | asdict(part),
                "look": light and light.look._asdict(),
                "notifications": light and light.notification_ids,
            }
            for light, part in lights
        ],
    }


def _redact(fingerprint: str) -> str:
    if is_node(fingerprint):
        return PREFIX + REDACTED
    return re.sub(r"(?<=\|serial ).*?(?=\|\d+/\d+)", REDACTED, fingerprint)
