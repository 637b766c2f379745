"""What a bus's writer needs from the chips on its bus."""

from collections.abc import Callable
from typing import NamedTuple, Protocol

from ..driver.base import Driver
from ..driver.errors import DriverError
from ..driver.round import Job, Report

type Finish = Callable[[Exception | None], None]


class PreparedFrame(NamedTuple):
    """A frame that has been rendered."""

    job: Job[Report | None] | None  # sends it; None if it equals the frame before it
    finish: Finish  # is called when the chip shows it, or with the error


class Client(Protocol):
    """A chip, as the writer sees it."""

    driver: Driver
    next_frame: float  # the loop time at which it wants a frame without a request

    def prepare(self, time: float) -> PreparedFrame:
        """Render the frame for this time."""

    def steady_until(self, now: float) -> float:
        """Return the time before which its frames may be rendered ahead."""

    def rewind(self) -> None:
        """Go on from the last frame that reached the chip. Later ones were recalled."""

    def fail(self, error: DriverError) -> None:
        """Send no more frames until a check has found the chip in order."""

    def bus_changed(self, error: DriverError | None) -> None:
        """Learn that the bus has lost its connection or, with None, has it back."""
