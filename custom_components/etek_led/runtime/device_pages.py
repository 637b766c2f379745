"""A device for the chip, and one under it for each light."""

from homeassistant.core import HomeAssistant, callback
from homeassistant.helpers import device_registry as dr

from ..const import DOMAIN, MANUFACTURER
from ..coordinator import EtekConfigEntry


@callback
def async_register_devices(hass: HomeAssistant, entry: EtekConfigEntry) -> None:
    """Create or update the devices. Their identifiers are entry and subentry IDs."""
    registry = dr.async_get(hass)
    chip = registry.async_get_or_create(
        config_entry_id=entry.entry_id,
        identifiers={(DOMAIN, entry.entry_id)},
        name=entry.title,
        manufacturer=MANUFACTURER,
        model=entry.runtime_data.config.driver.name,
    )
    for key, light in entry.subentries.items():
        registry.async_get_or_create(
            config_entry_id=entry.entry_id,
            config_subentry_id=key,
            identifiers={(DOMAIN, key)},
            name=light.title,
            model=light.data["colors"],
            via_device_id=chip.id,
        )
