"""The events for an alert's start, acknowledgement and end. The logbook shows them."""

from collections.abc import Iterable, Iterator
from enum import StrEnum

from ..const import DOMAIN
from .outcome import Condition
from .timing import Stage, Track

EVENT_ALERT = f"{DOMAIN}_alert"
_ONGOING = frozenset({Stage.SHOWING, Stage.KEPT, Stage.HIDDEN})


class Step(StrEnum):
    """What has happened to an alert. It is the `type` of the event."""

    STARTED = "started"
    ACKNOWLEDGED = "acknowledged"
    ENDED = "ended"


class Journal:
    """What has been said of one indicator's alerts, so that each step is said once."""

    def __init__(self, restored: Iterable[Track]) -> None:
        self._ongoing = _ongoing(restored)

    def news(self, tracks: Iterable[Track]) -> Iterator[tuple[Step, Condition]]:
        """Yield the starts and ends since the last call.

        An alert whose source has no data has not ended, as far as anyone knows.
        """
        before, self._ongoing = self._ongoing, {}
        for name, track in _ongoing(tracks).items():
            old = before.pop(name, None)
            if old or track.stands:
                self._ongoing[name] = track
            if old and old.condition.token != track.condition.token:
                yield Step.ENDED, old.condition
            if track.stands and _is_new(track, old):
                yield Step.STARTED, track.condition
        for track in before.values():
            yield Step.ENDED, track.condition


def _ongoing(tracks: Iterable[Track]) -> dict[str, Track]:
    return {
        track.condition.name: track
        for track in tracks
        if track.condition.is_alert and track.stage in _ONGOING
    }


def _is_new(track: Track, old: Track | None) -> bool:
    return (
        old is None
        or old.dismissed_at is not None
        or old.condition.token != track.condition.token
        or bool(track.condition.members - old.condition.members)
    )
