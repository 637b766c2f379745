"""Keeps every light of every chip in step with the config entries.

It does not wait for entries to load, so that chips can come and go in any order.
"""

from collections.abc import Container, Iterable
from math import inf
from typing import Protocol

from homeassistant.config_entries import (
    SIGNAL_CONFIG_ENTRY_CHANGED,
    ConfigEntry,
    ConfigEntryChange,
)
from homeassistant.const import EVENT_HOMEASSISTANT_STOP, Platform
from homeassistant.core import Event, HomeAssistant, callback
from homeassistant.helpers import entity_registry as er
from homeassistant.helpers.dispatcher import (
    async_dispatcher_connect,
    async_dispatcher_send,
)
from homeassistant.util.hass_dict import HassKey
from homeassistant.util.signal_type import SignalType

from ..const import DOMAIN
from ..issues import async_report_issues
from ..render.wiring import LightState
from ..storage.memory import Memory
from ..storage.records import name_fields
from ..storage.subentries import Part
from ..storage.unique_ids import LIGHT_KEY, registered
from .extensions import async_follow_name, async_keep_top
from .light import Light
from .parts import ChipLights, lined_up, read_chip_lights

DATA_LIGHTS: HassKey[LightRegistry] = HassKey(f"{DOMAIN}_lights")
# Lights have come or gone, or have new wiring, effects or times.
SIGNAL_REFITTED = SignalType[()](f"{DOMAIN}_refitted")


class DrawingChip(Protocol):
    """What the lights need from a `RunningChip`, which they cannot import."""

    @property
    def available(self) -> bool:
        """Whether the chip answers."""

    @property
    def is_ready(self) -> bool:
        """Whether a frame can be shown without waiting for the power switch."""

    async def async_power_up_for(self, lights: Container[LightState]) -> None:
        """Return once the chip has power, if these lights need any."""

    def show_soon(self) -> None:
        """Show the lights with the next frame."""

    async def async_commit(self) -> None:
        """Return once the chip shows its lights."""

    def async_follow_lights(self) -> None:
        """Take new wiring, tuning or effects, and show them soon."""

    def async_update_entities(self) -> None:
        """Have the chip's entities write their states."""


