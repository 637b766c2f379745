"""Every indicator of every chip, kept in step with the config entries.

It does not wait for entries to load, so an indicator works on other chips' lights
while its own chip is away. Whatever changes, it reads everything again: only a change
of a source's state is frequent, and that goes straight to the indicator.
"""

from collections.abc import Collection, Iterator
from contextlib import ExitStack
from operator import attrgetter

from homeassistant.config_entries import (
    SIGNAL_CONFIG_ENTRY_CHANGED,
    ConfigEntry,
    ConfigEntryChange,
    ConfigSubentry,
)
from homeassistant.const import EVENT_HOMEASSISTANT_STOP, EntityCategory, Platform
from homeassistant.core import Event, EventStateChangedData, callback
from homeassistant.helpers import entity_registry as er
from homeassistant.helpers.dispatcher import (
    async_dispatcher_connect,
    async_dispatcher_send,
)
from homeassistant.helpers.event import async_track_state_change_event
from homeassistant.util.hass_dict import HassKey
from homeassistant.util.signal_type import SignalType

from ..const import DOMAIN, ENTRY_VERSION, SUBENTRY_INDICATOR
from ..lights.groups import lights_behind, members_of
from ..lights.light import Light
from ..lights.registry import SIGNAL_REFITTED, LightRegistry
from ..storage.indicators import REGISTRY_IDS, named_entities, with_present_ids
from ..storage.unique_ids import INDICATOR_KEY, registered, unique_id
from .indicator import Indicator
from .loops import Circuit, looping_lights
from .missing import MissingEntities
from .settings import Settings, readable

DATA_INDICATORS: HassKey[IndicatorRegistry] = HassKey(f"{DOMAIN}_indicators")
# An indicator has been added, edited or removed.
SIGNAL_INDICATORS = SignalType[()](f"{DOMAIN}_indicators")

# An edit of one of these starts a new condition, which nobody has acknowledged.
_CONDITION = attrgetter("attribute", "show", "states", "above", "below")


