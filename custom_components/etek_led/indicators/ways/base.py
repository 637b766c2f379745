"""What every way of showing provides."""

from abc import ABC, abstractmethod
from typing import Any, ClassVar

from ...typed.errors import ECHO_IN_FORM, FormError
from ..colors import FIXED
from ..outcome import Condition, Moment, Picture, Reason
from ..read import as_number
from ..settings import Settings
from ..source import Source

# An effect and its speed. It swells 0.75 times a second, and is never dark.
PULSE = ("breathe", 3)


class Way[Reading](ABC):
    """One way of showing a source. It keeps no state."""

    defaults: ClassVar[dict[str, Any]]  # a row of the table goes before these
    colorings: tuple[str, ...] = (FIXED,)
    is_alert = False
    reads_reports = False  # it matters when the source repeats its state
    reason_when_over = Reason.NORMAL

    def suits(self, source: Source) -> bool:  # noqa: ARG002
        """Whether the form offers it for a source that is usually shown otherwise."""
        return False

    @abstractmethod
    def fields(self, settings: Settings, source: Source) -> set[str]:
        """Return the form's fields, besides `show` and the common ones."""

    def check(self, settings: Settings, source: Source) -> None:  # noqa: B027
        """Raise FormError if these settings cannot work."""

    def idle_preview(self, settings: Settings) -> str:  # noqa: ARG002
        """Return the key of the form's sentence while nothing shows."""
        return "nothing"

    def reads_members(self, settings: Settings) -> bool:  # noqa: ARG002
        """Whether it needs the states of a group's members."""
        return False

    @abstractmethod
    def read(self, settings: Settings, moment: Moment) -> Reading | None:
        """Read the source. Return None if it has no data."""

    @abstractmethod
    def judge(
        self, settings: Settings, reading: Reading, moment: Moment
    ) -> list[Condition]:
        """Return the conditions that hold, the most important first."""

    @abstractmethod
    def draw(self, settings: Settings, condition: Condition) -> Picture:
        """Draw the most important of the conditions that stand."""

    @abstractmethod
    def example(self, settings: Settings, now: float) -> Condition:
        """Return a condition that shows the usual look, for a test."""


def require_number(source: Source) -> None:
    """Refuse a source whose value is plainly not a number."""
    value = source.value
    if not source.is_number and value is not None and as_number(value) is None:
        raise FormError("show", "not_a_number", value=str(value)[:ECHO_IN_FORM])
