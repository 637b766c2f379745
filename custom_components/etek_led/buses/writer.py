"""One writer and one frame clock for all the chips on a bus."""

import asyncio
from collections import deque
from collections.abc import Awaitable, Callable
from functools import partial
from math import inf
from typing import Any, NamedTuple, Protocol

from ..driver.base import Driver
from ..driver.errors import BusStuckError, DriverError
from ..driver.round import Bus, Job
from ..render.part_renderer import FRAME_SECONDS
from .jobs import JobRunner

# After a frame, the bus is left to other devices for this part of the frame's time.
REST = 0.05
# Rendering and handing over the next round takes this long, and counts as rest.
TURNAROUND_SECONDS = 0.001
MOST_LEAD_SECONDS = 0.25
# Longer than a round in which every chip on the bus runs into a time-out.
STUCK_SECONDS = 10

type Finish = Callable[[Exception | None], None]
type Waiter = asyncio.Future[Exception | None]


class PreparedFrame(NamedTuple):
    """A frame that has been rendered."""

    job: Job[None] | None  # sends it; None if it equals the frame before it
    finish: Finish  # is called when the chip shows it, or with the error


class Client(Protocol):
    """A chip, as the writer sees it."""

    driver: Driver
    next_frame: float  # the loop time at which it wants a frame without a request

    def prepare(self, time: float) -> PreparedFrame:
        """Render the frame for this time."""

    def bus_changed(self, error: DriverError | None) -> None:
        """Learn that the bus has lost its connection or, with None, has it back."""


