"""The actions that take lights as their target."""

from collections.abc import Collection
from math import inf
from typing import Any

import voluptuous as vol

from homeassistant.components.light import (
    ATTR_BRIGHTNESS,
    ATTR_BRIGHTNESS_PCT,
    ATTR_COLOR_TEMP_KELVIN,
    ATTR_EFFECT,
    ATTR_RGB_COLOR,
    ATTR_TRANSITION,
    VALID_TRANSITION,
    LightEntity,
)
from homeassistant.components.light.helper import (
    preprocess_turn_on_alternatives,
    process_turn_on_params,
)
from homeassistant.core import ServiceCall
from homeassistant.helpers import config_validation as cv
from homeassistant.helpers.typing import VolDictType

from ..lights import changes
from ..lights.commands import async_apply
from ..lights.effect_names import known_effect, offered_effect
from ..lights.light import Light
from ..lights.registry import DATA_LIGHTS
from ..render.colors import BLACK, Color, as_color
from ..render.effects import LEVEL, NO_EFFECT, PIXELS
from ..render.spec import TYPED_KELVIN
from ..render.stack import DEFAULT_PRIORITY, PRIORITIES
from ..typed.colors import read_pixels, read_rgb
from ..typed.errors import FormError, echo, invalid
from ..typed.outputs import parse_outputs
from .fields import COLOR_FIELDS, PACE_FIELDS, WEEK_SECONDS, duration, number, read_name
from .targets import async_available, async_reached

_PERCENT = number(float, 0, 100)
_TRANSITION: VolDictType = {vol.Optional(ATTR_TRANSITION): VALID_TRANSITION}
_BRIGHTNESS: VolDictType = {
    vol.Exclusive(ATTR_BRIGHTNESS_PCT, "brightness"): number(float, 1, 100),
    vol.Exclusive(ATTR_BRIGHTNESS, "brightness"): number(int, 1, 255),
}
_COLOR: VolDictType = COLOR_FIELDS | {
    vol.Exclusive(ATTR_COLOR_TEMP_KELVIN, "color"): number(int, *TYPED_KELVIN),
}
_AS_IN_TURN_ON = {
    *(ATTR_BRIGHTNESS, ATTR_BRIGHTNESS_PCT, ATTR_COLOR_TEMP_KELVIN, ATTR_TRANSITION)
}

DISMISS: VolDictType = {vol.Optional("id"): cv.string}
NOTIFY: VolDictType = {
    **(duration(WEEK_SECONDS) | _COLOR | _BRIGHTNESS | PACE_FIELDS | DISMISS),
    vol.Optional(ATTR_EFFECT, default=NO_EFFECT): cv.string,
    vol.Optional("priority", default=DEFAULT_PRIORITY): number(int, *PRIORITIES),
    vol.Optional("until_dismissed", default=False): cv.boolean,
    vol.Optional("only_pixels"): vol.All(cv.ensure_list, [cv.string]),
    vol.Optional("level"): _PERCENT,
    vol.Optional("pixels"): cv.match_all,
    vol.Optional("countdown", default=False): cv.boolean,
}
SHOW_LEVEL = _COLOR | _BRIGHTNESS | _TRANSITION | {vol.Required("level"): _PERCENT}
SET_PIXELS = _BRIGHTNESS | _TRANSITION | {vol.Required("pixels"): cv.match_all}


