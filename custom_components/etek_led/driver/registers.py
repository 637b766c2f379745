"""What a chip is known to hold, so that only differences go on the wire."""

from collections.abc import Sequence
from itertools import pairwise

from .device import Device

# A message costs its address and register bytes, plus start and stop.
MESSAGE_COST = 2


class Registers:
    """A write-through cache of one chip's registers. None is unknown."""

    def __init__(self, device: Device, size: int, *, bursts: bool) -> None:
        self._device = device
        self._bursts = bursts
        self.held: list[int | None] = [None] * size
        self.wanted = self.held.copy()  # last asked for, whether or not it arrived

    def forget(self) -> None:
        """Count every register as unknown."""
        self.held = [None] * len(self.held)

    def read(self, start: int, count: int) -> list[int]:
        """Ask the chip, and remember its answer."""
        values = self._device.read(start, count)
        self.held[start : start + count] = values
        return values

    def known(self, register: int) -> int:
        """Return a register that has been read or written."""
        value = self.held[register]
        assert value is not None
        return value

    def write(
        self, start: int, values: list[int], most_runs: int | None = None
    ) -> None:
        """Send the registers that differ, in rising order."""
        self.wanted[start : start + len(values)] = values
        held = self.held[start : start + len(values)]
        if held == values:
            return
        changed = [i for i, value in enumerate(values) if value != held[i]]
        if self._bursts and self._device.max_bytes > 1:
            runs = _runs(changed, most_runs)
        else:
            runs = [(i, i + 1) for i in changed]
        for first, end in runs:
            data = values[first:end]
            self._device.write(start + first, data)
            self.held[start + first : start + end] = data


def _runs(changed: Sequence[int], most: int | None) -> list[tuple[int, int]]:
    """Join changed registers into runs, split at the widest gaps worth a message."""
    gaps = [(a + 1, b) for a, b in pairwise(changed) if b - a - 1 > MESSAGE_COST]
    if not gaps:
        return [(changed[0], changed[-1] + 1)]
    if most is not None:
        gaps = sorted(sorted(gaps, key=lambda gap: gap[0] - gap[1])[: most - 1])
    starts = [changed[0], *(end for _, end in gaps)]
    ends = [*(start for start, _ in gaps), changed[-1] + 1]
    return list(zip(starts, ends, strict=True))
