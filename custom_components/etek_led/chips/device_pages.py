"""Registers a device for the chip, and one under it for each light."""

from collections.abc import Iterable

from homeassistant.config_entries import ConfigEntry
from homeassistant.const import CONF_ADDRESS
from homeassistant.core import HomeAssistant, callback
from homeassistant.helpers import device_registry as dr

from ..const import CONF_BUS, DOMAIN, MANUFACTURER, mapper_path
from ..lights.light import Light
from ..typed.outputs import name_outputs


@callback
def async_register_devices(
    hass: HomeAssistant, entry: ConfigEntry, model: str, lights: Iterable[Light]
) -> None:
    """Create or update the devices. Their identifiers are entry and subentry IDs.

    Home Assistant translates none of these fields, so they hold no words.
    """
    registry = dr.async_get(hass)
    chip = registry.async_get_or_create(
        config_entry_id=entry.entry_id,
        identifiers={(DOMAIN, entry.entry_id)},
        name=entry.title,
        manufacturer=MANUFACTURER,
        model=model,
        configuration_url=_link(mapper_path(entry.entry_id)),
        model_id=f"{entry.data[CONF_BUS]}, {entry.data[CONF_ADDRESS]}",
    )
    for light in lights:
        places = [
            f"{owner.title} {name_outputs(part.outputs)}"
            for part in light.parts
            if (owner := hass.config_entries.async_get_entry(part.entry_id))
        ]
        registry.async_get_or_create(
            config_entry_id=entry.entry_id,
            config_subentry_id=light.key,
            identifiers={(DOMAIN, light.key)},
            name=entry.subentries[light.key].title,
            model=light.spec.colors,
            model_id=f"{light.spec.pixel_count} px: {' + '.join(places)}",
            via_device_id=chip.id,
            configuration_url=_link(mapper_path(entry.entry_id, light.key)),
        )


def _link(path: str) -> str:
    """Return the URL by which a device page links to a page of Home Assistant."""
    return f"homeassistant:/{path}"
