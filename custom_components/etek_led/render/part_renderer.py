"""Renders the pixels that one light has on one chip, and only when they change."""

from collections.abc import Sequence
from copy import copy
from itertools import batched
from math import inf
from typing import NamedTuple

from ..driver.levels import Ladder, Level
from .budget import WantedCurrents
from .stack import Notification
from .stack_renderer import STILL, StackRenderer
from .wiring import LightState, Wiring

EVERY_FRAME = -inf
FRAME_SECONDS = 1 / 60
# How late a slow fade may take its next step, as a part of the wait for that step.
LATENESS = 0.05
# A sleeping fade is woken when the budget leaves it this many times more current.
WAKING_GAIN = 1.1


class Caps(NamedTuple):
    """A chip's two caps, in percent. An urgent alert ignores both."""

    brightness: float = 100.0
    notifications: float = 100.0  # at 0 they are left out, and cover nothing


class PartRenderer:
    """Renders one part of a light. It sleeps until the light changes or `due` comes."""

    def __init__(
        self,
        state: LightState,
        wiring: Wiring,
        ladder: Ladder,
        first_output: int,
        caps: Caps,
    ) -> None:
        self.state = state
        self.due = EVERY_FRAME
        self.next_change = STILL
        self._looks = state.renderer
        self._full = state.renderer.spec.full
        self._most = ladder.full / (self._full or 1)
        self._ladder = ladder
        self._cap, self._notification_cap = (cap * 255 / 100 for cap in caps)
        self._pixels = wiring.pixels
        self._stack_renderer: StackRenderer | None = None
        self._levels: list[Level] = []
        self._is_slow = self._only_dims = False
        self._planned_scale = 1.0
        self._next_change_until = self._planned_at = -inf
        self.slots = _as_range([output - first_output for output in wiring.outputs])
        colors = state.renderer.spec.colors
        self._width = width = len(colors)
        order = [max(colors.find(letter), 0) for letter in wiring.colors]
        self._sources = _as_range([p * width + i for p in wiring.pixels for i in order])
        self.wanted = WantedCurrents([], width, ladder, [], 0)

    def needs_power(self, time: float) -> bool:
        """Whether a pixel is lit, or may light up without a further command."""
        return self._follow_stack().needs_power(time)

    def has_urgent_alert(self, time: float) -> bool:
        """Whether an urgent alert stands on one of the pixels."""
        return time < self._follow_stack().urgent_until

    def on_top(self, time: float) -> dict[int, Notification]:
        """Return the notification that each covered pixel shows."""
        return self._follow_stack().on_top(time)

    def update(self, time: float) -> bool:
        """Bring `wanted` up to this time. Return False if it was up to date."""
        renderer = self._stack_renderer
        if not renderer or renderer.stack is not self.state.stack:
            renderer = self._follow_stack()
        if time < self.due:
            return False
        if time >= self._next_change_until:
            self.next_change = renderer.next_change(time)
            self._next_change_until = self.next_change.until
        if self._only_dims:
            self.wanted.full = self._full * renderer.share(time)
        else:
            self.wanted = self._render(renderer, time)
        return True

    def plan(self, time: float, scale: float) -> None:
        """After an update, set `due` to when an output's level will really change."""
        # After a slow round, the next may be for the same time, and so prove nothing.
        is_later, self._planned_at = time > self._planned_at + FRAME_SECONDS / 2, time
        if not self.next_change.moves:
            self.due = self.next_change.until
            return
        before, self._levels = self._levels, _levels(self.wanted, scale)
        self.due, self._planned_scale = EVERY_FRAME, scale
        # Looking ahead would double the work of what changes with every frame.
        if self._is_slow or (is_later and self._levels == before):
            self.due = self._find_due(time, scale)
            self._is_slow = self.due > time + 2 * FRAME_SECONDS

    def rewind(self, time: float) -> None:
        """Forget an update that was made for later than this time."""
        if self._planned_at > time:
            self.due = self._next_change_until = self._planned_at = -inf

    def wake_if_brighter(self, scale: float) -> bool:
        """Wake a fade that the budget now dims less: its steps will come sooner."""
        wakes = self.next_change.moves and scale > WAKING_GAIN * self._planned_scale
        if wakes:
            self.due = EVERY_FRAME
        return wakes

    def _follow_stack(self) -> StackRenderer:
        """Return the renderer for the stack that the light has now."""
        renderer, stack = self._stack_renderer, self.state.stack
        if not renderer or renderer.stack is not stack:
            renderer = StackRenderer(
                stack, self._looks, self._cap, self._pixels, self._notification_cap
            )
            self._stack_renderer = renderer
            self.due, self.next_change, self._is_slow = EVERY_FRAME, STILL, False
            self._next_change_until = -inf
            self._only_dims = bool(renderer.plain) and self._most >= 1
            if self._only_dims:
                self.wanted = self._wanted(renderer.plain)
        return renderer

    def _find_due(self, time: float, scale: float) -> float:
        renderer, until = self._follow_stack(), self.next_change.until
        trial = copy(self.wanted)

        def is_same(later: float) -> bool:
            if not self._only_dims:
                return _levels(self._render(renderer, later), scale) == self._levels
            trial.full = self._full * renderer.share(later)
            return trial.levels(scale) == self._levels

        same, step = time, FRAME_SECONDS
        while (other := min(same + step, until)) < until and is_same(other):
            same, step = other, 4 * step
        while other - same > max(1.5 * FRAME_SECONDS, LATENESS * (same - time)):
            middle = (same + other) / 2
            same, other = (middle, other) if is_same(middle) else (same, middle)
        return other

    def _render(self, renderer: StackRenderer, time: float) -> WantedCurrents:
        rendered = renderer.render(time)
        if time >= renderer.urgent_until:
            return self._wanted(rendered)
        urgent, width = [0.0] * len(rendered), self._width
        for pixel, note in renderer.on_top(time).items():
            if note.urgent:
                leds = slice(pixel * width, (pixel + 1) * width)
                urgent[leds], rendered[leds] = rendered[leds], urgent[leds]
        wanted = self._wanted(rendered)
        wanted.urgent = self._wanted(urgent)
        return wanted

    def _wanted(self, rendered: list[float]) -> WantedCurrents:
        """Pick this part's outputs from the shares of the whole light."""
        sources = self._sources
        if isinstance(sources, range):
            shares = rendered[sources.start : sources.stop]
        else:
            shares = [rendered[source] for source in sources]
        # Shares count in the light's own mA, so one colour looks the same on any chip.
        if (most := self._most) < 1:
            shares = [  # a pixel past this chip's limit dims whole, to keep its hue
                share * most / max(*pixel, most)
                for pixel in batched(shares, self._width, strict=True)
                for share in pixel
            ]
        return WantedCurrents(self.slots, self._width, self._ladder, shares, self._full)


def _levels(wanted: WantedCurrents, scale: float) -> list[Level]:
    """Return levels that change when an output does. `scale` spares urgent pixels."""
    levels = wanted.levels(scale)
    return levels + wanted.urgent.levels(1) if wanted.urgent else levels


def _as_range(places: list[int]) -> Sequence[int]:
    """Return a range if the places are in order, because a range is copied at once."""
    run = range(places[0], places[-1] + 1)
    return run if places == list(run) else places
