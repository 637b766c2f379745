"""The way through an indicator's stages. Each is a pure function.

read    a state → a word, a number or a time; or no data    `read.py`
judge   that reading → the conditions that hold now         `ways/`
time    those conditions and the record → what stands       `timing.py`
draw    what stands → a picture                             `ways/`
fit     the picture → a notification for one light          `fit.py`
"""

from .colors import WHITE
from .outcome import Condition, Moment, Outcome, Picture, Reason
from .settings import Settings
from .timing import Record
from .ways import WAYS

_NO_DATA = Condition(Reason.NO_DATA, Reason.NO_DATA)
_NO_DATA_PICTURE = Picture(WHITE, "breathe", speed=0.5, dimmed=0.4)


def advanced(record: Record, settings: Settings, moment: Moment) -> Record:
    """Read, judge and time."""
    way = WAYS[settings.show]
    if (reading := way.read(settings, moment)) is None:
        conditions = [_NO_DATA] if settings.show_no_data else []
    else:
        conditions = way.judge(settings, reading, moment)
    return record.advanced(conditions, moment.now, has_data=reading is not None)


def drawn(record: Record, settings: Settings) -> Outcome:
    """Draw what stands, or say why nothing does."""
    way = WAYS[settings.show]
    if not (standing := record.standing):
        if record.live:
            return Outcome(Reason.ACKNOWLEDGED)
        if not record.has_data:
            return Outcome(Reason.NO_DATA)
        return Outcome(way.reason_when_over if record.tracks else Reason.NORMAL)
    if (reason := standing[0].reason) is Reason.NO_DATA:
        return Outcome(reason, _NO_DATA_PICTURE, standing)
    picture = way.draw(settings, standing)
    # A timer's end still blinks, so that it stands out.
    if settings.effect and reason is not Reason.FINISHED:
        picture = picture._replace(effect=settings.effect, speed=1)
    return Outcome(reason, picture, standing)
