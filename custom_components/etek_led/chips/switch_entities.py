"""Follows a chip's power switch when it is renamed, and reports one that is broken."""

from homeassistant.config_entries import (
    SIGNAL_CONFIG_ENTRY_CHANGED,
    ConfigEntry,
    ConfigEntryChange,
)
from homeassistant.core import CoreState, HomeAssistant, callback
from homeassistant.helpers import entity_registry as er
from homeassistant.helpers.dispatcher import async_dispatcher_connect
from homeassistant.helpers.start import async_at_started

from ..const import CONF_POWER_SWITCH, DOMAIN, ENTRY_VERSION
from ..issues import async_report_issues
from ..lights.registry import DATA_LIGHTS
from .power_switch import get_switch, holds_indicator


@callback
def async_setup_switch_entities(hass: HomeAssistant) -> None:
    """Review the switches of all chips, loaded or not, whenever one may have moved."""

    @callback
    def entry_changed(_change: ConfigEntryChange, entry: ConfigEntry) -> None:
        if entry.domain == DOMAIN:
            async_review_switches(hass)

    @callback
    def review(_cause: object) -> None:
        async_review_switches(hass)

    @callback
    def is_switch(data: er.EventEntityRegistryUpdatedData) -> bool:
        return data["entity_id"].startswith(("switch.", "input_boolean."))

    async_dispatcher_connect(hass, SIGNAL_CONFIG_ENTRY_CHANGED, entry_changed)
    hass.bus.async_listen(er.EVENT_ENTITY_REGISTRY_UPDATED, review, is_switch)
    async_at_started(hass, review)
    async_review_switches(hass)


@callback
def async_review_switches(hass: HomeAssistant) -> None:
    """Bring each chip's option up to date, and raise or withdraw the repairs."""
    missing, failing, ours = {}, {}, {}
    for entry in hass.config_entries.async_entries(DOMAIN):
        chosen = entry.options.get(CONF_POWER_SWITCH)
        # A later release's options are not ours to read or rewrite.
        if entry.version != ENTRY_VERSION or not (chosen and isinstance(chosen, str)):
            continue
        entity_id = _follow_rename(hass, entry)
        details = {"chip": entry.title, "switch": entity_id}
        if entry.disabled_by:
            continue
        if holds_indicator(hass, entity_id):
            ours[entry.entry_id] = details
        elif _is_missing(hass, entity_id):
            missing[entry.entry_id] = details
        elif get_switch(hass, entity_id).keeps_failing:
            failing[entry.entry_id] = details
    async_report_issues(hass, "power_switch_missing", missing)
    async_report_issues(hass, "power_switch_failing", failing)
    async_report_issues(hass, "power_switch_is_indicator", ours)


def _follow_rename(hass: HomeAssistant, entry: ConfigEntry) -> str:
    """Return the switch's entity ID, and store it in the options if it is new.

    The switch is known by its registry ID, because it may have been renamed while the
    integration was not loaded.
    """
    memory, registry = hass.data[DATA_LIGHTS].memory, er.async_get(hass)
    known, chosen = memory.chip(entry.entry_id), entry.options[CONF_POWER_SWITCH]
    same = known.switch == chosen and known.switch_id
    if not (found := (same and registry.async_get(same)) or registry.async_get(chosen)):
        return str(chosen)
    if (known.switch, known.switch_id) != (found.entity_id, found.id):
        known.switch, known.switch_id = found.entity_id, found.id
        memory.changed()
    if found.entity_id != chosen:
        options = {**entry.options, CONF_POWER_SWITCH: found.entity_id}
        hass.config_entries.async_update_entry(entry, options=options)
    return found.entity_id


def _is_missing(hass: HomeAssistant, entity_id: str) -> bool:
    """Whether the switch is deleted or disabled. During the start, it may yet come."""
    if registered := er.async_get(hass).async_get(entity_id):
        return registered.disabled
    return hass.state is CoreState.running and not hass.states.get(entity_id)