class BusWriter:
    """The only user of a bus. It sends the frames of all its chips in shared rounds.

    Frames are rendered only when the bus has room for another round, so they cannot
    queue up. A slow bus gets fewer frames, and each is rendered for the right time.
    """

    def __init__(self, bus: Bus) -> None:
        self.bus = bus
        self.clients: list[Client] = []
        self.bus_error: DriverError | None = None  # set while the connection is lost
        self.overlaps = bus.max_in_flight > 1
        self._loop = asyncio.get_running_loop()
        self._runner = JobRunner(bus, self._schedule)
        self._waiting: dict[Client, list[Waiter]] = {}
        self._other_jobs: list[tuple[Driver, Job[Any], asyncio.Future[Any]]] = []
        # What to call when each client's newest frame in flight has ended.
        self._after_newest: dict[Client, list[Finish]] = {}
        self._scheduled: asyncio.Handle | None = None
        self._closed = False
        self._next_tick = 0.0
        # The shortest of these is the lead. One stall slows all rounds in flight, so
        # we keep more durations than there can be rounds in flight.
        self._durations = deque[float](maxlen=2 * bus.max_in_flight - 1)
        self._lead = 0.0  # how long a round is expected to take
        self._time = 0.0  # the time that the last round was rendered for
        bus.on_change = self._bus_changed

    async def async_open(self) -> None:
        """Raise DriverError unless the bus can be used."""
        await _unless_stuck(self.bus.async_open())

    async def async_close(self) -> None:
        """Send nothing more, and close the bus."""
        self._closed = True
        self._schedule()
        await self.bus.async_close()

    async def async_run[T](self, driver: Driver, job: Job[T]) -> T:
        """Run a job other than a frame. It is skipped if cancelled in time."""
        future: asyncio.Future[T] = self._loop.create_future()
        self._other_jobs.append((driver, job, future))
        self._schedule()
        return await _unless_stuck(future)

    async def async_flush(self, client: Client) -> None:
        """Return when a frame rendered after this call is on the client's chip."""
        if error := await _unless_stuck(self.request(client)):
            raise error

    def request(self, client: Client) -> Waiter:
        """Put the client in the next round. Requests made together share it."""
        waiter: Waiter = self._loop.create_future()
        waiters = self._waiting.setdefault(client, [])
        waiters.append(waiter)
        if len(waiters) == 1:
            self._schedule()
        return waiter

    def remove(self, client: Client) -> None:
        """Stop the frame clock for a client."""
        self.clients.remove(client)
        self._schedule()

    def _bus_changed(self, error: DriverError | None) -> None:
        self.bus_error = error
        for client in self.clients.copy():
            client.bus_changed(error)

    def _schedule(self, *, after_sending: bool = False) -> None:
        if self._scheduled:
            self._scheduled.cancel()
            self._scheduled = None
        if self._closed or not self._runner.has_room:
            return
        can_start = self._runner.can_start
        asking = [client.driver for client in self._waiting]
        asking += [driver for driver, _, _ in self._other_jobs]
        if any(map(can_start, asking)):
            self._scheduled = self._loop.call_soon(self._start_round, 0.0)
            return
        wishes = [c.next_frame for c in self.clients if can_start(c.driver)]
        if (due := min(wishes, default=inf)) < inf:
            when = max(due, self._next_tick)
            # A timer that short would fire late, and wake the loop once more.
            if after_sending and when <= self._loop.time() + TURNAROUND_SECONDS:
                self._start_round(when)
            else:
                self._scheduled = self._loop.call_at(when, self._start_round, when)

    def _start_round(self, when: float) -> None:
        now = max(self._loop.time(), when)
        if self._other_jobs:
            self._start_other_jobs()
        can_start = self._runner.can_start
        due = [
            client
            for client in self.clients
            if max(client.next_frame, self._next_tick) <= now
            and can_start(client.driver)
        ]
        if due:
            # Counted from the last tick, or late timers would add up.
            on_time = now < self._next_tick + FRAME_SECONDS
            self._next_tick = (self._next_tick if on_time else now) + FRAME_SECONDS
        # Rendered for when it will arrive, so that fades end on time on a slow bus.
        self._time = max(self._time, now + self._lead)
        for client in dict.fromkeys([*self._waiting, *due]):
            if can_start(client.driver):
                self._start_frame(client)
        if self._runner.has_messages:
            self._runner.send(partial(self._sent, now if due else None))
        else:
            self._drop_lead_if_still()
        self._schedule()

    def _start_other_jobs(self) -> None:
        queued, self._other_jobs = self._other_jobs, []
        for driver, job, future in queued:
            if future.cancelled():
                continue
            if self._runner.can_start(driver):
                self._runner.start(driver, job, partial(_deliver, future))
            else:
                self._other_jobs.append((driver, job, future))

    def _start_frame(self, client: Client) -> None:
        waiters = self._waiting.pop(client, None)
        job, finish = client.prepare(self._time)
        after: list[Finish] = [partial(_wake, waiters), finish] if waiters else [finish]
        if job:
            self._after_newest[client] = after
            self._runner.start(client.driver, job, partial(self._shown, client, after))
        elif client in self._after_newest:  # the same frame is on its way
            self._after_newest[client] += after
        else:
            self._shown(client, after, None, None)

    def _shown(
        self, client: Client, after: list[Finish], _: None, error: Exception | None
    ) -> None:
        if self._after_newest.get(client) is after:
            del self._after_newest[client]
        for finish in after:
            finish(error)

    def _sent(self, tick: float | None, all_ran: bool) -> None:  # noqa: FBT001
        if tick is not None and all_ran:
            now = self._loop.time()
            self._durations.append(now - tick)
            self._lead = min(*self._durations, MOST_LEAD_SECONDS)
            if not self.overlaps:  # else most of the time was not spent on the wire
                rest = (now - tick) * REST - TURNAROUND_SECONDS
                self._next_tick = max(self._next_tick, now + max(rest, 0))
        self._drop_lead_if_still()
        if self._runner.has_messages and not self._closed:
            self._start_round(0.0)
        else:
            self._schedule(after_sending=True)

    def _drop_lead_if_still(self) -> None:
        """With nothing moving, the next command's fade must be shown from its start."""
        if all(client.next_frame > self._time for client in self.clients):
            self._lead = 0.0


def _wake(waiters: list[Waiter], error: Exception | None) -> None:
    for waiter in waiters:
        if not waiter.done():
            waiter.set_result(error)


def _deliver[T](future: asyncio.Future[T], result: T, error: Exception | None) -> None:
    if future.done():
        return
    if error:
        future.set_exception(error)
    else:
        future.set_result(result)


async def _unless_stuck[T](awaitable: Awaitable[T]) -> T:
    try:
        async with asyncio.timeout(STUCK_SECONDS):
            return await awaitable
    except TimeoutError as err:
        raise BusStuckError from err
