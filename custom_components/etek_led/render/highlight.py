"""A frame with some outputs at a low current, by which the mapper finds their LEDs."""

from collections.abc import Mapping

from ..driver.levels import Ladder
from .budget import Frame, WantedCurrents, fit

# Plain to see, and gentle on an LED that is not known yet.
SHARE_OF_FULL = 0.2
MOST_MILLIAMPS = 4.0


def highlight(ladders: Mapping[int, Ladder], outputs: range, budget: float) -> Frame:
    """Return a frame that lights each output in `ladders`, within its ladder."""
    wanted = [
        WantedCurrents(
            [output - outputs.start],
            1,
            ladder.gentle,
            [1.0],
            min(SHARE_OF_FULL * ladder.full, MOST_MILLIAMPS),
        )
        for output, ladder in ladders.items()
        if ladder.full
    ]
    return fit(wanted, len(outputs), budget)
