"""The websocket subscription that feeds the card."""

from typing import Any

import voluptuous as vol

from homeassistant.auth.permissions.const import POLICY_READ
from homeassistant.components import websocket_api
from homeassistant.config_entries import (
    SIGNAL_CONFIG_ENTRY_CHANGED,
    ConfigEntry,
    ConfigEntryChange,
    ConfigEntryState,
)
from homeassistant.const import Platform
from homeassistant.core import HomeAssistant, callback
from homeassistant.exceptions import Unauthorized
from homeassistant.helpers import device_registry as dr, entity_registry as er
from homeassistant.helpers.debounce import Debouncer
from homeassistant.helpers.dispatcher import async_dispatcher_connect

from ..const import DOMAIN, LOGGER, SIGNAL_CHANGED, unique_id
from ..coordinator import EtekConfigEntry
from ..runtime.lights import DATA_LIGHTS
from ..sensor import ESTIMATED_CURRENT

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
    feed = Feed(hass, entry, connection, msg["id"])
    if not feed.may_see_chip():
        raise Unauthorized(permission=POLICY_READ)
    connection.subscriptions[msg["id"]] = feed.stop
    connection.send_result(msg["id"])
    feed.start()


class Feed:
    """One watcher of one chip. It holds the entry, so it outlives a reload."""

    def __init__(
        self,
        hass: HomeAssistant,
        entry: EtekConfigEntry,
        connection: websocket_api.ActiveConnection,
        message_id: int,
    ) -> None:
        self._hass = hass
        self._entry = entry
        self._connection = connection
        self._message_id = message_id
        self._sent: dict[str, Any] = {}
        self._throttle = Debouncer(
            hass, LOGGER, cooldown=UPDATE_SECONDS, immediate=True, function=self._send
        )

    @callback
    def start(self) -> None:
        """Begin with the whole picture."""
        update = self._throttle.async_schedule_call
        changed = SIGNAL_CHANGED.format(self._entry.entry_id)
        self._disconnects = [
            async_dispatcher_connect(self._hass, changed, update),
            async_dispatcher_connect(
                self._hass, SIGNAL_CONFIG_ENTRY_CHANGED, self._entry_changed
            ),
        ]
        update()

    @callback
    def stop(self) -> None:
        """Leave nothing running."""
        for disconnect in self._disconnects:
            disconnect()
        self._throttle.async_shutdown()

    def may_see_chip(self) -> bool:
        """The picture gives away the chip's current, so that sensor decides."""
        key = unique_id(self._entry.entry_id, ESTIMATED_CURRENT.key)
        return self._may_read(self._entity_id(Platform.SENSOR, key))

    @callback
    def _entry_changed(self, _change: ConfigEntryChange, entry: ConfigEntry) -> None:
        if entry is self._entry:
            self._throttle.async_schedule_call()

    @callback
    def _send(self) -> None:
        picture = self._picture()
        changes = {k: v for k, v in picture.items() if v != self._sent.get(k)}
        if changes:
            self._sent |= changes
            self._connection.send_event(self._message_id, changes)

    def _picture(self) -> dict[str, Any]:
        entry = self._entry
        if (
            entry.state is not ConfigEntryState.LOADED
            or not entry.runtime_data.last_update_success
            or not self.may_see_chip()
        ):
            return {"available": False}
        coordinator, all_lights = entry.runtime_data, self._hass.data[DATA_LIGHTS]
        config, picture = coordinator.config, coordinator.picture
        parts = all_lights.on_chip(entry.entry_id)
        shown = [
            (light, part, entity_id)
            for light, part in parts
            if light and self._may_read(entity_id := all_lights.entity_id(light))
        ]
        used = {output for _, part in parts for output in part.outputs}
        free = [output for output in config.driver.outputs if output not in used]
        seen = [output for _, part, _ in shown for output in part.outputs]
        verdicts = coordinator.verdicts
        return {
            "available": True,
            "layout": {
                "model": config.driver.name,
                "budget": config.settings.current_limit,
                "full": round(config.driver.ladder(config.settings).full, 3),
                "lights": [
                    {
                        "entity_id": entity_id,
                        "name": entry.subentries[part.subentry_id].title,
                        "outputs": part.outputs,
                        "colors": part.colors,
                        "full": round(light.spec.full, 3),
                    }
                    for light, part, entity_id in shown
                ],
                "free": free,
            },
            "currents": {output: picture.currents[output] for output in seen + free},
            "verdicts": {out: verdicts[out] for out in seen if out in verdicts},
            "total": round(picture.total, 1),
            "limiting": picture.limited,
        }

    def _entity_id(self, platform: Platform, key: str) -> str | None:
        return er.async_get(self._hass).async_get_entity_id(platform, DOMAIN, key)

    def _may_read(self, entity_id: str | None) -> bool:
        permissions = self._connection.user.permissions
        return permissions.access_all_entities(POLICY_READ) or bool(
            entity_id and permissions.check_entity(entity_id, POLICY_READ)
        )
