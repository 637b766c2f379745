"""The actions that take lights as their target."""

from math import inf
from typing import Any

import voluptuous as vol

from homeassistant.components.light import (
    ATTR_BRIGHTNESS,
    ATTR_BRIGHTNESS_PCT,
    ATTR_COLOR_TEMP_KELVIN,
    ATTR_EFFECT,
    ATTR_RGBW_COLOR,
    ATTR_RGBWW_COLOR,
    ATTR_TRANSITION,
    VALID_TRANSITION,
    LightEntity,
)
from homeassistant.const import STATE_OFF
from homeassistant.core import ServiceCall
from homeassistant.helpers import config_validation as cv, entity_registry as er
from homeassistant.helpers.typing import VolDictType

from ..lights import changes
from ..lights.commands import async_apply
from ..lights.effect_names import known_effect, offered_effect
from ..lights.light import Light
from ..lights.owners import DATA_OWNERS
from ..lights.registry import DATA_LIGHTS
from ..render.effects import LEVEL, NO_EFFECT, PIXELS
from ..render.spec import TYPED_KELVIN
from ..render.stack import DEFAULT_PRIORITY, PRIORITIES
from ..typed.errors import echo, invalid
from ..typed.times import read_seconds
from .colors import turn_on_params
from .fields import (
    COLOR_FIELDS,
    HS_AND_XY_FIELDS,
    PACE_FIELDS,
    WEEK_SECONDS,
    duration,
    number,
    numbers,
    read_name,
)
from .pixels import read_only_pixels, read_pattern
from .targets import async_available

_PERCENT = number(float, 0, 100)
_TRANSITION: VolDictType = {
    vol.Optional(ATTR_TRANSITION): vol.All(read_seconds, VALID_TRANSITION)
}
_BRIGHTNESS: VolDictType = {
    vol.Exclusive(ATTR_BRIGHTNESS_PCT, "brightness"): number(float, 1, 100),
    vol.Exclusive(ATTR_BRIGHTNESS, "brightness"): number(int, 1, 255),
}
_COLOR: VolDictType = (
    COLOR_FIELDS
    | HS_AND_XY_FIELDS
    | {
        vol.Exclusive(ATTR_RGBW_COLOR, "color"): numbers(*[cv.byte] * 4),
        vol.Exclusive(ATTR_RGBWW_COLOR, "color"): numbers(*[cv.byte] * 5),
        vol.Exclusive(ATTR_COLOR_TEMP_KELVIN, "color"): number(int, *TYPED_KELVIN),
    }
)

NOTIFY: VolDictType = {
    **(duration(WEEK_SECONDS) | _COLOR | _BRIGHTNESS | PACE_FIELDS),
    vol.Optional("id"): cv.string,
    vol.Optional(ATTR_EFFECT, default=NO_EFFECT): cv.string,
    vol.Optional("priority", default=DEFAULT_PRIORITY): number(int, *PRIORITIES),
    vol.Optional("until_dismissed", default=False): cv.boolean,
    vol.Optional("only_pixels"): cv.match_all,
    vol.Optional("urgent", default=False): cv.boolean,
    vol.Optional("owner"): vol.Any(None, "", cv.entity_id),
    vol.Optional("level"): _PERCENT,
    vol.Optional("pixels"): cv.match_all,
    vol.Optional("countdown", default=False): cv.boolean,
}
SHOW_LEVEL = _COLOR | _BRIGHTNESS | _TRANSITION | {vol.Required("level"): _PERCENT}
SET_PIXELS = _BRIGHTNESS | _TRANSITION | {vol.Required("pixels"): cv.match_all}


async def async_notify(call: ServiceCall) -> None:
    """Show a notification on top of each light's look. Their states do not change."""
    # One with an ID outlasts a chip's absence, so a light that is away gets it too.
    data, targets = call.data, await async_available(call, also_away="id" in call.data)
    if data["countdown"] and data["until_dismissed"]:
        raise invalid("endless_countdown")
    if not (effect := known_effect(call.hass, data[ATTR_EFFECT])):
        offered = dict.fromkeys(name for light in targets for name in light.effects)
        raise invalid(
            "unknown_effect",
            effect=echo(data[ATTR_EFFECT]),
            effects=", ".join([NO_EFFECT, *offered]),
        )
    only_pixels = read_only_pixels(data.get("only_pixels"), targets)
    style = {"speed": data["speed"], "reverse": data["reverse"]}
    if "level" in data or data["countdown"]:
        style["level"] = data.get("level", 100)
    if "pixels" in data:
        style["pixels"] = read_pattern(data["pixels"], targets, only_pixels or ())
    seconds = inf if data["until_dismissed"] else data["duration"]
    if _owner_is_off(call) or only_pixels == ():
        seconds = 0  # it shows nothing, but still replaces the one with its ID
    fields = {
        "id": read_name(data["id"]) if "id" in data else None,
        "priority": data["priority"],
        "seconds": seconds,
        "only_pixels": only_pixels or (),
        "urgent": data["urgent"],
        "owner": data.get("owner") or None,
        "countdown": data["countdown"],
    }
    if fields["owner"]:
        call.hass.data[DATA_OWNERS].watch(fields["owner"])
    await async_apply(
        call.hass.data[DATA_LIGHTS],
        {
            light: changes.notify(
                light,
                turn_on_params(call, entity)
                | {ATTR_EFFECT: offered_effect(light, effect)},
                style,
                **fields,
            )
            for light, entity in targets.items()
        },
        call.context,
    )


async def async_show_level(call: ServiceCall) -> None:
    """Fill the pixels to a percentage."""
    targets = await async_available(call)
    await _async_show(call, targets, effect=LEVEL, level=call.data["level"])


async def async_set_pixels(call: ServiceCall) -> None:
    """Give each pixel a colour. Pixels without a colour go dark."""
    targets = await async_available(call)
    pixels = read_pattern(call.data["pixels"], targets)
    await _async_show(call, targets, effect=PIXELS, pixels=pixels)


async def _async_show(
    call: ServiceCall, targets: dict[Light, LightEntity], **pattern: Any
) -> None:
    await async_apply(
        call.hass.data[DATA_LIGHTS],
        {
            light: changes.turn_on(light, turn_on_params(call, entity), **pattern)
            for light, entity in targets.items()
        },
        call.context,
    )


def _owner_is_off(call: ServiceCall) -> bool:
    if not (owner := call.data.get("owner")):
        return False
    if state := call.hass.states.get(owner):
        return state.state == STATE_OFF
    if not er.async_get(call.hass).async_get(owner):
        raise invalid("unknown_owner", owner=owner)
    return False
