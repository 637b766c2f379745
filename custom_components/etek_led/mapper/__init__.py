"""The mapper: a page that finds a light's wiring by asking what the user sees."""

from pathlib import Path

from homeassistant.components import frontend, panel_custom, websocket_api
from homeassistant.core import HomeAssistant, callback
from homeassistant.setup import async_when_setup

from ..card import async_serve_scripts
from ..const import MAPPER_PANEL
from .commands import websocket_keep_alive, websocket_save, websocket_step


@callback
def async_setup_mapper(hass: HomeAssistant) -> None:
    """Offer the mapper's commands, and its page as soon as there is a front end."""
    for command in (websocket_step, websocket_keep_alive, websocket_save):
        websocket_api.async_register_command(hass, command)
    async_when_setup(hass, frontend.DOMAIN, _async_serve_page)


async def _async_serve_page(hass: HomeAssistant, _component: str) -> None:
    # This is inside the card's address, so the page can import the card's "../dom.js".
    url = await async_serve_scripts(hass, Path(__file__).parent / "www", "/mapper")
    # A panel with no title stays out of the sidebar.
    await panel_custom.async_register_panel(
        hass,
        frontend_url_path=MAPPER_PANEL,
        webcomponent_name=MAPPER_PANEL,
        module_url=f"{url}/etek-led-mapper.js",
        require_admin=True,
    )
