"""All that one chip shows."""

from collections.abc import Callable, Sequence
from math import inf
from typing import NamedTuple

from ..driver.levels import OFF, Ladder, Level, total_current
from .budget import Frame, fit
from .look import Look
from .look_renderer import LookRenderer
from .part_renderer import PartRenderer
from .spec import LightSpec
from .stack import Notification, Stack
from .waves import BLINK
from .wiring import LightState, Wiring

# About a fifth of full current: plain to see, and gentle on an LED not yet known.
IDENTIFY_BRIGHTNESS = 128

# Outputs without a lamp are taken, but dark.
type Wired = Sequence[tuple[LightState | None, Wiring]]


class Motion(NamedTuple):
    """What the last frame is part of."""

    stacks: list[Stack]
    cap: float
    cycles: bool
    fades: bool


NO_MOTION = Motion([], 0, cycles=False, fades=False)


class ChipRenderer:
    """A chip's segments, and what can cover them: a blinking output or a test."""

    def __init__(
        self,
        outputs: range,
        budget: float,
        ladder_for: Callable[[float | None], Ladder],
    ) -> None:
        self.outputs = outputs
        self.budget = budget
        self.cap = 100.0
        self.test_pattern: dict[int, Level] | None = None
        self._ladder_for = ladder_for
        self._wired: Wired = ()
        self._parts: list[PartRenderer] = []
        self._pointer: PartRenderer | None = None

    def wire(self, wired: Wired) -> None:
        """Say which pixels are on which outputs."""
        self._wired = wired
        self.set_cap(self.cap)
        self._pointer = None  # its output may have a lower limit now

    def set_cap(self, percent: float) -> None:
        """Hold every light's brightness to at most this."""
        self.cap = percent
        self._parts = [
            self._part(state, wiring, percent) for state, wiring in self._wired if state
        ]

    @property
    def used_outputs(self) -> list[int]:
        """The outputs that belong to a light, in rising order."""
        return sorted(out for _, wiring in self._wired for out in wiring.outputs)

    def identify(self, output: int, now: float, duration: float) -> None:
        """Blink one output, whatever the cap, within its light's limit if any."""
        limits = (w.max_current for _, w in self._wired if output in w.outputs)
        wiring = Wiring(outputs=(output,), colors="W", max_current=next(limits, None))
        full = self._ladder_for(wiring.max_current).full
        spec = LightSpec(pixel_count=1, full=full, dimmest=0, colors="W")
        look = Look(on=True, brightness=IDENTIFY_BRIGHTNESS, effect=BLINK, since=now)
        blink = Notification(look=look, start=now, seconds=duration)
        state = LightState(LookRenderer(spec, {}), Stack(notifications=(blink,)))
        self._pointer = self._part(state, wiring, 100)

    def needs_power(self, time: float) -> bool:
        """Whether anything is lit, or may be without a further command."""
        return self.test_pattern is not None or any(
            part.drawing.needs_power(time) for part in self._all_parts()
        )

    @property
    def due(self) -> float:
        """When the last frame goes out of date."""
        if self.test_pattern is not None:
            return inf
        return min([part.due for part in self._all_parts()], default=inf)

    @property
    def motion(self) -> Motion:
        """What moves in the last frame."""
        if self.test_pattern is not None:
            return NO_MOTION
        stacks, cycles, fades = [], False, False
        for part in self._all_parts():
            stacks.append(part.state.stack)
            cycles |= part.next_change.cycles
            fades |= part.next_change.fades
        return Motion(stacks, self.cap, cycles, fades)

    def render(self, time: float) -> Frame:
        """Return the frame for this time."""
        if self.test_pattern is not None:
            levels = [self.test_pattern.get(output, OFF) for output in self.outputs]
            return Frame(levels, total_current(levels))
        if self._pointer and not self._pointer.drawing.needs_power(time):
            self._pointer = None
        return self._fit(self._all_parts(), time)

    def last_frame(self, time: float, change: Callable[[Stack], Stack]) -> Frame:
        """Return a frame of the lights alone, with this change to their stacks."""
        parts = [
            self._part(
                LightState(state.renderer, change(state.stack)), wiring, self.cap
            )
            for state, wiring in self._wired
            if state
        ]
        return self._fit(parts, time)

    def _fit(self, parts: list[PartRenderer], time: float) -> Frame:
        redrawn = [part for part in parts if part.redraw(time)]
        wanted = [part.wanted for part in parts]
        frame = fit(wanted, len(self.outputs), self.budget)
        for part in redrawn:
            part.plan(time, frame.scale)
        return frame

    def _part(self, state: LightState, wiring: Wiring, cap: float) -> PartRenderer:
        ladder = self._ladder_for(wiring.max_current)
        return PartRenderer(state, wiring, ladder, self.outputs.start, cap * 255 / 100)

    def _all_parts(self) -> list[PartRenderer]:
        return [*self._parts, self._pointer] if self._pointer else self._parts