class LightRegistry:
    """All lights. It joins each with its extensions, and tells the chips of changes."""

    def __init__(self, hass: HomeAssistant, memory: Memory) -> None:
        self.hass = hass
        self.memory = memory
        self.by_key: dict[str, Light] = {}
        self.chips: dict[str, DrawingChip] = {}
        self._configs: dict[str, ChipLights] = {}
        self._started = False

    @callback
    def async_start(self) -> None:
        """Read all entries, and follow them from now on."""
        self._read(self.hass.config_entries.async_entries(DOMAIN))
        self._started = True
        async_dispatcher_connect(
            self.hass, SIGNAL_CONFIG_ENTRY_CHANGED, self._entry_changed
        )
        bus = self.hass.bus
        bus.async_listen(er.EVENT_ENTITY_REGISTRY_UPDATED, self._entity_changed)
        bus.async_listen_once(EVENT_HOMEASSISTANT_STOP, self._stopping)

    def of_chip(self, entry_id: str) -> list[Light]:
        """Return the lights that belong to a chip."""
        return [self.by_key[key] for key in self._configs[entry_id].specs]

    def on_chip(self, entry_id: str) -> list[tuple[Light | None, Part]]:
        """Return a chip's parts with their lights. A stray extension has None."""
        found: list[tuple[Light | None, Part]] = []
        for part in self._configs[entry_id].parts:
            light = self.by_key.get(part.light_id)
            own = (
                [p for p in light.parts if p.subentry_id == part.subentry_id]
                if light
                else []
            )
            found.append((light, own[0]) if own else (None, part))
        return found

    def entity_id(self, light: Light) -> str | None:
        """Return a light's entity ID."""
        entity = registered(self.hass, Platform.LIGHT, light.key, LIGHT_KEY)
        return entity.entity_id if entity else None

    def find(self, entity_id: str) -> Light | None:
        """Return the light behind an entity, if it is one of ours."""
        entity = er.async_get(self.hass).async_get(entity_id)
        if entity and (entity.platform, entity.domain) == (DOMAIN, Platform.LIGHT):
            return self.by_key.get(entity.config_subentry_id or "")
        return None

    @callback
    def follow_saved_effects(self) -> None:
        """Update every light after a saved effect was added, changed or deleted."""
        for light in self.by_key.values():
            light.refit(light.spec)
        self._tell(self.chips)

    @callback
    def follow_wall_clock(self) -> None:
        """Correct the restored times, if the wall clock has been set meanwhile."""
        if not (correct := self.memory.clock.correction()):
            return
        for light in self.by_key.values():
            if (stack := light.stack.retimed(correct)) != light.stack:
                light.update(stack)
                self._tell(part.entry_id for part in light.parts)
        self._save_running()

    @callback
    def _entry_changed(self, _change: ConfigEntryChange, entry: ConfigEntry) -> None:
        if entry.domain == DOMAIN:
            self._read([entry])

    @callback
    def _entity_changed(self, event: Event[er.EventEntityRegistryUpdatedData]) -> None:
        if (
            event.data["action"] == "update"
            and "disabled_by" in event.data["changes"]
            and (light := self.find(event.data["entity_id"]))
            and (entry := self.hass.config_entries.async_get_entry(light.entry_id))
        ):
            self._read([entry])

    @callback
    def _stopping(self, _event: Event) -> None:
        self._save_running()
        for light in self.by_key.values():
            light.stop_timer()

    def _save_running(self) -> None:
        """Put the present time on disk, if a stored fade or notification is running."""
        if any(stack.next_end < inf for stack in self.memory.stacks.values()):
            self.memory.changed()

    def _read(self, entries: Iterable[ConfigEntry]) -> None:
        touched: set[str] = set()
        keys: set[str] = set()  # the lights that have or had a part on those chips
        changes: list[tuple[ChipLights, ChipLights | None]] = []
        for entry in entries:
            old = self._configs.get(entry.entry_id)
            new = read_chip_lights(self.hass, entry)
            if new != old:
                touched.add(entry.entry_id)
                keys |= {part.light_id for c in (old, new) if c for part in c.parts}
                self._configs.pop(entry.entry_id, None)
                self._configs |= {entry.entry_id: new} if new else {}
                changes += [(old, new)] if old else []
        # Before the join, so that no frame shows a ring with the wrong top.
        for old, new in changes:
            self._keep_tops(old, new)
        if touched:
            self._tell(touched | self._join(keys))
            self._report()
        for old, new in changes:
            for key in old.specs:
                if new and key in new.specs and new.names[key] != old.names[key]:
                    async_follow_name(self.hass, key, old.names[key], new.names[key])

    def _keep_tops(self, old: ChipLights, new: ChipLights | None) -> None:
        """Turn the rings whose extensions on one chip have come, gone or changed."""
        changed = set(new.parts if new else ()).symmetric_difference(old.parts)
        keys = {
            part.light_id
            for part in changed
            # The stored first pixel already counts an extension that was skipped.
            if not (old.is_skipped(part) or (new and new.is_skipped(part)))
        }
        for key in (keys - old.specs.keys()) & self.by_key.keys():
            everywhere = (part for c in self._configs.values() for part in c.parts)
            parts = [part for part in everywhere if part.light_id == key]
            async_keep_top(self.hass, self.by_key[key], parts)

    def _join(self, keys: set[str]) -> set[str]:
        """Bring these lights up to date. Return the chips that this concerns."""
        configs = self._configs.values()
        specs = {k: spec for c in configs for k, spec in c.specs.items() if k in keys}
        disabled = {key for config in configs for key in config.disabled}
        parts: dict[str, list[Part]] = {}
        for part in [
            p for config in configs for p in config.parts if p.light_id in keys
        ]:
            parts.setdefault(part.light_id, []).append(part)

        concerned: list[Part] = []
        for key in (keys - specs.keys()) & self.by_key.keys():
            light = self.by_key.pop(key)
            light.stop_timer()
            concerned += light.parts
        for key, own_spec in specs.items():
            spec, placed = lined_up(self.hass, own_spec, parts[key])
            if key not in self.by_key:
                self.by_key[key] = Light(
                    self.hass, self.memory, key, spec, is_new=self._started
                )
            light, enabled = self.by_key[key], key not in disabled
            if (light.spec, light.parts, light.enabled) != (spec, placed, enabled):
                concerned += light.parts + placed
                light.parts, light.enabled = placed, enabled
                if spec != light.spec:
                    light.refit(spec)

        entries = self.hass.config_entries.async_entries(DOMAIN)
        self.memory.keep_only({k for e in entries for k in (e.entry_id, *e.subentries)})
        return {part.entry_id for part in concerned}

    def _report(self) -> None:
        """Name under Repairs what stays dark, apart from what the user has disabled."""
        chips, parts = {}, {}
        dark: dict[str, dict[str, str]] = {}
        for entry_id, config in self._configs.items():
            if entry_id in config.disabled:
                continue
            chip = {"chip": config.names[entry_id]}
            for key, wrong in config.unreadable.items():
                details = {**chip, "fields": name_fields(wrong)}
                if key == entry_id:
                    chips[key] = details
                else:
                    parts[key] = {**details, "name": config.names[key]}
            # Most chips have no extension, and this runs for every chip that is added.
            if len(config.parts) > len(config.specs):
                dark |= {
                    part.subentry_id: {**chip, "name": config.names[part.subentry_id]}
                    for light, part in self.on_chip(entry_id)
                    if part.is_extension and not (light and light.enabled)
                }
        async_report_issues(self.hass, "unreadable_chip", chips)
        async_report_issues(self.hass, "unreadable_part", parts)
        async_report_issues(self.hass, "dark_extension", dark)

    def _tell(self, entry_ids: Iterable[str]) -> None:
        async_dispatcher_send(self.hass, SIGNAL_REFITTED)
        for entry_id in self.chips.keys() & self._configs.keys() & set(entry_ids):
            self.chips[entry_id].async_follow_lights()
