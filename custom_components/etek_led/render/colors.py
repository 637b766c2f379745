"""Mixes a colour from the LEDs of a pixel. The results are linear in current."""

from collections.abc import Sequence
from typing import NamedTuple

from homeassistant.util.color import color_temperature_to_rgb

from .spec import LightSpec

# 0-255. Three values are a colour, to be mixed from whatever LEDs a light has. Five
# drive the LEDs as given: red, green, blue, cold white, and warm or only white.
type Color = tuple[int, ...]

WHITE: Color = (255,) * 3
BLACK: Color = (0,) * 3
NEUTRAL_KELVIN = 6500  # the white of sRGB


class Mix(NamedTuple):
    """A colour, as the part of full current that each LED of a pixel takes.

    The parts are those of the colour at its brightest. A dark colour has a lower
    `peak` instead of lower parts, so that dimming leaves the ratios as they are.
    """

    parts: tuple[float, ...]  # in wiring order
    peak: float = 255


def as_color(values: Sequence[int]) -> Color:
    """Convert an RGB, RGBW or RGBWW colour to our form."""
    return (*values[:3], 0, values[3]) if len(values) == 4 else tuple(values)


def is_dark(color: Color, spec: LightSpec) -> bool:
    """Whether the colour lights none of this light's LEDs."""
    return spec.has_rgb and not (any(color[:3]) or any(_channels(color, spec).values()))


def at_its_brightest(color: Color, spec: LightSpec) -> Color:
    """Scale a colour until one of its channels is at full."""
    peak = max(_channels(color, spec).values())
    return tuple(min(round(255 * v / peak), 255) for v in color) if peak else WHITE


def mix_color(color: Color, spec: LightSpec) -> Mix:
    """Mix a colour on a light that has red, green and blue."""
    values = _channels(color, spec)
    peak = max(values.values())
    parts = {key: (value / (peak or 1)) ** spec.gamma for key, value in values.items()}
    if len(color) == 3 and spec.whites:
        # This comes after the gamma, because a white LED replaces light, not a number.
        common = min(parts.values())
        parts = {key: part - common for key, part in parts.items()}
        parts |= {k: common * v for k, v in _whites(NEUTRAL_KELVIN, spec).items()}
    return Mix(_balanced(parts, spec), peak)


def mix_kelvin(kelvin: int, spec: LightSpec) -> Mix:
    """Mix a colour temperature. Colour LEDs correct what one white cannot reach."""
    if spec.has_two_whites:
        return Mix(_balanced(_whites(kelvin, spec), spec))
    parts = _black_body(kelvin, spec)
    for letter, own_kelvin in spec.whites.items():
        white = _black_body(own_kelvin, spec)
        amount = min(parts[key] / part for key, part in white.items() if part)
        parts = {key: max(parts[key] - amount * white[key], 0) for key in white}
        parts[letter] = amount
    peak = max(parts.values())
    return Mix(_balanced({key: part / peak for key, part in parts.items()}, spec))


def _channels(color: Color, spec: LightSpec) -> dict[str, int]:
    values = {"R": color[0], "G": color[1], "B": color[2]}
    if len(color) == 5:
        # A lone white of either kind is the last channel.
        cold = color[3] if spec.has_two_whites else color[4]
        values |= {key: cold if key == "C" else color[4] for key in spec.whites}
    return values


def _whites(kelvin: int, spec: LightSpec) -> dict[str, float]:
    if not spec.has_two_whites:
        return dict.fromkeys(spec.whites, 1.0)
    # Linear in mireds and constant in sum, so brightness holds across the range.
    warmest, coldest = 1 / spec.warm_kelvin, 1 / spec.cold_kelvin
    cold = min(max((warmest - 1 / kelvin) / (warmest - coldest), 0), 1)
    return {"C": cold, "W": 1 - cold}


def _black_body(kelvin: int, spec: LightSpec) -> dict[str, float]:
    values = zip("RGB", color_temperature_to_rgb(kelvin), strict=True)
    return {key: (value / 255) ** spec.gamma for key, value in values}


def _balanced(parts: dict[str, float], spec: LightSpec) -> tuple[float, ...]:
    return tuple([parts.get(key, 0) * gain for key, gain in spec.balance.items()])
