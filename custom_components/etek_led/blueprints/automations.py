"""Finds out about the automations that users have made from our blueprints."""

from homeassistant.components.automation import (
    blueprint_in_automation,
    entities_in_automation,
)
from homeassistant.components.light import DOMAIN as LIGHT_DOMAIN
from homeassistant.core import HomeAssistant, split_entity_id
from homeassistant.helpers import entity_registry as er

from ..const import DOMAIN
from ..lights.groups import with_members


def is_from_our_blueprint(hass: HomeAssistant, entity_id: str) -> bool:
    """Return whether this entity is an automation made from one of our blueprints."""
    return (blueprint_in_automation(hass, entity_id) or "").startswith(f"{DOMAIN}/")


def chosen_lights(hass: HomeAssistant, entity_id: str) -> set[str] | None:
    """Return the lights chosen in such an automation, with the members of groups.

    Return None for any other entity, and while a group's members cannot be known.
    """
    if not is_from_our_blueprint(hass, entity_id):
        return None
    named = entities_in_automation(hass, entity_id)
    lights = [e for e in named if split_entity_id(e)[0] == LIGHT_DOMAIN]
    members: dict[str, list[str]] = {}
    chosen = with_members(hass, lights, members)
    # A group that is being reloaded lists no members.
    empty = (er.async_get(hass).async_get(e) for e in members if not members[e])
    return None if any(e and e.platform == "group" for e in empty) else set(chosen)
