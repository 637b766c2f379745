"""Brings an entry's stored fingerprint up to date with its adapter."""

from contextlib import suppress
from dataclasses import replace

from homeassistant.config_entries import ConfigEntry
from homeassistant.core import HomeAssistant

from ..const import CONF_ADAPTER, DOMAIN, SIMULATED
from ..driver.adapters import find_adapter
from ..driver.errors import BusNotFoundError
from ..storage.entries import ChipConfig


async def async_current_config(hass: HomeAssistant, entry: ConfigEntry) -> ChipConfig:
    """Read an entry, with the fingerprint that its adapter has today."""
    config = ChipConfig.from_entry(entry)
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
    """Store today's fingerprint. False if another entry has this chip under it.

    Entries then share one writer per adapter, and a multiplexer's channel is pinned
    before a second multiplexer can make it uncertain.
    """
    config = await async_current_config(hass, entry)
    if config.adapter == entry.data[CONF_ADAPTER]:
        return True
    if other_owner(hass, config, entry):
        return False
    data = {**entry.data, CONF_ADAPTER: config.adapter}
    hass.config_entries.async_update_entry(entry, data=data, unique_id=config.unique_id)
    return True
