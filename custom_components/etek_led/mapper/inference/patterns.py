"""The ways in which a regular board groups its outputs into pixels."""

from collections.abc import Iterable, Iterator
from itertools import batched

from .steps import Board

# The outputs of each pixel, in the order in which the pixels are wired. Every pixel has
# its colours in the same order. A pattern does not say which order that is, where the
# first pixel sits, or which way the pixels run.
type Pattern = tuple[tuple[int, ...], ...]

# How likely a pattern is. The weights only decide which questions come first. They are
# chosen so that the usual boards take at most eight clicks, which the tests check.
# Wide pixels weigh much because their colours leave few clicks for finding the pattern.
BY_WIDTH = {1: 0.05, 2: 0.05, 3: 1.0, 4: 2.0, 5: 1.0}
# One or two pixels have no direction to ask for, so RGBW has a click to spare.
BY_WIDTH_WITHOUT_DIRECTION = BY_WIDTH | {4: 1.0, 5: 1.5}
RGB_ON_ALL_OUTPUTS = 100.0
AS_STORED = 20.0
STARTS_AT_FIRST_OUTPUT = 1.0
STARTS_AT_RGB_GROUP = 0.5
STARTS_AT_WHOLE_PIXEL = 0.05
COLOR_BY_COLOR = 0.01
STARTS_ANYWHERE = 0.005


def regular_patterns(
    board: Board, size: int, kinds: Iterable[str]
) -> dict[Pattern, float]:
    """Return the patterns with this many pixels, each with how likely it is."""
    weights: dict[Pattern, float] = {}
    for pattern, weight in _patterns(board, size, {len(kind) for kind in kinds}):
        weights[pattern] = max(weights.get(pattern, 0), weight)
    return weights


def _patterns(
    board: Board, size: int, widths: set[int]
) -> Iterator[tuple[Pattern, float]]:
    outputs = sorted(board.outputs)
    # The ET6034AY's RGB groups leave out OUT6 to OUT9.
    grouped = [first + n for first in board.rgb_groups for n in range(3)]
    grouped = [output for output in grouped if output in board.outputs]
    for width in sorted(widths):
        for row in (outputs, grouped) if width == 3 else (outputs,):
            yield from _runs(row, width, size)
    if 3 * size == len(outputs):
        yield tuple(batched(outputs, 3, strict=True)), RGB_ON_ALL_OUTPUTS
    if len(board.pixels) == size:
        yield board.pixels, AS_STORED


def _runs(row: list[int], width: int, size: int) -> Iterator[tuple[Pattern, float]]:
    """Yield the patterns that use neighbouring outputs of this row."""
    length = width * size
    by_width = BY_WIDTH if size > 2 else BY_WIDTH_WITHOUT_DIRECTION
    for start in range(len(row) - length + 1):
        run = row[start : start + length]
        if not start:
            weight = STARTS_AT_FIRST_OUTPUT
            # All the reds come first, then all the greens, and so on.
            blocks = batched(run, size, strict=True)
            yield tuple(zip(*blocks, strict=True)), COLOR_BY_COLOR * by_width[width]
        elif width == 3 and (not start % width or run[-1] == row[-1]):
            weight = STARTS_AT_RGB_GROUP
        elif width > 1 and not start % width:
            weight = STARTS_AT_WHOLE_PIXEL
        else:
            weight = STARTS_ANYWHERE
        yield tuple(batched(run, width, strict=True)), weight * by_width[width]
