"""Writes a light's stack as stored data, and reads it back.

A damaged part, such as one notification, is skipped. The other parts are still read.
"""

from collections.abc import Callable, Mapping
from typing import Any

import voluptuous as vol

from homeassistant.helpers import config_validation as cv

from ..render.effects import SPEEDS
from ..render.look import Look
from ..render.stack import PRIORITIES, Fade, Notification, Span, Stack
from .values import COLOR, Reader, between, sequence

# Release 1.0 kept the first seven fields in Home Assistant's restored states.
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
_SPAN: dict[vol.Marker, Any] = {vol.Required("start"): between(-1e11, 1e11)}
_SECONDS: dict[vol.Marker, Any] = {vol.Required("seconds"): between(0, 1e7)}
_BRIGHTNESS = vol.All(
    list, vol.ExactSequence([_LOOK["brightness"], between(0, 1.001)]), vol.Coerce(tuple)
)
_DIMMING = _SPAN | _SECONDS | {vol.Required("source"): sequence(_BRIGHTNESS)}
_BLENDING = _SPAN | _SECONDS | {vol.Required("source"): dict}
_NOTIFICATION = {
    **_SPAN,
    vol.Required("seconds"): vol.Maybe(between(0, 1e7)),
    vol.Required("look"): dict,
    vol.Required("id"): str,
    vol.Required("priority"): vol.All(int, vol.Range(*PRIORITIES)),
    vol.Required("only_pixels"): sequence(vol.All(int, vol.Range(min=0))),
    vol.Required("countdown"): bool,
    vol.Optional("urgent"): bool,
    vol.Optional("owner"): vol.All(str, cv.entity_id),
}
_STACK_PARTS = ("look", "dimming", "blending", "notifications")
_ENDLESS = float("inf")


def write_stack(stack: Stack, to_wall: Callable[[float], float]) -> dict[str, Any]:
    """Return the data to store for a stack, with its times by the wall clock."""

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
            # Only where they are set, so that release 1.1 can still read the others.
            **({"urgent": True} if note.urgent else {}),
            **({"owner": note.owner} if note.owner else {}),
        }
        for note in stack.notifications
    ]
    return data


def read_stack(
    data: object, reader: Reader, from_wall: Callable[[float], float]
) -> Stack:
    """Return a stored stack, with its times converted to the loop's clock."""
    parts = reader.known(_STACK_PARTS, reader.mapping(data))
    dimming = blending = None
    with reader.inside("dimming"):
        if "dimming" in parts and (found := reader.record(_DIMMING, parts["dimming"])):
            dimming = Fade(**found)
    with reader.inside("blending"):
        if "blending" in parts and (
            found := reader.record(_BLENDING, parts["blending"])
        ):
            source = Look(**reader.fields(_LOOK, found["source"]))
            blending = Fade(**found | {"source": source})
    with reader.inside("notifications"):
        stored = reader.items(parts.get("notifications", []))
        notes = tuple(filter(None, (_read_notification(x, reader) for x in stored)))
    with reader.inside("look"):
        look = read_look(parts.get("look"), reader)
    return Stack(look, dimming, blending, notes).retimed(from_wall)


def _read_notification(data: object, reader: Reader) -> Notification | None:
    with reader.inside(str(data.get("id")) if isinstance(data, dict) else "?"):
        if not (found := reader.record(_NOTIFICATION, data)):
            return None
        found["look"] = read_look(found["look"], reader)
    if found["seconds"] is None:
        found |= {"seconds": _ENDLESS, "countdown": False}
    return Notification(**found)


def read_look(data: object, reader: Reader) -> Look:
    """Return a stored look, with the default for each part that is damaged."""
    # Only the source of a fade has a mix. Any other might not fit the light.
    return Look(**reader.fields(_LOOK, data))._replace(mix=())


def _write_look(look: Look) -> Mapping[str, Any]:
    return {name: getattr(look, name) for name in _LOOK}
