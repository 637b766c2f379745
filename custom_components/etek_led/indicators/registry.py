"""Every indicator of every chip, kept in step with the config entries.

It does not wait for entries to load, so an indicator works on other chips' lights
while its own chip is away. When an entry or a named entity changes, it reads
everything again. A change of a source's state goes straight to the indicator.
"""

from collections.abc import Collection, Iterator
from contextlib import ExitStack, contextmanager
from functools import partial
from itertools import chain

from homeassistant.config_entries import (
    SIGNAL_CONFIG_ENTRY_CHANGED,
    ConfigEntry,
    ConfigEntryChange,
    ConfigSubentry,
)
from homeassistant.const import EVENT_HOMEASSISTANT_STOP, EntityCategory, Platform
from homeassistant.core import Context, Event, EventStateChangedData, callback
from homeassistant.helpers import entity_registry as er
from homeassistant.helpers.debounce import Debouncer
from homeassistant.helpers.dispatcher import (
    async_dispatcher_connect,
    async_dispatcher_send,
)
from homeassistant.helpers.event import async_track_state_change_event
from homeassistant.helpers.start import async_at_started
from homeassistant.util.hass_dict import HassKey
from homeassistant.util.signal_type import SignalType

from ..const import DOMAIN, LOGGER
from ..lights.groups import lights_behind, members_of
from ..lights.light import Light
from ..lights.registry import SIGNAL_REFITTED, LightRegistry
from ..storage.indicators import REGISTRY_IDS, named_entities, with_present_ids
from ..storage.unique_ids import INDICATOR_KEY, registered, unique_id
from .indicator import Indicator
from .loops import Circuit, looping_lights
from .problems import Listed, Repairs
from .settings import Settings
from .subentries import all_indicators, read_settings

DATA_INDICATORS: HassKey[IndicatorRegistry] = HassKey(f"{DOMAIN}_indicators")
# An indicator has been added, edited or removed.
SIGNAL_INDICATORS = SignalType[()](f"{DOMAIN}_indicators")

# When entities are created or deleted in a burst, it reads everything this often.
BURST_SECONDS = 1


