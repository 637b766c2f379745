"""All that one chip shows."""

from collections.abc import Callable, Sequence
from math import inf
from typing import NamedTuple

from ..driver.levels import OFF, Ladder, Level, total_current
from .budget import Frame, fit
from .look import Look
from .painter import Painter
from .segment import Segment
from .spec import LightSpec
from .stack import Notification, Stack
from .waves import BLINK
from .wiring import Lamp, Wiring

# About a fifth of full current: plain to see, and gentle on an LED not yet known.
IDENTIFY_BRIGHTNESS = 128

# Outputs without a lamp are taken, but dark.
type Wired = Sequence[tuple[Lamp | None, Wiring]]


class Motion(NamedTuple):
    """What the last frame is part of."""

    stacks: list[Stack]
    cap: float
    cycles: bool
    fades: bool


NO_MOTION = Motion([], 0, cycles=False, fades=False)


class Board:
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
        self._segments: list[Segment] = []
        self._pointer: Segment | None = None

    def wire(self, wired: Wired) -> None:
        """Say which pixels are on which outputs."""
        self._wired = wired
        self.set_cap(self.cap)
        self._pointer = None  # its output may have a lower limit now

    def set_cap(self, percent: float) -> None:
        """Hold every light's brightness to at most this."""
        self.cap = percent
        self._segments = [
            self._segment(lamp, wiring, percent) for lamp, wiring in self._wired if lamp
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
        lamp = Lamp(Painter(spec, {}), Stack(notifications=(blink,)))
        self._pointer = self._segment(lamp, wiring, 100)

    def needs_power(self, time: float) -> bool:
        """Whether anything is lit, or may be without a further command."""
        return self.test_pattern is not None or any(
            segment.view.needs_power(time) for segment in self._all_segments()
        )

    @property
    def next_change(self) -> float:
        """When the last frame goes out of date."""
        if self.test_pattern is not None:
            return inf
        return min([segment.due for segment in self._all_segments()], default=inf)

    @property
    def motion(self) -> Motion:
        """What moves in the last frame."""
        if self.test_pattern is not None:
            return NO_MOTION
        stacks, cycles, fades = [], False, False
        for segment in self._all_segments():
            stacks.append(segment.lamp.stack)
            cycles |= segment.outlook.cycles
            fades |= segment.outlook.fades
        return Motion(stacks, self.cap, cycles, fades)

    def render(self, time: float) -> Frame:
        """Return the frame for this time."""
        if self.test_pattern is not None:
            levels = [self.test_pattern.get(output, OFF) for output in self.outputs]
            return Frame(levels, total_current(levels))
        if self._pointer and not self._pointer.view.needs_power(time):
            self._pointer = None
        return self._fit(self._all_segments(), time)

    def last_frame(self, time: float, change: Callable[[Stack], Stack]) -> Frame:
        """Return a frame of the lights alone, with this change to their stacks."""
        segments = [
            self._segment(Lamp(lamp.painter, change(lamp.stack)), wiring, self.cap)
            for lamp, wiring in self._wired
            if lamp
        ]
        return self._fit(segments, time)

    def _fit(self, segments: list[Segment], time: float) -> Frame:
        redrawn = [segment for segment in segments if segment.redraw(time)]
        layers = [segment.layer for segment in segments]
        frame = fit(layers, len(self.outputs), self.budget)
        for segment in redrawn:
            segment.plan(time, frame.scale)
        return frame

    def _segment(self, lamp: Lamp, wiring: Wiring, cap: float) -> Segment:
        ladder = self._ladder_for(wiring.max_current)
        return Segment(lamp, wiring, ladder, self.outputs.start, cap * 255 / 100)

    def _all_segments(self) -> list[Segment]:
        return [*self._segments, self._pointer] if self._pointer else self._segments
