"""What a light is, whichever chips drive it."""

from dataclasses import dataclass
from functools import cached_property

RGB = frozenset("RGB")
# What a light without two whites offers. It takes anything within KELVIN_LIMITS.
USUAL_KELVIN = (2000, 6500)
KELVIN_LIMITS = (1000, 40000)
# What our own forms and actions accept.
TYPED_KELVIN = (1000, 20000)


@dataclass(frozen=True, kw_only=True)
class LightSpec:
    """A light's LEDs and tuning.

    From `colors` on, the field names are the keys of the light's subentry.
    """

    pixel_count: int
    full: float  # mA of an output at full brightness
    dimmest: float  # the share of that at brightness 1

    colors: str
    gamma: float = 2.2
    red_balance: float = 100
    green_balance: float = 100
    blue_balance: float = 100
    warm_kelvin: int = 2700
    cold_kelvin: int = 6500
    transition: float = 0
    start_state: str = "restore"
    reverse: bool = False
    first_pixel: int = 1  # counted after `reverse`

    def place_of(self, wired: int) -> int:
        """Return where a wired pixel is in the light. Both are counted from 0."""
        turned = self.pixel_count - 1 - wired if self.reverse else wired
        return (turned - (self.first_pixel - 1)) % self.pixel_count

    @cached_property
    def has_rgb(self) -> bool:
        """Whether the light can show colours."""
        return RGB.issubset(self.colors)

    @cached_property
    def balance(self) -> dict[str, float]:
        """The white balance's factor for each LED of a pixel, in wiring order."""
        percents = {
            "R": self.red_balance,
            "G": self.green_balance,
            "B": self.blue_balance,
        }
        return {letter: percents.get(letter, 100) / 100 for letter in self.colors}

    @cached_property
    def whites(self) -> dict[str, int]:
        """The temperature of each white LED that is mixed with others."""
        known = {"C": self.cold_kelvin, "W": self.warm_kelvin}
        mixed = self.colors if len(self.colors) > 1 else ""
        return {letter: known[letter] for letter in mixed if letter in known}

    @cached_property
    def has_two_whites(self) -> bool:
        """Whether its whites alone mix a colour temperature."""
        return len(self.whites) == 2

    @cached_property
    def kelvin_range(self) -> tuple[int, int]:
        """The colour temperatures to offer."""
        ends = [*self.whites.values(), *(() if self.has_two_whites else USUAL_KELVIN)]
        return min(ends), max(ends)
