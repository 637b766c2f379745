"""The chip that is being mapped, and the light that is being corrected, if any."""

from dataclasses import dataclass
from itertools import batched

from homeassistant.config_entries import ConfigEntry, ConfigEntryState, ConfigSubentry
from homeassistant.core import HomeAssistant

from ..const import DOMAIN
from ..flows.checks import count_pixels
from ..lights.registry import DATA_LIGHTS
from ..storage.entries import ChipConfig
from ..storage.subentries import extensions_of, parts_of
from .inference.steps import KINDS, SINGLE, Board


class MapperError(Exception):
    """Why the mapper cannot go on. The page has a text for each code."""

    def __init__(self, code: str) -> None:
        super().__init__(code)
        self.code = code


@dataclass(frozen=True)
class Subject:
    """The chip that is being mapped, with the light to correct, if any."""

    hass: HomeAssistant
    entry: ConfigEntry
    light: ConfigSubentry | None  # None for a new light

    @classmethod
    def find(cls, hass: HomeAssistant, entry_id: str, light: str | None) -> Subject:
        """Look up a chip, or a light by its entity ID or its subentry ID.

        A light is always mapped on its own chip, also from an extension's page.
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
        if entry.state is not ConfigEntryState.LOADED:
            raise MapperError("not_loaded")
        return cls(hass, entry, entry.subentries.get(key))

    @property
    def extensions(self) -> list[tuple[ConfigEntry, ConfigSubentry]]:
        """The light's extensions in their order, each with its chip."""
        return extensions_of(self.hass, self.light.subentry_id) if self.light else []

    @property
    def board(self) -> Board:
        """What the inference may know before its first question."""
        driver = ChipConfig.from_entry(self.entry).driver
        own = self.light.data["outputs"] if self.light else []
        used = {out for part in parts_of(self.entry) for out in part.data["outputs"]}
        # Its own outputs come first and those of other lights last, so that a broken
        # LED gets another light's output only if there is no other.
        outputs = tuple(
            sorted(driver.outputs, key=lambda out: (out not in own, out in used))
        )
        if not self.light:
            return Board(outputs=outputs, rgb_groups=driver.rgb_groups)
        colors: str = self.light.data["colors"]
        pixels = tuple(batched(own, len(colors), strict=True))
        total = count_pixels(self.hass, self.light.subentry_id, self.light.data)
        # The extensions stay as they are, so a light that has some keeps its kind.
        same_kind = (colors if len(colors) > 1 else SINGLE,)
        return Board(
            outputs=outputs,
            rgb_groups=driver.rgb_groups,
            pixels=pixels,
            kinds=same_kind if total > len(pixels) else KINDS,
            extension_pixels=total - len(pixels),
        )
