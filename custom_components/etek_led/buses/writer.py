"""One writer and one frame clock for all the chips on a bus."""

import asyncio
from collections.abc import Callable
from functools import partial
from math import inf
from typing import Protocol

from ..driver.bus import Bus
from ..driver.errors import BusStuckError
from ..driver.worker import Worker
from ..render.part_renderer import FRAME_SECONDS

# After a frame the bus is left to other devices for this part of the frame's time.
REST = 0.05
# The rest that comes by itself, while the next round is handed over and rendered.
TURNAROUND_SECONDS = 0.001
MOST_LEAD_SECONDS = 0.25
# Longer than a round in which every chip on the bus runs into a time-out.
STUCK_SECONDS = 10

# Works out the messages, and returns what sends them.
type Job = Callable[[], Callable[[], None]]
type Waiters = list[asyncio.Future[Exception | None]]


class Client(Protocol):
    """A chip, as the writer sees it."""

    next_frame: float  # the loop time at which it wants a frame unasked

    def prepare(self, time: float) -> Job | None:
        """Render the frame for this time. Return the work of sending it, if any."""

    def finish(self, error: Exception | None) -> None:
        """Learn how the prepared frame went."""


class BusWriter:
    """Sends frames in rounds, one frame per chip, never two rounds at once.

    Frames are rendered only when the bus is free, so none can queue up: a slow bus
    gets fewer frames, each for the right time.
    """

    def __init__(self, bus: Bus) -> None:
        self.bus = bus
        self.clients: list[Client] = []
        self.worker = Worker("etek_led bus")
        self._loop = asyncio.get_running_loop()
        self._waiting: dict[Client, Waiters] = {}
        self._scheduled: asyncio.Handle | None = None
        self._busy = False
        self._next_tick = 0.0
        self._lead = 0.0  # how long the last round took
        self._time = 0.0  # what the last round was rendered for

    async def async_run[T](self, job: Callable[[], T]) -> T:
        """Do other blocking work on the bus, between two rounds."""
        return await _unless_stuck(self.worker.submit(job))

    async def async_flush(self, client: Client) -> None:
        """Return when a frame rendered after this call is on the client's chip."""
        if error := await _unless_stuck(self.request(client)):
            raise error

    def request(self, client: Client) -> asyncio.Future[Exception | None]:
        """Put the client in the next round. Requests made together share it."""
        first = not self._waiting
        future: asyncio.Future[Exception | None] = self._loop.create_future()
        self._waiting.setdefault(client, []).append(future)
        if first:
            self._schedule()
        return future

    def remove(self, client: Client) -> None:
        """Stop the frame clock for a client."""
        self.clients.remove(client)
        self._schedule()

    def _schedule(self, *, after_sending: bool = False) -> None:
        if self._scheduled:
            self._scheduled.cancel()
            self._scheduled = None
        if self._busy:
            return
        if self._waiting:
            self._scheduled = self._loop.call_soon(self._start_round, 0.0)
        elif (due := min([c.next_frame for c in self.clients], default=inf)) < inf:
            when = max(due, self._next_tick)
            # A timer that short would fire late, and wake the loop once more.
            if after_sending and when <= self._loop.time() + TURNAROUND_SECONDS:
                self._start_round(when)
            else:
                self._scheduled = self._loop.call_at(when, self._start_round, when)

    def _start_round(self, when: float) -> None:
        now = max(self._loop.time(), when)
        due = [c for c in self.clients if max(c.next_frame, self._next_tick) <= now]
        if due:
            # Counted from the last tick, or late timers would add up.
            on_time = now < self._next_tick + FRAME_SECONDS
            self._next_tick = (self._next_tick if on_time else now) + FRAME_SECONDS
        waiting, self._waiting = self._waiting, {}
        for client in due:
            waiting.setdefault(client, [])
        # Rendered for when it will arrive, so that fades end on time on a slow bus.
        self._time = max(self._time, now + self._lead)
        jobs = {
            client: job for client in waiting if (job := client.prepare(self._time))
        }
        if not jobs:
            self._end_round(waiting, {})
            self._schedule()
            return
        self._busy = True
        sent = self.worker.submit(partial(_send, jobs))
        sent.add_done_callback(partial(self._sent, waiting, now if due else None))

    def _sent(
        self,
        waiting: dict[Client, Waiters],
        tick: float | None,
        sent: asyncio.Future[dict[Client, Exception]],
    ) -> None:
        self._busy = False
        errors = sent.result()
        if tick is not None and not errors:
            now = self._loop.time()
            self._lead = min(now - tick, MOST_LEAD_SECONDS)
            rest = (now - tick) * REST - TURNAROUND_SECONDS
            self._next_tick = max(self._next_tick, now + max(rest, 0))
        self._end_round(waiting, errors)
        self._schedule(after_sending=True)

    def _end_round(
        self, waiting: dict[Client, Waiters], errors: dict[Client, Exception]
    ) -> None:
        for client, futures in waiting.items():
            for future in futures:
                if not future.done():
                    future.set_result(errors.get(client))
            client.finish(errors.get(client))
        if all(client.next_frame > self._time for client in self.clients):
            self._lead = 0.0


def _send(jobs: dict[Client, Job]) -> dict[Client, Exception]:
    """Work out all frames first: between messages the processor's caches go cold."""
    errors: dict[Client, Exception] = {}
    staged = {}
    for client, job in jobs.items():
        try:
            staged[client] = job()
        except Exception as err:  # noqa: BLE001 - one chip must not stop the others
            errors[client] = err
    for client, send in staged.items():
        try:
            send()
        except Exception as err:  # noqa: BLE001
            errors[client] = err
    return errors


async def _unless_stuck[T](future: asyncio.Future[T]) -> T:
    try:
        async with asyncio.timeout(STUCK_SECONDS):
            return await future
    except TimeoutError as err:
        raise BusStuckError from err
