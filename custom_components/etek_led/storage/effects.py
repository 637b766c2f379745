"""A saved effect as stored data."""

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
_EFFECT = vol.Schema(
    {
        vol.Required("base"): vol.Maybe(vol.All(str, vol.In(WAVES))),
        vol.Required("steps"): sequence(_STEP),
        vol.Required("speed"): between(*SPEEDS),
        vol.Required("reverse"): bool,
        vol.Required("rotate"): vol.Maybe(between(0.01, 1e7)),
    }
)


def write_effect(effect: Effect) -> dict[str, Any]:
    """Return what to store."""
    return {
        "base": effect.base,
        "steps": [step._asdict() for step in effect.steps],
        "speed": effect.speed,
        "reverse": effect.reverse,
        "rotate": effect.rotate,
    }


def read_effect(data: object, reader: Reader) -> Effect | None:
    """Undo `write_effect`. Part of an effect is of no use, so it is all or nothing."""
    effect: Effect | None = reader.valid(_read, data)
    return effect


def _read(data: object) -> Effect:
    found = _EFFECT(data)
    steps = tuple(EffectStep(**step) for step in found["steps"])
    if not (found["base"] or (steps and all(step.hold + step.fade for step in steps))):
        raise vol.Invalid("an effect needs a base, or steps that take time")
    return Effect(**found | {"steps": steps})
