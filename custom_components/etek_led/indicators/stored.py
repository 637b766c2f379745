"""The part of an indicator's record that outlives a restart."""

import json
from typing import Any
from zlib import crc32

from ..storage.memory import Memory
from .outcome import Condition, Reason
from .settings import Settings
from .timing import URGENT_SECONDS, Record, Stage, Track

# A restart takes longer than this, so a shorter `keep_for` is not worth a write.
LEAST_KEPT_SECONDS = 60


def remember(memory: Memory, key: str, record: Record, settings: Settings) -> None:
    """Store the tracks that could not be worked out again from the source."""
    to_wall = memory.clock.to_wall
    rows = [
        {
            "rule": _digest(settings),
            "reason": track.condition.reason.value,
            "name": str(track.condition.name),
            "token": str(track.condition.token),
            "state": track.condition.value if track.condition.is_alert else None,
            "members": sorted(track.condition.members),
            "stage": track.stage.value,
            "since": to_wall(track.since),
            "dismissed_at": track.dismissed_at and to_wall(track.dismissed_at),
            "snooze": track.snooze,
        }
        for track in record.tracks
        if _is_worth_storing(track, settings)
    ]
    memory.remember_alerts(key, rows)


def restored(memory: Memory, key: str, settings: Settings) -> Record:
    """Return the stored record. A restart ends the dismissal of an urgent alert."""
    tracks = (_track(row, memory, settings) for row in memory.alerts.get(key, ()))
    return Record(tuple(filter(None, tracks)))


def _digest(settings: Settings) -> int:
    """After a power cut, our file can be older than the last edit of the settings."""
    return crc32(json.dumps([settings.source, *settings.rule]).encode())


def _is_worth_storing(track: Track, settings: Settings) -> bool:
    if track.stage in {Stage.WAITING, Stage.OVER}:
        return False
    if track.dismissed_at is not None:
        return True
    if not track.condition.is_alert:
        return False
    if track.stage is Stage.KEPT:
        return settings.until_dismissed or settings.keep_for >= LEAST_KEPT_SECONDS
    has_hysteresis = settings.has_limits and settings.hysteresis != 0
    is_sticky = settings.urgent or settings.until_dismissed
    return is_sticky or has_hysteresis or bool(settings.show_after)


def _track(row: dict[str, Any], memory: Memory, settings: Settings) -> Track | None:
    is_known = row["reason"] in Reason and row["stage"] in Stage
    if not is_known or row["rule"] != _digest(settings):
        return None
    condition = Condition(
        Reason(row["reason"]),
        row["name"],
        row["token"],
        row["state"],
        frozenset(row["members"]),
    )
    dismissed_at = row["dismissed_at"] and memory.clock.from_wall(row["dismissed_at"])
    if dismissed_at and settings.urgent:
        dismissed_at -= URGENT_SECONDS  # as if its time were up
    since = memory.clock.from_wall(row["since"])
    track = Track(condition, Stage(row["stage"]), since)
    return track._replace(dismissed_at=dismissed_at, snooze=row["snooze"])
