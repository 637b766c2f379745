"""Moving indicators away from a chip that is being deleted."""

from homeassistant.config_entries import ConfigEntry
from homeassistant.const import Platform
from homeassistant.core import HomeAssistant, callback
from homeassistant.helpers import entity_registry as er

from ..lights.groups import lights_behind
from ..lights.registry import DATA_LIGHTS
from ..storage.entries import unreadable_fields
from ..storage.unique_ids import INDICATOR_KEY, registered
from .registry import DATA_INDICATORS
from .subentries import indicator_subentries, read_settings


@callback
def async_move_indicators(hass: HomeAssistant, deleted: ConfigEntry) -> None:
    """List each indicator under a chip that it still shows on, with the same switch."""
    if not (indicators := hass.data.get(DATA_INDICATORS)):
        return
    entries, memory = hass.config_entries, hass.data[DATA_LIGHTS].memory
    moves = []
    for subentry in indicator_subentries(deleted):
        lights = lights_behind(hass, read_settings(subentry.data)[0].lights)
        lights.sort(key=lambda light: not light.enabled)
        homes = (entries.async_get_entry(light.entry_id) for light in lights)
        if home := next((h for h in homes if h and not unreadable_fields(h)), None):
            moves.append((subentry, home))
    # Between two moves, the second indicator is under no chip, and would be forgotten.
    switched_off, alerts = set(memory.switched_off), dict(memory.alerts)
    with indicators.paused():
        for subentry, home in moves:
            key = subentry.subentry_id
            entries.async_add_subentry(home, subentry)
            memory.switched_off |= switched_off & {key}
            memory.remember_alerts(key, alerts.get(key, []))
            if switch := registered(hass, Platform.SWITCH, key, INDICATOR_KEY):
                by_user = switch.disabled_by is er.RegistryEntryDisabler.USER
                er.async_get(hass).async_update_entity(
                    switch.entity_id,
                    config_entry_id=home.entry_id,
                    config_subentry_id=key,
                    disabled_by=switch.disabled_by if by_user else None,
                )
