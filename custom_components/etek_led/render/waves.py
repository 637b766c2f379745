"""The built-in effects. Each gives a value for every pixel of a ring, at a time.

At their own speed, none has a part as fast as 3 Hz.
"""

from collections.abc import Callable
from dataclasses import dataclass
from math import cos, tau

BLINK = "blink"


@dataclass(frozen=True)
class Wave:
    """A built-in effect. Its values are either brightnesses or hues, from 0 to 1.

    A brightness dims the light's own colour, by as much as the eye should see.
    """

    values: Callable[[float, int], list[float]]  # from seconds and the pixel count
    sets_hue: bool = False
    needs_pixels: bool = False  # it makes no sense on a single pixel
    jumps_every: float | None = None  # seconds, if it is still in between


def _breathe(time: float, count: int) -> list[float]:
    return [0.575 + 0.425 * cos(tau * time / 4)] * count


def _blink(time: float, count: int) -> list[float]:
    return [float(time % 1 < 0.5)] * count


def _candle(time: float, count: int) -> list[float]:
    # The frequencies are unrelated, and differ for each pixel, so that no beat shows.
    angles = (tau * time * (1 - 0.05 * (pixel * 0.618 % 1)) for pixel in range(count))
    return [
        0.8 + 0.09 * cos(0.37 * a) + 0.07 * cos(1.13 * a) + 0.04 * cos(2.3 * a)
        for a in angles
    ]


def _color_loop(time: float, count: int) -> list[float]:
    return [time / 20 % 1] * count


def _rainbow(time: float, count: int) -> list[float]:
    turn = time / 6
    return [(pixel / count - turn) % 1 for pixel in range(count)]


def _spinner(time: float, count: int) -> list[float]:
    head, tail = time / 1.5 * count, max(count / 2, 1)
    distances = ((head - pixel) % count for pixel in range(count))
    # The pixel ahead fades in, so the head glides instead of jumping.
    return [max(1 - behind / tail, 0, behind - (count - 1)) for behind in distances]


# A new effect also needs its name in services.yaml, icons.json and the translations.
WAVES = {
    "breathe": Wave(_breathe),
    BLINK: Wave(_blink, jumps_every=0.5),
    "candle": Wave(_candle),
    "colorloop": Wave(_color_loop, sets_hue=True),
    "spinner": Wave(_spinner, needs_pixels=True),
    "rainbow": Wave(_rainbow, sets_hue=True, needs_pixels=True),
}
