"""The ET6038's currents.

Three values set an output's current: the chip's step n (1 to 16), the output's step m
(1 to 4) and its PWM duty k (0 to 255).
"""

from functools import lru_cache

from .levels import EPSILON, Ladder, Level
from .settings import Settings

REFERENCE_VOLTS = 1.2
CURRENT_RATIO = 213
INTERNAL_OHMS = 12_000
OUTPUT_LIMIT = 42.6
FULL_DUTY = 255
STEP_REGISTERS = 9
_LOW_BITS = int.from_bytes([0b01010101] * STEP_REGISTERS)


def resistance(settings: Settings) -> float:
    """Return the ohms that set the current."""
    return INTERNAL_OHMS if settings.internal_resistor else settings.r_ext


def chip_step(settings: Settings) -> tuple[int, float]:
    """Return the chip current step n, and the pulse height at m = 1 with it."""
    ohms = resistance(settings)
    sixteenth = 1000 * REFERENCE_VOLTS / ohms * CURRENT_RATIO / 16
    fitting = int(min(settings.max_current, OUTPUT_LIMIT) / sixteenth + EPSILON)
    n = min(max(fitting, 1), 16)
    return n, n * sixteenth / 4


def level_at(pulse: float, k: int, m: int) -> Level:
    """Return the level with this duty and step. `pulse` is the mA at m = 1."""
    return Level(pulse * m * k / FULL_DUTY, k, m, pulse * m if k else 0.0)


@lru_cache(maxsize=32)
def ladder_up_to(pulse: float, top: int, *, deep: bool) -> Ladder:
    """Return the levels up to step `top`. With `deep`, each has the lowest step m.

    A lower step gives the same current with a higher duty, and so with finer dimming.
    """
    levels: list[Level] = []
    reached = -1
    for m in range(1 if deep else top, top + 1):
        duties = range(reached // m + 1, FULL_DUTY + 1)
        levels += (level_at(pulse, k, m) for k in duties)
        reached = m * FULL_DUTY
    return Ladder(levels, None if deep else ladder_up_to(pulse, top, deep=True))


def pack_steps(steps: bytes) -> int:
    """Return the step registers as one number: two bits of m - 1 for each output."""
    fields = [int.from_bytes(steps[i::4], "little") << 2 * i for i in range(4)]
    return sum(fields) - _LOW_BITS


def lower_steps(a: int, b: int) -> int:
    """Return the lower of each two-bit field, for all outputs at once."""
    # The high bit decides. Only where both have the same, the low bits are compared.
    a_is_higher, b_is_higher = (a & ~b) >> 1, (b & ~a) >> 1
    return a & b & ~_LOW_BITS | (a | a_is_higher) & (b | b_is_higher) & _LOW_BITS
