"""Gets the card into a dashboard that was opened while Home Assistant was starting.

The front end answers long before we are set up, and a page learns of our script only
as it loads. So we store one dashboard resource, which is there from the first moment
of the next start. It waits for the card, and the front end then replaces its red boxes.
"""

from asyncio import Lock

from aiohttp.web import HTTPFound

from homeassistant.components import lovelace
from homeassistant.components.lovelace.const import LOVELACE_DATA
from homeassistant.components.lovelace.resources import ResourceStorageCollection
from homeassistant.config_entries import (
    SIGNAL_CONFIG_ENTRY_CHANGED,
    ConfigEntry,
    ConfigEntryChange,
)
from homeassistant.core import HomeAssistant, callback
from homeassistant.helpers.dispatcher import async_dispatcher_connect
from homeassistant.setup import async_when_setup

from ..const import DOMAIN

# Unlike the card's own address, this one stays the same from release to release.
CARD_PATH = f"/{DOMAIN}/card"
# The script is in the URL itself, because no file of ours is served that early.
# It asks every 3 seconds, for 15 minutes at most.
PREFIX = "data:text/javascript,/* Etek LED Driver: waits for its card */"
LOADER = PREFIX + (
    "for (let i = 0; i < 300; i++) {"
    f" const card = await fetch(location.origin + '{CARD_PATH}').catch(() => ({{}}));"
    " if (card.ok) { import(card.url); break; }"
    " await new Promise((go) => setTimeout(go, 3000)); }"
)


@callback
def async_setup_loader(hass: HomeAssistant, card_url: str) -> None:
    """Keep the resource for as long as there is a chip."""
    hass.http.register_redirect(CARD_PATH, card_url, redirect_exc=HTTPFound)
    lock = Lock()

    async def update(*_: object) -> None:
        async with lock:
            await _async_update_resource(hass)

    @callback
    def entry_changed(change: ConfigEntryChange, entry: ConfigEntry) -> None:
        if entry.domain == DOMAIN and change is not ConfigEntryChange.UPDATED:
            async_when_setup(hass, lovelace.DOMAIN, update)

    async_dispatcher_connect(hass, SIGNAL_CONFIG_ENTRY_CHANGED, entry_changed)
    async_when_setup(hass, lovelace.DOMAIN, update)


async def _async_update_resource(hass: HomeAssistant) -> None:
    resources = hass.data[LOVELACE_DATA].resources
    if not isinstance(resources, ResourceStorageCollection):
        return  # the user keeps the resources in YAML
    await resources.async_get_info()  # this loads them
    wanted = [LOADER] if hass.config_entries.async_entries(DOMAIN) else []
    ours = [item for item in resources.async_items() if item["url"].startswith(PREFIX)]
    if [item["url"] for item in ours] == wanted:
        return
    for item in ours:
        await resources.async_delete_item(item["id"])
    for url in wanted:
        await resources.async_create_item({"res_type": "module", "url": url})
