"""How a light is wired and tuned. The field names are the keys of its subentry."""

from dataclasses import dataclass
from functools import cached_property

RGB = frozenset("RGB")


@dataclass(frozen=True, kw_only=True)
class LightSpec:
    """Outputs in wiring order, holding `colors` once per pixel."""

    outputs: tuple[int, ...]
    colors: str
    gamma: float = 2.2
    red_balance: float = 100
    green_balance: float = 100
    blue_balance: float = 100
    warm_kelvin: int = 2700
    cold_kelvin: int = 6500
    max_current: float | None = None
    transition: float = 0
    start_state: str = "restore"

    @cached_property
    def pixel_count(self) -> int:
        """How many times the outputs hold the colours."""
        return len(self.outputs) // len(self.colors)

    @cached_property
    def has_rgb(self) -> bool:
        """Whether it can show colours."""
        return RGB.issubset(self.colors)

    @cached_property
    def has_two_whites(self) -> bool:
        """Whether it can mix a colour temperature."""
        return "C" in self.colors and "W" in self.colors

    def color_of(self, output: int) -> str:
        """Return the letter of the LED on an output."""
        return self.colors[self.outputs.index(output) % len(self.colors)]
