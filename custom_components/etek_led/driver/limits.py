"""Keeps a chip's total current within its limits on the way from frame to frame.

Bytes take effect one by one. So two frames that are both within the budget can pass it
on the way, for example when output 1 rises before output 2 has fallen.
"""

from collections.abc import Sequence
from typing import NamedTuple

from .levels import EPSILON, Level, total_current
from .settings import GROUND_LIMIT

type Levels = Sequence[Level]


class LevelRange(NamedTuple):
    """The least and the most that each output may be at.

    The two are the same, unless a frame has failed and we do not know how far it got.
    """

    least: Levels
    most: Levels

    def including(self, levels: Levels) -> LevelRange:
        """Return the range after a frame that may have arrived in part."""
        return LevelRange(
            list(map(_below_both, self.least, levels, strict=True)),
            list(map(max, self.most, levels, strict=True)),
        )


def passes_budget_in_order(old: Levels, new: Levels, budget: float) -> bool:
    """Whether the total passes the budget if the outputs change in rising order."""
    room = budget - total_current(old)
    for before, after in zip(old, new, strict=True):
        if (room := room + before.current - after.current) < -EPSILON:
            return True
    return False


def can_pass_ground(old: Levels, new: Levels) -> bool:
    """Whether some mix of the two frames has pulses too high for the ground pin."""
    pulses = [
        a.pulse if a.pulse > b.pulse else b.pulse for a, b in zip(old, new, strict=True)
    ]
    return sum(pulses) > GROUND_LIMIT


def falls_first(old: LevelRange, new: Levels, budget: float) -> Levels | None:
    """Return a frame in which nothing rises, to be sent before the new one.

    Return None if every mix of the old and the new levels is within the limits.
    """
    peak = total_current(map(max, old.most, new, strict=True))
    if peak > budget + EPSILON or can_pass_ground(old.most, new):
        return list(map(_below_both, old.least, new, strict=True))
    return None


def _below_both(old: Level, new: Level) -> Level:
    """Return a level with no more current, and no higher a pulse, than either."""
    lower = min(old, new)
    step = min(old.step, new.step)
    return lower if lower.step == step else lower._replace(step=step)
