"""What a chip is known to hold, so that only differences go on the wire."""

from itertools import pairwise
from operator import ne
import re

from .device import Device

# A message costs its address and register bytes, so a gap of two is cheaper to resend.
_RUN = re.compile(b"\x01(?:\x00{0,2}\x01)*")
# Where more than this has changed, the gaps are not worth a message's system call.
DENSE = 8
_ONE = re.compile(b"\x01")


class Registers:
    """A cache of one chip's registers, written out by `flush`. None is unknown."""

    def __init__(self, device: Device, size: int, *, bursts: bool) -> None:
        self._device = device
        self._bursts = bursts
        self._pending: list[tuple[int, list[int]]] = []
        self.held: list[int | None] = [None] * size
        self.wanted = self.held.copy()  # last asked for, whether or not it arrived

    def forget(self) -> None:
        """Count every register as unknown."""
        self.held = [None] * len(self.held)
        self._pending = []

    def flush(self) -> None:
        """Send what has been written, in its order. After a failure, `forget`."""
        pending, self._pending = self._pending, []
        for register, data in pending:
            self._device.write(register, data)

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
        """Queue the registers that differ, in rising order."""
        end = start + len(values)
        self.wanted[start:end] = values
        held = self.held[start:end]
        if held == values:
            return
        # A bytes pattern finds the runs far faster than a loop would.
        differs = bytes(map(ne, held, values, strict=True))
        joins = self._bursts and self._device.max_bytes > 1
        runs = [run.span() for run in (_RUN if joins else _ONE).finditer(differs)]
        if joins and most_runs and differs.count(1) > DENSE:
            most_runs = 1
        if joins and most_runs and len(runs) > most_runs:
            runs = _joined(runs, most_runs)
        self._pending += [(start + first, values[first:last]) for first, last in runs]
        self.held[start:end] = values


def _joined(runs: list[tuple[int, int]], most: int) -> list[tuple[int, int]]:
    """Join runs so that only the widest gaps are left."""
    gaps = [(before[1], after[0]) for before, after in pairwise(runs)]
    gaps = sorted(sorted(gaps, key=lambda gap: gap[0] - gap[1])[: most - 1])
    starts = [runs[0][0], *(end for _, end in gaps)]
    ends = [*(start for start, _ in gaps), runs[-1][1]]
    return list(zip(starts, ends, strict=True))
