"""The built-in effects, as functions of time and of a pixel's place in the ring.

At their own speed, none has a part as fast as 3 Hz.
"""

from collections.abc import Callable
from dataclasses import dataclass
from math import cos, tau

BLINK = "blink"


@dataclass(frozen=True)
class Wave:
    """Either dims the light's own colour, as the eye sees it, or sets the hue."""

    value: Callable[[float, int, int], float]  # (seconds, pixel, pixel count) -> 0..1
    sets_hue: bool = False
    needs_pixels: bool = False
    jumps_every: float | None = None  # seconds, if it is still in between


def _breathe(time: float, _pixel: int, _count: int) -> float:
    return 0.575 + 0.425 * cos(tau * time / 4)


def _blink(time: float, _pixel: int, _count: int) -> float:
    return float(time % 1 < 0.5)


def _candle(time: float, pixel: int, _count: int) -> float:
    # Unrelated frequencies, and others for each pixel, so that no beat shows.
    angle = tau * time * (1 - 0.05 * (pixel * 0.618 % 1))
    return (
        0.8
        + 0.09 * cos(0.37 * angle)
        + 0.07 * cos(1.13 * angle)
        + 0.04 * cos(2.3 * angle)
    )


def _color_loop(time: float, _pixel: int, _count: int) -> float:
    return time / 20 % 1


def _rainbow(time: float, pixel: int, count: int) -> float:
    return (pixel / count - time / 6) % 1


def _spinner(time: float, pixel: int, count: int) -> float:
    behind = (time / 1.5 * count - pixel) % count
    tail = max(1 - behind / max(count / 2, 1), 0)
    # The pixel ahead fades in, so the head glides instead of jumping.
    return max(tail, behind - (count - 1))


WAVES = {
    "breathe": Wave(_breathe),
    BLINK: Wave(_blink, jumps_every=0.5),
    "candle": Wave(_candle),
    "colorloop": Wave(_color_loop, sets_hue=True),
    "spinner": Wave(_spinner, needs_pixels=True),
    "rainbow": Wave(_rainbow, sets_hue=True, needs_pixels=True),
}
