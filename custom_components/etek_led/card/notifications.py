"""A light's standing notifications, as the card lists them."""

from math import inf
from typing import Any

from homeassistant.components import automation
from homeassistant.const import Platform
from homeassistant.core import HomeAssistant, split_entity_id

from ..const import DOMAIN
from ..indicators.registry import DATA_INDICATORS
from ..lights.light import Light
from ..render.look import Look
from ..render.stack import Notification
from ..render.visible import TURN_SECONDS, covered_by, find_visible
from .indicators import about
from .viewer import Viewer

MOST_COLORS = 6
RAINBOW = ((255, 0, 0), (255, 255, 0), (0, 255, 0), (0, 0, 255))


def describe_notifications(viewer: Viewer, light: Light) -> list[dict[str, Any]]:
    """Return the standing notifications, topmost first."""
    if not light.stack.notifications:
        return []
    on_top: dict[int, Notification] = {}
    chips = viewer.chips_of(light)
    for chip in chips:
        shown = viewer.attempt(chip.on_top, light) or {}
        on_top |= {p: note for p, note in shown.items() if chip.cap or note.urgent}
    has_room = any(chip.cap and chip.notification_cap for chip in chips)
    now = viewer.hass.loop.time()
    if sum(note.takes_turns for note in light.stack.notifications) > 1:
        # Two alerts of one colour take turns without a new frame.
        viewer.expires_at((now // TURN_SECONDS + 1) * TURN_SECONDS + 0.01)
    count = light.spec.pixel_count
    return [
        {
            "id": note.id,
            "colors": viewer.attempt(_colors, light, note.look) or [{}],
            **_reach(note, count, now),
            "on_top": [pixel for pixel in range(count) if on_top.get(pixel) is note],
            "is_alert": note.is_alert,
            "is_capped": not (has_room or note.urgent),  # a cap of 0 hides it
            **(viewer.attempt(_meaning, viewer, light, note) or {}),
        }
        for note in light.stack.topmost_first
        if not note.is_flash
    ]


def _reach(note: Notification, count: int, now: float) -> dict[str, list[int]]:
    """Return a notification's pixels, those that it lights, and those that it hides."""
    pixels = list(covered_by(note, count))
    alone = find_visible([note], pixels, count, now).notes
    return {
        "pixels": pixels,
        "lit": [pixels[index] for index in note.look_at(now).lit_pixels(len(pixels))],
        "hides": sorted(alone[0][2]) if alone else [],
    }


def _meaning(viewer: Viewer, light: Light, note: Notification) -> dict[str, Any]:
    """Say where a notification comes from, with its level and its end.

    These tell of the source, so they are only for a user who may read the source.
    """
    indicators = viewer.hass.data[DATA_INDICATORS]
    origin: dict[str, Any]
    if note.from_indicator and (indicator := indicators.find(note.id)):
        # `dismiss` leaves a gauge or a running timer alone, but its switch ends it.
        public = {"needs_switch": not indicator.can_acknowledge}
        origin = about(viewer, light, indicator)
    else:
        # The blueprints of release 1.1 named their automation only in the ID.
        owner = note.owner or (note.id or "").partition(" ")[0]
        public = {"needs_switch": False}
        origin = {
            "source": _blueprint_source(viewer.hass, owner),
            "owner": note.owner if viewer.may_read(note.owner) else None,
        }
    if origin["source"] and not viewer.may_read(origin["source"]):
        return public
    return {
        **public,
        **origin,
        "level": note.look.level,
        "countdown": note.countdown,
        "end": round(note.end, 2) if note.end < inf else None,
    }


def _blueprint_source(hass: HomeAssistant, entity_id: str) -> str | None:
    """Return the source of an automation that was made from one of our blueprints."""
    blueprint = automation.blueprint_in_automation(hass, entity_id)
    if not blueprint or not blueprint.startswith(f"{DOMAIN}/"):
        return None
    sources = [
        entity
        for entity in automation.entities_in_automation(hass, entity_id)
        if split_entity_id(entity)[0] not in {Platform.LIGHT, automation.DOMAIN}
    ]
    return sources[0] if len(sources) == 1 else None


def _colors(light: Light, look: Look) -> list[dict[str, float]]:
    """Return the few colours that stand for a look, each as the shares of a pixel."""
    colors, effect = look.pixels, light.effects.get(look.effect)
    if effect and effect.sets_colors:
        steps = [(step.color,) if step.color else step.pixels for step in effect.steps]
        colors = tuple(color for step in steps for color in step) or RAINBOW
    lit = [Look(color=color) for color in dict.fromkeys(colors) if any(color)]
    return [
        dict(zip(light.spec.colors, light.renderer.render(one, 0, 1, 1), strict=True))
        for one in lit[:MOST_COLORS] or [Look(color=look.color, kelvin=look.kelvin)]
    ]
