"""The actions that save, read back and delete the user's own effects."""

from typing import Any

import voluptuous as vol

from homeassistant.components.light import ATTR_HS_COLOR, ATTR_RGB_COLOR, ATTR_XY_COLOR
from homeassistant.const import CONF_NAME
from homeassistant.core import ServiceCall, ServiceResponse
from homeassistant.exceptions import ServiceValidationError
from homeassistant.helpers import config_validation as cv
from homeassistant.helpers.typing import VolDictType
from homeassistant.util.color import color_hs_to_RGB, color_xy_to_RGB

from ..lights.commands import async_apply, unchanged
from ..lights.effect_names import RESERVED, saved_name
from ..lights.registry import DATA_LIGHTS
from ..render.colors import as_color
from ..render.effects import BUILT_IN, Effect, EffectStep
from ..render.look import Look
from ..typed.colors import read_rgb
from ..typed.errors import echo, invalid
from ..typed.pixels import as_list, read_pixels
from .fields import (
    COLOR_FIELDS,
    HS_AND_XY_FIELDS,
    PACE_FIELDS,
    WEEK_SECONDS,
    read_name,
    seconds,
)

MOST_EFFECTS = 100
MOST_STEPS = 100
SHORTEST_STEP_SECONDS = 0.05
DEFAULT_HOLD_SECONDS = 1

SAVE_EFFECT: VolDictType = {
    vol.Required(CONF_NAME): cv.string,
    vol.Optional("base"): cv.string,
    vol.Optional("steps"): cv.match_all,
    vol.Optional("rotate"): seconds(SHORTEST_STEP_SECONDS, WEEK_SECONDS),
    **PACE_FIELDS,
}
DELETE_EFFECT: VolDictType = {vol.Required(CONF_NAME): cv.string}
GET_EFFECTS: VolDictType = {vol.Optional(CONF_NAME): cv.string}
_STEP = vol.Schema(
    {
        **COLOR_FIELDS,
        **HS_AND_XY_FIELDS,
        vol.Optional("pixels"): cv.match_all,
        vol.Optional("hold"): seconds(0, WEEK_SECONDS),
        vol.Optional("fade", default=0): seconds(0, WEEK_SECONDS),
    }
)


async def async_save_effect(call: ServiceCall) -> None:
    """Save an effect. If it exists, it changes on every light that is showing it."""
    data, lights = call.data, call.hass.data[DATA_LIGHTS]
    name = read_name(data[CONF_NAME])
    if name.casefold() in RESERVED:
        raise invalid("reserved_name", name=name)
    if not saved_name(call.hass, name) and len(lights.memory.effects) >= MOST_EFFECTS:
        raise invalid("too_many_effects", most=MOST_EFFECTS)
    steps = as_list(data.get("steps", []))
    if ("base" in data) == bool(steps):
        raise invalid("base_or_steps")
    if len(steps) > MOST_STEPS:
        raise invalid("too_many_steps", given=len(steps), most=MOST_STEPS)
    base = data["base"].strip().casefold() if "base" in data else None
    if base is not None and base not in BUILT_IN:
        raise invalid(
            "unknown_base", base=echo(data["base"]), effects=", ".join(BUILT_IN)
        )
    effect = Effect(
        base,
        tuple(_read_step(place, step) for place, step in enumerate(steps, 1)),
        data["speed"],
        data["reverse"],
        data.get("rotate"),
    )
    await _async_store(call, name, effect)


async def async_delete_effect(call: ServiceCall) -> None:
    """Delete an effect. Lights that show it stay on, with no effect."""
    await _async_store(call, _chosen_name(call), None)


async def async_get_effects(call: ServiceCall) -> ServiceResponse:
    """Return one saved effect or all of them, in the form that `save_effect` takes."""
    effects = call.hass.data[DATA_LIGHTS].memory.effects
    names = [_chosen_name(call)] if CONF_NAME in call.data else effects
    return {"effects": [_as_action_data(name, effects[name]) for name in names]}


async def _async_store(call: ServiceCall, name: str, effect: Effect | None) -> None:
    lights = call.hass.data[DATA_LIGHTS]
    old, effects = saved_name(call.hass, name), lights.memory.effects
    if old and (old != name or not effect):
        del effects[old]
    if effect:
        effects[name] = effect
    lights.memory.changed()

    def renamed(look: Look) -> Look:
        return look._replace(effect=name) if look.effect == old else look

    showing = [x for x in lights.by_key.values() if old and x.stack.has_effect(old)]
    for light in showing:
        light.update(light.stack.restyled(renamed))
    lights.follow_saved_effects()
    await async_apply(lights, dict.fromkeys(showing, unchanged), call.context)


def _chosen_name(call: ServiceCall) -> str:
    typed = call.data[CONF_NAME].strip()
    if not (name := saved_name(call.hass, typed)):
        raise invalid("no_saved_effect", name=echo(typed))
    return name


def _read_step(place: int, typed: object) -> EffectStep:
    if not isinstance(typed, dict):
        typed = {ATTR_RGB_COLOR: typed}
    try:
        # The editor still sends a field that the user has emptied.
        data = _STEP(
            {key: value for key, value in typed.items() if value not in ("", [])}
        )
    except (vol.Invalid, ServiceValidationError) as err:
        raise invalid("unreadable_step", step=place, problem=err) from err
    color, pixels = read_rgb(data), read_pixels(data.get("pixels", []))
    if ATTR_HS_COLOR in data:
        color = color_hs_to_RGB(*data[ATTR_HS_COLOR])
    elif ATTR_XY_COLOR in data:
        color = color_xy_to_RGB(*data[ATTR_XY_COLOR])
    if color and pixels:
        raise invalid("step_with_both", step=place)
    if not (color or pixels):
        raise invalid("step_without_color", step=place)
    for pixel in pixels:
        if len(pixel) not in {3, 4, 5}:
            raise invalid("unknown_color", color=echo(list(pixel)))
    hold = data.get("hold", 0 if data["fade"] else DEFAULT_HOLD_SECONDS)
    if hold + data["fade"] < SHORTEST_STEP_SECONDS - 1e-9:
        raise invalid("step_too_short", step=place)
    return EffectStep(color, tuple(map(as_color, pixels)), hold, data["fade"])


def _as_action_data(name: str, effect: Effect) -> dict[str, Any]:
    steps = [
        (
            {ATTR_RGB_COLOR: list(step.color)}
            if step.color
            else {"pixels": [{"color": list(color)} for color in step.pixels]}
        )
        | {"hold": step.hold, "fade": step.fade}
        for step in effect.steps
    ]
    return {
        CONF_NAME: name,
        **({"base": effect.base} if effect.base else {"steps": steps}),
        "speed": effect.speed,
        "reverse": effect.reverse,
        **({"rotate": effect.rotate} if effect.rotate else {}),
    }