class IndicatorRegistry:
    """All running indicators. It gives each one its settings and its lights."""

    def __init__(self, lights: LightRegistry) -> None:
        self.by_key: dict[str, Indicator] = {}
        self._hass = hass = lights.hass
        self._lights = lights
        self._repairs = Repairs(hass, self._check_repairs)
        self._listed: dict[str, Listed] = {}  # also those that are not running
        self._source_ids: dict[str, str] = {}  # by indicator; a rename keeps them
        self._members: dict[str, list[str]] = {}  # of each entity that may be a group
        self._named: dict[str, list[str]] = {}  # each entity, and who names it
        self._group_subscription = ExitStack()
        self._read_in_burst = Debouncer(
            hass, LOGGER, cooldown=BURST_SECONDS, immediate=True, function=self._read
        )
        self._is_reading = self._must_read = self._has_stopped = False

    @callback
    def async_start(self) -> None:
        """Read all entries, and follow them from now on."""
        hass = self._hass
        self._read()
        async_at_started(hass, self._started)
        async_dispatcher_connect(hass, SIGNAL_CONFIG_ENTRY_CHANGED, self._entry_changed)
        async_dispatcher_connect(hass, SIGNAL_REFITTED, self._read)
        hass.bus.async_listen(er.EVENT_ENTITY_REGISTRY_UPDATED, self._entity_changed)
        hass.bus.async_listen_once(EVENT_HOMEASSISTANT_STOP, self._stopping)

    def find(self, entity_id: str | None) -> Indicator | None:
        """Return the indicator behind a switch, or behind a notification's ID."""
        return next((i for i in self.by_key.values() if i.entity_id == entity_id), None)

    @callback
    def acknowledge(
        self,
        lights: Collection[Light],
        entity_id: str | None,
        context: Context,
        snooze: float | None,
    ) -> None:
        """Acknowledge one indicator's alert on these lights, or all the alerts."""
        for indicator in list(self.by_key.values()):
            if entity_id in {None, indicator.entity_id} and any(
                light in lights for light in indicator.lights
            ):
                indicator.acknowledge(context, snooze)

    @callback
    def switch(self, indicator: Indicator, context: Context, *, on: bool) -> None:
        """Turn an indicator on or off, and remember that."""
        if on != indicator.is_on:
            self._lights.memory.switched_off ^= {indicator.key}
            self._lights.memory.changed()
            indicator.feedback.reset()
            indicator.refresh(context)
            self._tell_lights()

    @contextmanager
    def paused(self) -> Iterator[None]:
        """Read nothing until several changes have been made."""
        self._is_reading = True
        try:
            yield
        finally:
            self._is_reading = False
        self._read()

    @callback
    def _started(self, _hass: object) -> None:
        self._repairs.has_started = True
        self._read()

    @callback
    def _entry_changed(self, _change: ConfigEntryChange, entry: ConfigEntry) -> None:
        if entry.domain == DOMAIN:
            self._read()

    @callback
    def _entity_changed(self, event: Event[er.EventEntityRegistryUpdatedData]) -> None:
        data, entity_id = event.data, event.data["entity_id"]
        if not {entity_id, data.get("old_entity_id")} & self._named.keys():
            return
        if data["action"] == "update":
            if {"entity_id", "disabled_by"} & data["changes"].keys():
                self._read()
        elif entity_id.startswith(f"{Platform.LIGHT}."):
            self._read()
        else:
            self._check_repairs(self._named[entity_id])
            self._read_in_burst.async_schedule_call()

    @callback
    def _group_changed(self, event: Event[EventStateChangedData]) -> None:
        entity_id = event.data["entity_id"]
        if members_of(self._hass, entity_id) != self._members.get(entity_id):
            self._read()
        elif not (event.data["old_state"] and event.data["new_state"]):
            self._check_repairs(self._named.get(entity_id, ()))

    @callback
    def _stopping(self, _event: Event) -> None:
        self._has_stopped = True
        self._read_in_burst.async_shutdown()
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
        self._tell_lights()
        self._repairs.keep_only(self._listed)
        self._check_repairs()
        async_dispatcher_send(self._hass, SIGNAL_INDICATORS)

    def _check_repairs(self, keys: Collection[str] | None = None) -> None:
        if not self._is_reading:
            for key in self._listed if keys is None else keys:
                self._repairs.check(self._listed[key], self.by_key.get(key))

    def _read_indicators(self) -> None:
        gone = set(self.by_key)
        self._listed, self._named = {}, {}
        for entry, subentry in all_indicators(self._hass):
            key = subentry.subentry_id
            settings, unreadable = read_settings(subentry.data)
            self._listed[key] = Listed(entry, subentry, unreadable)
            if unreadable:
                continue
            data = with_present_ids(self._hass, subentry.data)
            if data != subentry.data:
                entries = self._hass.config_entries
                entries.async_update_subentry(entry, subentry, data=data)
                settings, _ = read_settings(data)
            switch = self._switch(entry, subentry)
            for entity_id in chain([switch.entity_id], *named_entities(data).values()):
                self._named.setdefault(entity_id, []).append(key)
            if not (entry.disabled_by or switch.disabled):
                gone.discard(key)
                indicator = self._updated(subentry, settings)
                indicator.entry_id = entry.entry_id
                indicator.entity_id = switch.entity_id
        for key in gone:
            del self._source_ids[key]
            self.by_key.pop(key).remove()

    def _updated(self, subentry: ConfigSubentry, settings: Settings) -> Indicator:
        key = subentry.subentry_id
        source_id = subentry.data[REGISTRY_IDS].get(settings.source, settings.source)
        if not (indicator := self.by_key.get(key)):
            check = partial(self._check_repairs, [key])
            indicator = Indicator(self._lights, key, settings, check)
        elif (settings.rule, source_id) != (
            indicator.settings.rule,
            self._source_ids[key],
        ):
            indicator.forget()
        if settings != indicator.settings:
            indicator.feedback.reset()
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
            if indicator.only_while.error:  # what it needs may be there now
                indicator.restart_only_while()
            indicator.refresh()

        for member in chain(*members.values()):
            self._named.setdefault(member, [])
        if members.keys() != self._members.keys():
            self._group_subscription.close()
            self._group_subscription.callback(
                async_track_state_change_event(hass, members, self._group_changed)
            )
        self._members = members

    def _tell_lights(self) -> None:
        """Tell each light whether it must show the mark when Home Assistant is gone."""
        used = {x for one in self.by_key.values() if one.is_on for x in one.lights}
        for light in self._lights.by_key.values():
            if light.has_indicator != (light in used):
                light.has_indicator = light in used
                for part in light.parts:
                    if chip := self._lights.chips.get(part.entry_id):
                        chip.show_soon()
