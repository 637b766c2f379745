"""From an action's arguments to a look."""

from collections.abc import Mapping
from dataclasses import replace
import re
from typing import Any

import voluptuous as vol

from homeassistant.components.light import (
    ATTR_BRIGHTNESS,
    ATTR_COLOR_TEMP_KELVIN,
    ATTR_EFFECT,
    ATTR_RGB_COLOR,
    ATTR_RGBW_COLOR,
    ATTR_RGBWW_COLOR,
)
from homeassistant.exceptions import ServiceValidationError
from homeassistant.helpers import config_validation as cv
from homeassistant.util.color import color_name_to_rgb, rgb_hex_to_rgb_list

from ..const import DOMAIN
from ..render.effects import EFFECTS, LEVEL, NO_EFFECT, PIXELS, effects_for
from ..render.look import BLACK, Color, Look, as_color
from ..render.spec import LightSpec

_HEX = re.compile(r"#[0-9a-f]{6}", re.IGNORECASE)


def invalid(key: str, **details: object) -> ServiceValidationError:
    """Return the translated error for a wrong argument."""
    return ServiceValidationError(
        translation_domain=DOMAIN,
        translation_key=key,
        translation_placeholders={name: str(value) for name, value in details.items()},
    )


def turned_on(old: Look, spec: LightSpec, params: Mapping[str, Any]) -> Look:
    """Return the look after a turn-on with these parameters."""
    recolored: dict[str, Any] = {}
    for key in (ATTR_RGB_COLOR, ATTR_RGBW_COLOR, ATTR_RGBWW_COLOR):
        if key in params and spec.has_rgb:
            recolored = {"color": as_color(params[key]), "kelvin": None}
    if ATTR_COLOR_TEMP_KELVIN in params:
        recolored["kelvin"] = max(params[ATTR_COLOR_TEMP_KELVIN], 1)

    effect = old.effect
    if ATTR_EFFECT in params:
        effect = params[ATTR_EFFECT].strip().lower()
        if effect not in old.effects(spec):
            offered = ", ".join(effects_for(spec))
            raise invalid("unknown_effect", effect=params[ATTR_EFFECT], effects=offered)
    elif effect in {LEVEL, PIXELS}:
        # A pattern may be dimmed; any other turn-on means the whole light.
        if recolored or ATTR_BRIGHTNESS not in params:
            effect = NO_EFFECT
    elif recolored and effect in EFFECTS and EFFECTS[effect].sets_hue:
        effect = NO_EFFECT
    brightness = params.get(ATTR_BRIGHTNESS, old.brightness)
    return replace(old, on=True, brightness=brightness, effect=effect, **recolored)


def read_color(value: object) -> tuple[int, ...]:
    """Read a colour name, `#rrggbb`, a list of channels, or one number for grey."""
    try:
        if isinstance(value, list | tuple):
            return tuple(map(cv.byte, value))
        if not isinstance(value, str) or value.isdecimal():
            return (cv.byte(value),) * 3
        if _HEX.fullmatch(value.strip()):
            return tuple(rgb_hex_to_rgb_list(value.strip()[1:]))
        return tuple(color_name_to_rgb(value))
    except (vol.Invalid, ValueError) as err:
        raise invalid("unknown_color", color=value) from err


def read_pixels(values: list[object], spec: LightSpec) -> tuple[Color, ...]:
    """Read a colour per pixel. Those left out are dark."""
    if len(values) > spec.pixel_count:
        raise invalid("too_many_pixels", given=len(values), count=spec.pixel_count)
    colors = [read_color(value) for value in values]
    for number, color in enumerate(colors, 1):
        if len(color) not in {3, max(len(spec.colors), 3)}:
            raise invalid(
                "pixel_does_not_fit", pixel=number, given=len(color), colors=spec.colors
            )
    return (*map(as_color, colors), *[BLACK] * (spec.pixel_count - len(colors)))
