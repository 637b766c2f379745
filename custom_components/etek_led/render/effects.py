"""Effects. Each is a built-in wave or a loop of the user's steps."""

from bisect import bisect
from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property
from itertools import accumulate
from math import inf
from typing import NamedTuple

from .colors import Color
from .spec import LightSpec
from .waves import WAVES, Wave

NO_EFFECT = "off"
# The two patterns, which `show_level` and `set_pixels` set. They do not move.
LEVEL = "level"
PIXELS = "pixels"
SPEEDS = (0.1, 10)
# This is much shorter than any wave's cycle, so that a sleeping part misses no swing.
WAVE_STRIDE_SECONDS = 0.15
TURN_STRIDES = 100

type Effects = Mapping[str, Effect]


class EffectStep(NamedTuple):
    """One step of a saved effect: fade to its colours, then hold them."""

    color: Color | None  # for every pixel alike
    pixels: tuple[Color, ...]  # or else a colour for each
    hold: float
    fade: float


class StepPosition(NamedTuple):
    """How far a saved effect has come in its loop of steps."""

    before: EffectStep
    step: EffectStep
    progress: float  # of the fade between them
    left: float  # seconds left of that fade, or of the hold once the fade is over


@dataclass(frozen=True)
class Effect:
    """A built-in or saved effect.

    Its methods take the time that the effect has played, multiplied by its speed. At
    speed 2, for example, `time` is 6 after three seconds.
    """

    base: str | None = None  # the name of a wave
    steps: tuple[EffectStep, ...] = ()  # used if there is no base
    speed: float = 1
    reverse: bool = False
    rotate: float | None = None  # seconds for one turn round the ring

    @cached_property
    def wave(self) -> Wave | None:
        """The built-in wave that the effect plays, if any."""
        return WAVES[self.base] if self.base else None

    @property
    def sets_colors(self) -> bool:
        """Whether the effect hides the light's own colour."""
        return not self.wave or self.wave.sets_hue

    def fits(self, spec: LightSpec) -> bool:
        """Whether the effect makes sense on this light."""
        if spec.pixel_count == 1 and self.rotate:
            return False
        if wave := self.wave:
            return (spec.has_rgb or not wave.sets_hue) and (
                spec.pixel_count > 1 or not wave.needs_pixels
            )
        return self._most_pixels <= spec.pixel_count and (
            spec.has_rgb or self._hue_count <= 1
        )

    def place(self, time: float, *, backwards: bool) -> StepPosition:
        """Find the step for this time."""
        steps, ends = self._loops[backwards]
        time %= ends[-1]
        index = min(bisect(ends, time), len(steps) - 1)
        step, left = steps[index], ends[index] - time
        if left > step.hold and step.fade and len(steps) > 1:
            left -= step.hold
            return StepPosition(
                steps[index - 1], step, max(1 - left / step.fade, 0), left
            )
        return StepPosition(step, step, 1, left if len(steps) > 1 else inf)

    def stride(self, time: float, *, backwards: bool) -> tuple[float, bool]:
        """Return the seconds until the next jump or turn, and whether it moves now."""
        if not (wave := self.wave):
            place = self.place(time, backwards=backwards)
            seconds, moves = place.left, place.progress < 1
        elif wave.jumps_every:
            seconds, moves = wave.jumps_every - time % wave.jumps_every, False
        else:
            seconds, moves = WAVE_STRIDE_SECONDS, True
        if self.rotate:
            return min(seconds, self.rotate / TURN_STRIDES), True
        return seconds, moves

    @cached_property
    def _loops(self) -> list[tuple[tuple[EffectStep, ...], list[float]]]:
        """The steps and when each ends, forwards and backwards."""
        return [
            (steps, list(accumulate(step.fade + step.hold for step in steps)))
            for steps in (self.steps, self.steps[::-1])
        ]

    @cached_property
    def _most_pixels(self) -> int:
        return max(len(step.pixels) for step in self.steps)

    @cached_property
    def _hue_count(self) -> int:
        colors = {c for s in self.steps for c in ([s.color] if s.color else s.pixels)}
        lit = [color for color in colors if any(color)]
        return len({tuple(round(v / max(c), 1) for v in c[:3]) for c in lit})


BUILT_IN: Effects = {name: Effect(base=name) for name in WAVES}


def effects_for(spec: LightSpec, saved: Effects) -> Effects:
    """Return the effects that make sense on this light."""
    return {
        name: effect
        for name, effect in {**BUILT_IN, **saved}.items()
        if effect.fits(spec)
    }
