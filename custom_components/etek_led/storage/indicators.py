"""The entities that an indicator's subentry names, which it follows through renames."""

from collections.abc import Mapping
from typing import Any

from homeassistant.core import HomeAssistant
from homeassistant.helpers import entity_registry as er

# The registry's ID for each named entity. A rename does not change it.
REGISTRY_IDS = "registry_ids"


def named_entities(data: Mapping[str, Any]) -> dict[str, list[str]]:
    """Return the entity IDs in a subentry's data, under the setting that has them."""
    return {"source": [data["source"]], "lights": list(data["lights"])}


def with_present_ids(hass: HomeAssistant, data: Mapping[str, Any]) -> dict[str, Any]:
    """Return a subentry's data with the entity IDs that its entities have now.

    A deleted entity keeps its last entity ID, so a new entity with that ID takes over.
    """
    registry, known = er.async_get(hass), data.get(REGISTRY_IDS, {})
    registry_ids: dict[str, str] = {}

    def present(value: Any, named: list[str]) -> Any:
        if isinstance(value, list):
            return [present(part, named) for part in value]
        entity = registry.async_get(known.get(value, value))
        if entity := entity or registry.async_get(value):
            registry_ids[entity.entity_id] = entity.id
            return entity.entity_id
        if value in known:
            registry_ids[value] = known[value]
        return value

    renamed = {k: present(data[k], ids) for k, ids in named_entities(data).items()}
    return {**data, **renamed, REGISTRY_IDS: registry_ids}
