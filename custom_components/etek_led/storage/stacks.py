"""A light's stack as stored data. Damage costs only the part that has it."""

from collections.abc import Callable, Mapping
from typing import Any

import voluptuous as vol

from ..render.effects import SPEEDS
from ..render.look import Look
from ..render.stack import PRIORITIES, Fade, Notification, Span, Stack
from .values import COLOR, Reader, between, sequence

# The first seven are also the restored look, version 1, of release 1.0.
_LOOK = {
    name: vol.Schema(rule)
    for name, rule in {
        "on": bool,
        "brightness": vol.All(int, vol.Range(1, 255)),
        "color": COLOR,
        "kelvin": vol.Maybe(vol.All(int, vol.Range(min=1))),
        "effect": str,
        "level": vol.Maybe(between(0, 100)),
        "pixels": sequence(COLOR),
        "speed": between(*SPEEDS),
        "reverse": bool,
        "mix": sequence(vol.All(between(0, 2), vol.Clamp(max=1))),
    }.items()
}
_SPAN = {vol.Required("start"): between(-1e11, 1e11)}
_SECONDS = {vol.Required("seconds"): between(0, 1e7)}
_BRIGHTNESS = vol.All(
    list, vol.ExactSequence([_LOOK["brightness"], between(0, 1.001)]), vol.Coerce(tuple)
)
_DIMMING = vol.Schema(
    _SPAN | _SECONDS | {vol.Required("source"): sequence(_BRIGHTNESS)}
)
_BLENDING = vol.Schema(_SPAN | _SECONDS | {vol.Required("source"): dict})
_NOTIFICATION = vol.Schema(
    {
        **_SPAN,
        vol.Required("seconds"): vol.Maybe(between(0, 1e7)),
        vol.Required("look"): dict,
        vol.Required("id"): str,
        vol.Required("priority"): vol.All(int, vol.Range(*PRIORITIES)),
        vol.Required("only_pixels"): sequence(vol.All(int, vol.Range(min=0))),
        vol.Required("countdown"): bool,
    }
)
_ENDLESS = float("inf")


def write_stack(stack: Stack, to_wall: Callable[[float], float]) -> dict[str, Any]:
    """Return what to store, with times by the wall clock."""

    def times(span: Span) -> dict[str, float | None]:
        seconds = None if span.seconds == _ENDLESS else span.seconds
        return {"start": to_wall(span.start), "seconds": seconds}

    data: dict[str, Any] = {"look": _write_look(stack.look)}
    if dimming := stack.dimming:
        data["dimming"] = {**times(dimming), "source": dimming.source}
    if blending := stack.blending:
        data["blending"] = {**times(blending), "source": _write_look(blending.source)}
    data["notifications"] = [
        {
            **times(note),
            "look": _write_look(note.look),
            "id": note.id,
            "priority": note.priority,
            "only_pixels": note.only_pixels,
            "countdown": note.countdown,
        }
        for note in stack.notifications
    ]
    return data


def read_stack(
    data: object, reader: Reader, from_wall: Callable[[float], float]
) -> Stack:
    """Undo `write_stack`."""
    parts = reader.mapping(data)
    dimming = blending = None
    if "dimming" in parts and (found := reader.valid(_DIMMING, parts["dimming"])):
        dimming = Fade(**found)
    if "blending" in parts and (found := reader.valid(_BLENDING, parts["blending"])):
        blending = Fade(**found | {"source": read_look(found["source"], reader)})
    notes = []
    for item in reader.items(parts.get("notifications", [])):
        if found := reader.valid(_NOTIFICATION, item):
            found["look"] = read_look(found["look"], reader)
            if found["seconds"] is None:
                found |= {"seconds": _ENDLESS, "countdown": False}
            notes.append(Notification(**found))
    look = read_look(parts.get("look"), reader)
    return Stack(look, dimming, blending, tuple(notes)).retimed(from_wall)


def read_look(data: object, reader: Reader) -> Look:
    """Return a stored look, with the default for each part that is damaged."""
    return Look(**reader.fields(_LOOK, data))


def _write_look(look: Look) -> Mapping[str, Any]:
    return {name: getattr(look, name) for name in _LOOK}
