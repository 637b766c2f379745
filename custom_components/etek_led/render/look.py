"""What a light has been asked to show."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

from .effects import LEVEL, NO_EFFECT, PIXELS, effects_for
from .spec import LightSpec

# Red, green, blue, cold white, warm or only white: 0-255, whatever the wiring.
type Color = tuple[int, ...]

WHITE: Color = (255,) * 5
BLACK: Color = (0,) * 5


def as_color(values: Sequence[int]) -> Color:
    """Widen an RGB, RGBW or RGBWW colour to all five channels."""
    return (*values[:3], *(0,) * (5 - len(values)), *values[3:])


@dataclass(frozen=True)
class Look:
    """Everything but `on` is remembered while the light is off."""

    on: bool = False
    brightness: int = 255
    color: Color = WHITE
    kelvin: int | None = None  # shown in place of `color` when set
    effect: str = NO_EFFECT
    level: float | None = None  # percent, for the LEVEL effect
    pixels: tuple[Color, ...] = ()  # for the PIXELS effect

    def effects(self, spec: LightSpec) -> list[str]:
        """List what `effect` may be: a pattern counts once it has been given."""
        return [
            *effects_for(spec),
            *([LEVEL] if self.level is not None else []),
            *([PIXELS] if len(self.pixels) == spec.pixel_count else []),
        ]

    def fitted(self, spec: LightSpec) -> Look:
        """Drop whatever this wiring cannot show."""
        kelvin = None
        if spec.has_two_whites and (self.kelvin or not spec.has_rgb):
            wanted = self.kelvin or (spec.warm_kelvin + spec.cold_kelvin) // 2
            kelvin = min(max(wanted, spec.warm_kelvin), spec.cold_kelvin)
        whites = len(spec.colors) - 3
        shown = (*self.color[:3], *self.color[5 - max(whites, 0) :])
        lost = any(self.color) and not any(shown)
        effect_fits = self.effect == NO_EFFECT or self.effect in self.effects(spec)
        if effect_fits and not lost and kelvin == self.kelvin:
            return self
        return replace(
            self,
            color=WHITE if lost else self.color,
            kelvin=kelvin,
            effect=self.effect if effect_fits else NO_EFFECT,
        )
