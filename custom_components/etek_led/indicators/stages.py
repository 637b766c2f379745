"""The way through an indicator's stages. Each is a pure function.

read    a state → a word, a number or a time; or no data    `read.py`
judge   that reading → the conditions that hold now         `ways/`
time    those conditions and the record → what stands       `timing.py`
draw    what stands → a picture                             `ways/`
fit     the picture → a notification for one light          `fit.py`
"""

from collections.abc import Sequence

from ..render.colors import BLACK, Color
from .colors import WHITE
from .outcome import Condition, Moment, Outcome, Picture, Reason
from .settings import Settings
from .timing import NO_DATA, Record, Stage, is_allowed
from .ways import WAYS

MARK = Picture(WHITE, is_mark=True)
_NO_DATA_PICTURE = Picture(WHITE, "breathe", speed=0.5, dimmed=0.4)


def advanced(record: Record, settings: Settings, moment: Moment) -> Record:
    """Read, judge and time."""
    way = WAYS[settings.show]
    reading = way.read(settings, moment)
    conditions = None if reading is None else way.judge(settings, reading, moment)
    return record.advanced(conditions, settings, moment)


def drawn(record: Record, settings: Settings, moment: Moment) -> Outcome:
    """Draw what stands, or say why nothing does."""
    standing = [track for track in record.tracks if track.stands]
    if real := [track for track in standing if track.condition is not NO_DATA]:
        conditions = [track.condition for track in real]
        is_kept = conditions[0].is_lasting and all(t.stage is Stage.KEPT for t in real)
        why = Reason.KEPT if is_kept else conditions[0].reason
        return Outcome(why, _picture(settings, conditions, moment), conditions)
    if standing:
        silent = dict.fromkeys(moment.unknown if settings.per_member else (), WHITE)
        picture = _by_member(_NO_DATA_PICTURE, silent, moment)
        return Outcome(Reason.NO_DATA, picture, [NO_DATA])
    if not is_allowed(settings, moment):
        return Outcome(Reason.ONLY_WHILE)
    if record.is_gap_long:
        return Outcome(Reason.NO_DATA, MARK)
    return Outcome(_why_dark(record, settings))


def sample(settings: Settings, moment: Moment) -> Outcome:
    """Draw the indicator's usual look, whatever its source says."""
    example = WAYS[settings.show].example(settings, moment.now)
    example = example._replace(members=frozenset(moment.members))
    return Outcome(Reason.TESTING, _picture(settings, [example], moment))


def _picture(
    settings: Settings, standing: Sequence[Condition], moment: Moment
) -> Picture:
    way = WAYS[settings.show]
    picture = way.draw(settings, standing[0])
    if settings.per_member:
        colors = {
            member: way.draw(settings, condition).color
            for condition in reversed(standing)
            for member in condition.members
        }
        picture = _by_member(picture, colors, moment)
    # A timer's end still blinks, so that it stands out.
    if settings.effect and standing[0].reason is not Reason.FINISHED:
        picture = picture._replace(effect=settings.effect, speed=1)
    return picture


def _by_member(picture: Picture, colors: dict[str, Color], moment: Moment) -> Picture:
    if not colors.keys() & moment.members.keys():
        return picture
    return picture._replace(pixels=tuple(colors.get(m, BLACK) for m in moment.members))


def _why_dark(record: Record, settings: Settings) -> Reason:
    for track in record.tracks:
        if track.is_acknowledged and not (track.is_lost and track.snooze is None):
            return Reason.ACKNOWLEDGED if track.snooze is None else Reason.SNOOZED
    if not record.has_data:
        return Reason.NO_DATA
    if any(track.stage is Stage.WAITING for track in record.tracks):
        return Reason.WAITING
    return WAYS[settings.show].reason_when_over if record.tracks else Reason.NORMAL
