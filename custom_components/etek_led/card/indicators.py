"""A light's indicators, as the card lists them, whether or not they show anything.

Only the source's entity ID is sent. The browser has its state, and puts it into words.
"""

from typing import Any

from ..indicators.indicator import Indicator
from ..indicators.registry import DATA_INDICATORS
from ..lights.light import Light
from .viewer import Viewer


def describe_indicators(viewer: Viewer, light: Light) -> list[dict[str, Any]]:
    """Return the light's indicators whose sources the user may read."""
    described = [
        viewer.attempt(_describe, viewer, light, indicator)
        for indicator in viewer.hass.data[DATA_INDICATORS].by_key.values()
        if light in indicator.lights
    ]
    return list(filter(None, described))


def about(viewer: Viewer, light: Light, indicator: Indicator) -> dict[str, Any]:
    """Return what an indicator follows, and why it is showing or not."""
    settings = indicator.settings
    return {
        "name": indicator.name,
        "source": settings.source,
        "attribute": settings.attribute,
        "show": settings.show,
        "reason": indicator.reason,
        "paused_seconds": indicator.paused_seconds,
        "members": _members(viewer, light, indicator),
    }


def _members(
    viewer: Viewer, light: Light, indicator: Indicator
) -> dict[int, dict[str, Any]] | None:
    """Return the member of each pixel, if every member has a pixel of its own."""
    members = indicator.members_on(light)
    if not members or len(members) < len(indicator.members):
        return None
    dismissed = {
        member
        for track in indicator.record.tracks
        if track.is_acknowledged
        for member in track.condition.members
    }
    return {
        pixel: {"source": member, "is_dismissed": member in dismissed}
        for pixel, member in members.items()
        if viewer.may_read(member)
    }


def _describe(
    viewer: Viewer, light: Light, indicator: Indicator
) -> dict[str, Any] | None:
    viewer.signals.add(indicator.signal)
    if not viewer.may_read(indicator.settings.source):
        return None
    return {
        "id": indicator.entity_id,
        "is_off": not indicator.is_on,
        "is_dismissed": indicator.is_acknowledged,
        "can_take_back": indicator.can_take_back,
        "may_control": viewer.may_control(indicator.entity_id),
        "pixels": indicator.pixels_on(light),
        **about(viewer, light, indicator),
    }
