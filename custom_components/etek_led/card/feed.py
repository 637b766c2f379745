"""The websocket subscriptions that feed the card."""

from collections.abc import Callable
from typing import Any

import voluptuous as vol

from homeassistant.auth.permissions.const import POLICY_READ
from homeassistant.components import websocket_api
from homeassistant.config_entries import (
    SIGNAL_CONFIG_ENTRY_CHANGED,
    ConfigEntry,
    ConfigEntryChange,
)
from homeassistant.core import HomeAssistant, callback
from homeassistant.exceptions import Unauthorized
from homeassistant.helpers import device_registry as dr
from homeassistant.helpers.debounce import Debouncer
from homeassistant.helpers.dispatcher import async_dispatcher_connect

from ..const import DOMAIN, LOGGER, SIGNAL_CHANGED
from ..lights.registry import DATA_LIGHTS
from .data import CardData

UPDATE_SECONDS = 1 / 20


@websocket_api.websocket_command(
    {vol.Required("type"): f"{DOMAIN}/subscribe", vol.Required("device_id"): str}
)
@callback
def websocket_subscribe(
    hass: HomeAssistant, connection: websocket_api.ActiveConnection, msg: dict[str, Any]
) -> None:
    """Send a chip's picture, and from then on the parts of it that change."""
    _, entry = dr.async_get_device_and_config_entry_for_domain(
        hass, msg["device_id"], domain=DOMAIN
    )
    if entry is None:
        connection.send_error(msg["id"], websocket_api.ERR_NOT_FOUND, "No such chip")
        return
    if not CardData(hass, connection.user).may_see_chip(entry):
        raise Unauthorized(permission=POLICY_READ)
    Feed(connection, msg["id"], lambda data: data.chip(entry)).start()


@websocket_api.websocket_command(
    {vol.Required("type"): f"{DOMAIN}/subscribe_light", vol.Required("entity_id"): str}
)
@callback
def websocket_subscribe_light(
    hass: HomeAssistant, connection: websocket_api.ActiveConnection, msg: dict[str, Any]
) -> None:
    """Send a light's picture, and from then on the parts of it that change."""
    entity_id = msg["entity_id"]
    if not CardData(hass, connection.user).may(POLICY_READ, entity_id):
        raise Unauthorized(entity_id=entity_id, permission=POLICY_READ)
    if not hass.data[DATA_LIGHTS].find(entity_id):
        connection.send_error(msg["id"], websocket_api.ERR_NOT_FOUND, "No such light")
        return
    Feed(connection, msg["id"], lambda data: data.light(entity_id)).start()


class Feed:
    """One subscription. It holds no chip or light, so it outlives their reloads."""

    def __init__(
        self,
        connection: websocket_api.ActiveConnection,
        message_id: int,
        picture: Callable[[CardData], dict[str, Any]],
    ) -> None:
        self._connection = connection
        self._message_id = message_id
        self._picture = picture
        self._sent: dict[str, Any] = {}
        self._chips: set[str] = set()
        self._throttle = Debouncer(
            connection.hass,
            LOGGER,
            cooldown=UPDATE_SECONDS,
            immediate=True,
            function=self._send,
        )

    @callback
    def start(self) -> None:
        """Begin with the whole picture."""
        hass = self._connection.hass
        self._disconnects = [
            async_dispatcher_connect(hass, SIGNAL_CHANGED, self._chip_changed),
            async_dispatcher_connect(
                hass, SIGNAL_CONFIG_ENTRY_CHANGED, self._entry_changed
            ),
        ]
        self._connection.subscriptions[self._message_id] = self._stop
        self._connection.send_result(self._message_id)
        self._throttle.async_schedule_call()

    @callback
    def _stop(self) -> None:
        for disconnect in self._disconnects:
            disconnect()
        self._throttle.async_shutdown()

    @callback
    def _chip_changed(self, entry_id: str) -> None:
        if entry_id in self._chips:
            self._throttle.async_schedule_call()

    @callback
    def _entry_changed(self, _change: ConfigEntryChange, entry: ConfigEntry) -> None:
        if entry.domain == DOMAIN:
            self._throttle.async_schedule_call()

    @callback
    def _send(self) -> None:
        data = CardData(self._connection.hass, self._connection.user)
        picture = self._picture(data)
        self._chips = data.chips_seen
        changes = {k: v for k, v in picture.items() if v != self._sent.get(k)}
        if changes:
            self._sent |= changes
            self._connection.send_event(self._message_id, changes)
