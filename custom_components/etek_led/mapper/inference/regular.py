"""The short way: find a regular pattern that fits a few answers, and show it.

Every answer about an output stays in the notes, so little is lost if the board turns
out to be scrambled.
"""

from collections import defaultdict
from collections.abc import Mapping
from heapq import nlargest
from itertools import combinations
from math import log

from .notes import Notes
from .patterns import Pattern, regular_patterns
from .steps import SINGLE, Interview

# A pattern is tried once it has this share of the weight of all that still fit.
LIKELY_ENOUGH = 0.55
# Counts and guesses are wasted clicks on a scrambled board, so they are few.
MOST_COUNTS = 4
MOST_GUESSES = 4
MOST_COMPARED = 24  # patterns, when choosing which outputs to count
# An output that lights nothing may have a broken LED, so it only lowers the weight.
BROKEN_LED = 0.02
MOST_BROKEN_LEDS = 2

# The place of each pixel of a pattern.
type Placing = tuple[int, ...]


def try_regular_patterns(notes: Notes) -> Interview:
    """Ask until the user accepts a guess. Return if no regular pattern is left."""
    weights = regular_patterns(notes.board, notes.size, notes.kinds())
    while len(notes.rejected) < MOST_GUESSES:
        weights = {p: weight for p, weight in weights.items() if _fits(notes, p)}
        if not weights:
            return
        likely = {
            p: w * BROKEN_LED ** _count_dark(notes, p) for p, w in weights.items()
        }
        best = max(likely, key=likely.__getitem__)
        unsure = likely[best] < LIKELY_ENOUGH * sum(likely.values())
        # A count must leave a spare click for a guess.
        may_count = len(notes.counts) < MOST_COUNTS and _spare_clicks(notes) > 1
        if unsure and may_count and (lit := _best_split(likely)):
            yield from notes.ask_count(lit)
        elif not (yield from _take_a_step(notes, best)):
            del weights[best]


def _spare_clicks(notes: Notes) -> int:
    """Return how many more counts and wrong guesses a scrambled board can afford.

    It may take two clicks for each output. The places and the click that saves take
    about half of them. Then each pixel needs all but one of its colours.
    """
    colors = notes.size * (len(notes.kinds()[-1]) - 1)
    wasted = len(notes.counts) + len(notes.rejected)
    return len(notes.board.outputs) - 1 - colors - wasted


def _take_a_step(notes: Notes, pattern: Pattern) -> Interview[bool]:
    """Ask what a pattern leaves open, or show it. Return whether it still stands."""
    colors, placings = _slot_colors(notes, pattern), _placings(notes, pattern)
    assert colors is not None
    width = len(pattern[0])
    # The last colour of a pixel is the one that is left over.
    open_slots = set(range(width)) - colors.keys()
    needs_color = len(open_slots) > 1 or not colors
    slots = {out: slot for pixel in pattern for slot, out in enumerate(pixel)}
    wanted = [o for o in slots if needs_color and slots[o] in open_slots]

    if placed := [output for output in wanted if output in notes.place_of]:
        yield from notes.ask_color(placed[0])
    elif len(placings) > 1:
        telling = [
            output
            for index, pixel in enumerate(pattern)
            if len({placing[index] for placing in placings}) > 1
            for output in pixel
            if output not in notes.dark
        ]
        if not telling:
            return False
        if notes.counts and notes.place_of:
            # Other patterns may still fit. They differ most at the far end.
            telling.reverse()
        # Best is an output whose colour is wanted too.
        yield from notes.ask_place(max(telling, key=wanted.__contains__))
    elif wanted:
        if not (unasked := [output for output in wanted if output not in notes.dark]):
            return False
        yield from notes.ask_color(unasked[0])
    elif untested := _to_test(notes, pattern):
        yield from notes.ask_place(untested[0])
    else:
        yield from _show(notes, pattern, colors, placings[0])
        return False
    return True


def _to_test(notes: Notes, pattern: Pattern) -> list[int]:
    """Return the outputs to ask about before a guess. Their places are never wasted."""
    if not notes.rejected:
        return []
    outputs = [pattern[-1][-1], pattern[0][0]]
    if _spare_clicks(notes) <= 1:  # another wrong guess may be one too many
        outputs += [output for pixel in pattern for output in pixel]
    return [output for output in outputs if not notes.is_known(output)]


