"""What a chip knows of a light: what it shows, and which outputs have its pixels."""

from collections.abc import Sequence
from dataclasses import dataclass

from .look_renderer import LookRenderer
from .stack import Stack


@dataclass(eq=False)
class LightState:
    """A light's present stack and renderer, which all the light's chips read."""

    renderer: LookRenderer
    stack: Stack
    has_indicator: bool = False  # an indicator that is switched on uses this light


@dataclass(frozen=True, kw_only=True)
class Wiring:
    """Some outputs of one chip, and the pixels of a light that they drive."""

    outputs: tuple[int, ...]  # in wiring order, with `colors` once for each pixel
    colors: str
    max_current: float | None = None
    # For each wired pixel, its place in the light as the user counts, but from 0.
    pixels: Sequence[int] = (0,)

    def color_of(self, output: int) -> str:
        """Return the letter of the LED on an output."""
        return self.colors[self.outputs.index(output) % len(self.colors)]
