"""Keeps a connection to one node, wherever its ESPHome entry says that it is."""

import asyncio
from collections.abc import Callable
from contextlib import suppress
from datetime import timedelta
from math import inf
from typing import TYPE_CHECKING

from homeassistant.config_entries import SIGNAL_CONFIG_ENTRY_CHANGED
from homeassistant.core import HomeAssistant, callback
from homeassistant.helpers.dispatcher import async_dispatcher_connect
from homeassistant.helpers.event import async_call_later, async_track_time_interval
from homeassistant.helpers.importlib import async_import_module

from ...const import LOGGER
from ...driver.errors import DriverError, UnexpectedError
from .directory import Node, find_node
from .errors import NodeGoneError, NodeUnreachableError

if TYPE_CHECKING:
    from .connection import Connection

# From the start of one attempt to connect to the start of the next. The longest wait,
# plus one attempt, is the most that a node's chips stay dark after it has booted.
FIRST_RETRY_SECONDS = 1
LAST_RETRY_SECONDS = 5
# The first attempt is short, since a node that has frozen may reboot without a word.
# Later ones leave room for all of aioesphomeapi's own limits, which suit weak Wi-Fi.
FIRST_ATTEMPT_SECONDS = 8
LATER_ATTEMPT_SECONDS = 180
# How long rounds wait for the first connection, and how long a form waits.
ROUNDS_WAIT_SECONDS = 4
CHECK_WAIT_SECONDS = 9
# Not every change to an entry is announced.
LOOK_INTERVAL = timedelta(seconds=10)


class Link:
    """A lasting link to one node. It makes a new `Connection` whenever one is lost.

    For its first few seconds, it may have neither a `connection` nor an `error`.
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
            async_call_later(hass, ROUNDS_WAIT_SECONDS, self._end_first_wait),
        ]
        self._connect()

    async def async_check(self) -> None:
        """Raise DriverError unless the node is connected, or can be right now."""
        if not self.connection:
            self._attempt_ended.clear()
            if self.error:
                self._connect()
            with suppress(TimeoutError):
                async with asyncio.timeout(CHECK_WAIT_SECONDS):
                    await self._attempt_ended.wait()
        if self.error:
            raise self.error

    @callback
    def drop(self, cause: BaseException) -> None:
        """Give up on the connection, and make a new one."""
        if self.connection:
            self._connect(not_before=self._last_attempt + FIRST_RETRY_SECONDS)
            self._set(None, self._as_error(cause))

    @callback
    def close(self) -> None:
        """Hang up for good."""
        self._closed = True
        while self._unsubscribe:
            self._unsubscribe.pop()()
        if self._attempts:
            self._attempts.cancel()
        self._attempt_ended.set()
        self._set(None, NodeUnreachableError("the link is closed"))

    @callback
    def _end_first_wait(self, _now: object) -> None:
        if not (self.connection or self.error):
            self._set(None, NodeUnreachableError("it is slow to answer"))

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
        seconds = FIRST_ATTEMPT_SECONDS
        while True:
            await asyncio.sleep(not_before - now())
            self._last_attempt = now()
            try:
                connection = await self._async_attempt(self.node, seconds)
            except Exception as err:  # noqa: BLE001 - the attempts must go on
                self._attempt_ended.set()
                self._set(None, self._as_error(err))
            else:
                self._attempts = None
                self.connections_made += 1
                self._attempt_ended.set()
                self._set(connection, None)
                return
            not_before = self._last_attempt + wait
            wait, seconds = min(2 * wait, LAST_RETRY_SECONDS), LATER_ATTEMPT_SECONDS

    async def _async_attempt(self, node: Node | None, seconds: float) -> Connection:
        if not node:
            raise NodeGoneError
        try:
            module = await async_import_module(self._hass, f"{__package__}.connection")
        except ImportError as err:
            raise NodeUnreachableError(err) from err
        connection: Connection = module.Connection(self._hass, node)
        try:
            await connection.async_open(seconds, on_lost=self.drop)
        except BaseException:
            connection.close()
            # The client turns a cancellation into an error of its own.
            if (task := asyncio.current_task()) and task.cancelling():
                raise asyncio.CancelledError from None
            raise
        return connection

    def _as_error(self, cause: BaseException) -> DriverError:
        """Return our error for any exception. One that we do not know is logged."""
        if isinstance(cause, DriverError):
            return cause
        if not isinstance(self.error, UnexpectedError):  # else it would fill the log
            LOGGER.error("Unexpected error on the link to a node", exc_info=cause)
        return UnexpectedError(type(cause).__name__)

    def _set(self, connection: Connection | None, error: DriverError | None) -> None:
        if self.connection:
            self.connection.close()
        is_news = type(error) is not type(self.error)
        self.connection, self.error = connection, error
        if is_news or connection:
            LOGGER.debug("The link to %s: %r", self._fingerprint, error or "connected")
            self._on_change()
