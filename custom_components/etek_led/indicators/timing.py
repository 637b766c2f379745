"""The third stage, and the only one with a memory: what stands, and until when.

Each condition has a track in the record, which goes through these stages:

    waiting → ready ⇄ showing → kept → over
                ↑         ↓       ↓
                └──────── hidden ─┘    while the source has no data

A track that is showing or kept can also be dismissed, for good or for a while.
"""

from collections.abc import Sequence
from enum import StrEnum
from math import inf
from typing import NamedTuple

from .outcome import Condition, Moment, Reason
from .settings import Settings

PRESS_SECONDS = 10  # how long a press shows, unless `keep_for` says otherwise
URGENT_SECONDS = 600  # the longest that a dismissal hides an urgent alert that is true
GAP_SECONDS = 120  # how long an urgent indicator's source may have no data
# Nothing tells us when the wall clock is set, so a date is looked at this often.
WALL_CLOCK_SECONDS = 600

NO_DATA = Condition(Reason.NO_DATA, Reason.NO_DATA)


class Stage(StrEnum):
    """How far a track has come."""

    WAITING = "waiting"  # for `show_after`, or for its time to come near
    READY = "ready"  # it shows as soon as `only_while` allows
    SHOWING = "showing"
    KEPT = "kept"  # its condition has ended, but it still shows
    OVER = "over"
    HIDDEN = "hidden"


_VISIBLE = frozenset({Stage.SHOWING, Stage.KEPT})


class Track(NamedTuple):
    """What is remembered of one condition."""

    condition: Condition
    stage: Stage
    since: float  # when it began to wait, or to be kept
    dismissed_at: float | None = None
    snooze: float | None = None  # the seconds for which it was dismissed
    is_lost: bool = False  # there is no data, so nobody knows whether it still holds

    @property
    def stands(self) -> bool:
        """Whether it is to be shown."""
        return self.stage in _VISIBLE and self.dismissed_at is None

    @property
    def is_acknowledged(self) -> bool:
        """Whether only a dismissal keeps it from being shown."""
        return self.stage in _VISIBLE and self.dismissed_at is not None

    def dismissed(self, now: float, snooze: float | None) -> Track:
        """Hide it. One that was only kept has nothing left to wait for."""
        stage = self.stage
        if stage is Stage.KEPT and snooze is None:
            stage = Stage.HIDDEN if self.is_lost else Stage.OVER
        return self._replace(stage=stage, dismissed_at=now, snooze=snooze)

    def undismissed(self) -> Track:
        """Forget any dismissal."""
        return self._replace(dismissed_at=None, snooze=None)


