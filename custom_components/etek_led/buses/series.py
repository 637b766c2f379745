"""Renders a local bus's frames ahead, in series that its thread sends by itself.

A frame costs the event loop several times as much just after a wake-up as it does
right after another frame. With series, the loop wakes five times a second instead of
twice for each frame.
"""

import asyncio
from collections.abc import Callable
from functools import partial
from math import inf
from statistics import fmean

from ..const import LOGGER
from ..driver.round import RoundReport
from .clients import Client
from .frame_clock import FrameClock
from .jobs import JobRunner
from .local import MOST_LATE_SECONDS, LocalBus

# A longer series saves little more, and more is wasted when it is recalled.
SERIES_SECONDS = 0.2
# While a series is rendered, the bus waits, and nothing else runs on the event loop.
MOST_RENDER_SECONDS = 0.004
# A slower bus has no time to spare for that wait, and its few frames cost little.
LONGEST_PERIOD_SECONDS = 1 / 50


class SeriesSender:
    """Sends a local bus its frames in series, while only time changes them."""

    def __init__(
        self, bus: LocalBus, runner: JobRunner, clock: FrameClock, clients: list[Client]
    ) -> None:
        self._bus = bus
        self._runner = runner
        self._clock = clock
        self._clients = clients
        self._now = asyncio.get_running_loop().time
        self._calm_since = 0.0  # when the bus was last needed, or a series ended early
        self._recall: Callable[[], None] | None = None  # of the series in flight

    def recall(self) -> None:
        """Take back the rounds that have not begun, because the bus is needed."""
        self._calm_since = self._now()
        if self._recall:
            self._recall()
            self._recall = None

    def is_worth_it(self) -> bool:
        """Whether the bus is quick enough, and a series could hold two rounds."""
        now, period = self._now(), self._clock.period
        if period > LONGEST_PERIOD_SECONDS:
            return False
        return self._next_start(now) + period < self._horizon(now)

    def send(
        self, start_frames: Callable[[float], object], on_done: Callable[[], None]
    ) -> bool:
        """Render the next rounds and hand them over. Return False if there is none.

        `start_frames` puts the frames that are due at a time in the runner's round.
        """
        now, clock = self._now(), self._clock
        try:
            steady = min([client.steady_until(now) for client in self._clients])
        except Exception:  # noqa: BLE001 - rounds can still go one by one
            LOGGER.debug("No series, after an unexpected error", exc_info=True)
            return False
        # The last rounds of a fade go one by one, so that it ends on time.
        end = min(self._horizon(now), steady - clock.lead - MOST_LATE_SECONDS)
        period = clock.period
        # Where the clock stands before each round, and after the last.
        marks = [(clock.next_tick, clock.time)]
        while (start := self._next_start(now)) < end:
            start_frames(start)
            clock.next_tick = start + period
            self._runner.add_to_series(start)
            marks.append((clock.next_tick, clock.time))
            if self._now() > now + MOST_RENDER_SECONDS:
                break
        if len(marks) == 1:
            return False
        self._recall = self._runner.send_series(
            self._bus, partial(self._sent, marks, on_done)
        )
        return True

    def _horizon(self, now: float) -> float:
        # We look ahead only as far as the last recall lies back, so that frequent
        # commands waste little.
        return now + min(now - self._calm_since, SERIES_SECONDS)

    def _next_start(self, now: float) -> float:
        due = min([client.next_frame for client in self._clients], default=inf)
        return max(due, self._clock.next_tick, now)

    def _sent(
        self,
        marks: list[tuple[float, float]],
        on_done: Callable[[], None],
        begun: list[RoundReport],
    ) -> None:
        now, clock = self._now(), self._clock
        if len(begun) < len(marks) - 1:
            self._calm_since = now
        self._recall = None
        clock.next_tick, clock.time = marks[len(begun)]
        # An empty round, or one that ran into a time-out, says nothing of the next.
        durations = [
            seconds
            for reports, seconds in begun
            if reports and not any(report.error for report in reports)
        ]
        if durations:
            clock.measured(fmean(durations))
            clock.rest(now, durations[-1])
        on_done()
