"""Finds the effect that a command means by a name."""

from typing import Any

from homeassistant.components.light import (
    ATTR_EFFECT,
    ATTR_EFFECT_LIST,
    DOMAIN as LIGHT_DOMAIN,
)
from homeassistant.core import HomeAssistant

from ..const import LOGGER
from ..render.effects import BUILT_IN, LEVEL, NO_EFFECT, PIXELS
from ..typed.errors import echo
from ..typed.text import whole_characters
from .light import Light
from .registry import DATA_LIGHTS

# What other lights call "no effect", and what YAML makes of a bare `off`.
_NONE = (
    "",
    NO_EFFECT,
    "none",
    "solid",
    "static",
    "stop",
    "no effect",
    "no_effect",
    "false",
)
RESERVED = dict.fromkeys(_NONE, NO_EFFECT) | {n: n for n in (*BUILT_IN, LEVEL, PIXELS)}


def saved_name(hass: HomeAssistant, typed: str) -> str | None:
    """Return the name of a saved effect, given in any letter case."""
    names, typed = (
        hass.data[DATA_LIGHTS].memory.effects,
        whole_characters(typed).casefold(),
    )
    return next((name for name in names if name.casefold() == typed), None)


def known_effect(hass: HomeAssistant, typed: str) -> str | None:
    """Return the name of an effect of ours, given in any letter case."""
    typed = typed.strip()
    return RESERVED.get(typed.casefold()) or saved_name(hass, typed)


def offered_effect(light: Light, name: str) -> str:
    """Return the name, or "off" if the light lacks that effect."""
    return name if name in light.effects or name in light.look.patterns else NO_EFFECT


def read_effect_leniently(
    hass: HomeAssistant, light: Light, params: dict[str, Any]
) -> dict[str, Any]:
    """Read `light.turn_on`'s effect, and never fail.

    A group or a scene may send an effect that only its other lights have.
    """
    if ATTR_EFFECT not in params:
        return params
    params = dict(params)
    typed = params.pop(ATTR_EFFECT)
    if name := known_effect(hass, typed):
        params[ATTR_EFFECT] = offered_effect(light, name)
    elif any(
        typed in (state.attributes.get(ATTR_EFFECT_LIST) or ())
        for state in hass.states.async_all(LIGHT_DOMAIN)
    ):
        params[ATTR_EFFECT] = NO_EFFECT
    else:
        LOGGER.warning("No light has the effect %r, so it is ignored", echo(typed))
    return params
