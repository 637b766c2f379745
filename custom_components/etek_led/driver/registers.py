"""What a chip is known to hold, so that only differences go on the wire."""

from collections.abc import Sequence
from itertools import pairwise
from operator import ne
import re

from .round import Message, Report

# A message costs its address and register bytes, so a gap of two is cheaper to resend.
_RUN = re.compile(b"\x01(?:\x00{0,2}\x01)*")
_ONE = re.compile(b"\x01")
# If more registers than this have changed, skipping a gap is not worth a system call.
DENSE = 8


class Registers:
    """A cache of one chip's registers. None stands for an unknown value.

    `held` learns only from the bus's reports. `planned` is what the chip will hold once
    the messages that are queued or on their way have run. New messages are worked out
    from `planned`, because a bus drops them if an earlier one fails.
    """

    def __init__(self, size: int, *, bursts: bool) -> None:
        self.held: list[int | None] = [None] * size
        self.planned = self.held.copy()
        self.wanted = self.held.copy()  # last asked for, whether or not it arrived
        self._chip_takes_bursts = self._bursts = bursts
        self._queued: list[Message] = []
        self._unreported = 0  # batches

    def forget(self) -> None:
        """Count every register as unknown."""
        self.held = [None] * len(self.held)
        self.planned = self.held.copy()
        self._queued = []

    def rewrite_from(self, start: int) -> None:
        """Have `write` send the registers from this one on, whatever they hold."""
        self.planned[start:] = [None] * (len(self.planned) - start)

    def known(self, register: int) -> int:
        """Return the planned value of a register that has been read or written."""
        value = self.planned[register]
        assert value is not None
        return value

    def queue(self, *messages: Message) -> None:
        """Queue these messages as they are, whatever the chip holds."""
        self._queued += messages

    def write(
        self, start: int, values: list[int], most_runs: int | None = None
    ) -> None:
        """Queue writes to the registers that differ, in rising order."""
        end = start + len(values)
        self.wanted[start:end] = values
        old = self.planned[start:end]
        if old == values:
            return
        # A bytes pattern finds the runs far faster than a loop would.
        differs = bytes(map(ne, old, values, strict=True))
        joins = self._bursts
        if joins and most_runs and differs.count(1) > DENSE:
            runs = [(differs.index(1), differs.rindex(1) + 1)]
        else:
            runs = [run.span() for run in (_RUN if joins else _ONE).finditer(differs)]
        if joins and most_runs and len(runs) > most_runs:
            runs = _joined(runs, most_runs)
        data = bytes(values)
        self._queued += [Message(start + first, data[first:to]) for first, to in runs]
        self.planned[start:end] = values

    def take(self) -> list[Message]:
        """Hand over the queued messages. If there are any, `learn` must follow."""
        messages, self._queued = self._queued, []
        self._unreported += bool(messages)
        return messages

    def learn(self, messages: Sequence[Message], report: Report) -> None:
        """Record what these messages wrote and read."""
        self._unreported -= 1
        if report.error:
            self.forget()  # the chip may have lost power, so even `done` says nothing
        elif report.done:
            self._bursts = self._chip_takes_bursts and report.bursts
            answers = iter(report.read)
            for register, data, count in messages:
                values = next(answers) if count else data
                self.held[register : register + len(values)] = values
        if not self._unreported:
            self.planned = self.held.copy()


def _joined(runs: list[tuple[int, int]], most: int) -> list[tuple[int, int]]:
    """Join runs so that only the widest gaps are left."""
    gaps = [(before[1], after[0]) for before, after in pairwise(runs)]
    gaps = sorted(sorted(gaps, key=lambda gap: gap[0] - gap[1])[: most - 1])
    starts = [runs[0][0], *(end for _, end in gaps)]
    ends = [*(start for start, _ in gaps), runs[-1][1]]
    return list(zip(starts, ends, strict=True))
