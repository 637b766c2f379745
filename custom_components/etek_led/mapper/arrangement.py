"""Writes a guess as the fields of a light and of its extensions."""

from collections import Counter
from collections.abc import Sequence
from itertools import pairwise
from typing import Any

from ..const import CONF_ORDER
from .inference.steps import Guess

type Fields = dict[str, Any]


def arrange(guess: Guess) -> list[Fields]:
    """Return the fields that put every LED in its place, for each board in turn.

    Many values would do that, and we choose the plainest. A regular board gets outputs
    such as "1-36", and the ring is turned by `reverse` and `first_pixel`. A scrambled
    ring on one chip is not turned.
    """
    own, *extensions = guess.so_far
    clockwise = list(own.pixels)
    choices = [(clockwise, False), (clockwise[::-1], True)]
    if not extensions:  # the wiring may begin anywhere
        lowest = min(own.pixels, key=lambda place: min(own.pixels[place]))
        choices = [
            ([(lowest + way * n) % own.places for n in range(own.places)], way < 0)
            for way in (1, -1)
        ]
    arranged = [_ring(guess, wired, reverse=reverse) for wired, reverse in choices]
    best = max(arranged, key=lambda ring: [_rises(part["outputs"]) for part in ring])
    if extensions or _rises(best[0]["outputs"]):
        return best
    return _ring(guess, clockwise, reverse=False)


def _ring(guess: Guess, wired: list[int], *, reverse: bool) -> list[Fields]:
    """Return all fields, for a light whose own pixels are on these places in turn."""
    own, *extensions = guess.so_far
    way = -1 if reverse else 1

    def distance(place: int) -> int:
        return way * (place - wired[0]) % guess.places

    # Where the first wired pixel would be if `first_pixel` were 1.
    unturned = guess.places - 1 if reverse else 0
    first_pixel = (unturned - wired[0]) % guess.places + 1
    ring = [_wiring(own, wired) | {"reverse": reverse, "first_pixel": first_pixel}]
    runs = [sorted(extension.pixels, key=distance) for extension in extensions]
    starts = sorted(distance(run[0]) for run in runs)
    for extension, run in zip(extensions, runs, strict=True):
        order = starts.index(distance(run[0])) + 1
        ring.append(_wiring(extension, run) | {CONF_ORDER: order})
    return ring


def _wiring(guess: Guess, wired: list[int]) -> Fields:
    """Return `outputs` and `colors` for a board's pixels, on these places in turn."""
    pixels = [dict(zip(guess.colors, guess.pixels[p], strict=True)) for p in wired]
    orders = Counter("".join(sorted(p, key=p.__getitem__)) for p in pixels)
    ((colors, count),) = orders.most_common(1)
    if 2 * count <= len(pixels):  # most pixels have another order, whichever we take
        colors = guess.colors
    outputs = [pixel[color] for pixel in pixels for color in colors]
    # A board that runs against the others is written "17-0", not "15-17, 12-14, …".
    backwards = [pixel[color] for pixel in pixels for color in colors[::-1]]
    if not _rises(outputs) and _rises(backwards[::-1]):
        outputs, colors = backwards, colors[::-1]
    return {"outputs": outputs, "colors": colors}


def _rises(outputs: Sequence[int]) -> bool:
    return all(a < b for a, b in pairwise(outputs))
