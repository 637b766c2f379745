"""Runs rounds on a node: one request for each, with several on their way at once."""

import asyncio
from collections import deque
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from functools import partial
from io import BytesIO

from homeassistant.core import HomeAssistant
from homeassistant.helpers.dispatcher import async_dispatcher_send
from homeassistant.util.async_ import create_eager_task
from homeassistant.util.signal_type import SignalType

from ...const import DOMAIN
from ...driver.errors import DriverError
from ...driver.round import Report, Round
from .errors import AddressRefusedError, NodeUnreachableError
from .link import Link
from .progress import Progress
from .requests import (
    I2C_ERRORS,
    MOST_MESSAGE_BYTES,
    MOST_READ_BYTES,
    Answer,
    Status,
    encode_message,
    encode_request,
    ticket_after,
)

# Carries the fingerprint of a node whose link has come up, or has a new error.
SIGNAL_LINK_CHANGED = SignalType[str](f"{DOMAIN}_link_changed")


@dataclass(eq=False)
class _Request:
    """Messages of one round, encoded. `owners` has the batch of each message."""

    owners: list[Progress] = field(default_factory=list)
    messages: bytes = b""
    read: int = 0


class NodeBus:
    """The I2C bus of an ESPHome node. `driver.round.Bus` gives the rules that it keeps.

    The node runs a request only if the request before it ran whole (see "Tickets" in
    docs/esphome.md). So after a failed message we know that nothing later has run, and
    can send the rest again. After anything else that goes wrong we know nothing, so
    we drop the connection. The greeting on the next one voids whatever comes late.
    """

    # Enough for 60 frames a second over a round trip of 60 ms.
    max_in_flight = 4

    def __init__(self, hass: HomeAssistant, fingerprint: str) -> None:
        self.on_change: Callable[[DriverError | None], None] = lambda _error: None
        self._hass = hass
        self._fingerprint = fingerprint
        self._rounds = deque[tuple[list[Progress], Callable[[list[Report]], None]]]()
        self._unanswered: dict[_Request, asyncio.Task[Answer]] = {}  # oldest first
        self._ticket = 0
        self._requests_sent = 0
        self._was_lost = False
        self._link = Link(hass, fingerprint, self._link_changed)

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
        """Hang up."""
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
                "allowed_addresses": [f"{each:#04x}" for each in allowed],
                "address_allowed": address in allowed,
            }
        return described

    def _link_changed(self) -> None:
        error = self._link.error
        if connection := self._link.connection:
            self._ticket = connection.greeting.ticket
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
            for request in _requests_for(batches):
                text = encode_request(self._ticket, request.messages)
                self._ticket = ticket_after(self._ticket)
                self._requests_sent += 1
                task = create_eager_task(connection.async_ask(text))
                task.add_done_callback(partial(self._answered, request))
                self._unanswered[request] = task

    def _answered(self, request: _Request, task: asyncio.Task[Answer]) -> None:
        error = None if task.cancelled() else task.exception()
        if task.cancelled() or request not in self._unanswered:
            return
        if error:
            self._link.drop(error)
        elif request is not next(iter(self._unanswered)):
            self._link.drop(NodeUnreachableError("a request or its answer was lost"))
        elif not _fits(answer := task.result(), request):
            self._link.drop(NodeUnreachableError(f"it answered {answer.status.name}"))
        else:
            del self._unanswered[request]
            self._take(answer, request)
            self._report_ended()

    def _take(self, answer: Answer, request: _Request) -> None:
        data = BytesIO(answer.data)
        for batch in request.owners[: answer.position]:
            batch.ran(data.read(batch.messages[batch.done].read))
        if answer.status is Status.FAILED:
            cause = I2C_ERRORS.get(answer.i2c_error, f"I2C error {answer.i2c_error}")
            request.owners[answer.position].failed(cause, self._hass.loop.time())
            # The node refuses all that is still on its way, so it is unsent again.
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


def _requests_for(batches: list[Progress]) -> list[_Request]:
    """Take the unsent messages of a round. Only a huge round needs two requests."""
    requests: list[_Request] = []
    for batch in batches:
        if batch.error:
            continue
        for register, data, read in batch.messages[batch.sent :]:
            encoded = encode_message(batch.address, bytes([register, *data]), read)
            if (
                not requests
                or len(requests[-1].messages) + len(encoded) > MOST_MESSAGE_BYTES
                or requests[-1].read + read > MOST_READ_BYTES
            ):
                requests.append(_Request())
            requests[-1].owners.append(batch)
            requests[-1].messages += encoded
            requests[-1].read += read
        batch.sent = len(batch.messages)
    return requests


def _fits(answer: Answer, request: _Request) -> bool:
    """Whether the node ran the request, wholly or up to a failed message."""
    count = len(request.owners)
    if answer.status is Status.DONE:
        return answer.position == count and len(answer.data) == request.read
    return answer.status is Status.FAILED and answer.position < count
