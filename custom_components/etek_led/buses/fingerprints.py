"""Brings an entry's stored fingerprint up to date with its adapter."""

from contextlib import suppress
from dataclasses import replace

from homeassistant.config_entries import ConfigEntry
from homeassistant.core import HomeAssistant

from ..const import CONF_ADAPTER, CONF_BUS, DOMAIN, SIMULATED
from ..driver.adapters import find_adapter
from ..driver.errors import BusNotFoundError
from ..storage.entries import ChipConfig
from .node.directory import is_node, node_choices


async def async_current_config(hass: HomeAssistant, entry: ConfigEntry) -> ChipConfig:
    """Read an entry, with its adapter's present fingerprint or its node's name."""
    config = ChipConfig.from_entry(entry)
    if is_node(config.adapter):
        names = {node.fingerprint: bus for bus, node in node_choices(hass).items()}
        return replace(config, bus=names.get(config.adapter, config.bus))
    if config.adapter != SIMULATED:
        with suppress(BusNotFoundError):
            adapter = await hass.async_add_executor_job(find_adapter, config.adapter)
            return replace(config, adapter=adapter.fingerprint)
    return config


def other_owner(
    hass: HomeAssistant, config: ChipConfig, entry: ConfigEntry | None
) -> ConfigEntry | None:
    """Return the entry, other than this one, that drives the chip."""
    entries = hass.config_entries
    owner = entries.async_entry_for_domain_unique_id(DOMAIN, config.unique_id)
    return None if owner is entry else owner


async def async_follow_adapter(hass: HomeAssistant, entry: ConfigEntry) -> bool:
    """Store today's fingerprint. Return False if another entry has this chip under it.

    With equal fingerprints, the entries on one adapter share one writer. An older form
    of fingerprint is also replaced before new hardware, such as a second multiplexer,
    can make it ambiguous.
    """
    config = await async_current_config(hass, entry)
    data = {**entry.data, CONF_ADAPTER: config.adapter, CONF_BUS: config.bus}
    if data == entry.data:
        return True
    if other_owner(hass, config, entry):
        return False
    hass.config_entries.async_update_entry(entry, data=data, unique_id=config.unique_id)
    return True
