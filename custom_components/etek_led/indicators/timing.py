"""The third stage, and the only one with a memory: what stands, and until when.

Each condition that holds has a track in the record. A track is showing until its time
is over or its condition clears, and can be acknowledged meanwhile.
"""

from collections.abc import Sequence
from math import inf
from typing import NamedTuple

from .outcome import Condition, Reason


class Track(NamedTuple):
    """What is remembered of one condition."""

    condition: Condition
    is_over: bool = False
    is_acknowledged: bool = False


class Record(NamedTuple):
    """All that an indicator remembers."""

    tracks: tuple[Track, ...] = ()
    has_data: bool = False

    @property
    def live(self) -> list[Track]:
        """The tracks that show, or would if they were not acknowledged."""
        return [
            track
            for track in self.tracks
            if not track.is_over
            and (self.has_data or track.condition.reason is Reason.NO_DATA)
        ]

    @property
    def standing(self) -> list[Condition]:
        """The conditions to show."""
        return [track.condition for track in self.live if not track.is_acknowledged]

    @property
    def next_change(self) -> float:
        """When to look again, even if the source stays the same."""
        ends = (track.condition.at + track.condition.after for track in self.live)
        return min(ends, default=inf)

    def acknowledged(self) -> Record:
        """Hide what stands, until it has cleared and come back."""
        seen = [condition for condition in self.standing if condition.is_dismissible]
        return self._replace(
            tracks=tuple(
                track._replace(is_acknowledged=True)
                if track.condition in seen
                else track
                for track in self.tracks
            )
        )

    def advanced(
        self, conditions: Sequence[Condition], now: float, *, has_data: bool
    ) -> Record:
        """Return the record after these conditions have been found to hold."""
        old = {track.condition.name: track for track in self.tracks}
        saw_change = self.has_data and bool(self.tracks)
        tracks = []
        for found in conditions:
            track = old.pop(found.name, None)
            if track and track.condition.token == found.token:
                track = track._replace(condition=found._replace(at=track.condition.at))
            elif found.starts:
                track = Track(found, is_over=found.is_change and not saw_change)
            else:
                continue
            is_over = track.is_over or now >= track.condition.at + found.after
            tracks.append(track._replace(is_over=is_over))
        # While there is no data, nobody knows whether the others have cleared.
        return Record((*tracks, *(() if has_data else old.values())), has_data)
