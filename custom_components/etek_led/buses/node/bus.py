"""Runs rounds on a node: one request for each, with several on their way at once."""

import asyncio
from collections import deque
from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from datetime import timedelta
from functools import partial
from io import BytesIO

from homeassistant.core import HomeAssistant, callback
from homeassistant.helpers.dispatcher import async_dispatcher_send
from homeassistant.helpers.event import async_track_time_interval
from homeassistant.util.async_ import create_eager_task
from homeassistant.util.signal_type import SignalType

from ...const import DOMAIN
from ...driver.errors import DriverError
from ...driver.round import Message, Report, Round
from .errors import AddressRefusedError, NodeUnreachableError
from .link import Link
from .packing import Request, requests_for
from .progress import Progress
from .requests import (
    I2C_ERRORS,
    Answer,
    Status,
    encode_message,
    encode_request,
    ticket_after,
)

# Carries the fingerprint of a node whose link has come up, or has a new error.
SIGNAL_LINK_CHANGED = SignalType[str](f"{DOMAIN}_link_changed")
# A node runs its held messages after 25 seconds with no request. We send one at the
# end of each such interval that had none, so the longest silence is 20 seconds.
SIGN_OF_LIFE = timedelta(seconds=10)
CLOSE_SECONDS = 1


class NodeBus:
    """The I2C bus of an ESPHome node. `driver.round.Bus` gives the rules that it keeps.

    The node runs a request only if the request before it ran whole (see "Tickets" in
    docs/esphome.md). So after a failed message we know that nothing later has run, and
    can send the rest again. After anything else that goes wrong we know nothing, so
    we drop the connection. The greeting on the next one voids whatever comes late.

    The node also holds messages that it runs if it loses us. They travel with the next
    request, so that a frame and its held messages arrive together.
    """

    # Enough for 60 frames a second over a round trip of 60 ms.
    max_in_flight = 4

    def __init__(self, hass: HomeAssistant, fingerprint: str) -> None:
        self.on_change: Callable[[DriverError | None], None] = lambda _error: None
        self._hass = hass
        self._fingerprint = fingerprint
        self._rounds = deque[tuple[list[Progress], Callable[[list[Report]], None]]]()
        self._unanswered: dict[Request, asyncio.Task[Answer]] = {}  # oldest first
        self._ticket = 0
        self._requests_sent = 0
        self._was_lost = False
        self.can_hold = False  # as of the last connection
        self._held: dict[int, bytes] = {}  # by address; empty once taken back
        self._is_held_unsent = False
        self._sent_by_last_interval = 0
        self._link = Link(hass, fingerprint, self._link_changed)
        self._stop_signs_of_life = async_track_time_interval(
            hass, self._give_sign_of_life, SIGN_OF_LIFE, cancel_on_shutdown=True
        )

    def hold(self, address: int, messages: Sequence[Message]) -> None:
        """Replace the messages that the node runs for this chip if it loses us."""
        encoded = b"".join(encode_message(address, message) for message in messages)
        if encoded != self._held.get(address, b""):
            self._held[address], self._is_held_unsent = encoded, True
            self._hass.loop.call_soon(self._send_held_alone)

    def send(self, batches: Round, on_done: Callable[[list[Report]], None]) -> None:
        """Start a round. Only the link's first attempt to connect is waited for."""
        self._rounds.append(([Progress(batch) for batch in batches], on_done))
        self._send_unsent()
        if not self._unanswered:
            self._hass.loop.call_soon(self._report_ended)

    async def async_open(self) -> None:
        """Raise DriverError unless the node is connected and has our package."""
        await self._link.async_check()

    def release(self) -> None:
        """Keep the connection: it does not hold on to the chips."""

    async def async_close(self) -> None:
        """Hang up, once the node has dropped what it held for the chips that left."""
        self._stop_signs_of_life()
        self._send_held_alone()
        with suppress(TimeoutError):
            async with asyncio.timeout(CLOSE_SECONDS):
                while self._held and self._unanswered:
                    await asyncio.wait(self._unanswered.values())
        self._link.close()

    def describe(self, address: int) -> dict[str, object]:
        """Describe the link, without the node's host or key."""
        link = self._link
        described: dict[str, object] = {
            "node": link.node and link.node.name,
            "has_key": link.node and bool(link.node.access.key),
            "connected": link.connection is not None,
            "connections_made": link.connections_made,
            "requests_sent": self._requests_sent,
            "link_error": link.error and repr(link.error),
        }
        if connection := link.connection:
            allowed = connection.greeting.data
            described |= {
                "esphome_version": connection.esphome_version,
                "can_hold_messages": connection.can_hold,
                "allowed_addresses": [f"{each:#04x}" for each in allowed],
                "address_allowed": address in allowed,
            }
        return described

    def _link_changed(self) -> None:
        error = self._link.error
        if connection := self._link.connection:
            self._ticket = connection.greeting.ticket
            # It may have rebooted, or hold what an earlier run has left there.
            self.can_hold, self._is_held_unsent = connection.can_hold, True
        self._forget_requests()
        self._send_unsent()
        self._report_ended()
        if error or self._was_lost:
            self.on_change(error)
        self._was_lost = error is not None
        async_dispatcher_send(self._hass, SIGNAL_LINK_CHANGED, self._fingerprint)

    def _batches(self) -> Iterator[Progress]:
        return (batch for batches, _ in self._rounds for batch in batches)

    def _send_unsent(self) -> None:
        """End the batches that must not run, and send what is unsent of the others."""
        connection = self._link.connection
        failed: dict[int, DriverError] = {}
        for batch in self._batches():
            if error := self._link.error or failed.get(batch.address):
                batch.end(error)
            elif connection and batch.address not in connection.greeting.data:
                batch.end(AddressRefusedError())
            elif batch.error and batch.last_failure:  # its own failure
                failed[batch.address] = batch.error
        if not connection:
            return
        for batches, _ in self._rounds:
            for request in requests_for(batches, self._take_held):
                self._ask(request)

    def _take_held(self) -> bytes | None:
        """Return the messages to hold, if the node needs them."""
        connection = self._link.connection
        if not (self._is_held_unsent and connection and connection.can_hold):
            return None
        self._is_held_unsent = False
        # One address that the node no longer allows would have it refuse them all.
        allowed = connection.greeting.data
        return b"".join(held for at, held in self._held.items() if at in allowed)

    def _send_held_alone(self) -> None:
        """Send the messages to hold, if no round has taken them along."""
        if not self._unanswered and (held := self._take_held()) is not None:
            self._ask(Request(held=held))

    @callback
    def _give_sign_of_life(self, _now: object) -> None:
        was_silent = self._requests_sent == self._sent_by_last_interval
        if was_silent and any(self._held.values()):
            self._is_held_unsent = True
            self._send_held_alone()
        self._sent_by_last_interval = self._requests_sent

    def _ask(self, request: Request) -> None:
        assert self._link.connection
        text = encode_request(self._ticket, request.messages, request.held)
        self._ticket = ticket_after(self._ticket)
        self._requests_sent += 1
        task = create_eager_task(self._link.connection.async_ask(text))
        task.add_done_callback(partial(self._answered, request))
        self._unanswered[request] = task

    def _answered(self, request: Request, task: asyncio.Task[Answer]) -> None:
        error = None if task.cancelled() else task.exception()
        if task.cancelled() or request not in self._unanswered:
            return
        if error:
            self._link.drop(error)
        elif request is not next(iter(self._unanswered)):
            self._link.drop(NodeUnreachableError("a request or its answer was lost"))
        elif not request.has_run(answer := task.result()):
            self._link.drop(NodeUnreachableError(f"it answered {answer.status.name}"))
        else:
            del self._unanswered[request]
            self._take(answer, request)
            self._report_ended()
            self._send_held_alone()

    def _take(self, answer: Answer, request: Request) -> None:
        data = BytesIO(answer.data)
        for batch in request.owners[: answer.position]:
            batch.ran(data.read(batch.messages[batch.done].read))
        if answer.status is Status.FAILED:
            cause = I2C_ERRORS.get(answer.i2c_error, f"I2C error {answer.i2c_error}")
            request.owners[answer.position].failed(cause, self._hass.loop.time())
            # The node refuses all that is still on its way, so it is unsent again.
            self._is_held_unsent |= any(r.held is not None for r in self._unanswered)
            self._forget_requests()
            for batch in self._batches():
                batch.sent = batch.done
            self._ticket = answer.ticket
            self._send_unsent()

    def _forget_requests(self) -> None:
        while self._unanswered:
            self._unanswered.popitem()[1].cancel()

    def _report_ended(self) -> None:
        while self._rounds and all(batch.has_ended for batch in self._rounds[0][0]):
            batches, on_done = self._rounds.popleft()
            on_done([batch.report() for batch in batches])
