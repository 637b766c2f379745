"""The ET6038: 36 PWM outputs that can be read back and checked for faults."""

from math import inf
from typing import cast, override

from .base import Driver
from .errors import WrongChipError
from .et6038_currents import (
    FULL_DUTY,
    OUTPUT_LIMIT,
    STEP_REGISTERS,
    chip_step,
    ladder_up_to,
    level_at,
    lower_steps,
    pack_steps,
    resistance,
)
from .inspection import Detection, Inspection
from .levels import EPSILON, OFF, Ladder, Level
from .limits import LevelRange, Levels
from .registers import Registers
from .round import Job, Message, Pause
from .settings import Settings

CONTROL1 = 0x00
CONTROL2 = 0x01
LED_EN = 0x02
CUR_SEL = 0x07
PWM = 0x10
PWM_END = 0x34
STA_DET_CTR = 0x40
SSP_CTR = 0x46

SW_RESET = 0xD8
CHIP_EN = 0x01
CHIP_ID = 0x80
CHIP_ID_MASK = 0xE0
DIS_EN = 0x01
ALL_OUTPUTS = [0xFF, 0xFF, 0xFF, 0xFF, 0x0F]
REXT_SEL = 0x20

# Each of these lists a setting's choices in the order of their values in the register.
OSCILLATORS = ("1", "2", "4", "8")
OPEN_THRESHOLDS = ("100", "200", "300", "400")
SHORT_THRESHOLDS = ("800", "600", "400", "200")
SPREAD_CYCLES = ("2000", "1000")

# The lowest duty at which we trust a status bit. Similar chips can only judge an output
# that is on for long enough.
TRUSTED_DUTY = 64
RESET_SECONDS = 0.002


def _check_id(control2: int) -> None:
    if control2 & CHIP_ID_MASK != CHIP_ID:
        raise WrongChipError(f"register 0x01 reads 0x{control2:02x}")


