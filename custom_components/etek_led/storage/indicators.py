"""What is stored of an indicator, besides its settings."""

from collections.abc import Callable, Mapping
from typing import Any

import voluptuous as vol

from homeassistant.core import HomeAssistant, valid_entity_id
from homeassistant.helpers import entity_registry as er

from .values import between

# In the subentry: the registry's ID for each named entity. A rename does not change it.
REGISTRY_IDS = "registry_ids"
# In the subentry: the source's name and device class when the form was last saved.
SOURCE_NAME, SOURCE_CLASS = "source_name", "source_class"

_TIME = between(-1e11, 1e11)
# In our file: one alert that must outlive a restart. Times are by the wall clock.
ALERT = {
    vol.Required(name): rule
    for name, rule in {
        "rule": int,
        "reason": str,
        "name": str,
        "token": str,
        "state": vol.Maybe(str),
        "members": [str],
        "stage": str,
        "since": _TIME,
        "dismissed_at": vol.Maybe(_TIME),
        "snooze": vol.Maybe(between(0, 1e9)),
    }.items()
}

_NAMING_SETTINGS = ("source", "lights", "only_while")
# Where an entity ID can stand, in a subentry and in a condition.
_NAMING_KEYS = {
    "source",
    "lights",
    "entity_id",
    "zone",
    "before",
    "after",
    "above",
    "below",
}


def named_entities(data: Mapping[str, Any]) -> dict[str, list[str]]:
    """Return the entity IDs in a subentry's data, under the setting that has them."""
    named: dict[str, list[str]] = {name: [] for name in _NAMING_SETTINGS}
    for name, found in named.items():
        _mapped(name, data.get(name), found.append)
    return named


def with_present_ids(hass: HomeAssistant, data: Mapping[str, Any]) -> dict[str, Any]:
    """Return a subentry's data with the entity IDs that its entities have now.

    A deleted entity keeps its last entity ID, so a new entity with that ID takes over.
    """
    registry, known = er.async_get(hass), data.get(REGISTRY_IDS, {})
    registry_ids: dict[str, str] = {}

    def present(entity_id: str) -> str:
        entity = registry.async_get(known.get(entity_id, entity_id))
        if entity := entity or registry.async_get(entity_id):
            registry_ids[entity.entity_id] = entity.id
            return entity.entity_id
        if entity_id in known:
            registry_ids[entity_id] = known[entity_id]
        return entity_id

    renamed = {k: _mapped(k, data[k], present) for k in _NAMING_SETTINGS if k in data}
    return {**data, **renamed, REGISTRY_IDS: registry_ids}


def _mapped(key: str, value: Any, change: Callable[[str], object]) -> Any:
    """Return the value under a key, with every entity ID in it changed."""
    if isinstance(value, Mapping):
        return {name: _mapped(name, part, change) for name, part in value.items()}
    if isinstance(value, list | tuple):
        return [_mapped(key, part, change) for part in value]
    is_id = key in _NAMING_KEYS and isinstance(value, str) and valid_entity_id(value)
    return change(value) if is_id and not value[0].isdigit() else value
