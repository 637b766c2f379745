"""What a chip that can be read back offers beyond frames."""

from enum import IntEnum, StrEnum
from typing import Protocol

from .levels import Level
from .round import Job

DETECTION_SECONDS = 0.012


class Detection(IntEnum):
    """What the status bits are to mean: the low bits of the ET6038's STA_DET_CTR."""

    OFF = 0b00
    OPEN = 0b10
    SHORT = 0b11


class Verdict(StrEnum):
    """What is known of the LED on an output."""

    UNTESTED = "untested"
    OK = "ok"
    OPEN = "open"
    SHORTED = "shorted"


BROKEN = (Verdict.OPEN, Verdict.SHORTED)


class Inspection(Protocol):
    """The part of a driver that finds broken LEDs, reads registers and resets."""

    @property
    def test_level(self) -> Level:
        """A gentle level at which an LED can be judged."""

    def can_judge(self, level: Level) -> bool:
        """Whether an LED at this level is driven enough for a verdict."""

    def detect(self, detection: Detection) -> Job[None]:
        """Select what the status bits mean. They need DETECTION_SECONDS to follow."""

    def read_faults(self) -> Job[dict[int, bool]]:
        """Return the status bit of each output whose bit can be trusted."""

    def dump(self) -> Job[dict[int, int]]:
        """Read every register."""

    def reset(self) -> Job[None]:
        """Return every register to its power-on value."""