class IndicatorRegistry:
    """All running indicators. It gives each one its settings and its lights."""

    def __init__(self, lights: LightRegistry) -> None:
        self.by_key: dict[str, Indicator] = {}
        self._hass = lights.hass
        self._lights = lights
        self._missing = MissingEntities(self._hass, self._running_subentries)
        self._source_ids: dict[str, str] = {}  # by indicator; a rename keeps them
        self._members: dict[str, list[str]] = {}  # of each entity that may be a group
        self._named: set[str] = set()  # every entity ID that matters to an indicator
        self._group_subscription = ExitStack()
        self._is_reading = self._must_read = self._has_stopped = False

    @callback
    def async_start(self) -> None:
        """Read all entries, and follow them from now on."""
        hass = self._hass
        self._read()
        self._missing.async_start()
        async_dispatcher_connect(hass, SIGNAL_CONFIG_ENTRY_CHANGED, self._entry_changed)
        async_dispatcher_connect(hass, SIGNAL_REFITTED, self._read)
        hass.bus.async_listen(er.EVENT_ENTITY_REGISTRY_UPDATED, self._entity_changed)
        hass.bus.async_listen_once(EVENT_HOMEASSISTANT_STOP, self._stopping)

    def find(self, entity_id: str | None) -> Indicator | None:
        """Return the indicator behind a switch, or behind a notification's ID."""
        return next((i for i in self.by_key.values() if i.entity_id == entity_id), None)

    @callback
    def acknowledge(self, lights: Collection[Light], entity_id: str | None) -> None:
        """Acknowledge one indicator's alert on these lights, or all the alerts."""
        for indicator in list(self.by_key.values()):
            if entity_id in {None, indicator.entity_id} and any(
                light in lights for light in indicator.lights
            ):
                indicator.acknowledge()

    @callback
    def _entry_changed(self, _change: ConfigEntryChange, entry: ConfigEntry) -> None:
        if entry.domain == DOMAIN:
            self._read()

    @callback
    def _entity_changed(self, event: Event[er.EventEntityRegistryUpdatedData]) -> None:
        if {event.data["entity_id"], event.data.get("old_entity_id")} & self._named:
            self._read()

    @callback
    def _group_changed(self, event: Event[EventStateChangedData]) -> None:
        entity_id = event.data["entity_id"]
        if members_of(self._hass, entity_id) != self._members.get(entity_id):
            self._read()
        elif not (event.data["old_state"] and event.data["new_state"]):
            self._missing.check()

    @callback
    def _stopping(self, _event: Event) -> None:
        self._has_stopped = True
        for indicator in self.by_key.values():
            indicator.stop()

    @callback
    def _read(self) -> None:
        # Reading can update an entry or the entity registry, which calls this again.
        self._must_read = True
        if self._is_reading or self._has_stopped:
            return
        self._is_reading = True
        try:
            while self._must_read:
                self._must_read = False
                self._read_indicators()
                self._assign_lights()
        finally:
            self._is_reading = False
        self._missing.check()
        async_dispatcher_send(self._hass, SIGNAL_INDICATORS)

    def _subentries(self) -> Iterator[tuple[ConfigEntry, ConfigSubentry]]:
        for entry in self._hass.config_entries.async_entries(DOMAIN):
            if entry.version == ENTRY_VERSION:
                for subentry in list(entry.subentries.values()):
                    if subentry.subentry_type == SUBENTRY_INDICATOR:
                        yield entry, subentry

    def _running_subentries(self) -> list[ConfigSubentry]:
        return [sub for _, sub in self._subentries() if sub.subentry_id in self.by_key]

    def _read_indicators(self) -> None:
        gone = set(self.by_key)
        self._named = set()
        for entry, subentry in self._subentries():
            data = with_present_ids(self._hass, subentry.data)
            if data != subentry.data:
                self._hass.config_entries.async_update_subentry(
                    entry, subentry, data=data
                )
            switch = self._switch(entry, subentry)
            self._named.update([switch.entity_id], *named_entities(data).values())
            if not (entry.disabled_by or switch.disabled):
                gone.discard(subentry.subentry_id)
                indicator = self._updated(subentry)
                indicator.entry_id = entry.entry_id
                indicator.entity_id = switch.entity_id
        for key in gone:
            del self._source_ids[key]
            self.by_key.pop(key).remove()

    def _updated(self, subentry: ConfigSubentry) -> Indicator:
        key, settings = subentry.subentry_id, Settings(**readable(subentry.data))
        source_id = subentry.data[REGISTRY_IDS].get(settings.source, settings.source)
        if not (indicator := self.by_key.get(key)):
            indicator = Indicator(self._lights, key, settings, self._missing.check)
        elif _CONDITION(settings) != _CONDITION(indicator.settings) or (
            source_id != self._source_ids[key]
        ):
            indicator.forget()
        indicator.settings, indicator.name = settings, subentry.title
        self.by_key[key], self._source_ids[key] = indicator, source_id
        return indicator

    def _switch(self, entry: ConfigEntry, subentry: ConfigSubentry) -> er.RegistryEntry:
        """Register the switch here, since its entity ID is needed without a chip."""
        key = subentry.subentry_id
        switch = registered(self._hass, Platform.SWITCH, key, INDICATOR_KEY)
        if switch and switch.original_name == subentry.title:
            return switch
        return er.async_get(self._hass).async_get_or_create(
            Platform.SWITCH,
            DOMAIN,
            unique_id(key, INDICATOR_KEY),
            config_entry=entry,
            config_subentry_id=key,
            entity_category=EntityCategory.CONFIG,
            has_entity_name=True,
            object_id_base=subentry.title,
            original_name=subentry.title,
            translation_key=INDICATOR_KEY,
        )

    def _assign_lights(self) -> None:
        hass = self._hass
        members: dict[str, list[str]] = {}
        circuits = {}
        for key, indicator in self.by_key.items():
            found = lights_behind(hass, indicator.settings.lights, members)
            circuits[key] = Circuit(indicator.settings, [x for x in found if x.enabled])
        looping = looping_lights(hass, circuits)
        for key, indicator in self.by_key.items():
            barred = looping.get(key, [])
            indicator.lights = [x for x in circuits[key].lights if x not in barred]
            indicator.would_loop = bool(barred)
            indicator.refresh()

        self._named.update(*members.values())
        if members.keys() != self._members.keys():
            self._group_subscription.close()
            self._group_subscription.callback(
                async_track_state_change_event(hass, members, self._group_changed)
            )
        self._members = members
