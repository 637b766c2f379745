"""Between the loop's clock, by which all runs, and the wall's, which is stored."""

from asyncio import AbstractEventLoop
from collections.abc import Callable
from math import inf

from homeassistant.util import dt as dt_util

LEAST_JUMP_SECONDS = 2


class WallClock:
    """A Raspberry Pi boots with a clock that is behind, and sets it later."""

    def __init__(self, loop: AbstractEventLoop) -> None:
        self._loop = loop
        self._loaded_at = loop.time()
        self._offset = self._measure()
        self._least_offset = -inf

    def resume(self, saved_at: float) -> None:
        """Read stored times as if no time had passed, while the wall says even less."""
        self._least_offset = saved_at - self._loaded_at

    def to_wall(self, time: float) -> float:
        """Convert a time to store it. One that is still to come counts as now."""
        return min(time, self._loop.time()) + self._offset

    def from_wall(self, time: float) -> float:
        """Convert a stored time."""
        return min(time - max(self._offset, self._least_offset), self._loaded_at)

    def correction(self) -> Callable[[float], float] | None:
        """If the wall clock has been set, return how to correct the stored times."""
        if abs((offset := self._measure()) - self._offset) < LEAST_JUMP_SECONDS:
            return None
        shift = max(self._offset, self._least_offset) - max(offset, self._least_offset)
        self._offset = offset
        return lambda time: time + shift if time <= self._loaded_at else time

    def _measure(self) -> float:
        return dt_util.utcnow().timestamp() - self._loop.time()
