"""The card's websocket commands."""

from functools import partial
from typing import Any

import voluptuous as vol

from homeassistant.auth.permissions.const import POLICY_CONTROL, POLICY_READ
from homeassistant.components import websocket_api
from homeassistant.components.websocket_api import ActiveConnection
from homeassistant.core import HomeAssistant, callback
from homeassistant.exceptions import Unauthorized
from homeassistant.helpers import config_validation as cv, device_registry as dr

from ..const import DOMAIN
from ..coordinator import EtekConfigEntry
from ..indicators.registry import DATA_INDICATORS
from ..lights.commands import async_apply
from ..lights.light import Light
from ..lights.registry import DATA_LIGHTS
from ..render.stack import Stack
from .audience import MOST_PANEL_LIGHTS
from .chip_picture import chip_picture, may_see_chip
from .feed import Feed
from .light_picture import chip_panel_picture, light_picture, panel_picture
from .viewer import Viewer


@callback
def async_register_commands(hass: HomeAssistant) -> None:
    """Register the commands."""
    feeds = _subscribe, _subscribe_light, _subscribe_panel
    for command in (*feeds, _dismiss_unnamed, _take_back):
        websocket_api.async_register_command(hass, command)


@websocket_api.websocket_command(
    {vol.Required("type"): f"{DOMAIN}/subscribe", vol.Required("device_id"): str}
)
@callback
def _subscribe(
    hass: HomeAssistant, connection: ActiveConnection, msg: dict[str, Any]
) -> None:
    """Send a chip's picture, and from then on the parts of it that change."""
    if not (entry := _find_chip(connection, msg)):
        return
    if not may_see_chip(Viewer(hass, connection.user), entry):
        raise Unauthorized(permission=POLICY_READ)
    count = len(hass.data[DATA_LIGHTS].on_chip(entry.entry_id))
    Feed(connection, msg["id"], partial(chip_picture, entry=entry), count).start()


@websocket_api.websocket_command(
    {vol.Required("type"): f"{DOMAIN}/subscribe_light", vol.Required("entity_id"): str}
)
@callback
def _subscribe_light(
    hass: HomeAssistant, connection: ActiveConnection, msg: dict[str, Any]
) -> None:
    """Send a light's picture, and from then on the parts of it that change."""
    entity_id, viewer = msg["entity_id"], Viewer(hass, connection.user)
    if not viewer.may_read(entity_id):
        raise Unauthorized(entity_id=entity_id, permission=POLICY_READ)
    if not viewer.lights.find(entity_id):
        connection.send_error(msg["id"], websocket_api.ERR_NOT_FOUND, "No such light")
        return
    Feed(connection, msg["id"], lambda viewer: light_picture(viewer, entity_id)).start()


@websocket_api.websocket_command(
    vol.All(
        vol.Schema(
            {
                vol.Required("type"): f"{DOMAIN}/subscribe_panel",
                vol.Exclusive("entity_ids", "lights"): vol.Any(list, str),
                vol.Exclusive("device_id", "lights"): str,
            }
        ),
        cv.has_at_least_one_key("entity_ids", "device_id"),
    )
)
@callback
def _subscribe_panel(
    hass: HomeAssistant, connection: ActiveConnection, msg: dict[str, Any]
) -> None:
    """Send the pictures of some lights, or of all the lights on a chip."""
    if "device_id" in msg:
        if entry := _find_chip(connection, msg):
            count = len(hass.data[DATA_LIGHTS].on_chip(entry.entry_id))
            picture = partial(chip_panel_picture, entry_id=entry.entry_id)
            Feed(connection, msg["id"], picture, count).start()
        return
    # The IDs are counted before they are checked, so that a refusal is quick.
    typed = msg["entity_ids"]
    count = typed.count(",") + 1 if isinstance(typed, str) else len(typed)
    if count > MOST_PANEL_LIGHTS:
        message = f"A panel can show {MOST_PANEL_LIGHTS} lights at most"
        connection.send_error(msg["id"], "too_many_lights", message)
        return
    picture = partial(panel_picture, entity_ids=cv.entity_ids(typed))
    Feed(connection, msg["id"], picture, count).start()


@websocket_api.websocket_command(
    {vol.Required("type"): f"{DOMAIN}/dismiss_unnamed", vol.Required("entity_id"): str}
)
@websocket_api.async_response
async def _dismiss_unnamed(
    hass: HomeAssistant, connection: ActiveConnection, msg: dict[str, Any]
) -> None:
    """End the notification that has no ID. The `dismiss` action would end all."""
    if not (light := _light_to_control(connection, msg)):
        return

    def change(stack: Stack, _now: float, _start: float) -> Stack:
        return stack.without(lambda note: note.id is None)

    lights, context = hass.data[DATA_LIGHTS], connection.context(msg)
    await async_apply(lights, {light: change}, context, asks_for_light=False)
    connection.send_result(msg["id"])


@websocket_api.websocket_command(
    {
        vol.Required("type"): f"{DOMAIN}/take_back",
        vol.Required("entity_id"): str,
        vol.Required("indicator"): str,
    }
)
@callback
def _take_back(
    hass: HomeAssistant, connection: ActiveConnection, msg: dict[str, Any]
) -> None:
    """Undo the dismissal of an indicator's alert, for a user who could dismiss it."""
    if not (light := _light_to_control(connection, msg)):
        return
    indicator = hass.data[DATA_INDICATORS].find(msg["indicator"])
    if not indicator or light not in indicator.lights:
        message = "The light has no such indicator"
        connection.send_error(msg["id"], websocket_api.ERR_NOT_FOUND, message)
        return
    indicator.take_back(connection.context(msg))
    connection.send_result(msg["id"])


def _light_to_control(
    connection: ActiveConnection, msg: dict[str, Any]
) -> Light | None:
    """Return the light that a command would change, or answer why it cannot."""
    entity_id, viewer = msg["entity_id"], Viewer(connection.hass, connection.user)
    if not viewer.may_control(entity_id):
        raise Unauthorized(entity_id=entity_id, permission=POLICY_CONTROL)
    if not (light := viewer.lights.find(entity_id)):
        connection.send_error(msg["id"], websocket_api.ERR_NOT_FOUND, "No such light")
    return light


def _find_chip(
    connection: ActiveConnection, msg: dict[str, Any]
) -> EtekConfigEntry | None:
    """Return the chip that a command names, or answer that there is none."""
    _, entry = dr.async_get_device_and_config_entry_for_domain(
        connection.hass, msg["device_id"], domain=DOMAIN
    )
    if entry is None:
        connection.send_error(msg["id"], websocket_api.ERR_NOT_FOUND, "No such chip")
    return entry
