"""Renders a whole frame for one chip."""

from collections.abc import Callable, Container, Sequence
from math import inf

from ..driver.levels import OFF, Ladder, Level, total_current
from .budget import Frame, fit
from .highlight import highlight
from .look import Look
from .look_renderer import LookRenderer
from .part_renderer import Caps, PartRenderer
from .spec import LightSpec
from .stack import Notification, Stack
from .unattended import unattended
from .waves import BLINK
from .wiring import LightState, Wiring

# About a fifth of full current: plain to see, and gentle on an LED not yet known.
IDENTIFY_BRIGHTNESS = 128

# Outputs whose light is missing or disabled count as used, but stay dark.
type Wired = Sequence[tuple[LightState | None, Wiring]]


class ChipRenderer:
    """Renders a chip's parts, and the tools that can cover them.

    The tools are a blinking output, the LED test and the mapper's highlight. None of
    them shows while the chip has an urgent alert.
    """

    def __init__(
        self,
        outputs: range,
        budget: float,
        ladder_for: Callable[[float | None], Ladder],
    ) -> None:
        self.outputs = outputs
        self.budget = budget
        self.caps = Caps()
        self.test_pattern: dict[int, Level] | None = None
        # While the mapper sets this, only these outputs are lit, whatever the cap.
        self.highlighted: frozenset[int] | None = None
        self._ladder_for = ladder_for
        self._wired: Wired = ()
        self._parts: list[PartRenderer] = []
        self._blinking: PartRenderer | None = None  # the output that blinks
        self._stacks: list[Stack] = []  # those of the last frame
        self._revision = 0
        self._is_covered = False  # the last frame was a test pattern or a highlight

    def wire(self, wired: Wired) -> None:
        """Say which pixels are on which outputs."""
        self._wired = wired
        self.set_caps(self.caps)
        self._blinking = None  # its output may have a lower limit now

    def set_caps(self, caps: Caps) -> None:
        """Hold the lights and their notifications to at most these brightnesses."""
        self.caps = caps
        self._revision += 1
        self._parts = [
            self._part(state, wiring, caps) for state, wiring in self._wired if state
        ]

    @property
    def used_outputs(self) -> list[int]:
        """The outputs that belong to a light, in rising order."""
        return sorted(out for _, wiring in self._wired for out in wiring.outputs)

    @property
    def has_indicators(self) -> bool:
        """Whether an indicator that is switched on uses one of the lights."""
        return any(part.state.has_indicator for part in self._parts)

    def has_urgent_alert(self, time: float) -> bool:
        """Whether an urgent alert stands on one of the chip's pixels."""
        return any(part.has_urgent_alert(time) for part in self._parts)

    def on_top(self, light: LightState, time: float) -> dict[int, Notification]:
        """Return the notification that each of a light's covered pixels shows here."""
        parts = [part for part in self._parts if part.state is light]
        return {pixel: n for part in parts for pixel, n in part.on_top(time).items()}

    def identify(self, output: int, now: float, duration: float) -> None:
        """Blink one output, whatever the cap, within its light's limit if any."""
        wiring = Wiring(outputs=(output,), colors="W", max_current=self._limit(output))
        full = self._ladder_for(wiring.max_current).full
        spec = LightSpec(pixel_count=1, full=full, dimmest=0, colors="W")
        look = Look(on=True, brightness=IDENTIFY_BRIGHTNESS, effect=BLINK, since=now)
        blink = Notification(look=look, start=now, seconds=duration)
        state = LightState(LookRenderer(spec, {}), Stack(notifications=(blink,)))
        self._blinking = self._part(state, wiring, Caps())

    def needs_power(self, time: float) -> bool:
        """Whether anything is lit, or may be without a further command."""
        if self.test_pattern is not None or self.highlighted:
            return True
        return any(part.needs_power(time) for part in self._all_parts())

    def lights_need_power(self, lights: Container[LightState], time: float) -> bool:
        """Whether any of these lights needs power on this chip."""
        return any(p.state in lights and p.needs_power(time) for p in self._parts)

    @property
    def due(self) -> float:
        """When the last frame goes out of date."""
        if self._is_covered:
            return inf
        return min([part.due for part in self._all_parts()], default=inf)

    def next_end(self, time: float) -> float:
        """Return when the next fade or notification will be over."""
        stacks = [part.state.stack for part in self._all_parts()]
        if (end := min([stack.next_end for stack in stacks], default=inf)) > time:
            return end
        return min([stack.at(time).next_end for stack in stacks])

    def without_dark_lights(self, frame: Frame, time: float) -> Frame:
        """Return a frame in which only the lights that need power stay as they are."""
        levels = [OFF] * len(self.outputs)
        for part in self._all_parts():
            for slot in part.slots if part.needs_power(time) else ():
                levels[slot] = frame.levels[slot]
        return Frame(levels, total_current(levels))

    def render(self, time: float) -> Frame:
        """Return the frame for this time."""
        cover = self._cover(time)
        self._is_covered = cover is not None
        if cover:
            return cover
        if self._blinking and (
            self.has_urgent_alert(time) or not self._blinking.needs_power(time)
        ):
            self._blinking = None
        parts = self._all_parts()
        frame = self._fit(parts, time)
        if (stacks := [part.state.stack for part in parts]) != self._stacks:
            self._revision += 1
        self._stacks = stacks
        frame.revision = self._revision
        for part in parts:
            frame.cycles |= part.next_change.cycles
            frame.fades |= part.next_change.fades
        return frame

    def rewind(self, time: float) -> None:
        """Forget the frames that were rendered for later than this time."""
        for part in self._all_parts():
            part.rewind(time)

    def last_frame(self, time: float, change: Callable[[LightState], Stack]) -> Frame:
        """Return a frame of the lights alone, with the stacks that `change` gives."""
        parts = [
            self._part(LightState(state.renderer, change(state)), wiring, self.caps)
            for state, wiring in self._wired
            if state
        ]
        return self._fit(parts, time)

    def unattended_frame(self, time: float) -> Frame:
        """Return the frame that the chip should hold while Home Assistant is gone."""
        return self.last_frame(time, lambda light: unattended(light, time))

    def _cover(self, time: float) -> Frame | None:
        """Return the frame of a tool that takes the whole chip, if one may show."""
        pattern, highlighted = self.test_pattern, self.highlighted
        if (pattern is None and highlighted is None) or self.has_urgent_alert(time):
            return None
        if pattern is not None:
            levels = [pattern.get(output, OFF) for output in self.outputs]
            return Frame(levels, total_current(levels))
        ladders = {o: self._ladder_for(self._limit(o)) for o in highlighted or ()}
        return highlight(ladders, self.outputs, self.budget)

    def _fit(self, parts: list[PartRenderer], time: float) -> Frame:
        updated = [part for part in parts if part.update(time)]
        frame = fit([part.wanted for part in parts], len(self.outputs), self.budget)
        if len(updated) < len(parts) and (
            woken := [
                part
                for part in parts
                if part.due > time and part.wake_if_brighter(frame.scale)
            ]
        ):
            updated += [part for part in woken if part.update(time)]
            frame = fit([part.wanted for part in parts], len(self.outputs), self.budget)
        for part in updated:
            part.plan(time, frame.scale)
        return frame

    def _part(self, state: LightState, wiring: Wiring, caps: Caps) -> PartRenderer:
        ladder = self._ladder_for(wiring.max_current)
        return PartRenderer(state, wiring, ladder, self.outputs.start, caps)

    def _limit(self, output: int) -> float | None:
        """Return the current limit of the light that has this output, if any."""
        limits = (w.max_current for _, w in self._wired if output in w.outputs)
        return next(limits, None)

    def _all_parts(self) -> list[PartRenderer]:
        return [*self._parts, self._blinking] if self._blinking else self._parts
