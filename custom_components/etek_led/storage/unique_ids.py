"""Our entities in Home Assistant's registry."""

from homeassistant.const import Platform
from homeassistant.core import HomeAssistant
from homeassistant.helpers import entity_registry as er

from ..const import DOMAIN

# The keys of those that more than their own platform needs.
CURRENT_KEY = "estimated_current"
INDICATOR_KEY = "indicator"
LIGHT_KEY = "light"
TEST_KEY = "test_leds"


def unique_id(owner: str, key: str) -> str:
    """Build on an entry or subentry ID, which no change of bus or wiring touches."""
    return f"{owner}_{key}"


def registered(
    hass: HomeAssistant, platform: Platform, owner: str, key: str
) -> er.RegistryEntry | None:
    """Return an entity of a chip or a light."""
    registry = er.async_get(hass)
    entity_id = registry.async_get_entity_id(platform, DOMAIN, unique_id(owner, key))
    return registry.async_get(entity_id) if entity_id else None
