"""The dashboard card, served from this folder, and its feeds."""

from pathlib import Path

from homeassistant.components import frontend
from homeassistant.components.http import StaticPathConfig
from homeassistant.core import HomeAssistant, callback
from homeassistant.loader import async_get_loaded_integration
from homeassistant.setup import async_when_setup

from ..const import DOMAIN
from .commands import async_register_commands


@callback
def async_setup_card(hass: HomeAssistant) -> None:
    """Offer the feeds, and the card as soon as there is a front end."""
    async_register_commands(hass)
    async_when_setup(hass, frontend.DOMAIN, _async_serve_card)


async def _async_serve_card(hass: HomeAssistant, _component: str) -> None:
    # The version in the path gets an update past the browser's cache.
    url = f"/{DOMAIN}/{async_get_loaded_integration(hass, DOMAIN).version}"
    folder = str(Path(__file__).parent / "www")
    await hass.http.async_register_static_paths(
        [StaticPathConfig(url, folder, cache_headers=False)]
    )
    frontend.add_extra_js_url(hass, f"{url}/etek-led-card.js")
