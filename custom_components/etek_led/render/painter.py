"""From a look to each output's share of its full current."""

from collections.abc import Sequence
from colorsys import hsv_to_rgb

from .effects import EFFECTS, LEVEL, PIXELS
from .look import Look
from .spec import LightSpec

# Near black a gamma curve is flatter than any chip's steps, so a straight line takes
# over. This slope is one of the ET6038's finest steps per unit of brightness.
TOE_SLOPE = 1 / 4


class Painter:
    """One light's colour maths. Shares are linear in current, from 0 to 1."""

    def __init__(self, spec: LightSpec, dimmest: float) -> None:
        self._spec = spec
        self._dimmest = dimmest
        balance = (spec.red_balance, spec.green_balance, spec.blue_balance, 100, 100)
        # A lone white of either kind is the colour's last channel.
        letters = spec.colors if spec.has_two_whites else spec.colors.replace("C", "W")
        self._channels = ["RGBCW".index(letter) for letter in letters]
        self._gains = [balance[channel] / 100 for channel in self._channels]

    def curve(self, brightness: float) -> float:
        """Return the share for a brightness of 0-255."""
        if brightness <= 0:
            return 0.0
        toe = self._dimmest + max(brightness - 1, 0) / 255 * TOE_SLOPE
        share: float = (brightness / 255) ** self._spec.gamma
        return min(max(share, toe), 1.0)

    def paint(self, look: Look, time: float, cap: float) -> list[float]:
        """Return a share per output, with the brightness held to `cap`."""
        spec, count = self._spec, self._spec.pixel_count
        if not look.on:
            return [0.0] * len(spec.outputs)
        brightness = min(look.brightness, cap)
        effect = EFFECTS.get(look.effect)
        waves = [effect.wave(time, i, count) for i in range(count)] if effect else []
        if effect and effect.sets_hue:
            hues = ((*hsv_to_rgb(hue, 1, 255), 0, 0) for hue in waves)
            return [share for hue in hues for share in self._mix(hue, brightness)]
        if look.effect == PIXELS:
            return [
                share
                for color in look.pixels
                for share in self._pixel(color, brightness, look.kelvin, own=True)
            ]
        pixel = self._pixel(look.color, brightness, look.kelvin, own=False)
        if look.effect == LEVEL:
            filled = (look.level or 0) * count / 100
            waves = [min(max(filled - i, 0), 1) for i in range(count)]
        if not waves:
            return pixel * count
        gains = (wave**spec.gamma for wave in waves)
        return [share * gain for gain in gains for share in pixel]

    def _pixel(
        self,
        color: Sequence[float],
        brightness: float,
        kelvin: int | None,
        *,
        own: bool,
    ) -> list[float]:
        """Paint one pixel, in a colour of its `own` or in the light's."""
        spec = self._spec
        if spec.has_rgb and (own or kelvin is None):
            return self._mix(color, brightness)
        share = self.curve(brightness * max(color) / 255 if own else brightness)
        if kelvin is None:
            return [share]
        # Linear in mireds and constant in sum, so brightness holds across the range.
        cold = (1 / spec.warm_kelvin - 1 / kelvin) / (
            1 / spec.warm_kelvin - 1 / spec.cold_kelvin
        )
        whites = {"C": cold, "W": 1 - cold}
        return [share * whites.get(letter, 0) for letter in spec.colors]

    def _mix(self, color: Sequence[float], brightness: float) -> list[float]:
        """Dim only through the strongest channel, so that the ratios stay put."""
        values = [color[channel] for channel in self._channels]
        if not (peak := max(values)):
            return [0.0] * len(values)
        share = self.curve(brightness * peak / 255)
        gamma = self._spec.gamma
        return [
            share * gain * (value / peak) ** gamma
            for value, gain in zip(values, self._gains, strict=True)
        ]
