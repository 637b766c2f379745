"""Makes our entities' unique IDs, and finds those entities in the registry."""

from homeassistant.const import Platform
from homeassistant.core import HomeAssistant
from homeassistant.helpers import entity_registry as er

from ..const import DOMAIN

# The keys of the entities that are also looked up outside their own platform.
CURRENT_KEY = "estimated_current"
INDICATOR_KEY = "indicator"
LIGHT_KEY = "light"
TEST_KEY = "test_leds"


def unique_id(owner: str, key: str) -> str:
    """Return a unique ID. It uses an entry or subentry ID, so rewiring keeps it."""
    return f"{owner}_{key}"


def registered(
    hass: HomeAssistant, platform: Platform, owner: str, key: str
) -> er.RegistryEntry | None:
    """Return the registry's entry for an entity of a chip or of a light."""
    registry = er.async_get(hass)
    entity_id = registry.async_get_entity_id(platform, DOMAIN, unique_id(owner, key))
    return registry.async_get(entity_id) if entity_id else None
