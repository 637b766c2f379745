"""The time that is left, and a blink at the end."""

from typing import Any, NamedTuple, override

from homeassistant.core import State
from homeassistant.util.unit_conversion import DurationConverter

from ...render.waves import BLINK
from ...typed.errors import ECHO_IN_FORM, FormError
from ..colors import CYAN, RED
from ..outcome import Condition, Moment, Picture, Reason
from ..read import as_number, as_seconds, as_timestamp, value_of
from ..settings import Settings
from ..source import Source
from ..table import TEXT, row_of
from .base import Way

# A timer helper goes idle a moment after its end.
_LATE_SECONDS = 1
# These know how long they run in all, so they need no `show_before`.
_REAL_TIMERS = {"timer", "timer_list"}


class Clock(NamedTuple):
    """One timer of the source."""

    status: str  # "active", "paused" or "finished"; or "date" or "left" for a sensor
    total: float = 0  # seconds
    end: float | None = None  # a timestamp. A timer helper does not say when it ended
    left: float = 0  # seconds, while it is paused or if that is all it says


class Timer(Way[list[Clock]]):
    """It reads a timer, voice timers, a calendar, or a sensor that tells a time."""

    defaults = {"priority": 40, "color": CYAN, "duration": 10, "show_before": 3600}
    reads_reports = True  # a paused washer keeps saying the same time

    @override
    def suits(self, source: Source) -> bool:
        is_silent = source.value is None and row_of(source) is TEXT
        return (
            source.is_time
            or source.domain == "calendar"
            or source.unit in DurationConverter.VALID_UNITS
            or (is_silent and not source.options)
        )

    @override
    def fields(self, settings: Settings, source: Source) -> set[str]:
        names = {"duration", "see_through"}
        if settings.domain in _REAL_TIMERS:
            return names
        names.add("show_before")
        return names if settings.domain == "calendar" else names | {"attribute"}

    @override
    def check(self, settings: Settings, source: Source) -> None:
        if settings.domain in _REAL_TIMERS:
            return
        if not self.suits(source):
            text = str(source.value)[:ECHO_IN_FORM]
            raise FormError("show", "no_time_left", value=text)
        if not settings.show_before:
            raise FormError("show_before", "no_show_before")

    @override
    def read(self, settings: Settings, moment: Moment) -> list[Clock] | None:
        if moment.state is None or value_of(moment.state, settings.attribute) is None:
            return None
        if moment.voice_timers is not None:
            return [clock for timer in moment.voice_timers for clock in _voice(timer)]
        if settings.domain in _REAL_TIMERS:
            return _helper(moment.state)
        if settings.domain == "calendar":
            start = as_timestamp(moment.state.attributes.get("start_time"))
            return [Clock("date", end=start)] if start else []
        return _sensor(moment.state, settings.attribute)

    @override
    def judge(
        self, settings: Settings, reading: list[Clock], moment: Moment
    ) -> list[Condition]:
        """Put the last to have ended above the next to end, or else a paused one."""
        match reading:
            case [Clock(status="date", end=float(end))]:
                return _until_date(settings, end, moment)
            case [Clock(status="left") as clock]:
                return _time_left(settings, clock, moment)
        found = []
        if ends := [clock.end for clock in reading if clock.status == "finished"]:
            found.append(_finished(settings, max(ends, key=lambda e: e or 0), moment))
        if active := [
            (c.end, c.total) for c in reading if c.status == "active" and c.end
        ]:
            found += _running(*min(active), moment)
        elif paused := [(c.left, c.total) for c in reading if c.status == "paused"]:
            found.append(
                Condition(
                    Reason.PAUSED, "paused", value=min(paused), is_dismissible=False
                )
            )
        return found

    @override
    def draw(self, settings: Settings, condition: Condition) -> Picture:
        if condition.reason is Reason.FINISHED:
            return Picture(RED, BLINK, since=condition.at)
        if condition.reason is Reason.PAUSED:
            left, total = condition.value
            level = 100 * max(left, 0) / max(total, left, 0.001)
            return Picture(settings.color, level=level)
        if not (total := condition.value):
            return Picture(settings.color, level=0, dot=True)
        return Picture(
            settings.color, level=100, countdown=(condition.at - total, total)
        )

    @override
    def example(self, settings: Settings, now: float) -> Condition:
        return Condition(Reason.RUNNING, value=10, at=now + 10)


def _helper(state: State) -> list[Clock] | None:
    attributes = state.attributes
    total = as_seconds(attributes.get("duration")) or 0
    if state.state == "active":
        end = as_timestamp(attributes.get("finishes_at"))
        return None if end is None else [Clock("active", total, end)]
    if state.state == "paused":
        left = as_seconds(attributes.get("remaining"))
        return None if left is None else [Clock("paused", total, left=left)]
    if state.state != "idle":
        return None
    return [Clock("finished")] * (attributes.get("last_transition") == "finished")


def _sensor(state: State, attribute: str | None) -> list[Clock] | None:
    value = value_of(state, attribute)
    if (end := as_timestamp(value)) is not None:
        return [Clock("date", end=end)]
    left, unit = as_seconds(value), state.attributes.get("unit_of_measurement")
    if (number := as_number(value)) is not None and not attribute:
        if unit not in DurationConverter.VALID_UNITS:
            return None
        left = DurationConverter.convert(number, unit, "s")
    if left is None:
        return None
    return [Clock("left", end=state.last_reported.timestamp() + left, left=left)]


def _voice(timer: Any) -> list[Clock]:
    total = timer.total_duration.total_seconds()
    if timer.status == "active" and timer.finishes_at:
        return [Clock("active", total, timer.finishes_at.timestamp())]
    if timer.status == "paused" and timer.paused_remaining:
        return [Clock("paused", total, left=timer.paused_remaining.total_seconds())]
    if timer.status == "finished" and timer.ended_at:
        return [Clock("finished", total, timer.ended_at.timestamp())]
    return []


def _running(end: float, total: float, moment: Moment) -> list[Condition]:
    at = end - moment.wall_offset
    running = Condition(Reason.RUNNING, "running", str(end), is_dismissible=False)
    total = total or max(at - moment.now, 0.001)
    return [
        running._replace(value=total, at=at, after=_LATE_SECONDS),
        # After a step of the wall clock, a timer can run on past its end.
        running._replace(name="overdue"),
    ]


def _countdown(settings: Settings, end: float, moment: Moment) -> Condition:
    """Return the last `show_before` seconds before an end."""
    whole, at = settings.show_before, end - moment.wall_offset
    running = Condition(
        Reason.RUNNING, "running", str(end), whole, is_dismissible=False
    )
    return running._replace(at=at, before=whole, after=0)


def _until_date(settings: Settings, end: float, moment: Moment) -> list[Condition]:
    finished = _finished(settings, end, moment)._replace(before=0)
    running = _countdown(settings, end, moment)
    return [found._replace(by_wall_clock=True) for found in (finished, running)]


def _time_left(settings: Settings, clock: Clock, moment: Moment) -> list[Condition]:
    """Run down between two reports. Only the sensor itself can say "finished"."""
    if clock.left <= 0 or clock.end is None:
        return [_finished(settings, None, moment)]
    return [_countdown(settings, clock.end, moment)]


def _finished(settings: Settings, end: float | None, moment: Moment) -> Condition:
    # A timer helper still says "finished" after a restart, so we must have seen it end.
    return Condition(
        Reason.FINISHED,
        "finished",
        str(end),
        at=moment.now if end is None else end - moment.wall_offset,
        after=settings.duration,
        is_change=end is None,
    )
