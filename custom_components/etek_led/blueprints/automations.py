"""Finds out about the automations that users have made from our blueprints."""

from homeassistant.components.automation import (
    blueprint_in_automation,
    entities_in_automation,
)
from homeassistant.components.light import DOMAIN as LIGHT_DOMAIN
from homeassistant.const import STATE_UNAVAILABLE
from homeassistant.core import HomeAssistant, split_entity_id
from homeassistant.helpers import entity_registry as er
from homeassistant.helpers.group import get_entity_ids

from ..const import DOMAIN


def is_from_our_blueprint(hass: HomeAssistant, entity_id: str) -> bool:
    """Return whether this entity is an automation made from one of our blueprints."""
    return (blueprint_in_automation(hass, entity_id) or "").startswith(f"{DOMAIN}/")


def chosen_lights(hass: HomeAssistant, entity_id: str) -> set[str] | None:
    """Return the lights chosen in such an automation, with the members of groups.

    Return None for any other entity, and while a group's members cannot be known.
    """
    if not is_from_our_blueprint(hass, entity_id):
        return None
    chosen: set[str] = set()
    waiting = entities_in_automation(hass, entity_id)
    while waiting:
        light = waiting.pop()
        if light in chosen or split_entity_id(light)[0] != LIGHT_DOMAIN:
            continue
        chosen.add(light)
        members = get_entity_ids(hass, light)
        if not members and _may_be_a_silent_group(hass, light):
            return None
        waiting += members
    return chosen


def _may_be_a_silent_group(hass: HomeAssistant, entity_id: str) -> bool:
    """Return whether this may be an unavailable group, which lists no members."""
    entry = er.async_get(hass).async_get(entity_id)
    state = hass.states.get(entity_id)
    if entry and entry.platform != "group":
        return False
    return state.state == STATE_UNAVAILABLE if state else entry is not None