def _show(
    notes: Notes, pattern: Pattern, colors: Mapping[int, str], placing: Placing
) -> Interview:
    width = len(pattern[0])
    kind = next(kind for kind in notes.kinds() if len(kind) == width)
    if kind == SINGLE:
        kind, colors = notes.single_color(), {}
    slot_of = {color: slot for slot, color in colors.items()}
    left_over = min(set(range(width)) - colors.keys(), default=0)
    by_place = dict(zip(placing, pattern, strict=True))
    arc = next(arc for arc in notes.arcs() if by_place.keys() == set(arc))
    pixels = {
        place: tuple(by_place[place][slot_of.get(color, left_over)] for color in kind)
        for place in arc
    }
    yield notes.guess(kind, pixels)
    notes.rejected.append(pixels)


def _fits(notes: Notes, pattern: Pattern) -> bool:
    """Return whether a pattern agrees with every answer so far."""
    outputs = {output for pixel in pattern for output in pixel}
    return (
        outputs.issuperset([*notes.place_of, *notes.color_of])
        and all(_count_lit(pattern, lit) == n for lit, n in notes.counts.items())
        and _count_dark(notes, pattern) <= MOST_BROKEN_LEDS
        and len(pattern[0]) in map(len, notes.kinds())
        and _slot_colors(notes, pattern) is not None
        and (not notes.place_of or bool(_placings(notes, pattern)))
    )


def _slot_colors(notes: Notes, pattern: Pattern) -> dict[int, str] | None:
    """Return the colour seen at each position in a pixel, or None on a conflict."""
    seen = {
        (slot, notes.color_of[output])
        for pixel in pattern
        for slot, output in enumerate(pixel)
        if output in notes.color_of
    }
    colors = dict(seen)
    return colors if len(set(colors.values())) == len(colors) == len(seen) else None


def _placings(notes: Notes, pattern: Pattern) -> list[Placing]:
    """Return each way to lay the pixels round the ring that agrees with the notes."""
    seen = [
        (index, notes.place_of[output])
        for index, pixel in enumerate(pattern)
        for output in pixel
        if output in notes.place_of
    ]
    if notes.size == notes.places:  # the wiring may begin anywhere in the ring
        count = notes.places
        placings = (
            tuple((start + way * index) % count for index in range(count))
            for way in (1, -1)
            for start in ([seen[0][1] - way * seen[0][0]] if seen else range(count))
        )
    else:
        placings = (tuple(arc[::way]) for way in (1, -1) for arc in notes.arcs())
    fitting = (p for p in placings if all(p[index] == place for index, place in seen))
    return list(dict.fromkeys(fitting))


def _best_split(weights: Mapping[Pattern, float]) -> frozenset[int] | None:
    """Return the outputs to light so that a count best tells the patterns apart."""
    likely = nlargest(MOST_COMPARED, weights, key=weights.__getitem__)
    outputs = sorted({out for pattern in likely for pixel in pattern for out in pixel})
    total = sum(weights[pattern] for pattern in likely)

    def information(lit: frozenset[int]) -> float:
        shares: dict[int, float] = defaultdict(float)
        for pattern in likely:
            shares[_count_lit(pattern, lit)] += weights[pattern] / total
        return -sum(share * log(share) for share in shares.values())

    cuts = combinations(range(len(outputs) + 1), 2)
    runs = [frozenset(outputs[a:b]) for a, b in cuts]
    first = max(runs, key=information)
    # It often says more to light a second run too, or to leave a gap in the first.
    best = max([first, *(first ^ run for run in runs)], key=information)
    return best if information(best) > 1e-6 else None


def _count_lit(pattern: Pattern, lit: frozenset[int]) -> int:
    return sum([not lit.isdisjoint(pixel) for pixel in pattern])


def _count_dark(notes: Notes, pattern: Pattern) -> int:
    return sum([output in notes.dark for pixel in pattern for output in pixel])
