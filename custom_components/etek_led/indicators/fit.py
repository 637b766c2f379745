"""The last stage: fitting a picture to one light, whatever kind of light that is."""

from itertools import compress
from math import inf

from ..lights.light import Light
from ..render.colors import BLACK, Color
from ..render.look import Look
from ..render.mark import mark
from ..render.stack import PRIORITIES, Notification
from ..render.waves import BLINK
from .outcome import Outcome, Reason
from .settings import Settings
from .ways import WAYS

STEPS_PER_PIXEL = 128


def notification_for(
    light: Light, entity_id: str, settings: Settings, outcome: Outcome
) -> Notification | None:
    """Return the notification that shows an outcome on this light."""
    if not (picture := outcome.picture):
        return None
    spec = light.spec
    pixels = pixels_on(settings.only_pixels, spec.pixel_count)
    if picture.is_mark:
        return mark(spec, entity_id, pixels[0] if pixels else 0)
    effect, level = picture.effect, picture.level
    level_from, dot = picture.level_from, picture.dot
    if (count := len(pixels) or spec.pixel_count) == 1:
        if effect == "spinner":
            effect = BLINK
        if level is not None:
            # One LED shows a value by its colour if it can, or else by its brightness.
            reach = max(level_from, 100 - level_from)
            level, level_from, dot = 100 * abs(level - level_from) / reach, 0, False
            if spec.has_rgb and picture.color_tells_level:
                level = None
    elif level is not None and picture.keeps_one_lit:
        level = level if dot else max(level, 100 / count)
    colors = picture.pixels and _wrapped(picture.pixels, count)
    if colors and effect in light.effects and light.effects[effect].sets_colors:
        # Such an effect would light every member's pixel.
        pixels = tuple(compress(pixels or range(count), map(any, colors)))
    look = Look(
        on=True,
        brightness=max(round(255 * settings.brightness * picture.dimmed / 100), 1),
        color=picture.color,
        effect=effect,
        speed=picture.speed,
        since=picture.since,
        level=level and _in_steps(level, count),
        level_from=_in_steps(level_from, count),
        dot=dot,
        pixels=colors,
    )
    priority, has_data = settings.priority, outcome.reason is not Reason.NO_DATA
    if outcome.reason is Reason.TESTING:
        # A test must be seen, but it must not cover an urgent alert.
        priority = PRIORITIES[0] - 1 if settings.urgent else PRIORITIES[1] + 1
    start, seconds = picture.countdown or (0, inf)
    return Notification(
        id=entity_id,
        look=look.fitted(spec, light.effects),
        start=start,
        seconds=seconds,
        countdown=bool(picture.countdown),
        priority=priority,
        only_pixels=pixels,
        # A smoke alarm with a flat battery must not light the bedroom.
        urgent=settings.urgent and has_data,
        from_indicator=True,
        takes_turns=WAYS[settings.show].is_alert and has_data,
        see_through=settings.see_through,
        beneath_alerts=not has_data,
    )


def pixels_on(wanted: tuple[int, ...], count: int) -> tuple[int, ...]:
    """Return the wanted pixels that the light has, counted from 0.

    If it has none of them, the count goes round: pixel 9 is pixel 3 on a ring of 6.
    """
    if present := tuple(pixel - 1 for pixel in wanted if pixel <= count):
        return present
    return tuple(dict.fromkeys((pixel - 1) % count for pixel in wanted))


def _wrapped(colors: tuple[Color, ...], count: int) -> tuple[Color, ...]:
    """Let members share pixels if there are too few, so that none goes unseen."""
    return tuple(
        next(filter(any, colors[pixel::count]), BLACK)
        for pixel in range(min(count, len(colors)))
    )


def _in_steps(percent: float, count: int) -> float:
    """Round a level, so that noise in a sensor's last digit changes nothing."""
    steps = count * STEPS_PER_PIXEL
    return 100 * round(percent * steps / 100) / steps
