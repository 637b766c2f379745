"""Runs drivers' jobs on a bus: their messages go out, and the reports come back."""

import asyncio
from collections.abc import Callable
from functools import partial
from itertools import chain
from typing import Any, NamedTuple

from ..const import LOGGER
from ..driver.base import Driver
from ..driver.round import Batch, Bus, Job, Pause, Report, RoundReport, TimedRound
from .local import LocalBus


class _Running(NamedTuple):
    """A job that has begun. `on_end` gets its result and its error."""

    driver: Driver
    job: Job[Any]
    on_end: Callable[[Any, Exception | None], None]


class JobRunner:
    """The jobs that have begun on one bus. It gathers their messages into rounds."""

    def __init__(self, bus: Bus, on_pause_over: Callable[[], None]) -> None:
        self._bus = bus
        self._on_pause_over = on_pause_over
        self._in_flight = 0  # rounds
        self._running: dict[int, list[Driver]] = {}  # by address, once for each job
        self._batches: list[Batch] = []  # the next round
        self._senders: list[_Running] = []  # the job of each of those batches
        self._series: list[TimedRound] = []  # the next series
        self._series_senders: list[list[_Running]] = []

    @property
    def has_room(self) -> bool:
        """Whether the bus can take another round."""
        return self._in_flight < self._bus.max_in_flight

    @property
    def has_messages(self) -> bool:
        """Whether a job has messages for the next round."""
        return bool(self._batches)

    def can_start(self, driver: Driver) -> bool:
        """Whether a job of this driver may begin now."""
        running = self._running.get(driver.address)
        # After a reload, the chip's former driver may still be at work.
        return not running or (running[0] is driver and driver.in_sync)

    def start[T](
        self,
        driver: Driver,
        job: Job[T],
        on_end: Callable[[T, Exception | None], None],
    ) -> None:
        """Begin a job, and put its first messages in the next round."""
        self._running.setdefault(driver.address, []).append(driver)
        self._advance(_Running(driver, job, on_end), None)

    def send(self, on_done: Callable[[bool], None]) -> None:
        """Hand the next round to the bus. `on_done` is told whether all of it ran.

        Jobs that go on after their reports have messages again when `on_done` is
        called. It must send those at once, before another report can outdate them.
        """
        batches, senders = self._batches, self._senders
        self._batches, self._senders = [], []
        self._in_flight += 1
        self._bus.send(batches, partial(self._reported, senders, on_done))

    def add_to_series(self, start: float) -> None:
        """Keep the next round for a series, in which it will begin at this time."""
        self._series.append(TimedRound(start, self._batches))
        self._series_senders.append(self._senders)
        self._batches, self._senders = [], []

    def send_series(
        self, bus: LocalBus, on_done: Callable[[list[RoundReport]], None]
    ) -> Callable[[], None]:
        """Hand the series to the bus, and return the function that recalls it.

        `on_done` gets the report on each round that began. Like `send`'s, it must send
        the messages of jobs that go on.
        """
        series, senders = self._series, self._series_senders
        self._series, self._series_senders = [], []
        self._in_flight += 1
        return bus.send_series(series, partial(self._series_reported, senders, on_done))

    def _series_reported(
        self,
        senders: list[list[_Running]],
        on_done: Callable[[list[RoundReport]], None],
        begun: list[RoundReport],
    ) -> None:
        for of_round, (reports, _) in zip(senders, begun, strict=False):
            for running, report in zip(of_round, reports, strict=True):
                self._advance(running, report)
        for running in chain.from_iterable(senders[len(begun) :]):
            self._advance(running, Report(0, recalled=True))
        self._in_flight -= 1
        on_done(begun)

    def _reported(
        self,
        senders: list[_Running],
        on_done: Callable[[bool], None],
        reports: list[Report],
    ) -> None:
        all_ran = True
        for running, report in zip(senders, reports, strict=True):
            all_ran = all_ran and not report.error
            self._advance(running, report)
        self._in_flight -= 1
        on_done(all_ran)

    def _advance(self, running: _Running, report: Report | None) -> None:
        try:
            step = next(running.job) if report is None else running.job.send(report)
        except StopIteration as stop:
            self._end(running, stop.value, None)
        except Exception as err:  # noqa: BLE001 - one chip must not stop the others
            running.driver.forget()
            self._end(running, None, err)
        else:
            if isinstance(step, Pause):
                loop = asyncio.get_running_loop()
                loop.call_later(step.seconds, self._end_pause, running)
            else:
                self._batches.append(Batch(running.driver.address, step))
                self._senders.append(running)

    def _end_pause(self, running: _Running) -> None:
        self._end(running, None, None)
        self._on_pause_over()

    def _end(self, running: _Running, result: object, error: Exception | None) -> None:
        self._running[running.driver.address].pop()
        try:
            running.on_end(result, error)
        except Exception:  # noqa: BLE001 - the other jobs still need their reports
            LOGGER.exception("Unexpected error after a job of a chip's driver")
