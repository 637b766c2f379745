"""Writes a saved effect as stored data, and reads it back."""

from typing import Any

import voluptuous as vol

from ..render.effects import SPEEDS, Effect, EffectStep
from ..render.waves import WAVES
from .values import COLOR, Reader, between, sequence

_STEP = {
    vol.Required("color"): vol.Maybe(COLOR),
    vol.Required("pixels"): sequence(COLOR),
    vol.Required("hold"): between(0, 1e7),
    vol.Required("fade"): between(0, 1e7),
}
_EFFECT = {
    vol.Required("base"): vol.Maybe(vol.All(str, vol.In(WAVES))),
    vol.Required("steps"): sequence(_STEP),
    vol.Required("speed"): between(*SPEEDS),
    vol.Required("reverse"): bool,
    vol.Required("rotate"): vol.Maybe(between(0.01, 1e7)),
}


def write_effect(effect: Effect) -> dict[str, Any]:
    """Return the data to store for an effect."""
    return {
        "base": effect.base,
        "steps": [step._asdict() for step in effect.steps],
        "speed": effect.speed,
        "reverse": effect.reverse,
        "rotate": effect.rotate,
    }


def read_effect(data: object, reader: Reader) -> Effect | None:
    """Return a stored effect, or None if it is damaged: part of one is of no use."""
    data = reader.known(_EFFECT, data)
    if isinstance(data, dict) and isinstance(data.get("steps"), list):
        with reader.inside("steps"):
            data["steps"] = [reader.known(_STEP, step) for step in data["steps"]]
    effect: Effect | None = reader.valid(_read, data)
    return effect


def _read(data: object) -> Effect:
    found = vol.Schema(_EFFECT)(data)
    steps = tuple(EffectStep(**step) for step in found["steps"])
    if not (found["base"] or (steps and all(step.hold + step.fade for step in steps))):
        raise vol.Invalid("an effect needs a base, or steps that take time")
    return Effect(**found | {"steps": steps})
