"""The rule for a timer helper, and for a list of voice timers."""

from collections.abc import Sequence
from typing import Any

from homeassistant.core import HomeAssistant, State
from homeassistant.helpers.entity_component import DATA_INSTANCES
from homeassistant.util import dt as dt_util

from ..render.waves import BLINK
from ..storage.indicators import IndicatorSettings
from .colors import RED
from .outcome import Moment, Outcome, Picture, Reason
from .values import value_of

TIMER_LIST = "timer_list"


def timer_list_entity(hass: HomeAssistant, entity_id: str) -> Any:
    """Return the entity that holds voice timers, whose state is only their count.

    The integration is not imported, because Home Assistant 2026.10 does not have it.
    """
    if not entity_id.startswith(f"{TIMER_LIST}."):
        return None
    component = hass.data.get(DATA_INSTANCES, {}).get(TIMER_LIST)
    return component.get_entity(entity_id) if component else None


def timer(settings: IndicatorSettings, moment: Moment) -> Outcome | None:
    """Show the time that is left, and blink at the end."""
    if moment.state is None or value_of(moment.state, None) is None:
        return None
    if moment.voice_timers is not None:
        return _voice_timers(settings, moment, moment.voice_timers)
    return _helper(settings, moment, moment.state)


def _helper(
    settings: IndicatorSettings, moment: Moment, state: State
) -> Outcome | None:
    attributes, previous = state.attributes, moment.previous
    total = _seconds(attributes.get("duration")) or 0
    if state.state == "active":
        end = dt_util.parse_datetime(str(attributes.get("finishes_at")))
        return _running(settings, moment, end.timestamp(), total) if end else None
    if state.state == "paused":
        left = _seconds(attributes.get("remaining"))
        return None if left is None else _paused(settings, left, total)
    if state.state != "idle":
        return None
    # A timer still says "finished" after a restart, so it must have been running.
    if attributes.get("last_transition") == "finished":
        if previous.reason in {Reason.RUNNING, Reason.PAUSED}:
            return _finished(settings, moment.now)
        if previous.reason == Reason.FINISHED and moment.now < previous.until:
            return previous
    return Outcome(Reason.NORMAL)


def _voice_timers(
    settings: IndicatorSettings, moment: Moment, timers: Sequence[Any]
) -> Outcome:
    """Show a timer that has just ended, above those that are still standing."""
    standing = _standing(settings, moment, timers)
    ends = [t.ended_at for t in timers if t.status == "finished" and t.ended_at]
    if ends:
        outcome = _finished(settings, max(ends).timestamp() - moment.wall_offset)
        if moment.now < outcome.until:
            return outcome._replace(
                condition=f"finished {max(ends)}",
                beneath=standing if standing.picture else None,
            )
    return standing


def _standing(
    settings: IndicatorSettings, moment: Moment, timers: Sequence[Any]
) -> Outcome:
    """Show the next timer to end, or else a paused one."""
    if running := [t for t in timers if t.status == "active" and t.finishes_at]:
        first = min(running, key=lambda t: t.finishes_at)
        total = first.total_duration.total_seconds()
        return _running(settings, moment, first.finishes_at.timestamp(), total)
    if paused := [t for t in timers if t.status == "paused" and t.paused_remaining]:
        first = min(paused, key=lambda t: t.paused_remaining)
        left = first.paused_remaining.total_seconds()
        return _paused(settings, left, first.total_duration.total_seconds())
    return Outcome(Reason.NORMAL)


def _running(
    settings: IndicatorSettings, moment: Moment, timestamp: float, total: float
) -> Outcome:
    end = timestamp - moment.wall_offset
    total = max(total, end - moment.now, 0.001)
    picture = Picture(settings.color, level=100, countdown=(end - total, total))
    return Outcome(Reason.RUNNING, picture)


def _paused(settings: IndicatorSettings, left: float, total: float) -> Outcome:
    level = 100 * max(left, 0) / max(total, left, 0.001)
    return Outcome(Reason.PAUSED, Picture(settings.color, level=level), reading=left)


def _finished(settings: IndicatorSettings, end: float) -> Outcome:
    picture = Picture(RED, BLINK, since=end)
    return Outcome(Reason.FINISHED, picture, Reason.FINISHED, end + settings.duration)


def _seconds(text: object) -> float | None:
    duration = dt_util.parse_duration(str(text))
    return None if duration is None else duration.total_seconds()
