"""Looks inside groups, for actions, indicators and blueprints alike."""

from collections.abc import Iterable, Mapping
from contextlib import suppress
from typing import Any

from homeassistant.const import (
    ATTR_ENTITY_ID,
    STATE_UNAVAILABLE,
    EntityCapabilityAttribute,
)
from homeassistant.core import HomeAssistant
from homeassistant.helpers.entity_component import DATA_INSTANCES

from .light import Light
from .registry import DATA_LIGHTS

_LISTS = (ATTR_ENTITY_ID, EntityCapabilityAttribute.GROUP_ENTITIES)


def members_of(hass: HomeAssistant, entity_id: str) -> list[str]:
    """Return a group's members. Any other entity has none."""
    state = hass.states.get(entity_id)
    attributes: Mapping[str, Any] = state.attributes if state else {}
    if not state or state.state == STATE_UNAVAILABLE:  # which does not list them
        component = hass.data.get(DATA_INSTANCES, {}).get(entity_id.partition(".")[0])
        if component and (entity := component.get_entity(entity_id)):
            with suppress(Exception):  # another integration's entity may raise anything
                attributes = {**attributes, **(entity.extra_state_attributes or {})}
    lists = [attributes.get(key) for key in _LISTS]
    return [
        member
        for members in lists
        if isinstance(members, list | tuple)
        for member in members
        if isinstance(member, str)
    ]


def with_members(
    hass: HomeAssistant,
    entity_ids: Iterable[str],
    members: dict[str, list[str]] | None = None,
) -> list[str]:
    """Return these entities and the members of these groups, at any depth.

    Every entity that is not our light is added to `members`, with what it holds.
    """
    members = {} if members is None else members
    found: dict[str, None] = {}
    waiting = list(entity_ids)
    while waiting:
        if (entity_id := waiting.pop()) in found:
            continue
        found[entity_id] = None
        if not hass.data[DATA_LIGHTS].find(entity_id):
            if entity_id not in members:
                members[entity_id] = members_of(hass, entity_id)
            waiting += members[entity_id]
    return list(found)


def lights_behind(
    hass: HomeAssistant,
    entity_ids: Iterable[str],
    members: dict[str, list[str]] | None = None,
) -> list[Light]:
    """Return our lights among all that `with_members` finds."""
    found = with_members(hass, entity_ids, members)
    return list(filter(None, map(hass.data[DATA_LIGHTS].find, found)))
