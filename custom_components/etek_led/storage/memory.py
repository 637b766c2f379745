"""What the integration keeps across a restart: stacks, chips, alerts and effects."""

from collections.abc import Callable, Collection, Iterator
from dataclasses import asdict, dataclass, field
from math import inf
from typing import Any

import voluptuous as vol

from homeassistant.core import HomeAssistant, callback

from ..const import DOMAIN
from ..driver.inspection import Verdict
from ..render.effects import Effect
from ..render.stack import Stack
from .effects import read_effect, write_effect
from .file import StorageFile
from .indicators import ALERT
from .stacks import read_stack, write_stack
from .values import Reader, Rule, between, sequence
from .wall_clock import WallClock

_SECTIONS = (
    "saved_at",
    "lights",
    "chips",
    "effects",
    "blueprints",
    "switched_off",
    "alerts",
)
_OPTIONAL: dict[str, Any] = {"alerts": {}}
_CHIP: dict[str, Rule] = {
    "cap": vol.Schema(vol.Maybe(between(0, 100))),
    "notification_cap": vol.Schema(between(0, 100)),
    "bus": vol.Schema(vol.Maybe(str)),
    "address": vol.Schema(vol.Maybe(int)),
    "verdicts": vol.Schema(dict),
    "switch": vol.Schema(vol.Maybe(str)),
    "switch_id": vol.Schema(vol.Maybe(str)),
    "handover": sequence(vol.All(int, vol.Range(0, 255))),
}
_VERDICT = vol.ExactSequence([vol.Coerce(int), vol.Coerce(Verdict)])
_IDS = vol.Schema([str])
_DIGEST = vol.Schema(str)
_SAVED_AT = between(-1e11, 1e11)


@dataclass
class ChipMemory:
    """The stored record of one chip."""

    cap: float | None = None  # None until we have looked for release 1.0's cap
    notification_cap: float = 100
    bus: str | None = None  # where the verdicts were found
    address: int | None = None
    verdicts: dict[int, Verdict] = field(default_factory=dict)
    switch: str | None = None  # the power switch's entity ID, when we last saw it
    switch_id: str | None = None  # its ID in the entity registry
    handover: tuple[int, ...] = ()  # from `Driver.handover`, while nothing drives it