async def async_notify(call: ServiceCall) -> None:
    """Show a notification above the lights' own looks, leaving their states alone."""
    data, targets = call.data, await async_available(call)
    if data["countdown"] and data["until_dismissed"]:
        raise invalid("endless_countdown")
    if not (effect := known_effect(call.hass, data[ATTR_EFFECT])):
        offered = dict.fromkeys(name for light in targets for name in light.effects)
        raise invalid(
            "unknown_effect",
            effect=echo(data[ATTR_EFFECT]),
            effects=", ".join([NO_EFFECT, *offered]),
        )
    only_pixels = _only_pixels(data.get("only_pixels", []), targets)
    style = {"speed": data["speed"], "reverse": data["reverse"]}
    if "level" in data or data["countdown"]:
        style["level"] = data.get("level", 100)
    if "pixels" in data:
        style["pixels"] = _pixels(data["pixels"], targets, only_pixels)
    fields = {
        "id": read_name(data["id"]) if "id" in data else None,
        "priority": data["priority"],
        "seconds": inf if data["until_dismissed"] else data["duration"],
        "only_pixels": only_pixels,
        "countdown": data["countdown"],
    }
    await async_apply(
        call.hass.data[DATA_LIGHTS],
        {
            light: changes.notify(
                light,
                _params(call, entity) | {ATTR_EFFECT: offered_effect(light, effect)},
                style,
                **fields,
            )
            for light, entity in targets.items()
        },
        call.context,
    )


async def async_dismiss(call: ServiceCall) -> None:
    """End notifications, also on a light that is away: they would return with it."""
    change = changes.dismiss(read_name(call.data["id"]) if "id" in call.data else None)
    lights = (await async_reached(call)).values()
    await async_apply(
        call.hass.data[DATA_LIGHTS], dict.fromkeys(lights, change), call.context
    )


async def async_show_level(call: ServiceCall) -> None:
    """Fill the pixels to a percentage."""
    targets = await async_available(call)
    await _async_show(call, targets, effect=LEVEL, level=call.data["level"])


async def async_set_pixels(call: ServiceCall) -> None:
    """Give each pixel a colour. Those left out go dark."""
    targets = await async_available(call)
    pixels = _pixels(call.data["pixels"], targets)
    await _async_show(call, targets, effect=PIXELS, pixels=pixels)


async def _async_show(
    call: ServiceCall, targets: dict[Light, LightEntity], **pattern: Any
) -> None:
    await async_apply(
        call.hass.data[DATA_LIGHTS],
        {
            light: changes.turn_on(light, _params(call, entity), **pattern)
            for light, entity in targets.items()
        },
        call.context,
    )


def _params(call: ServiceCall, entity: LightEntity) -> dict[str, Any]:
    """Convert an action's colour and brightness as `light.turn_on` would."""
    params = {key: call.data[key] for key in _AS_IN_TURN_ON & call.data.keys()}
    if color := read_rgb(call.data):
        params[ATTR_RGB_COLOR] = color
    preprocess_turn_on_alternatives(call.hass, params)
    return process_turn_on_params(call.hass, entity, params)


def _largest(lights: Collection[Light]) -> Light:
    """Pixels must fit this one. The others take as many as they have."""
    return max(lights, key=lambda light: light.spec.pixel_count)


def _pixels(
    typed: object, lights: Collection[Light], only: tuple[int, ...] = ()
) -> tuple[Color, ...]:
    colors, spec = read_pixels(typed), _largest(lights).spec
    if len(colors) > spec.pixel_count:
        raise invalid("too_many_pixels", given=len(colors), count=spec.pixel_count)
    widths = {3, *(max(len(light.spec.colors), 3) for light in lights)}
    for place, color in enumerate(colors, 1):
        if len(color) not in widths:
            raise invalid(
                "pixel_does_not_fit", pixel=place, given=len(color), colors=spec.colors
            )
    if only and len(colors) > len(only):  # so they are meant for the whole light
        colors = [colors[pixel] if pixel < len(colors) else BLACK for pixel in only]
    return tuple(map(as_color, colors)) or (BLACK,)


def _only_pixels(typed: list[str], lights: Collection[Light]) -> tuple[int, ...]:
    text, count = ",".join(typed), _largest(lights).spec.pixel_count
    if not text.strip():
        return ()
    try:
        return tuple(pixel - 1 for pixel in parse_outputs(text, range(1, count + 1)))
    except FormError as err:
        if err.key == "output_out_of_range":
            raise invalid(
                "no_such_pixel", pixel=err.details["output"], count=count
            ) from err
        raise invalid("unreadable_pixels", text=echo(text)) from err
