"""The dashboard card, served from this folder, and its feeds."""

from pathlib import Path

from homeassistant.components import frontend
from homeassistant.components.http import StaticPathConfig
from homeassistant.core import HomeAssistant, callback
from homeassistant.loader import async_get_loaded_integration
from homeassistant.setup import async_when_setup

from ..const import DOMAIN
from .audience import DATA_AUDIENCE, Audience
from .commands import async_register_commands
from .loader import async_setup_loader


@callback
def async_setup_card(hass: HomeAssistant) -> None:
    """Offer the feeds, and the card as soon as there is a front end."""
    hass.data[DATA_AUDIENCE] = Audience()
    async_register_commands(hass)
    async_when_setup(hass, frontend.DOMAIN, _async_serve_card)


async def async_serve_scripts(
    hass: HomeAssistant, folder: Path, below: str = ""
) -> str:
    """Serve a folder at the card's address, or at a path below it. Return its URL."""
    # The version in the path gets an update past the browser's cache.
    url = f"/{DOMAIN}/{async_get_loaded_integration(hass, DOMAIN).version}{below}"
    await hass.http.async_register_static_paths(
        [StaticPathConfig(url, str(folder), cache_headers=False)]
    )
    return url


async def _async_serve_card(hass: HomeAssistant, _component: str) -> None:
    url = await async_serve_scripts(hass, Path(__file__).parent / "www")
    frontend.add_extra_js_url(hass, card_url := f"{url}/etek-led-card.js")
    async_setup_loader(hass, card_url)
