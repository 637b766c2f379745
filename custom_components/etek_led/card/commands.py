"""The card's websocket commands."""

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
from ..lights.commands import async_apply
from ..render.stack import Stack
from .chip_picture import chip_picture, may_see_chip
from .feed import Feed
from .light_picture import light_picture, panel_picture
from .viewer import Viewer


@callback
def async_register_commands(hass: HomeAssistant) -> None:
    """Register the commands."""
    for command in (_subscribe, _subscribe_light, _subscribe_panel, _dismiss_unnamed):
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
    Feed(connection, msg["id"], lambda viewer: chip_picture(viewer, entry)).start()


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
                vol.Exclusive("entity_ids", "lights"): cv.entity_ids,
                vol.Exclusive("device_id", "lights"): str,
            }
        ),
        cv.has_at_least_one_key("entity_ids", "device_id"),
    )
)
@callback
def _subscribe_panel(
    _hass: HomeAssistant, connection: ActiveConnection, msg: dict[str, Any]
) -> None:
    """Send the pictures of some lights, or of all the lights on a chip."""
    entry = None
    if "device_id" in msg and not (entry := _find_chip(connection, msg)):
        return

    def picture(viewer: Viewer) -> dict[str, Any]:
        if not entry:
            return panel_picture(viewer, msg["entity_ids"])
        lights = [
            light
            for light in viewer.lights.by_key.values()
            if any(part.entry_id == entry.entry_id for part in light.parts)
        ]
        return panel_picture(viewer, filter(None, map(viewer.lights.entity_id, lights)))

    Feed(connection, msg["id"], picture).start()


@websocket_api.websocket_command(
    {vol.Required("type"): f"{DOMAIN}/dismiss_unnamed", vol.Required("entity_id"): str}
)
@websocket_api.async_response
async def _dismiss_unnamed(
    hass: HomeAssistant, connection: ActiveConnection, msg: dict[str, Any]
) -> None:
    """End the notification that has no ID. The `dismiss` action would end all."""
    entity_id, viewer = msg["entity_id"], Viewer(hass, connection.user)
    if not viewer.may_control(entity_id):
        raise Unauthorized(entity_id=entity_id, permission=POLICY_CONTROL)
    if not (light := viewer.lights.find(entity_id)):
        connection.send_error(msg["id"], websocket_api.ERR_NOT_FOUND, "No such light")
        return

    def change(stack: Stack, _now: float, _start: float) -> Stack:
        return stack.named()

    context = connection.context(msg)
    await async_apply(viewer.lights, {light: change}, context, asks_for_light=False)
    connection.send_result(msg["id"])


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
