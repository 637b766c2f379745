"""Boards whose wiring is hidden from the mapper, and a user who looks at them.

It imports nothing of Home Assistant, so the browser tests can use it too.
"""

from itertools import batched

# From the datasheets.
OUTPUTS = {"et6034ay": range(16), "et6037": range(18), "et6038": range(1, 37)}
RGB_OUTPUTS = OUTPUTS | {"et6034ay": [*range(6), *range(10, 16)]}


def regular(outputs, colors, start=0, way=1, places=None):
    """Return {output: (place, colour)}, with the first wired pixel at `start`."""
    pixels = list(batched(outputs, len(colors), strict=True))
    return {
        output: ((start + way * index) % (places or len(pixels)), color)
        for index, pixel in enumerate(pixels)
        for output, color in zip(pixel, colors, strict=True)
    }


def scrambled(random, outputs, colors, size):
    """Return a wiring with every LED on a random output."""
    return regular(random.sample(outputs, size * len(colors)), colors)


def look(wiring, ask, lit):
    """Return what a user answers while these outputs carry current."""
    leds = [wiring[output] for output in lit if output in wiring]
    count = len({place for place, _ in leds})
    if ask == "count":
        return count
    if ask == "size":
        return count or None
    assert len(lit) == 1
    return leds[0][ask == "color"] if leds else None
