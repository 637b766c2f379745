"""What a light or a notification has been asked to show."""

from math import ceil
from typing import NamedTuple

from .colors import WHITE, Color, is_dark
from .effects import LEVEL, NO_EFFECT, PIXELS, Effects
from .spec import KELVIN_LIMITS, LightSpec


class Look(NamedTuple):
    """A colour, a brightness and an effect or pattern.

    A light that is turned off keeps its look, with `on` false, for the next turn-on.
    """

    on: bool = False
    brightness: int = 255
    color: Color = WHITE
    kelvin: int | None = None  # shown in place of `color` when set
    effect: str = NO_EFFECT
    level: float | None = None  # percent of the pixels to fill
    level_from: float = 0  # where the filling starts, also in percent
    dot: bool = False  # light only the pixel at which the filling ends
    pixels: tuple[Color, ...] = ()  # shown in place of `color`; the rest are dark
    speed: float = 1
    reverse: bool = False
    since: float = 0  # when the effect began. At 0, all lights play it in step
    mix: tuple[float, ...] = ()  # the shares at which a fade was interrupted

    @property
    def patterns(self) -> list[str]:
        """The patterns that a light's own look can be asked to show again."""
        return [LEVEL] * (self.level is not None) + [PIXELS] * bool(self.pixels)

    def shown(self) -> Look:
        """Return a light's own look without the patterns that it only remembers."""
        if self.level is None and not self.pixels:
            return self
        return self._replace(
            level=self.level if self.effect == LEVEL else None,
            pixels=self.pixels if self.effect == PIXELS else (),
        )

    def filled(self, count: int) -> list[float]:
        """Return how far the level fills each of `count` pixels, from 0 to 1."""
        if self.level is None:
            return [1.0] * count
        # Rounded, because the least trace of light gets the chip's dimmest level.
        start, end = (round(p * count / 100, 9) for p in (self.level_from, self.level))
        if self.dot:
            dot = max(ceil(end) - 1, 0)
            return [float(i == dot) for i in range(count)]
        low, high = sorted((start, end))
        return [max(min(high, i + 1) - max(low, i), 0) for i in range(count)]

    def lit_pixels(self, count: int) -> list[int]:
        """Return those of `count` pixels that the level and the pattern leave lit."""
        lit = [index for index, part in enumerate(self.filled(count)) if part]
        if not (colors := self.pixels):
            return lit
        return [index for index in lit if index < len(colors) and any(colors[index])]

    def lit(self, spec: LightSpec) -> Look:
        """Return the look in white, if its own colour would give no light."""
        dark = self.kelvin is None and is_dark(self.color, spec)
        return self._replace(color=WHITE) if dark else self

    def fitted(self, spec: LightSpec, effects: Effects) -> Look:
        """Drop whatever this light cannot show."""
        kelvin = self.kelvin if len(spec.colors) > 1 else None
        least, most = spec.kelvin_range if spec.has_two_whites else KELVIN_LIMITS
        if spec.has_two_whites and not spec.has_rgb:
            kelvin = kelvin or (least + most) // 2
        kelvin = kelvin and min(max(kelvin, least), most)
        effect = self.effect
        if (
            effect != NO_EFFECT
            and effect not in effects
            and effect not in self.patterns
        ):
            effect = NO_EFFECT
        look = self
        if (kelvin, effect) != (self.kelvin, self.effect):
            look = self._replace(kelvin=kelvin, effect=effect)
        return look.lit(spec) if any(self.color) else look