class Record(NamedTuple):
    """All that an indicator remembers."""

    tracks: tuple[Track, ...] = ()
    has_data: bool = False
    gap_since: float = inf  # since when the source, or a member, has had no data
    is_gap_long: bool = False  # too long for an urgent indicator
    next_change: float = inf  # when to look again, even if the source stays the same

    def dismissed(self, now: float, snooze: float | None) -> Record:
        """Hide what stands, until it has cleared and come back or a snooze ends."""
        return self._replace(
            tracks=tuple(
                track.dismissed(now, snooze)
                if track.stands and track.condition.is_dismissible
                else track
                for track in self.tracks
            )
        )

    def taken_back(self) -> Record:
        """Undo every dismissal."""

        def revived(track: Track) -> Track:
            was_kept = track.condition.is_alert and track.dismissed_at is not None
            if was_kept and track.stage is Stage.OVER:
                track = track._replace(stage=Stage.KEPT)
            return track.undismissed()

        return self._replace(tracks=tuple(map(revived, self.tracks)))

    def advanced(
        self, conditions: Sequence[Condition] | None, settings: Settings, moment: Moment
    ) -> Record:
        """Return the record now that these conditions hold. None means no data."""
        now, has_data = moment.now, conditions is not None
        conditions = list(conditions or ())
        if settings.show_no_data and (
            not has_data or (settings.per_member and moment.unknown)
        ):
            conditions.append(NO_DATA)
        old = {track.condition.name: track for track in self.tracks}
        saw_change = self.has_data and bool(old)
        moved: list[Track | None] = []
        for found in conditions:
            track = old.get(found.name)
            if found.starts or _goes_on(track):
                old.pop(found.name, None)
                if track and _is_same(track, found):
                    moved.append(_found_again(track, found, settings, moment))
                else:
                    moved.append(_begun(found, settings, moment, saw_change=saw_change))
        for track in old.values():
            members = track.condition.members
            if members and moment.members and members.isdisjoint(moment.members):
                continue  # its member has left the group
            if not has_data:
                moved.append(_lost(track, settings, now))
            elif silent := members & moment.unknown:
                # The other members are known to have cleared.
                of_silent = track.condition._replace(members=silent)
                moved.append(_lost(track._replace(condition=of_silent), settings, now))
            else:
                moved.append(_cleared(track, now))
        tracks = tuple(
            _allowed(_timed(track, settings, now), settings, moment)
            for track in moved
            if track
        )

        gap_since = inf if has_data and not moment.unknown else min(self.gap_since, now)
        gap_end = gap_since + GAP_SECONDS if settings.urgent else inf
        next_change = min(moment.stale_at, gap_end if now < gap_end else inf)
        for track in tracks:
            next_change = min(next_change, _next_change(track, settings, now))
        return Record(tracks, has_data, gap_since, now >= gap_end, next_change)


def _goes_on(track: Track | None) -> bool:
    """Whether a value within the hysteresis keeps this track's condition true."""
    if track is None:
        return False
    return track.is_lost or track.stage in {Stage.SHOWING, Stage.READY, Stage.HIDDEN}


def _is_same(track: Track, found: Condition) -> bool:
    """Whether a condition goes on with a track, instead of beginning a new one."""
    old = track.condition
    if not found.is_lasting:
        return old.token == found.token
    # A window that opens must not take over the track of one whose sensor has died.
    is_another = found.members and old.members and not found.members & old.members
    return track.stage is not Stage.OVER and not (
        track.stage is Stage.HIDDEN and is_another
    )


def _begun(
    found: Condition, settings: Settings, moment: Moment, *, saw_change: bool
) -> Track:
    stage = Stage.OVER if found.is_change and not saw_change else Stage.WAITING
    if found.reason is Reason.PRESSED:  # it has ended as soon as it began
        stage = Stage.KEPT if is_allowed(settings, moment) else Stage.OVER
    return Track(found, stage, moment.now)


def _found_again(
    track: Track, found: Condition, settings: Settings, moment: Moment
) -> Track:
    old, stage = track.condition, track.stage
    if found.is_lasting:
        if settings.until_dismissed and track.stands and old.token and not found.token:
            # An alarm panel's "armed" must not replace a "triggered" that nobody saw.
            found = found._replace(token=old.token, value=old.value)
        came_back = stage is Stage.KEPT and not track.is_lost
        if came_back or old.token != found.token or found.members - old.members:
            track = track.undismissed()  # a dismissal covers only what was seen
        if uncleared := old.members & (moment.unknown | found.near_members):
            found = found._replace(members=found.members | uncleared)
        stage = Stage.SHOWING if stage is Stage.KEPT else stage
    elif old.after < inf and not found.by_wall_clock:
        found = found._replace(at=old.at)
    if moment.now < found.at - found.before or (
        found.by_wall_clock and stage is Stage.OVER
    ):
        stage = Stage.WAITING  # `show_before` or the wall clock may have been changed
    elif stage is Stage.HIDDEN:
        stage = Stage.READY
    return Track(found, stage, track.since, track.dismissed_at, track.snooze)


