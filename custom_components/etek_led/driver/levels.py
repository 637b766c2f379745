"""The currents that an output can be set to."""

from collections.abc import Iterable
from itertools import pairwise
from typing import NamedTuple

# Keeps a limit that is exactly on a step from losing that step to rounding.
EPSILON = 1e-9


class Level(NamedTuple):
    """One setting of one output. Levels order by their current."""

    current: float  # mA, averaged over the PWM period
    code: int  # the brightness code, or the PWM duty
    step: int = 1  # the ET6038's output current step m
    pulse: float = 0.0  # mA during the PWM pulse, on a chip that has one


OFF = Level(0.0, 0)


class Ladder:
    """Every level that an output may take, from off to full brightness."""

    def __init__(self, levels: Iterable[Level], gentle: Ladder | None = None) -> None:
        self.gentle = gentle or self  # the same currents, with the lowest PWM pulses
        self.levels = tuple(levels)
        self.full = self.levels[-1].current
        self.dimmest = self.levels[1 if self.full else 0]
        # The level nearest to a current is `nearest[int(current * per_milliamp)]`. This
        # table is exact: every level is a multiple of the dimmest, so the nearest level
        # changes only at multiples of half the dimmest.
        self.per_milliamp = 2 / self.dimmest.current if self.full else 0.0
        self.nearest: list[Level] = []
        for level, above in pairwise((*self.levels, self.levels[-1])):
            end = round((level.current + above.current) / 2 * self.per_milliamp)
            self.nearest += [level] * (end - len(self.nearest))
        self.nearest.append(self.levels[-1])


def total_current(levels: Iterable[Level]) -> float:
    """Add up a frame, in mA."""
    return sum([level.current for level in levels])


def total_pulse(levels: Iterable[Level]) -> float:
    """Add up a frame's PWM pulses, in mA. We assume that they all coincide."""
    return sum([level.pulse for level in levels])
