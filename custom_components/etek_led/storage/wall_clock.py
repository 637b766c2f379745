"""Converts between the loop's clock and the wall clock.

Fades and notifications run by the loop's clock. That clock starts anew with each boot,
so their times are stored by the wall clock.
"""

from asyncio import AbstractEventLoop
from collections.abc import Callable
from math import inf

from homeassistant.util import dt as dt_util

LEAST_JUMP_SECONDS = 2


class WallClock:
    """A converter of times that also copes with a wall clock that is wrong at first.

    A Raspberry Pi boots with a clock that is behind, and sets it later.
    """

    def __init__(self, loop: AbstractEventLoop) -> None:
        self._loop = loop
        self._loaded_at = loop.time()
        self._offset = self._measure()
        self._least_offset = -inf

    def resume(self, saved_at: float) -> None:
        """Note when the file was saved.

        While the wall clock is earlier than that, it must be wrong. Stored times are
        then read as if no time had passed since the save.
        """
        self._least_offset = saved_at - self._loaded_at

    def to_wall(self, time: float) -> float:
        """Convert a loop time for storing. A time in the future counts as now."""
        return min(time, self._loop.time()) + self._offset

    def from_wall(self, time: float) -> float:
        """Convert a stored time to a loop time."""
        return min(time - max(self._offset, self._least_offset), self._loaded_at)

    def correction(self) -> Callable[[float], float] | None:
        """Return a function that corrects loaded times, if the wall clock was set."""
        if abs((offset := self._measure()) - self._offset) < LEAST_JUMP_SECONDS:
            return None
        shift = max(self._offset, self._least_offset) - max(offset, self._least_offset)
        self._offset = offset
        return lambda time: time + shift if time <= self._loaded_at else time

    def _measure(self) -> float:
        return dt_util.utcnow().timestamp() - self._loop.time()