class ET6038(Driver):
    """The driver of the ET6038.

    Every output stays enabled, so that switching one on or off only changes its duty.
    """

    name = "ET6038"
    outputs = range(1, 37)
    addresses = (0x3A, 0x38, 0x39, 0x3B)
    rgb_groups = tuple(range(1, 37, 3))
    example_r_ext = 6000
    least_r_ext = 500
    settings_used = Driver.settings_used | {
        *("internal_resistor", "deep_dimming", "over_temperature", "headroom"),
        *("open_threshold", "short_threshold"),
        *("oscillator", "spread_spectrum", "spread_cycle"),
    }
    readable = True

    def __init__(self, address: int, settings: Settings) -> None:
        super().__init__(address, settings)
        self.registers = Registers(SSP_CTR + 1, bursts=True)
        n, self._pulse = chip_step(settings)
        self._control1 = OSCILLATORS.index(settings.oscillator) << 1
        self._control2 = CHIP_ID | (n - 1) << 1
        self._thresholds = (
            OPEN_THRESHOLDS.index(settings.open_threshold) << 4
            | SHORT_THRESHOLDS.index(settings.short_threshold) << 2
        )
        self._ssp_ctr = (
            settings.over_temperature << 7
            | settings.headroom << 6
            | settings.internal_resistor << 5
            | SPREAD_CYCLES.index(settings.spread_cycle) << 1
            | settings.spread_spectrum
        )
        self._configured = False
        self._detection = Detection.OFF
        self._driven: set[int] = set()  # outputs well lit ever since detection began

    @classmethod
    @override
    def resistance(cls, settings: Settings) -> float:
        return resistance(settings)

    @classmethod
    @override
    def ladder(cls, settings: Settings, limit: float | None = None) -> Ladder:
        _, pulse = chip_step(settings)
        most = min(inf if limit is None else limit, settings.max_current, OUTPUT_LIMIT)
        top = min(int(most / pulse + EPSILON), 4)
        if not top:
            return Ladder([OFF])
        return ladder_up_to(pulse, top, deep=settings.deep_dimming)

    @classmethod
    @override
    def least_limit(cls, settings: Settings) -> float:
        return chip_step(settings)[1]

    @property
    @override
    def inspection(self) -> Inspection:
        return self

    def can_judge(self, level: Level) -> bool:
        """Whether an LED at this level is driven enough for a verdict."""
        return level.code >= TRUSTED_DUTY

    @property
    def test_level(self) -> Level:
        """The lowest current step, at the fullest duty that the budget allows."""
        per_duty = self._pulse / FULL_DUTY
        duty = min(int(self.settings.current_limit / per_duty), FULL_DUTY)
        return level_at(self._pulse, duty, 1)

    @override
    def probe(self) -> Job[None]:
        (answer,) = yield from self._send(Message(CONTROL2, read=1))
        _check_id(answer[0])

    @override
    def leave(self, levels: Levels) -> Job[None]:
        yield from super().leave(levels)
        yield from self.detect(Detection.OFF)

    def dump(self) -> Job[dict[int, int]]:
        """Read every register, leaving the cache alone."""
        low, high = yield from self._send(
            Message(CONTROL1, read=PWM_END),
            Message(STA_DET_CTR, read=SSP_CTR + 1 - STA_DET_CTR),
        )
        return dict(enumerate(low)) | dict(enumerate(high, STA_DET_CTR))

    def reset(self) -> Job[None]:
        """Return every register to its power-on value."""
        self.forget()  # first, so that no other job begins before this one ends
        yield from self.probe()
        self.registers.forget()
        yield from self._send(Message(CONTROL1, bytes([SW_RESET])))
        yield Pause(RESET_SECONDS)

    def detect(self, detection: Detection) -> Job[None]:
        """Select what the status bits mean. They need DETECTION_SECONDS to follow."""
        self._detection = detection
        levels = known.least if detection and (known := self._planned_range) else ()
        self._driven = {
            output for output, level in enumerate(levels, 1) if self.can_judge(level)
        }
        self.registers.write(STA_DET_CTR, [self._thresholds | detection])
        yield from self._flush()

    def read_faults(self) -> Job[dict[int, bool]]:
        """Return the status bit of each output whose bit can be trusted."""
        self.registers.queue(Message(STA_DET_CTR, read=SSP_CTR - STA_DET_CTR))
        (answer,) = (yield from self._flush()).read
        if answer[0] != self._thresholds | self._detection:  # it lost power meanwhile
            return {}
        bits = int.from_bytes(answer[1:], "little")
        return {output: bool(bits >> (output - 1) & 1) for output in self._driven}

    @override
    def _resync(self, levels: Levels, *, may_read: bool) -> Job[None]:
        self._configured = False
        if not self._range:
            self._driven = set()
        if may_read:
            yield from self._read_back()
        else:
            # With the display off, the other registers can be written in any order.
            self.registers.write(CONTROL2, [self._control2])
        if self._is_running():
            found = self._levels_held()
        else:
            found, self._driven = [OFF] * len(self.outputs), set()
        self._range = LevelRange(found, found)

    def _read_back(self) -> Job[None]:
        self.registers.queue(
            Message(CONTROL1, read=PWM_END),
            Message(STA_DET_CTR, read=1),
            Message(SSP_CTR, read=1),
        )
        yield from self._flush()
        _check_id(self.registers.known(CONTROL2))

    def _levels_held(self) -> Levels:
        known = self.registers.known
        steps = (
            (known(register) >> shift & 3) + 1
            for register in range(CUR_SEL, PWM)
            for shift in (0, 2, 4, 6)
        )
        duties = map(known, range(PWM, PWM_END))
        return [level_at(self._pulse, k, m) for m, k in zip(steps, duties, strict=True)]

    @override
    def _write(self, levels: Levels) -> None:
        if self._driven:
            self._driven = {
                out for out in self._driven if self.can_judge(levels[out - 1])
            }
        if not self.awake:
            self._shut_down()
            return
        if not self._configured:
            self._configure(self._control1 | CHIP_EN)
        self._write_levels(levels)
        if not self._configured:
            self.registers.write(CONTROL2, [self._control2 | DIS_EN])
            self._configured = True

    def _shut_down(self) -> None:
        self._detection = Detection.OFF
        self._configured = False
        self._display_off()
        self.registers.write(PWM, [0] * len(self.outputs))
        self._configure(self._control1)
        self.registers.write(CONTROL2, [self._control2])

    def _display_off(self) -> None:
        self.registers.write(CONTROL2, [self.registers.known(CONTROL2) & ~DIS_EN])

    def _is_running(self) -> bool:
        """Whether the chip is on, and set up so that our levels give our currents."""
        known = self.registers.known
        return (
            known(CONTROL2) == self._control2 | DIS_EN
            and bool(known(CONTROL1) & CHIP_EN)
            and self.registers.planned[LED_EN:CUR_SEL] == ALL_OUTPUTS
            and not (known(SSP_CTR) ^ self._ssp_ctr) & REXT_SEL
        )

    def _configure(self, control1: int) -> None:
        """Write every register but the levels and the display's switch."""
        if not self._is_running():
            self._display_off()
        self.registers.write(CONTROL1, [control1])
        # The enables go first. A power dip at any later byte then leaves the chip
        # dark, instead of lit at its power-on current steps.
        if self.registers.planned[LED_EN:CUR_SEL] != ALL_OUTPUTS:
            # A dip before the enables would undo what we have read, so skip nothing.
            self.registers.rewrite_from(CUR_SEL)
        self.registers.write(LED_EN, ALL_OUTPUTS)
        self.registers.write(SSP_CTR, [self._ssp_ctr])
        self.registers.write(STA_DET_CTR, [self._thresholds | self._detection])

    def _write_levels(self, levels: Levels) -> None:
        """Lower steps, then set duties, then raise steps, so no byte overshoots."""
        _, codes, each_step, _ = zip(*levels, strict=True)
        packed = pack_steps(bytes(each_step))
        steps, duties = list(packed.to_bytes(STEP_REGISTERS, "little")), list(codes)
        # Three messages a frame at most, or a scene would ripple on a USB bridge.
        old = self.registers.planned[CUR_SEL:PWM]
        if steps == old or None in old:  # unknown only while the display is off
            self.registers.write(CUR_SEL, steps + duties, 3)
            return
        lower = lower_steps(int.from_bytes(cast(list[int], old), "little"), packed)
        lowered = list(lower.to_bytes(STEP_REGISTERS, "little"))
        self.registers.write(CUR_SEL, lowered + duties, 3 if lower == packed else 2)
        self.registers.write(CUR_SEL, steps, 1)
