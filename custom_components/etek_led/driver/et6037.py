"""The ET6037 and ET6034AY: 128 current steps, and no way to read them."""

from collections.abc import Sequence
from functools import lru_cache
from math import inf
from typing import ClassVar, override

from .base import Driver
from .errors import UnsupportedAdapterError
from .levels import EPSILON, Ladder, Level
from .limits import LevelRange, Levels
from .registers import Registers
from .round import Job, Message
from .settings import Settings

RSTCTR = 0x00
RGB_OE = 0x01
REGISTER_COUNT = 0x14

RUN = 0x00
SHUTDOWN = 0x01
ALL_GROUPS = 0x3F

REFERENCE_VOLTS = 1.24
CURRENT_RATIO = 12.625
LAST_FINE_CODE = 0x40
OUTPUT_LIMITS = {"3v3": 30.0, "5v": 45.0}


def _current(settings: Settings, code: int) -> float:
    percent = code if code <= LAST_FINE_CODE else 2 * code - 64
    return 1000 * REFERENCE_VOLTS / settings.r_ext * CURRENT_RATIO * percent / 100


@lru_cache(maxsize=32)
def _ladder(settings: Settings, most: float) -> Ladder:
    levels = (Level(_current(settings, code), code) for code in range(128))
    return Ladder(level for level in levels if level.current <= most + EPSILON)


class ET6037(Driver):
    """The driver of the ET6037, which has 18 outputs."""

    name = "ET6037"
    outputs = range(18)
    addresses = (0x23, 0x25, 0x26, 0x27)
    rgb_groups: ClassVar[tuple[int, ...]] = (0, 3, 6, 9, 12, 15)
    example_r_ext = 1240
    least_r_ext = 100
    largest_r_ext = 7800  # 2 mA at a gain of 100 %
    settings_used = Driver.settings_used | {"supply_voltage", "burst_writes"}
    # The FIXBRIT registers, in the order of the outputs.
    banks: ClassVar[tuple[range, ...]] = (range(0x02, 0x14),)

    def __init__(self, address: int, settings: Settings) -> None:
        super().__init__(address, settings)
        self.registers = Registers(REGISTER_COUNT, bursts=settings.burst_writes)

    @classmethod
    @override
    def ladder(cls, settings: Settings, limit: float | None = None) -> Ladder:
        most = min(
            inf if limit is None else limit,
            settings.max_current,
            OUTPUT_LIMITS[settings.supply_voltage],
        )
        return _ladder(settings, most)

    @classmethod
    @override
    def least_limit(cls, settings: Settings) -> float:
        return _current(settings, 1)

    @override
    def probe(self) -> Job[None]:
        # A register number alone changes nothing. If the bus cannot send that, the
        # next best is to write the register's power-on value.
        try:
            yield from self._send(Message(RGB_OE))
        except UnsupportedAdapterError:
            yield from self._send(Message(RGB_OE, bytes([ALL_GROUPS])))

    @property
    @override
    def handover(self) -> tuple[int, ...]:
        """The codes, if the order of the next writes matters for the budget."""
        if not (self._can_pass_budget and self.awake and self._range):
            return ()
        is_certain = (
            self._range.least == self._range.most and not self._frames_in_flight
        )
        return tuple(level.code for level in self._range.most if is_certain)

    @override
    def take_over(self, handover: Sequence[int]) -> None:
        if len(handover) == len(self.outputs):
            left = [Level(_current(self.settings, code), code) for code in handover]
            self._range = LevelRange(left, left)

    @override
    def _resync(self, levels: Levels, *, may_read: bool) -> Job[None]:
        yield from ()  # this chip cannot be read
        if self._planned_range or not self.awake:
            return
        # With no handover, the codes could be anything. No order of writes is sure to
        # keep a tight budget then, so the outputs go off for those few milliseconds.
        if self._can_pass_budget:
            self.registers.write(RGB_OE, [0])
        # The dimmest outputs go first, so that what must fall does so before the rest
        # rises or the chip starts.
        fixbrit = (register for bank in self.banks for register in bank)
        for level, register in sorted(zip(levels, fixbrit, strict=True)):
            self.registers.queue(Message(register, bytes([level.code])))

    @override
    def _write(self, levels: Levels) -> None:
        # The datasheet does not say that codes can be written in shutdown.
        if self.awake:
            self.registers.write(RSTCTR, [RUN])
            self._write_codes(levels)
            self.registers.write(RGB_OE, [ALL_GROUPS])
        else:
            self.registers.write(RGB_OE, [0])
            self._write_codes(levels)
            self.registers.write(RSTCTR, [SHUTDOWN])

    def _write_codes(self, levels: Levels) -> None:
        codes = (level.code for level in levels)
        for bank in self.banks:
            self.registers.write(bank.start, [next(codes) for _ in bank])


class ET6034AY(ET6037):
    """The driver of the ET6034AY: an ET6037 without registers 0x0A and 0x0B."""

    name = "ET6034AY"
    outputs = range(16)
    rgb_groups = (0, 3, 10, 13)
    banks = (range(0x02, 0x0A), range(0x0C, 0x14))
