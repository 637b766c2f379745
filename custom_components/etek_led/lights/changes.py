"""Turns parameters like those of `light.turn_on` into a change of a light's stack."""

from collections.abc import Mapping
from typing import Any

from homeassistant.components.light import (
    ATTR_BRIGHTNESS,
    ATTR_COLOR_TEMP_KELVIN,
    ATTR_EFFECT,
    ATTR_FLASH,
    ATTR_RGB_COLOR,
    ATTR_RGBW_COLOR,
    ATTR_RGBWW_COLOR,
    ATTR_TRANSITION,
    FLASH_LONG,
    FLASH_SHORT,
)

from ..render.colors import as_color, at_its_brightest
from ..render.effects import BUILT_IN, LEVEL, NO_EFFECT, PIXELS
from ..render.fades import Command, commanded
from ..render.look import Look
from ..render.stack import Notification, Stack
from ..render.waves import BLINK
from ..typed.errors import invalid
from .commands import Change
from .light import Light

FLASH_SECONDS = {FLASH_SHORT: 2, FLASH_LONG: 10}
MOST_NOTIFICATIONS = 32  # and as many urgent ones, so that none is crowded out

type Params = Mapping[str, Any]


def turn_on(light: Light, params: Params, **pattern: Any) -> Change:
    """Turn the light on, with a level or pixels if given."""

    def change(stack: Stack, now: float, start: float) -> Stack:
        colors = _colors(light, params)
        look = _turned_on(light, stack.look, params, colors)
        if pattern:
            look = (look if colors else look.lit(light.spec))._replace(**pattern)
        if look.effect != stack.look.effect or not stack.look.on:
            # A saved effect begins at its first step.
            is_saved = look.effect in light.effects and look.effect not in BUILT_IN
            look = look._replace(since=now if is_saved else 0)
        finishes = params == {ATTR_TRANSITION: 0}
        command = Command(
            look,
            params.get(ATTR_TRANSITION, light.spec.transition),
            names_brightness=finishes or ATTR_BRIGHTNESS in params,
            names_color=finishes or bool(colors or pattern),
        )
        return commanded(stack, command, light.renderer, now, start)

    return change


def turn_off(light: Light, params: Params) -> Change:
    """Turn the light off, which ends a pattern and any fade."""

    def change(stack: Stack, now: float, start: float) -> Stack:
        look = stack.look._replace(on=False)
        if look.effect in {LEVEL, PIXELS}:
            look = look._replace(effect=NO_EFFECT)
        command = Command(look, params.get(ATTR_TRANSITION, light.spec.transition))
        return commanded(stack, command, light.renderer, now, start)

    return change


def flash(light: Light, params: Params) -> Change:
    """Blink for a while, leaving the state alone."""
    blinking = {**params, ATTR_EFFECT: BLINK}
    seconds = FLASH_SECONDS[params[ATTR_FLASH]]
    return notify(light, blinking, {}, seconds=seconds, is_flash=True)


def notify(light: Light, params: Params, style: Params, **fields: Any) -> Change:
    """Show a notification. `style` has more fields for its look, `fields` its own."""

    def change(stack: Stack, now: float, start: float) -> Stack:
        named = {ATTR_EFFECT: NO_EFFECT, **params}
        own = stack.look.lit(light.spec)
        if is_urgent := bool(fields.get("urgent")):  # a dark colour would make it dim
            own = own._replace(color=at_its_brightest(own.color, light.spec))
        look = _turned_on(light, own, named, _colors(light, params))
        look = look.shown()._replace(since=now, **style)
        look = look.fitted(light.spec, light.effects)
        stack = stack.notified(Notification(look=look, start=start, **fields))
        alike = [n for n in stack.lasting().notifications if n.urgent == is_urgent]
        if len(alike) > MOST_NOTIFICATIONS:
            if is_urgent:
                raise invalid("too_many_urgent_notifications", most=MOST_NOTIFICATIONS)
            raise invalid("too_many_notifications", most=MOST_NOTIFICATIONS)
        return stack

    return change


def dismiss(notification_id: str | None) -> Change:
    """End one notification, or all. Only its indicator can end an indicator's."""
    return lambda stack, _now, _start: stack.without(
        lambda note: notification_id in {None, note.id} and not note.from_indicator
    )


def _colors(light: Light, params: Params) -> dict[str, Any]:
    """Return the look's fields for the colour that is named, if any."""
    if ATTR_COLOR_TEMP_KELVIN in params:
        return {"kelvin": max(params[ATTR_COLOR_TEMP_KELVIN], 1)}
    for key in (ATTR_RGB_COLOR, ATTR_RGBW_COLOR, ATTR_RGBWW_COLOR):
        if key in params and light.spec.has_rgb:
            return {"color": as_color(params[key]), "kelvin": None}
    return {}


def _turned_on(light: Light, old: Look, params: Params, colors: Params) -> Look:
    effect = old.effect
    if ATTR_EFFECT in params:
        effect = params[ATTR_EFFECT]
    elif effect in {LEVEL, PIXELS}:
        # A pattern may be dimmed; any other turn-on means the whole light.
        if colors or ATTR_BRIGHTNESS not in params:
            effect = NO_EFFECT
    elif colors and effect in light.effects and light.effects[effect].sets_colors:
        effect = NO_EFFECT
    if not old.on:
        old = old.lit(light.spec)
    brightness = params.get(ATTR_BRIGHTNESS, old.brightness)
    return old._replace(on=True, brightness=brightness, effect=effect, **colors)
