"""All that one chip shows."""

from collections.abc import Callable
from dataclasses import replace
from math import inf

from ..driver.levels import OFF, Ladder, Level, total_current
from .budget import Frame, Layer, fit
from .effects import BLINK
from .lamp import Lamp
from .look import Look
from .spec import LightSpec

# About a fifth of full current: plain to see, and gentle on an LED not yet known.
IDENTIFY = Look(on=True, brightness=128, effect=BLINK)


class Board:
    """The lamps of a chip, and what can cover them: a blinking output or a test."""

    def __init__(
        self,
        outputs: range,
        budget: float,
        ladder_for: Callable[[float | None], Ladder],
    ) -> None:
        self.outputs = outputs
        self.budget = budget
        self.lamps: dict[str, Lamp] = {}
        self.cap = 100.0
        self.test_pattern: dict[int, Level] | None = None
        self._ladder_for = ladder_for
        self._pointer: Lamp | None = None

    def wire(self, specs: dict[str, LightSpec], now: float) -> None:
        """Add, change and remove lamps. The others carry on undisturbed."""
        for key in self.lamps.keys() - specs.keys():
            del self.lamps[key]
        for key, spec in specs.items():
            if key not in self.lamps:
                self.lamps[key] = Lamp(spec, self._ladder_for(spec.max_current))
                self.lamps[key].set_cap(self.cap * 255 / 100, now)
            elif self.lamps[key].spec != spec:
                self.lamps[key].rewire(spec, self._ladder_for(spec.max_current))
        # Its output may have a lower limit now.
        self._pointer = None

    @property
    def used_outputs(self) -> list[int]:
        """The outputs that belong to a light, in rising order."""
        return sorted(out for lamp in self.lamps.values() for out in lamp.spec.outputs)

    def set_cap(self, percent: float, now: float) -> None:
        """Hold every lamp's brightness to at most this."""
        self.cap = percent
        for lamp in self.lamps.values():
            lamp.set_cap(percent * 255 / 100, now)

    def identify(self, output: int, now: float, duration: float) -> None:
        """Blink one output, whatever the cap, within its light's limit if any."""
        spec = LightSpec(outputs=(output,), colors="W")
        for lamp in self.lamps.values():
            if output in lamp.spec.outputs:
                spec = replace(spec, max_current=lamp.spec.max_current)
        self._pointer = Lamp(spec, self._ladder_for(spec.max_current))
        self._pointer.notify(IDENTIFY, now, duration)

    def resume(self, now: float) -> None:
        """Begin the fades that have had to wait for the power."""
        for lamp in self.lamps.values():
            lamp.resume(now)

    def settle(self) -> None:
        """Leave only what the lights' states say."""
        self.test_pattern = self._pointer = None
        for lamp in self.lamps.values():
            lamp.settle()

    def freeze(self, now: float) -> None:
        """Stop the effects, for a frame that the chip will hold for long."""
        for lamp in self.lamps.values():
            lamp.freeze(now)

    @property
    def needs_power(self) -> bool:
        """Whether anything is lit, or may be without a further command."""
        return self.test_pattern is not None or any(
            lamp.needs_power for lamp in self._all_lamps()
        )

    @property
    def in_passing(self) -> int:
        """How many lamps have a fade or a notice still to end."""
        return sum([lamp.in_passing for lamp in self._all_lamps()])

    @property
    def next_change(self) -> float:
        """When the last frame goes out of date."""
        if self.test_pattern is not None:
            return inf
        return min([lamp.next_change for lamp in self._all_lamps()], default=inf)

    def render(self, now: float) -> Frame:
        """Return the frame for this time."""
        if self.test_pattern is not None:
            levels = [self.test_pattern.get(output, OFF) for output in self.outputs]
            return Frame(levels, total_current(levels))
        layers = [
            Layer(lamp.spec, lamp.ladder, lamp.shares(now))
            for lamp in self._all_lamps()
        ]
        if self._pointer and self._pointer.next_change == inf:
            self._pointer = None
            layers.pop()
        return fit(layers, self.outputs, self.budget)

    def _all_lamps(self) -> list[Lamp]:
        return [*self.lamps.values(), *([self._pointer] if self._pointer else [])]
