"""All that we remember, in one file that is written soon after a change, and seldom."""

from collections.abc import Collection
from dataclasses import asdict, dataclass, field
from math import inf
from typing import Any

import voluptuous as vol

from homeassistant.core import HomeAssistant, callback
from homeassistant.exceptions import HomeAssistantError, UnsupportedStorageVersionError
from homeassistant.helpers.storage import Store

from ..const import DOMAIN, LOGGER
from ..driver.inspection import Verdict
from ..render.effects import Effect
from ..render.stack import Stack
from .effects import read_effect, write_effect
from .stacks import read_stack, write_stack
from .values import Reader, Rule, between
from .wall_clock import WallClock

VERSION = 1
SAVE_SECONDS = 10

_CHIP: dict[str, Rule] = {
    "cap": vol.Schema(vol.Maybe(between(0, 100))),
    "bus": vol.Schema(vol.Maybe(str)),
    "address": vol.Schema(vol.Maybe(int)),
    "verdicts": vol.Schema(dict),
    "switch": vol.Schema(vol.Maybe(str)),
    "switch_id": vol.Schema(vol.Maybe(str)),
}
_VERDICT = vol.ExactSequence([vol.Coerce(int), vol.Coerce(Verdict)])
_SAVED_AT = between(-1e11, 1e11)


@dataclass
class ChipMemory:
    """What is remembered of a chip."""

    cap: float | None = None  # until release 1.0's has been looked for
    bus: str | None = None  # where the verdicts were found
    address: int | None = None
    verdicts: dict[int, Verdict] = field(default_factory=dict)
    switch: str | None = None  # the power switch's entity ID, when we last saw it
    switch_id: str | None = None  # its ID in the entity registry


class Memory:
    """Change its dictionaries, then call `changed`."""

    def __init__(self, hass: HomeAssistant) -> None:
        self.stacks: dict[str, Stack] = {}  # by subentry ID
        self.chips: dict[str, ChipMemory] = {}  # by entry ID
        self.effects: dict[str, Effect] = {}
        self.blueprints: dict[str, str] = {}  # a digest of each that we have installed
        self.clock = WallClock(hass.loop)
        self._store = Store[dict[str, Any]](hass, VERSION, DOMAIN, atomic_writes=True)
        self._is_due = False

    async def async_load(self) -> None:
        """Take all that is sound from the file."""
        reader = Reader()
        try:
            data = await self._store.async_load()
        except UnsupportedStorageVersionError:
            LOGGER.error(
                "%s is from a later release, and is left alone", self._store.path
            )
            self._store.make_read_only()
            return
        except (
            HomeAssistantError,
            LookupError,
            TypeError,
            ValueError,
            NotImplementedError,
        ) as err:
            data = None
            reader.damage.append(repr(err))
        if data is not None:
            self._read(reader.mapping(data), reader)
        if reader.damage:
            LOGGER.warning(
                "Passed over %d damaged part(s) of %s, the first being: %.200s",
                *(len(reader.damage), self._store.path, reader.damage[0]),
            )
            self.changed()

    @callback
    def locate_chip(self, entry_id: str, bus: str, address: int) -> None:
        """Forget the verdicts if the entry now stands for another chip."""
        chip = self.chip(entry_id)
        if (chip.bus, chip.address) != (bus, address):
            chip.bus, chip.address, chip.verdicts = bus, address, {}

    def chip(self, entry_id: str) -> ChipMemory:
        """Return a chip's record."""
        return self.chips.setdefault(entry_id, ChipMemory())

    @callback
    def remember(self, key: str, stack: Stack) -> None:
        """Keep a light's stack."""
        if (stack := stack.lasting()) != self.stacks.get(key):
            self.stacks[key] = stack
            self.changed()

    @callback
    def keep_only(self, ids: Collection[str]) -> None:
        """Forget the lights and chips whose entry or subentry is not among these."""
        for records in (self.stacks, self.chips):
            for key in records.keys() - ids:
                del records[key]
                self.changed()

    @callback
    def changed(self) -> None:
        """Have the file written."""
        # Asking again would put the write off, for ever on a light that is busy.
        if not self._is_due:
            self._is_due = True
            self._store.async_delay_save(self._write, SAVE_SECONDS)

    def _write(self) -> dict[str, Any]:
        self._is_due = False
        to_wall = self.clock.to_wall
        return {
            "saved_at": to_wall(inf),
            "lights": {k: write_stack(v, to_wall) for k, v in self.stacks.items()},
            "chips": {key: asdict(chip) for key, chip in self.chips.items()},
            "effects": {k: write_effect(v) for k, v in self.effects.items()},
            "blueprints": self.blueprints,
        }

    def _read(self, data: dict[str, Any], reader: Reader) -> None:
        if saved_at := reader.valid(_SAVED_AT, data.get("saved_at")):
            self.clock.resume(saved_at)
        for key, stack in reader.mapping(data.get("lights")).items():
            self.stacks[key] = read_stack(stack, reader, self.clock.from_wall)
        for key, chip in reader.mapping(data.get("chips")).items():
            found = reader.fields(_CHIP, chip)
            pairs = map(list, found.pop("verdicts", {}).items())
            verdicts = dict(filter(None, (reader.valid(_VERDICT, p) for p in pairs)))
            self.chips[key] = ChipMemory(**found, verdicts=verdicts)
        for name, stored in reader.mapping(data.get("effects")).items():
            if effect := read_effect(stored, reader):
                self.effects[name] = effect
        self.blueprints = reader.mapping(data.get("blueprints"))
