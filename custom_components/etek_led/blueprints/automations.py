"""Tells the owners of notifications about the automations made from our blueprints."""

from functools import partial

from homeassistant.components import automation
from homeassistant.const import Platform
from homeassistant.core import HomeAssistant, callback, split_entity_id
from homeassistant.helpers import entity_registry as er
from homeassistant.helpers.start import async_at_started

from ..const import DOMAIN
from ..lights.groups import with_members
from ..lights.owners import DATA_OWNERS


@callback
def async_follow_automations(hass: HomeAssistant) -> None:
    """Keep their notifications on their lights. Release 1.1's named no owner."""

    @callback
    def adopt(_cause: object) -> None:
        automations = hass.states.async_entity_ids(automation.DOMAIN)
        hass.data[DATA_OWNERS].adopt([e for e in automations if _is_ours(hass, e)])

    hass.data[DATA_OWNERS].lights_of = partial(_chosen_lights, hass)
    hass.bus.async_listen(automation.EVENT_AUTOMATION_RELOADED, adopt)
    async_at_started(hass, adopt)


def _is_ours(hass: HomeAssistant, entity_id: str) -> bool:
    blueprint = automation.blueprint_in_automation(hass, entity_id)
    return (blueprint or "").startswith(f"{DOMAIN}/")


def _chosen_lights(hass: HomeAssistant, entity_id: str) -> set[str] | None:
    """Return the lights chosen in such an automation, with the members of groups.

    Return None for any other entity, and while a group's members cannot be known.
    """
    if not _is_ours(hass, entity_id):
        return None
    named = automation.entities_in_automation(hass, entity_id)
    lights = [e for e in named if split_entity_id(e)[0] == Platform.LIGHT]
    members: dict[str, list[str]] = {}
    chosen = with_members(hass, lights, members)
    # A group that is being reloaded lists no members.
    empty = (er.async_get(hass).async_get(e) for e in members if not members[e])
    return None if any(e and e.platform == "group" for e in empty) else set(chosen)
