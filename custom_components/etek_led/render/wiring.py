"""What a chip is told of a light: its data, and which outputs have its pixels."""

from dataclasses import dataclass

from .look_renderer import LookRenderer
from .stack import Stack


@dataclass(eq=False)
class LightState:
    """A light's present data, which every chip with some of its pixels reads."""

    renderer: LookRenderer
    stack: Stack


@dataclass(frozen=True, kw_only=True)
class Wiring:
    """Outputs in wiring order, holding `colors` once per pixel."""

    outputs: tuple[int, ...]
    colors: str
    max_current: float | None = None
    first_pixel: int = 0

    @property
    def pixels(self) -> range:
        """Which of the light's pixels they are."""
        count = len(self.outputs) // len(self.colors)
        return range(self.first_pixel, self.first_pixel + count)

    def color_of(self, output: int) -> str:
        """Return the letter of the LED on an output."""
        return self.colors[self.outputs.index(output) % len(self.colors)]
