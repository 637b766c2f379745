"""What the drivers of all chip families share: frames, waking and recovery."""

from abc import ABC, abstractmethod
from collections.abc import Sequence
from typing import ClassVar

from .inspection import Inspection
from .levels import OFF, Ladder
from .limits import (
    LevelRange,
    Levels,
    can_pass_ground,
    falls_first,
    passes_budget_in_order,
)
from .registers import Registers
from .round import Job, Message, Report
from .settings import GROUND_LIMIT, Settings


class Driver(ABC):
    """The knowledge of one chip's registers. It turns frames into messages.

    A frame is one level for each output, in the datasheet's order. A driver does no
    I/O. Whatever needs the chip is a `Job`, which a bus's writer runs.
    """

    name: ClassVar[str]
    outputs: ClassVar[range]
    # The address with the ADDR pin wired to GND, SCL, SDA and VDD, in that order.
    addresses: ClassVar[tuple[int, ...]]
    rgb_groups: ClassVar[tuple[int, ...]]  # the first output of each
    example_r_ext: ClassVar[float]
    # A smaller resistor would set many times the chip's limit, so it must be a typo.
    least_r_ext: ClassVar[float]
    # A larger resistor sets currents below the range that the datasheet promises.
    largest_r_ext: ClassVar[float | None] = None
    settings_used: ClassVar[frozenset[str]] = frozenset(
        {"r_ext", "max_current", "current_limit"}
    )
    readable: ClassVar[bool] = False

    registers: Registers

    def __init__(self, address: int, settings: Settings) -> None:
        self.address = address
        self.settings = settings
        self.awake = False
        self.transfers = 0
        self.errors = 0  # failed tries
        self.last_error: str | None = None
        # Each reason to distrust the cache is counted, so that one which comes up
        # while the chip is being read is not lost.
        self._doubts = 0
        self._doubts_settled: int | None = None
        self._batches_in_flight = 0
        self._frames_in_flight: list[Levels] = []
        self._range: LevelRange | None = None  # by the reports; None if unknown
        most = self.ladder(settings).full * len(self.outputs)
        self._can_pass_budget = most > settings.current_limit
        self._can_pass_ground = most > GROUND_LIMIT

    @classmethod
    def resistance(cls, settings: Settings) -> float:
        """Return the ohms that set the current."""
        return settings.r_ext

    @classmethod
    @abstractmethod
    def ladder(cls, settings: Settings, limit: float | None = None) -> Ladder:
        """Return the levels within the chip's, the user's and this further limit."""

    @classmethod
    @abstractmethod
    def least_limit(cls, settings: Settings) -> float:
        """Return the lowest limit that leaves `ladder` something to light."""

    @abstractmethod
    def probe(self) -> Job[None]:
        """Raise unless the chip is there. Changes nothing that shows."""

    @abstractmethod
    def _resync(self, levels: Levels, *, may_read: bool) -> Job[None]:
        """Prepare for this frame on a chip whose registers could hold anything."""

    @abstractmethod
    def _write(self, levels: Levels) -> None:
        """Queue the writes for this frame, running or shut down as `awake` says."""

    @property
    def inspection(self) -> Inspection | None:
        """What a `readable` chip offers beyond frames."""
        return None

    @property
    def in_sync(self) -> bool:
        """Whether we know what the chip will hold after the messages on their way.

        Only then may another job begin before the running ones have ended.
        """
        return self._doubts_settled == self._doubts

    @property
    def handover(self) -> tuple[int, ...]:
        """What the chip's next driver must be told, since it cannot find it out."""
        return ()

    def take_over(self, handover: Sequence[int]) -> None:  # noqa: B027 - most need none
        """Learn what the chip's previous driver has left on it."""

    def forget(self) -> None:
        """Trust nothing about the chip at the next frame."""
        self._doubts += 1

    def lose_track(self) -> None:
        """Also forget the last frame, since another may have been put on the chip."""
        self._range = None
        self.forget()

    def messages_for(self, levels: Levels) -> Sequence[Message]:
        """Return writes that show this frame within the limits, on any registers."""
        blank: Driver = type(self)(self.address, self.settings)
        blank.awake = any(level.code for level in levels)
        next(blank._resync(levels, may_read=False), None)
        blank._write(levels)
        return blank.registers.take()

    def show(self, levels: Levels | None, *, quick_wake: bool = False) -> Job[Report]:
        """Put a frame on the chip, waking it if anything is lit. None shuts it down.

        With `quick_wake`, a chip that passed its last check is woken by writing every
        register. That takes more bytes than reading it first, but one round less.
        """
        report = yield from self._show_once(levels, quick_wake=quick_wake)
        # A message that needed a retry may have met a dip in the supply. If later
        # frames are on their way, the last of them does this.
        if self.in_sync or self._batches_in_flight or report.recalled:
            return report
        return (yield from self._show_once(levels, quick_wake=False))

    def leave(self, levels: Levels) -> Job[None]:
        """Put on the last frame, which the chip will hold by itself."""
        yield from self.show(levels)

    def sleep(self) -> Job[None]:
        """Turn every output off and enter soft shutdown."""
        yield from self.show(None)

    @property
    def _planned_range(self) -> LevelRange | None:
        """Where the outputs will be when the next message reaches the chip."""
        if self._frames_in_flight:
            return LevelRange(self._frames_in_flight[-1], self._frames_in_flight[-1])
        return self._range

    def _show_once(self, levels: Levels | None, *, quick_wake: bool) -> Job[Report]:
        may_read = not (quick_wake and self.in_sync)
        if levels is None:
            self.awake, levels = False, [OFF] * len(self.outputs)
        elif not self.awake and any(level.code for level in levels):
            self.awake = True
            self.forget()  # it may have lost power while it slept
        doubts, in_sync = self._doubts, self.in_sync
        if not in_sync:
            self.registers.forget()
            yield from self._resync(levels, may_read=may_read)
        old = self._planned_range
        if (
            old
            and (not in_sync or self._passes_on_the_way(old.most, levels))
            and (lowered := falls_first(old, levels, self.settings.current_limit))
        ):
            self._write(lowered)
        self._write(levels)
        self._doubts_settled = doubts
        return (yield from self._flush(levels))

    def _passes_on_the_way(self, old: Levels, new: Levels) -> bool:
        return self._can_pass_budget and (
            passes_budget_in_order(old, new, self.settings.current_limit)
            or (self._can_pass_ground and can_pass_ground(old, new))
        )

    def _flush(self, frame: Levels | None = None) -> Job[Report]:
        """Send what is queued in the register cache, and raise if that fails.

        `frame` is what the chip will show afterwards, if the messages change that.
        """
        if not (messages := self.registers.take()):
            return Report(0)
        if frame:
            self._frames_in_flight.append(frame)
        report = yield from self._exchange(messages)
        self.registers.learn(messages, report)
        if frame:
            del self._frames_in_flight[0]
            if report.done == len(messages):
                self._range = LevelRange(frame, frame)
            elif self._range and (report.done or report.unsure):
                self._range = self._range.including(frame)
        if report.error:
            raise report.error
        return report

    def _send(self, *messages: Message) -> Job[Sequence[bytes]]:
        """Send messages that the register cache need not know of. Return the reads."""
        report = yield from self._exchange(messages)
        if report.error:
            raise report.error
        return report.read

    def _exchange(self, messages: Sequence[Message]) -> Job[Report]:
        self._batches_in_flight += 1
        report = yield messages
        self._batches_in_flight -= 1
        self.transfers += report.transfers
        self.errors += report.failed_tries
        self.last_error = report.last_failure or self.last_error
        if report.error or report.failed_tries:
            self.forget()
        return report
