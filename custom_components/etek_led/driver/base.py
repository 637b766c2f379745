"""What all the chips share: waking, recovery, and the total on the way."""

from abc import ABC, abstractmethod
from collections.abc import Sequence
from typing import ClassVar

from .device import Device
from .errors import DriverError
from .inspection import Inspection
from .levels import EPSILON, OFF, Ladder, Level, total_current
from .registers import Registers
from .settings import GROUND_LIMIT, Settings


class Driver(ABC):
    """A driver. A frame is one level per output, in the datasheet's order."""

    name: ClassVar[str]
    outputs: ClassVar[range]
    # By what ADDR is wired to: GND, SCL, SDA, VDD.
    addresses: ClassVar[tuple[int, ...]]
    rgb_groups: ClassVar[tuple[int, ...]]  # the first output of each
    example_r_ext: ClassVar[float]
    # Anything less would set many times the chip's limit, so it is a slip.
    least_r_ext: ClassVar[float]
    settings_used: ClassVar[frozenset[str]] = frozenset(
        {"r_ext", "max_current", "current_limit"}
    )
    readable: ClassVar[bool] = False

    registers: Registers

    def __init__(self, device: Device, settings: Settings) -> None:
        self.device = device
        self.settings = settings
        self.awake = False
        self._in_sync_at: int | None = None  # the error count when last in sync
        # The most that each output may be at, even after a failed frame.
        self._ceiling: Sequence[Level] = ()
        self._staged: Sequence[Level] = ()
        self._staged_at = 0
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
    def probe(self) -> None:
        """Raise unless the chip is there. Changes nothing that shows."""

    @abstractmethod
    def _resync(self, levels: Sequence[Level]) -> None:
        """Do what an unknown chip needs before this frame."""

    @abstractmethod
    def _write(self, levels: Sequence[Level]) -> None:
        """Bring the chip to this frame, running or shut down as `awake` says."""

    @property
    def inspection(self) -> Inspection | None:
        """What a `readable` chip offers beyond frames."""
        return None

    def forget(self) -> None:
        """Trust nothing about the chip at the next frame."""
        self._in_sync_at = None

    def stage(self, levels: Sequence[Level] | None) -> None:
        """Work out the messages for a frame, or with None for soft shutdown."""
        if levels is None:
            self.awake, levels = False, [OFF] * len(self.outputs)
        elif not self.awake and any(level.code for level in levels):
            self.awake = True
            self.forget()
        self._staged, self._staged_at = levels, self.device.errors
        in_sync, self._in_sync_at = self._in_sync_at == self._staged_at, None
        if not in_sync:
            self.registers.forget()
            self._resync(levels)
        if not in_sync or (self._can_pass_budget and self._passes_on_the_way(levels)):
            self._make_room(levels)
        self._write(levels)

    def send(self) -> None:
        """Put the staged frame on the chip."""
        self._flush()
        # A transfer that needed a retry may have been a dip in the supply.
        if self._in_sync_at != self.device.errors:
            self.stage(self._staged)
            self._flush()

    def show(self, levels: Sequence[Level] | None) -> None:
        """Put a frame on the chip, waking it if anything is lit."""
        self.stage(levels)
        self.send()

    def leave(self, levels: Sequence[Level]) -> None:
        """Put on the last frame, which the chip will hold by itself."""
        self.show(levels)

    def sleep(self) -> None:
        """Turn every output off and enter soft shutdown."""
        self.show(None)

    def _flush(self) -> None:
        levels = self._staged
        try:
            self.registers.flush()
        except DriverError:
            self._ceiling = list(map(max, self._ceiling or levels, levels, strict=True))
            raise
        self._ceiling, self._in_sync_at = levels, self._staged_at

    def _passes_on_the_way(self, levels: Sequence[Level]) -> bool:
        """Bytes take effect one by one, in the order of the outputs."""
        room = self.settings.current_limit - total_current(self._ceiling)
        for old, new in zip(self._ceiling, levels, strict=True):
            if (room := room + old.current - new.current) < -EPSILON:
                return True
        return (
            self._can_pass_ground and _most_pulse(self._ceiling, levels) > GROUND_LIMIT
        )

    def _make_room(self, levels: Sequence[Level]) -> None:
        """Send the falls first, unless any mix of the two frames is within limits."""
        ceiling = self._ceiling or levels
        peak = total_current(map(max, ceiling, levels, strict=True))
        if (
            peak > self.settings.current_limit + EPSILON
            or _most_pulse(ceiling, levels) > GROUND_LIMIT
        ):
            self._write(list(map(_below_both, ceiling, levels, strict=True)))


def _most_pulse(old: Sequence[Level], new: Sequence[Level]) -> float:
    return sum([max(a.pulse, b.pulse) for a, b in zip(old, new, strict=True)])


def _below_both(old: Level, new: Level) -> Level:
    """Return a level with no more current, and no higher a pulse, than either."""
    lower = min(old, new)
    step = min(old.step, new.step)
    return lower if lower.step == step else lower._replace(step=step)