def _cleared(track: Track, now: float) -> Track | None:
    """Move a track whose condition has ended."""
    if not track.condition.is_alert:
        return None
    if track.stage is Stage.KEPT:
        return track._replace(is_lost=False)
    is_dismissed = track.dismissed_at is not None and track.snooze is None
    if track.stage is Stage.SHOWING and not is_dismissed:
        return track._replace(stage=Stage.KEPT, since=now, is_lost=False)
    # It stays in the record only so that its dismissal can be taken back.
    return track if track.stage is Stage.OVER and is_dismissed else None


def _lost(track: Track, settings: Settings, now: float) -> Track | None:
    """Move a track whose source has no data."""
    if track.stage is Stage.WAITING or track.condition.reason is Reason.NO_DATA:
        return None
    if track.stage in {Stage.KEPT, Stage.OVER}:
        return track
    track = track._replace(is_lost=True)
    if settings.urgent and track.condition.is_lasting:
        return track
    if track.stage is Stage.SHOWING and track.condition.is_lasting:
        if settings.until_dismissed:
            return track
        if track.stands:
            return track._replace(stage=Stage.KEPT, since=now)
    return track._replace(stage=Stage.HIDDEN)


def _timed(track: Track, settings: Settings, now: float) -> Track:
    """End each stage, and the dismissal, whose time is up."""
    if track.dismissed_at is not None and now >= _dismissal_end(track, settings):
        track = track.undismissed()
    while now >= _stage_end(track, settings):
        if track.stage is Stage.WAITING:
            stage = Stage.READY
        else:
            was_kept = track.stage is Stage.KEPT and track.is_lost
            stage = Stage.HIDDEN if was_kept else Stage.OVER
        track = track._replace(stage=stage)
    return track


def _allowed(track: Track, settings: Settings, moment: Moment) -> Track:
    """Apply `only_while`. If it cannot be judged, it ends nothing that is kept."""
    if is_allowed(settings, moment):
        is_ready = track.stage is Stage.READY
        return track._replace(stage=Stage.SHOWING) if is_ready else track
    is_locked_in = settings.until_dismissed and track.condition.is_alert
    if track.stage not in _VISIBLE or (
        moment.is_allowed is None and (is_locked_in or track.stage is Stage.KEPT)
    ):
        return track
    if track.stage is Stage.KEPT and not track.is_lost:
        return track._replace(stage=Stage.OVER).undismissed()
    if is_locked_in and not settings.urgent:
        # Closing the washer's door again must not bring "finished" back.
        track = track.dismissed(moment.now, None)
    is_hidden = track.is_lost and not settings.urgent
    return track._replace(stage=Stage.HIDDEN if is_hidden else Stage.READY)


def is_allowed(settings: Settings, moment: Moment) -> bool:
    """Whether `only_while` lets it show. In doubt, an urgent indicator does."""
    return settings.urgent if moment.is_allowed is None else moment.is_allowed


def _stage_end(track: Track, settings: Settings) -> float:
    condition = track.condition
    if track.stage is Stage.WAITING:
        delay = settings.show_after if condition.is_lasting else 0
        return max(track.since + delay, condition.at - condition.before)
    if track.stage is Stage.KEPT:
        if settings.until_dismissed:
            return inf
        is_press = condition.reason is Reason.PRESSED
        return track.since + (settings.keep_for or PRESS_SECONDS * is_press)
    return inf if track.stage is Stage.OVER else condition.at + condition.after


def _dismissal_end(track: Track, settings: Settings) -> float:
    if track.dismissed_at is None:
        return inf
    seconds = inf if track.snooze is None else track.snooze
    is_true = track.stage in {Stage.SHOWING, Stage.READY} and not track.is_lost
    if settings.urgent and track.condition.is_alert and (is_true or seconds < inf):
        seconds = min(seconds, URGENT_SECONDS)
    return track.dismissed_at + seconds


def _next_change(track: Track, settings: Settings, now: float) -> float:
    end = min(_stage_end(track, settings), _dismissal_end(track, settings))
    if track.condition.by_wall_clock and end < inf:
        return min(end, now + WALL_CLOCK_SECONDS)
    return end
