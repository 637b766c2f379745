"""The colours that indicators use, and the scales that a gauge's colour can follow."""

from itertools import pairwise

from ..render.colors import Color

RED: Color = (255, 0, 0)
ORANGE: Color = (255, 140, 0)
YELLOW: Color = (255, 255, 0)
GREEN: Color = (0, 255, 0)
CYAN: Color = (0, 255, 255)
BLUE: Color = (0, 120, 255)
PURPLE: Color = (200, 0, 255)
WHITE: Color = (255, 255, 255)
NAMED = {
    "red": RED,
    "orange": ORANGE,
    "yellow": YELLOW,
    "green": GREEN,
    "cyan": CYAN,
    "blue": BLUE,
    "purple": PURPLE,
    "white": WHITE,
}
# For states that have no colour in the table, in the order in which they were chosen.
PALETTE = (GREEN, ORANGE, BLUE, RED, PURPLE, CYAN, YELLOW, WHITE)

# The values of the setting `coloring`, besides the names of the scales.
FIXED = "fixed"
BY_STATE = "by_state"
BY_SIGN = "by_sign"

# Each colour has its place in the gauge's range, from 0 to 1.
SCALES: dict[str, tuple[tuple[float, Color], ...]] = {
    "green_to_red": ((0.2, GREEN), (0.5, YELLOW), (0.8, RED)),
    "red_to_green": ((0.2, RED), (0.5, YELLOW), (0.8, GREEN)),
    "blue_to_red": (
        (0, (0, 0, 255)),
        (0.25, CYAN),
        (0.5, GREEN),
        (0.75, YELLOW),
        (1, RED),
    ),
}
COLORINGS = (FIXED, BY_STATE, BY_SIGN, *SCALES)


def along(scale: str, place: float) -> Color:
    """Return the colour at a place of a scale."""
    stops = SCALES[scale]
    for (start, first), (end, second) in pairwise(stops):
        if place <= end:
            part = max(place - start, 0) / (end - start)
            pairs = zip(first, second, strict=True)
            return tuple(round(a + (b - a) * part) for a, b in pairs)
    return stops[-1][1]


def nearest_name(color: Color) -> str:
    """Return the name that describes a colour best, however dim it is."""
    full = [255 * part / (max(color) or 1) for part in color]
    return min(
        NAMED,
        key=lambda name: sum(
            (a - b) ** 2 for a, b in zip(NAMED[name], full, strict=True)
        ),
    )
