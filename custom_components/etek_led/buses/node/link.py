"""Keeps a connection to one node, wherever its ESPHome entry says that it is."""

import asyncio
from collections.abc import Callable
from datetime import timedelta
from math import inf
from typing import TYPE_CHECKING

from homeassistant.config_entries import SIGNAL_CONFIG_ENTRY_CHANGED
from homeassistant.core import HomeAssistant, callback
from homeassistant.helpers.dispatcher import async_dispatcher_connect
from homeassistant.helpers.event import async_track_time_interval
from homeassistant.helpers.importlib import async_import_module

from ...const import LOGGER
from ...driver.errors import DriverError
from .directory import Node, find_node
from .errors import NodeGoneError, NodeUnreachableError

if TYPE_CHECKING:
    from .connection import Connection

# From the start of one attempt to connect to the start of the next. The longest wait,
# plus one attempt, is the most that a node's chips stay dark after it has booted.
FIRST_RETRY_SECONDS = 1
LAST_RETRY_SECONDS = 5
# Not every change to an entry is announced.
LOOK_INTERVAL = timedelta(seconds=10)


class Link:
    """A lasting link to one node. It makes a new `Connection` whenever one is lost.

    Until the first attempt has ended, it has neither a `connection` nor an `error`.
    From then on it has exactly one of them, and calls `on_change` when that changes.
    """

    def __init__(
        self, hass: HomeAssistant, fingerprint: str, on_change: Callable[[], None]
    ) -> None:
        self.connection: Connection | None = None
        self.error: DriverError | None = None
        self.node = find_node(hass, fingerprint)
        self.connections_made = 0
        self._hass = hass
        self._fingerprint = fingerprint
        self._on_change = on_change
        self._attempts: asyncio.Task[None] | None = None
        self._last_attempt = -inf
        self._attempt_ended = asyncio.Event()
        self._closed = False
        self._unsubscribe = [
            async_dispatcher_connect(hass, SIGNAL_CONFIG_ENTRY_CHANGED, self._look),
            async_track_time_interval(
                hass, self._look, LOOK_INTERVAL, cancel_on_shutdown=True
            ),
        ]
        self._connect()

    async def async_check(self) -> None:
        """Raise DriverError unless the node is connected, or can be right now."""
        if not self.connection:
            self._attempt_ended.clear()
            if self.error:
                self._connect()
            await self._attempt_ended.wait()
        if self.error:
            raise self.error

    @callback
    def drop(self, error: DriverError) -> None:
        """Give up on the connection, and make a new one."""
        if self.connection:
            self._connect(not_before=self._last_attempt + FIRST_RETRY_SECONDS)
            self._set(None, error)

    @callback
    def close(self) -> None:
        """Hang up for good."""
        self._closed = True
        while self._unsubscribe:
            self._unsubscribe.pop()()
        if self._attempts:
            self._attempts.cancel()
        self._set(None, NodeUnreachableError("the link is closed"))

    @callback
    def _look(self, *_event: object) -> None:
        """Follow the node's ESPHome entry."""
        old, self.node = self.node, find_node(self._hass, self._fingerprint)
        if (old and old.access) != (self.node and self.node.access):
            self._connect()
            if not self.node:
                self._set(None, NodeGoneError())
            elif self.connection:
                self._set(None, NodeUnreachableError("its ESPHome entry has changed"))

    def _connect(self, not_before: float = 0) -> None:
        if self._attempts:
            self._attempts.cancel()
        if not self._closed:
            # Home Assistant cancels this task when it stops. The connection outlives
            # the task, so that the chips can still be sent their last frames.
            self._attempts = self._hass.async_create_background_task(
                self._async_keep_trying(not_before),
                f"etek_led {self._fingerprint}",
                eager_start=False,
            )

    async def _async_keep_trying(self, not_before: float) -> None:
        now, wait = self._hass.loop.time, FIRST_RETRY_SECONDS
        while True:
            await asyncio.sleep(not_before - now())
            self._last_attempt = now()
            try:
                connection = await self._async_attempt(self.node)
            except DriverError as err:
                self._set(None, err)
            else:
                self._attempts = None
                self.connections_made += 1
                self._set(connection, None)
                return
            not_before = self._last_attempt + wait
            wait = min(2 * wait, LAST_RETRY_SECONDS)

    async def _async_attempt(self, node: Node | None) -> Connection:
        if not node:
            raise NodeGoneError
        try:
            module = await async_import_module(self._hass, f"{__package__}.connection")
        except ImportError as err:
            raise NodeUnreachableError(err) from err
        connection: Connection = module.Connection(self._hass, node)
        try:
            await connection.async_open(on_lost=self.drop)
        except BaseException:
            connection.close()
            # The client turns a cancellation into an error of its own.
            if (task := asyncio.current_task()) and task.cancelling():
                raise asyncio.CancelledError from None
            raise
        return connection

    def _set(self, connection: Connection | None, error: DriverError | None) -> None:
        if self.connection:
            self.connection.close()
        is_news = type(error) is not type(self.error)
        self.connection, self.error = connection, error
        self._attempt_ended.set()
        if is_news or connection:
            LOGGER.debug("The link to %s: %r", self._fingerprint, error or "connected")
            self._on_change()
