"""Some of a light's pixels on a chip's outputs, drawn only when they change."""

from collections.abc import Sequence
from itertools import batched
from math import inf

from ..driver.levels import Ladder, Level
from .budget import WantedCurrents
from .stack_renderer import STILL, StackRenderer
from .wiring import LightState, Wiring

MOVING = -inf
FRAME_SECONDS = 1 / 60
# How late a slow fade may take its next step, as a part of the wait for it.
LATENESS = 0.05


class PartRenderer:
    """Keeps its last picture until the light changes or `due` has come."""

    def __init__(
        self,
        state: LightState,
        wiring: Wiring,
        ladder: Ladder,
        first_output: int,
        cap: float,
    ) -> None:
        self.state = state
        self.due = MOVING
        self.next_change = STILL
        self._renderer = state.renderer
        self._full = state.renderer.spec.full
        self._most = ladder.full / (self._full or 1)
        self._ladder = ladder
        self._cap = cap
        self._pixels = wiring.pixels
        self._drawing: StackRenderer | None = None
        self._levels: list[Level] = []
        self._is_slow = False
        self._next_change_until = self._planned_at = -inf
        self._slots = _as_range([output - first_output for output in wiring.outputs])
        colors = state.renderer.spec.colors
        self._width = width = len(colors)
        order = [max(colors.find(letter), 0) for letter in wiring.colors]
        self._sources = _as_range([p * width + i for p in wiring.pixels for i in order])
        self.wanted = WantedCurrents([], width, ladder, [], 0)

    @property
    def drawing(self) -> StackRenderer:
        """The light as it is now."""
        if not self._drawing or self._drawing.stack is not self.state.stack:
            self._drawing = StackRenderer(
                self.state.stack, self._renderer, self._cap, self._pixels
            )
            self.due, self.next_change, self._is_slow = MOVING, STILL, False
            self._next_change_until = -inf
        return self._drawing

    def redraw(self, time: float) -> bool:
        """Bring `layer` up to this time. False if it already was."""
        drawing = self.drawing
        if time < self.due:
            return False
        if time >= self._next_change_until:
            self.next_change = drawing.next_change(time)
            self._next_change_until = self.next_change.until
        self.wanted = self._draw(drawing, time)
        return True

    def plan(self, time: float, scale: float) -> None:
        """Find when an output will really change, after a redraw."""
        if not self.next_change.moves:
            self.due = self.next_change.until
            return
        before, self._levels = self._levels, self.wanted.levels(scale)
        self.due = MOVING
        # After a slow round, the next may be for the same time, and so prove nothing.
        is_later, self._planned_at = time > self._planned_at + FRAME_SECONDS / 2, time
        # Looking ahead would double the work of what changes with every frame.
        if self._is_slow or (is_later and self._levels == before):
            self.due = self._find_due(time, scale)
            self._is_slow = self.due > time + 2 * FRAME_SECONDS

    def _find_due(self, time: float, scale: float) -> float:
        drawing, until = self.drawing, self.next_change.until

        def is_same(later: float) -> bool:
            return self._draw(drawing, later).levels(scale) == self._levels

        same, step = time, FRAME_SECONDS
        while (other := min(same + step, until)) < until and is_same(other):
            same, step = other, 4 * step
        while other - same > max(1.5 * FRAME_SECONDS, LATENESS * (same - time)):
            middle = (same + other) / 2
            same, other = (middle, other) if is_same(middle) else (same, middle)
        return other

    def _draw(self, drawing: StackRenderer, time: float) -> WantedCurrents:
        drawn, sources = drawing.draw(time), self._sources
        if isinstance(sources, range):
            shares = drawn[sources.start : sources.stop]
        else:
            shares = [drawn[source] for source in sources]
        # In the light's own mA, so that equal pixels are equal on any chip.
        if (most := self._most) < 1:
            shares = [  # a pixel past this chip's limit dims whole, to keep its hue
                share * most / max(*pixel, most)
                for pixel in batched(shares, self._width, strict=True)
                for share in pixel
            ]
        return WantedCurrents(
            self._slots, self._width, self._ladder, shares, self._full
        )


def _as_range(places: list[int]) -> Sequence[int]:
    """Most pixels are wired in order, and a range is copied at once."""
    run = range(places[0], places[-1] + 1)
    return run if places == list(run) else places