class Memory:
    """The data kept across a restart. Change its dictionaries, then call `changed`."""

    def __init__(self, hass: HomeAssistant) -> None:
        self.stacks: dict[str, Stack] = {}  # by subentry ID
        self.chips: dict[str, ChipMemory] = {}  # by entry ID
        self.switched_off: set[str] = set()  # indicators, by subentry ID
        self.alerts: dict[str, list[dict[str, Any]]] = {}  # by subentry ID too
        self.effects: dict[str, Effect] = {}
        self.blueprints: dict[str, str] = {}  # a digest of each that we have installed
        self.clock = WallClock(hass.loop)
        # Called when saved effects arrive late, because the disk failed at the start.
        self.on_late_effects: Callable[[], None] = lambda: None
        self._hass = hass
        self._file = StorageFile(hass, self._write, self._read_late)

    async def async_load(self) -> None:
        """Load every part of the file that is not damaged."""
        await self._file.async_read(self._read)

    @callback
    def locate_chip(self, entry_id: str, bus: str, address: int) -> None:
        """Note where a chip is. At a new place it is another chip, with no verdicts."""
        chip = self.chip(entry_id)
        if (chip.bus, chip.address) != (bus, address):
            chip.bus, chip.address, chip.verdicts = bus, address, {}

    def chip(self, entry_id: str) -> ChipMemory:
        """Return a chip's record."""
        return self.chips.setdefault(entry_id, ChipMemory())

    @callback
    def remember(self, key: str, stack: Stack) -> None:
        """Store the parts of a light's stack that outlive a restart."""
        if (stack := stack.lasting()) != self.stacks.get(key):
            self.stacks[key] = stack
            self.changed()

    @callback
    def remember_alerts(self, key: str, alerts: list[dict[str, Any]]) -> None:
        """Store those alerts of an indicator that outlive a restart."""
        if alerts != self.alerts.get(key, []):
            self.alerts[key] = alerts
            if not alerts:
                del self.alerts[key]
            self.changed()

    @callback
    def keep_only(self, ids: Collection[str]) -> None:
        """Forget every record whose entry or subentry is not among these."""
        for records in (self.stacks, self.chips, self.alerts):
            for key in records.keys() - ids:
                del records[key]
                self.changed()
        self.switched_off.intersection_update(ids)

    @callback
    def changed(self) -> None:
        """Have the file written soon."""
        self._file.save_soon()

    def _write(self) -> dict[str, Any]:
        to_wall = self.clock.to_wall
        return {
            "saved_at": to_wall(inf),
            "lights": {k: write_stack(v, to_wall) for k, v in self.stacks.items()},
            "chips": {key: asdict(chip) for key, chip in self.chips.items()},
            "effects": {k: write_effect(v) for k, v in self.effects.items()},
            "blueprints": self.blueprints,
            "switched_off": sorted(self.switched_off),
            **({"alerts": dict(self.alerts)} if self.alerts else {}),
        }

    def _read(self, data: dict[str, Any], reader: Reader) -> None:
        data = reader.known(_SECTIONS, data)
        with reader.inside("saved_at"):
            if saved_at := reader.valid(_SAVED_AT, data.get("saved_at")):
                self.clock.resume(saved_at)
        for key, stack in self._records(data, "lights", reader):
            self.stacks[key] = read_stack(stack, reader, self.clock.from_wall)
        for key, chip in self._records(data, "chips", reader):
            found = reader.fields(_CHIP, chip)
            pairs = map(list, found.pop("verdicts", {}).items())
            with reader.inside("verdicts"):
                verdicts = [reader.valid(_VERDICT, pair) for pair in pairs]
            self.chips[key] = ChipMemory(**found, verdicts=dict(filter(None, verdicts)))
        for key, alerts in self._records(data, "alerts", reader):
            rows = (reader.record(ALERT, row) for row in reader.items(alerts))
            self.alerts[key] = list(filter(None, rows))
        self._read_settings(data, reader)

    def _read_late(self, data: dict[str, Any], reader: Reader) -> None:
        """Read a file that was unreadable at the start.

        The lights and chips have been in use since then, so they keep their states.
        """
        reader.damaged += ["lights", "chips"]
        self._read_settings(reader.known(_SECTIONS, data), reader)
        self.on_late_effects()

    def _read_settings(self, data: dict[str, Any], reader: Reader) -> None:
        """Read the sections that can also be added to a running Home Assistant."""
        with reader.inside("switched_off"):
            keys = reader.valid(_IDS, data.get("switched_off", []))
            self.switched_off.update(keys or ())
        saved_since_start = {name.casefold() for name in self.effects}
        for name, stored in self._records(data, "effects", reader):
            if name.casefold() in saved_since_start:
                reader.damaged.append(f"effects/{name}")
            elif effect := read_effect(stored, reader):
                self.effects[name] = effect
        for name, digest in self._records(data, "blueprints", reader):
            if reader.valid(_DIGEST, digest):
                self.blueprints[name] = digest

    def _records(
        self, data: dict[str, Any], section: str, reader: Reader
    ) -> Iterator[tuple[str, Any]]:
        """Yield a section's records. The reader names each as the user knows it."""
        titles = {
            key: title
            for entry in self._hass.config_entries.async_entries(DOMAIN)
            for key, title in (
                (entry.entry_id, entry.title),
                *((key, subentry.title) for key, subentry in entry.subentries.items()),
            )
        }
        with reader.inside(section):
            for key, record in reader.mapping(
                data.get(section, _OPTIONAL.get(section))
            ).items():
                with reader.inside(titles.get(key, key)):
                    yield key, record
