"""One websocket subscription that feeds a card."""

from asyncio import TimerHandle
from collections.abc import Callable
from math import inf
from typing import Any

from homeassistant.components import websocket_api
from homeassistant.config_entries import (
    SIGNAL_CONFIG_ENTRY_CHANGED,
    ConfigEntry,
    ConfigEntryChange,
)
from homeassistant.core import CALLBACK_TYPE, Event, callback
from homeassistant.helpers import entity_registry as er
from homeassistant.helpers.debounce import Debouncer
from homeassistant.helpers.dispatcher import async_dispatcher_connect
from homeassistant.util.signal_type import SignalType

from ..const import DOMAIN, LOGGER, SIGNAL_CHANGED
from ..indicators.registry import SIGNAL_INDICATORS
from .audience import DATA_AUDIENCE, MOST_SUBSCRIPTIONS, MOST_WATCHED_LIGHTS
from .viewer import AWAY, Viewer

RETRY_SECONDS = 5  # after a picture with a fault


class Feed:
    """A subscription that sends a picture, and then those of its keys that change.

    It holds no chip or light, so it outlives their reloads.
    """

    def __init__(
        self,
        connection: websocket_api.ActiveConnection,
        message_id: int,
        picture: Callable[[Viewer], dict[str, Any]],
        light_count: int = 1,
    ) -> None:
        self._audience = connection.hass.data[DATA_AUDIENCE]
        self._light_count = max(light_count, 1)
        self._has_logged = False
        self._connection = connection
        self._message_id = message_id
        self._picture = picture
        self._sent: dict[str, Any] = {}
        self._chips: set[str] = set()
        self._signals: dict[SignalType[()], CALLBACK_TYPE] = {}
        self._timer: TimerHandle | None = None
        self._throttle = Debouncer(
            connection.hass,
            LOGGER,
            cooldown=self._audience.update_seconds,
            immediate=True,
            function=self._send,
        )

    @callback
    def start(self) -> None:
        """Begin with the whole picture, or refuse a user who watches too much."""
        if not self._audience.admit(self._connection.user.id, self._light_count):
            self._connection.send_error(
                self._message_id,
                "too_many_subscriptions",
                f"A user can have {MOST_SUBSCRIPTIONS} subscriptions at most, "
                f"with {MOST_WATCHED_LIGHTS} lights in all",
            )
            return
        hass = self._connection.hass
        self._disconnects = [
            async_dispatcher_connect(hass, SIGNAL_CHANGED, self._chip_changed),
            async_dispatcher_connect(
                hass, SIGNAL_CONFIG_ENTRY_CHANGED, self._entry_changed
            ),
            async_dispatcher_connect(
                hass, SIGNAL_INDICATORS, self._throttle.async_schedule_call
            ),
            hass.bus.async_listen(
                er.EVENT_ENTITY_REGISTRY_UPDATED, self._entity_changed
            ),
        ]
        self._connection.subscriptions[self._message_id] = self._stop
        self._connection.send_result(self._message_id)
        self._throttle.async_schedule_call()

    @callback
    def _stop(self) -> None:
        self._audience.leave(self._connection.user.id, self._light_count)
        for disconnect in self._disconnects:
            disconnect()
        self._listen_to(set())
        self._wake_at(inf)
        self._throttle.async_shutdown()

    @callback
    def _chip_changed(self, entry_id: str) -> None:
        if entry_id in self._chips:
            # Not at once: the sender may be in the middle of its change.
            self._connection.hass.loop.call_soon(self._throttle.async_schedule_call)

    @callback
    def _entry_changed(self, _change: ConfigEntryChange, entry: ConfigEntry) -> None:
        if entry.domain == DOMAIN:
            self._throttle.async_schedule_call()

    @callback
    def _entity_changed(self, _event: Event[er.EventEntityRegistryUpdatedData]) -> None:
        self._throttle.async_schedule_call()  # a light or a source may be renamed

    @callback
    def _send(self) -> None:
        viewer = Viewer(self._connection.hass, self._connection.user)
        picture = viewer.attempt(self._picture, viewer) or AWAY
        if viewer.fault:
            viewer.expires_at(viewer.hass.loop.time() + RETRY_SECONDS)
            if not self._has_logged:
                self._has_logged = True
                LOGGER.error("A card cannot show everything", exc_info=viewer.fault)
        self._throttle.cooldown = self._audience.update_seconds
        self._chips = viewer.chips_seen
        self._listen_to(viewer.signals)
        self._wake_at(viewer.valid_until)
        changes = {k: v for k, v in picture.items() if self._sent.get(k, ...) != v}
        if not self._sent:
            # Notifications end by this clock. The browser's own may be wrong.
            changes["clock"] = viewer.hass.loop.time()
        if changes:
            self._sent |= changes
            self._connection.send_event(self._message_id, changes)

    def _listen_to(self, signals: set[SignalType[()]]) -> None:
        for signal in self._signals.keys() - signals:
            self._signals.pop(signal)()
        for signal in signals - self._signals.keys():
            self._signals[signal] = async_dispatcher_connect(
                self._connection.hass, signal, self._throttle.async_schedule_call
            )

    def _wake_at(self, time: float) -> None:
        if self._timer:
            self._timer.cancel()
        if time < inf:
            loop = self._connection.hass.loop
            self._timer = loop.call_at(time, self._throttle.async_schedule_call)
