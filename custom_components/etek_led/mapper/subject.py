"""The chips that are being mapped, and the light that is being corrected, if any."""

from dataclasses import dataclass
from itertools import batched
from typing import NamedTuple

from homeassistant.config_entries import ConfigEntry, ConfigEntryState, ConfigSubentry
from homeassistant.core import HomeAssistant

from ..chips.chip import RunningChip
from ..const import CONF_LIGHT_ID, DOMAIN
from ..lights.registry import DATA_LIGHTS
from ..storage.entries import ChipConfig
from ..storage.subentries import extensions_of, parts_of
from .inference.steps import Board


class MapperError(Exception):
    """Why the mapper cannot go on. The page has a text for each code."""

    def __init__(self, code: str, **placeholders: str) -> None:
        super().__init__(code)
        self.code = code
        self.placeholders = placeholders


class ChipPart(NamedTuple):
    """A chip, with the light or the extension that is being mapped on it."""

    entry: ConfigEntry
    subentry: ConfigSubentry | None  # None for a new light


@dataclass(frozen=True)
class Subject:
    """The chip that is being mapped, with the light to correct, if any."""

    hass: HomeAssistant
    entry: ConfigEntry
    light: ConfigSubentry | None  # None for a new light

    @classmethod
    def find(cls, hass: HomeAssistant, entry_id: str, light: str | None) -> Subject:
        """Look up a chip, or a light by its entity ID or its subentry ID.

        A light's own chip always comes first, also from an extension's page.
        """
        key = ""
        if light:
            lights = hass.data[DATA_LIGHTS]
            if not (found := lights.find(light) or lights.by_key.get(light)):
                raise MapperError("no_light")
            entry_id, key = found.entry_id, found.key
        entry = hass.config_entries.async_get_entry(entry_id)
        if not entry or entry.domain != DOMAIN:
            raise MapperError("no_chip")
        subject = cls(hass, entry, entry.subentries.get(key))
        for chip, _ in subject.parts:
            if chip.state is not ConfigEntryState.LOADED:
                raise MapperError("not_loaded", chip=chip.title)
        return subject

    @property
    def parts(self) -> list[ChipPart]:
        """The light's own part, and then its extensions in their order."""
        more = extensions_of(self.hass, self.light.subentry_id) if self.light else []
        return [ChipPart(self.entry, self.light), *map(ChipPart._make, more)]

    @property
    def chips(self) -> dict[str, RunningChip]:
        """The chips of all parts, by entry ID."""
        return {entry.entry_id: entry.runtime_data.chip for entry, _ in self.parts}

    @property
    def boards(self) -> list[Board]:
        """What the inference may know of each part before its first question."""
        width = len(self.light.data["colors"]) if self.light else 1
        parts, boards = self.parts, []
        for index, (entry, subentry) in enumerate(parts):
            driver = ChipConfig.from_entry(entry).driver
            own = subentry.data["outputs"] if subentry else []
            used = {out for part in parts_of(entry) for out in part.data["outputs"]}
            # Its own outputs come first and those of other lights last, so that a
            # broken LED gets another light's output only if there is no other.
            outputs = sorted(
                _outputs_for(parts, index),
                key=lambda out: (out not in own, out in used),
            )
            pixels = tuple(batched(own, width, strict=False))
            boards.append(
                Board(
                    outputs=tuple(outputs),
                    rgb_groups=driver.rgb_groups,
                    pixels=() if len(own) % width else pixels,
                )
            )
        return boards

    @property
    def shared_rings(self) -> dict[str, str]:
        """The name of each light, by ID, that is on this chip and on another too."""
        lights = {
            part.data.get(CONF_LIGHT_ID, part.subentry_id)
            for part in parts_of(self.entry)
        }
        return {
            key: light.title
            for entry in self.hass.config_entries.async_entries(DOMAIN)
            for key, light in entry.subentries.items()
            if key in lights and extensions_of(self.hass, key)
        }


def _outputs_for(parts: list[ChipPart], index: int) -> list[int]:
    """Return the outputs that a part may turn out to have.

    A light can have several extensions on one chip. The later ones are mapped on the
    outputs that they have, and the first on all the others.
    """
    entry = parts[index].entry
    on_chip = [n for n, part in enumerate(parts) if part.entry is entry]
    later = {
        n: subentry.data["outputs"]
        for n in on_chip[1:]
        if (subentry := parts[n].subentry)
    }
    outputs = set(ChipConfig.from_entry(entry).driver.outputs)
    return sorted(later.get(index) or outputs.difference(*later.values()))
