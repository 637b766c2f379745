"""Sets a chip up as soon as its node appears.

Home Assistant tries a failed set-up again by itself, but after ever longer waits.
"""

import asyncio

from homeassistant.config_entries import (
    SIGNAL_CONFIG_ENTRY_CHANGED,
    ConfigEntry,
    ConfigEntryChange,
    ConfigEntryState,
)
from homeassistant.core import HomeAssistant, callback
from homeassistant.helpers.dispatcher import async_dispatcher_connect

from ...const import CONF_ADAPTER, DOMAIN
from ..pool import get_buses
from .bus import SIGNAL_LINK_CHANGED
from .directory import is_node

WAITING = (ConfigEntryState.SETUP_IN_PROGRESS, ConfigEntryState.SETUP_RETRY)


@callback
def async_wait_for_nodes(hass: HomeAssistant) -> None:
    """Keep the link of each waiting chip trying, and reload the chip on any news."""
    holders: dict[str, asyncio.Task[None]] = {}  # by entry ID

    async def hold(fingerprint: str) -> None:
        async with get_buses(hass).writer(fingerprint):
            await asyncio.Event().wait()

    @callback
    def entry_changed(_change: ConfigEntryChange, entry: ConfigEntry) -> None:
        if entry.domain != DOMAIN:
            return
        adapter = str(entry.data.get(CONF_ADAPTER))
        if entry.state not in WAITING or not is_node(adapter):
            if holder := holders.pop(entry.entry_id, None):
                holder.cancel()
        elif entry.entry_id not in holders:
            holders[entry.entry_id] = hass.async_create_background_task(
                hold(adapter), f"etek_led waits for {adapter}"
            )

    @callback
    def link_changed(fingerprint: str) -> None:
        for entry in hass.config_entries.async_entries(DOMAIN):
            if (
                entry.state is ConfigEntryState.SETUP_RETRY
                and entry.data.get(CONF_ADAPTER) == fingerprint
                and not hass.is_stopping
            ):
                hass.config_entries.async_schedule_reload(entry.entry_id)

    async_dispatcher_connect(hass, SIGNAL_CONFIG_ENTRY_CHANGED, entry_changed)
    async_dispatcher_connect(hass, SIGNAL_LINK_CHANGED, link_changed)
