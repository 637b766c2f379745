"""What the everyday view draws of one light, and the panel view of many."""

from collections.abc import Iterable
from itertools import batched
from typing import Any

from homeassistant.helpers import entity_registry as er

from ..driver.inspection import BROKEN
from ..lights.light import Light
from .indicators import describe_indicators
from .notifications import describe_notifications
from .viewer import AWAY, Viewer


def light_picture(viewer: Viewer, entity_id: str) -> dict[str, Any]:
    """Return what a light's pixels show, and why."""
    light = viewer.lights.find(entity_id)
    if not light or not viewer.may_read(entity_id):
        return AWAY
    if not viewer.chip(light.entry_id) or not light.enabled:
        return AWAY | {"name": _name(viewer, entity_id)}
    spec = light.spec
    return {
        "available": True,
        "layout": {
            "entry_id": light.entry_id,
            "pixel_count": spec.pixel_count,
            "has_rgb": spec.has_rgb,
            "has_two_whites": spec.has_two_whites,
            "may_control": viewer.may_control(entity_id),
        },
        "pixels": pixel_shares(viewer, light),
        "pattern": _pattern(light),
        "effect": light.look.effect,  # which a light that is off remembers
        "level": light.look.shown().level,
        "caps": _caps(viewer, light),
        "faults": _faults(light),
        "notifications": describe_notifications(viewer, light),
        "indicators": describe_indicators(viewer, light),
    }


def panel_picture(viewer: Viewer, entity_ids: Iterable[str]) -> dict[str, Any]:
    """Return the picture of each light that the user may read, under its entity ID."""
    lights = {e: viewer.lights.find(e) for e in entity_ids if viewer.may_read(e)}
    layout = [
        {"entity_id": entity_id, "pixel_count": light.spec.pixel_count if light else 1}
        for entity_id, light in lights.items()
    ]
    pictures = {e: viewer.attempt(light_picture, viewer, e) or AWAY for e in lights}
    return {"available": True, "layout": {"lights": layout}, **pictures}


def chip_panel_picture(viewer: Viewer, entry_id: str) -> dict[str, Any]:
    """Return the panel of all the lights that have pixels on a chip."""
    lights = [
        light
        for light in viewer.lights.by_key.values()
        if any(part.entry_id == entry_id for part in light.parts)
    ]
    return panel_picture(viewer, filter(None, map(viewer.lights.entity_id, lights)))


def pixel_shares(viewer: Viewer, light: Light) -> list[dict[str, float]]:
    """Return each LED's share of full current. A lost chip's pixels have no LEDs."""
    pixels: list[dict[str, float]] = [{}] * light.spec.pixel_count
    broken = {(p.entry_id, out) for p, out, v in light.verdicts() if v in BROKEN}
    for part in light.parts:
        if not (currents := viewer.attempt(viewer.currents, part.entry_id)):
            continue
        shares = [
            round(currents[output] / light.spec.full, 4)
            * ((part.entry_id, output) not in broken)
            for output in part.outputs
        ]
        wired = batched(shares, len(part.colors), strict=True)
        for place, pixel in zip(part.pixels, wired, strict=True):
            pixels[place] = dict(zip(part.colors, pixel, strict=True))
    return pixels


def _name(viewer: Viewer, entity_id: str) -> str:
    """Return a light's name. A disabled light has no state for the browser to ask."""
    entity = er.async_get(viewer.hass).entities[entity_id]
    return er.async_get_full_entity_name(viewer.hass, entity)


def _caps(viewer: Viewer, light: Light) -> dict[str, float]:
    """Return the caps that dim something on the light now, in percent."""
    chips = viewer.chips_of(light)
    cap = min(chip.cap for chip in chips)
    notification_cap = min(chip.notification_cap for chip in chips)
    notes = [note for note in light.stack.notifications if not note.urgent]
    brightest = max((note.look.brightness for note in notes), default=0)
    caps = {}
    if notification_cap < cap and brightest > round(notification_cap * 2.55):
        caps["notifications"], brightest = notification_cap, 0
    if max(brightest, light.look.brightness * light.look.on) > round(cap * 2.55):
        caps["brightness"] = cap
    return caps


def _faults(light: Light) -> list[dict[str, Any]]:
    """Return each broken LED, with the pixel that it belongs to."""
    return [
        {
            "pixel": part.pixels[part.outputs.index(output) // len(part.colors)],
            "color": part.color_of(output),
            "output": output,
            "verdict": verdict,
        }
        for part, output, verdict in light.verdicts()
        if verdict in BROKEN
    ]


def _pattern(light: Light) -> list[list[int]]:
    """Return the light's own colour for each pixel, as `set_pixels` takes them.

    The list is empty unless the light shows a painting or a saved effect of pixels.
    """
    look, width = light.look.shown(), len(light.spec.colors)
    effect = light.effects.get(look.effect)
    colors = effect.steps[0].pixels if effect and effect.steps else look.pixels
    channels = {4: (0, 1, 2, 4), 5: range(5)}.get(width, range(3))
    return [
        [color[i] for i in channels] if len(color) == 5 else list(color)
        for color in colors[: light.spec.pixel_count * look.on]
    ]
