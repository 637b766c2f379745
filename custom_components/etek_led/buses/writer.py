"""One writer and one frame clock for all the chips on a bus."""

import asyncio
from collections.abc import Awaitable, Iterable
from functools import partial
from math import inf
from typing import Any

from ..const import LOGGER
from ..driver.base import Driver
from ..driver.errors import BusStuckError, DriverError, UnexpectedError
from ..driver.limits import Levels
from ..driver.round import Bus, Job, Report
from .clients import Client, Finish
from .frame_clock import TURNAROUND_SECONDS, FrameClock
from .jobs import JobRunner
from .local import LocalBus
from .node.bus import NodeBus
from .series import SeriesSender

# Longer than a round in which every chip on the bus runs into a time-out.
STUCK_SECONDS = 10
# Rendering a series holds up the threads of other buses. With more moving buses than
# this, that costs them frames, so all rounds go one by one.
MOST_MOVING_BUSES = 2

type Waiter = asyncio.Future[Exception | None]


class BusWriter:
    """The only user of a bus. It sends the frames of all its chips in shared rounds.

    Frames are rendered only when the bus has room for another round, so they cannot
    queue up. A slow bus gets fewer frames, and each is rendered for the right time.
    While only time changes the frames of a local bus, they go out in series.
    """

    def __init__(self, bus: Bus, all_writers: Iterable[BusWriter]) -> None:
        self._bus = bus
        self._clients: list[Client] = []
        self._bus_error: DriverError | None = None  # set while the connection is lost
        self.overlaps = bus.max_in_flight > 1
        self._loop = asyncio.get_running_loop()
        self._all_writers = all_writers
        self._runner = JobRunner(bus, self._interrupt)
        self._waiting: dict[Client, list[Waiter]] = {}
        self._other_jobs: list[tuple[Driver, Job[Any], asyncio.Future[Any]]] = []
        # What to call when each client's newest frame in flight has ended.
        self._after_newest: dict[Client, list[Finish]] = {}
        self._scheduled: asyncio.Handle | None = None
        self._closed = False
        self.clock = FrameClock(bus.max_in_flight)
        self._series: SeriesSender | None = None
        if isinstance(bus, LocalBus):
            self._series = SeriesSender(bus, self._runner, self.clock, self._clients)
        bus.on_change = self._bus_changed

    async def async_open(self) -> None:
        """Raise DriverError unless the bus can be used."""
        await _unless_stuck(self._bus.async_open())

    async def async_close(self) -> None:
        """Send nothing more, and close the bus."""
        self._closed = True
        self._interrupt()
        await self._bus.async_close()

    async def async_run[T](self, driver: Driver, job: Job[T]) -> T:
        """Run a job other than a frame. It is skipped if cancelled in time."""
        future: asyncio.Future[T] = self._loop.create_future()
        self._other_jobs.append((driver, job, future))
        self._interrupt()
        return await _unless_stuck(future)

    async def async_flush(self, client: Client) -> None:
        """Return when a frame rendered after this call is on the client's chip."""
        waiter = self.request(client)
        # A plain timer, because every light of a command comes here before the frame.
        timer = self._loop.call_later(STUCK_SECONDS, _give_up, waiter)
        try:
            if error := await waiter:
                raise error
        finally:
            timer.cancel()

    def request(self, client: Client) -> Waiter:
        """Put the client in the next round. Requests made together share it."""
        waiter: Waiter = self._loop.create_future()
        waiters = self._waiting.setdefault(client, [])
        waiters.append(waiter)
        if len(waiters) == 1:
            self._interrupt()
        return waiter

    @property
    def client_count(self) -> int:
        """How many chips are running on the bus."""
        return len(self._clients)

    def add(self, client: Client) -> None:
        """Run the frame clock for a client."""
        self._clients.append(client)

    def remove(self, client: Client) -> None:
        """Stop the frame clock for a client."""
        self._clients.remove(client)
        self._interrupt()

    @property
    def can_hold(self) -> bool:
        """Whether the bus can show a frame by itself when it loses Home Assistant."""
        return isinstance(self._bus, NodeBus) and self._bus.can_hold

    def hold(self, driver: Driver, levels: Levels | None) -> None:
        """Hand the bus that frame for this driver's chip. None takes it back."""
        assert isinstance(self._bus, NodeBus)
        self._bus.hold(driver.address, driver.messages_for(levels) if levels else ())

    def check_without_messages(self) -> None:
        """For a chip with no power: let go of the bus, and raise if it is lost."""
        self._bus.release()
        if self._bus_error:
            raise self._bus_error

    def describe_bus(self, driver: Driver) -> dict[str, object]:
        """Describe the bus as this driver uses it, for diagnostics."""
        return self._bus.describe(driver.address)

    def _bus_changed(self, error: DriverError | None) -> None:
        self._bus_error = error
        for client in self._clients.copy():
            try:
                client.bus_changed(error)
            except Exception as err:  # noqa: BLE001 - the other chips must hear of it
                _stop(client, err)

    def _interrupt(self) -> None:
        """Plan again, because something other than time has changed what is to send."""
        if self._series:
            self._series.recall()
        self._schedule()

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
        wishes = [c.next_frame for c in self._clients if can_start(c.driver)]
        if (due := min(wishes, default=inf)) < inf:
            if after_sending and self._send_series():
                return
            when = max(due, self.clock.next_tick)
            # A timer that short would fire late, and wake the loop once more.
            if after_sending and when <= self._loop.time() + TURNAROUND_SECONDS:
                self._start_round(when)
            else:
                self._scheduled = self._loop.call_at(when, self._start_round, when)

    def _send_series(self) -> bool:
        """Render the next rounds ahead, if they allow it. Say whether they did."""
        if not (self._series and self._series.is_worth_it()):
            return False
        now = self._loop.time()
        moving = sum(writer.clock.is_running(now) for writer in self._all_writers)
        return moving <= MOST_MOVING_BUSES and self._series.send(
            self._start_frames, self._go_on
        )

    def _start_round(self, when: float) -> None:
        now = max(self._loop.time(), when)
        if self._other_jobs:
            self._start_other_jobs()
        ticked = self._start_frames(now)
        if self._runner.has_messages:
            self._runner.send(partial(self._sent, now if ticked else None))
        else:
            self._drop_lead_if_still()
        self._schedule()

    def _start_frames(self, start: float) -> bool:
        """Put the requested and due frames in the next round. Say if any was due."""
        can_start, clock = self._runner.can_start, self.clock
        due = [
            c for c in self._clients if c.next_frame <= start and can_start(c.driver)
        ]
        if ticks := bool(due) and clock.next_tick <= start:
            clock.tick(start)
        clock.aim(start)
        for client in dict.fromkeys([*self._waiting, *(due if ticks else ())]):
            if can_start(client.driver):
                self._start_frame(client)
        return ticks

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
        try:
            job, finish = client.prepare(self.clock.time)
        except Exception as err:  # noqa: BLE001 - one chip must not stop the others
            _wake(waiters or [], _stop(client, err))
            return
        after: list[Finish] = [partial(_wake, waiters), finish] if waiters else [finish]
        if job:
            self._after_newest[client] = after
            self._runner.start(client.driver, job, partial(self._shown, client, after))
        elif client in self._after_newest:  # the same frame is on its way
            self._after_newest[client] += after
        else:
            self._shown(client, after, None, None)

    def _shown(
        self,
        client: Client,
        after: list[Finish],
        report: Report | None,
        error: Exception | None,
    ) -> None:
        if self._after_newest.get(client) is after:
            del self._after_newest[client]
        if report and report.recalled:  # nobody waits for a frame of a series
            after = [lambda _: client.rewind()]
        for finish in after:
            try:
                finish(error)
            except Exception as err:  # noqa: BLE001 - later callers still wait
                _stop(client, err)

    def _sent(self, tick: float | None, all_ran: bool) -> None:  # noqa: FBT001
        if tick is not None and all_ran:
            now = self._loop.time()
            self.clock.measured(now - tick)
            if not self.overlaps:  # else most of the time was not spent on the wire
                self.clock.rest(now, now - tick)
        self._go_on()

    def _go_on(self) -> None:
        self._drop_lead_if_still()
        if self._runner.has_messages and not self._closed:
            self._start_round(0.0)
        else:
            self._schedule(after_sending=True)

    def _drop_lead_if_still(self) -> None:
        """With nothing moving, the next command's fade must be shown from its start."""
        if all(client.next_frame > self.clock.time for client in self._clients):
            self.clock.lead = 0.0


def _stop(client: Client, cause: Exception) -> DriverError:
    """Let an error in one chip's code cost only that chip. Return the user's error."""
    error = UnexpectedError(repr(cause))
    error.__cause__ = cause
    try:
        client.fail(error)
    except Exception:  # noqa: BLE001 - nobody is left to tell
        LOGGER.exception("Unexpected error while a chip was counted as lost")
    return error


def _wake(waiters: list[Waiter], error: Exception | None) -> None:
    for waiter in waiters:
        if not waiter.done():
            waiter.set_result(error)


def _give_up(waiter: Waiter) -> None:
    _wake([waiter], BusStuckError())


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
