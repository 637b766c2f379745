"""Where a board's pixels can be, in a ring that it shares with other boards.

Each board has an arc: a run of neighbouring places, listed clockwise.
"""

from collections.abc import Collection, Sequence
from functools import lru_cache


def free_arcs(taken: Collection[int], sizes: Sequence[int]) -> list[list[int]]:
    """Return the arcs for a board of the first size that leave room for the others."""
    size, *later = sizes
    places = len(taken) + sum(sizes)
    starts = range(places if size < places else 1)
    arcs = ([(start + n) % places for n in range(size)] for start in starts)
    return [
        arc
        for arc in arcs
        if set(arc).isdisjoint(taken)
        and _can_fill(_gaps({*taken, *arc}, places), tuple(later))
    ]


def _gaps(taken: set[int], places: int) -> tuple[int, ...]:
    """Return the number of free places after each taken one, where there are any."""
    ends = sorted(taken)
    pairs = zip(ends, [*ends[1:], ends[0] + places], strict=True)
    return tuple(sorted(b - a - 1 for a, b in pairs if b - a > 1))


@lru_cache(maxsize=4096)
def _can_fill(gaps: tuple[int, ...], sizes: tuple[int, ...]) -> bool:
    """Return whether boards of these sizes fit into these gaps."""
    return not sizes or any(
        _can_fill(tuple(sorted([*gaps[:n], gap - sizes[0], *gaps[n + 1 :]])), sizes[1:])
        for n, gap in enumerate(gaps)
        if gap >= sizes[0]
    )
