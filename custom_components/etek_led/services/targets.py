"""Finds the lights that an action's target contains, also inside light groups."""

from homeassistant.auth.permissions.const import POLICY_CONTROL
from homeassistant.components.light import (
    DATA_COMPONENT,
    DOMAIN as LIGHT_DOMAIN,
    LightEntity,
)
from homeassistant.const import ATTR_ENTITY_ID, ENTITY_MATCH_ALL
from homeassistant.core import HomeAssistant, ServiceCall, split_entity_id
from homeassistant.exceptions import Unauthorized, UnknownUser
from homeassistant.helpers.target import (
    TargetSelection,
    async_extract_referenced_entity_ids,
)

from ..lights.groups import with_members
from ..lights.light import Light
from ..lights.registry import DATA_LIGHTS
from ..typed.errors import invalid
from .colors import StandIn


async def async_reached(call: ServiceCall) -> dict[str, Light]:
    """Return the target's lights by entity ID, including the unavailable ones."""
    hass = call.hass
    lights = hass.data[DATA_LIGHTS]
    everything = call.data.get(ATTR_ENTITY_ID) == ENTITY_MATCH_ALL
    if everything:
        named = set(filter(None, map(lights.entity_id, lights.by_key.values())))
    else:
        selected = _select(call, call.data.get(ATTR_ENTITY_ID))
        # Only lights, because an area's scenes list entities too.
        own = [e for e in selected if split_entity_id(e)[0] == LIGHT_DOMAIN]
        named = set(with_members(hass, own))
    # Select again, so that a group's member stays out if the target excludes it.
    entity_ids = sorted(named & _select(call, list(named)))
    reached = {
        e: light for e in entity_ids if (light := lights.find(e)) and light.enabled
    }

    if user_id := call.context.user_id:
        if not (user := await hass.auth.async_get_user(user_id)):
            raise UnknownUser(context=call.context)
        for entity_id in list(reached):
            if user.is_admin or user.permissions.check_entity(
                entity_id, POLICY_CONTROL
            ):
                continue
            if not everything:
                raise Unauthorized(
                    context=call.context, entity_id=entity_id, permission=POLICY_CONTROL
                )
            del reached[entity_id]
    if not reached:
        raise invalid("no_light_reached")
    return reached


async def async_available(
    call: ServiceCall, *, also_away: bool = False
) -> dict[Light, LightEntity]:
    """Return the reached lights that can show something now, with their entities.

    With `also_away`, return the unavailable lights too. One light must be available.
    """
    reached = await async_reached(call)
    available = {
        light: entity
        for entity_id, light in reached.items()
        if (entity := _entity(call.hass, entity_id)) and entity.available
    }
    if not available:
        raise invalid("lights_unavailable", lights=", ".join(reached))
    if also_away:
        return {
            light: available.get(light) or StandIn(entity_id, light)
            for entity_id, light in reached.items()
        }
    return available


def _entity(hass: HomeAssistant, entity_id: str) -> LightEntity | None:
    component = hass.data.get(DATA_COMPONENT)
    return component.get_entity(entity_id) if component else None


def _select(call: ServiceCall, entity_ids: object) -> set[str]:
    selection = TargetSelection({**call.data, ATTR_ENTITY_ID: entity_ids})
    selected = async_extract_referenced_entity_ids(call.hass, selection)
    return selected.referenced | selected.indirectly_referenced
