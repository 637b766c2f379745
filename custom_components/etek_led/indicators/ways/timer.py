"""The time that is left, and a blink at the end."""

from collections.abc import Sequence
from typing import Any, NamedTuple, override

from homeassistant.core import State

from ...render.waves import BLINK
from ..colors import CYAN, RED
from ..outcome import Condition, Moment, Picture, Reason
from ..read import as_seconds, as_timestamp, value_of
from ..settings import Settings
from ..source import Source
from .base import Way

# A timer helper goes idle a moment after its end.
_LATE_SECONDS = 1


class Clock(NamedTuple):
    """One timer of the source."""

    status: str  # "active", "paused" or "finished"
    total: float = 0  # seconds
    end: float | None = None  # a timestamp. A timer helper does not say when it ended
    left: float = 0  # seconds, while it is paused


class Timer(Way[list[Clock]]):
    """It reads a timer helper, or a list of voice timers."""

    defaults = {"priority": 40, "color": CYAN, "duration": 10}

    @override
    def fields(self, settings: Settings, source: Source) -> set[str]:
        return {"duration"}

    @override
    def read(self, settings: Settings, moment: Moment) -> list[Clock] | None:
        if moment.state is None or value_of(moment.state, None) is None:
            return None
        if moment.voice_timers is not None:
            return [clock for timer in moment.voice_timers for clock in _voice(timer)]
        return _helper(moment.state)

    @override
    def judge(
        self, settings: Settings, reading: list[Clock], moment: Moment
    ) -> list[Condition]:
        """Put the last to have ended above the next to end, or else a paused one."""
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
    def draw(self, settings: Settings, standing: Sequence[Condition]) -> Picture:
        top = standing[0]
        if top.reason is Reason.FINISHED:
            return Picture(RED, BLINK, since=top.at)
        if top.reason is Reason.PAUSED:
            left, total = top.value
            level = 100 * max(left, 0) / max(total, left, 0.001)
            return Picture(settings.color, level=level)
        if not (total := top.value):
            return Picture(settings.color, level=0, dot=True)
        return Picture(settings.color, level=100, countdown=(top.at - total, total))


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
