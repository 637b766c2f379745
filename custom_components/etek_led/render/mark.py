"""The mark, by which a light says that it cannot tell whether all is well."""

from math import inf

from .look import Look
from .look_renderer import LookRenderer
from .spec import LightSpec
from .stack import PRIORITIES, Notification

# Of an output's full current. The three LEDs of white then stay under a fifth of it.
MARK_SHARE = 1 / 16


def mark(spec: LightSpec, note_id: str | None, pixel: int = 0) -> Notification:
    """Return the mark: one steady, dim, white pixel beneath every alert."""
    brightness = int(LookRenderer(spec, {}).brightness_of(MARK_SHARE))
    return Notification(
        id=note_id,
        look=Look(on=True, brightness=brightness).fitted(spec, {}),
        start=0,
        seconds=inf,
        priority=PRIORITIES[1],
        only_pixels=(pixel,),
        from_indicator=True,
        beneath_alerts=True,
    )
