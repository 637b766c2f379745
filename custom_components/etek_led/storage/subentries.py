"""Lights and extensions, as their config subentries have them."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, fields
from typing import Any

from homeassistant.config_entries import ConfigEntry, ConfigSubentry
from homeassistant.core import HomeAssistant

from ..const import (
    CONF_LIGHT_ID,
    CONF_ORDER,
    DOMAIN,
    SUBENTRY_EXTENSION,
)
from ..render.spec import LightSpec
from ..render.wiring import Wiring
from ..typed.outputs import name_outputs
from .entries import ChipConfig, unreadable_fields
from .part_rules import LIMIT, sort_parts
from .records import follows

_TUNING = {field.name for field in fields(LightSpec)} - {
    "pixel_count",
    "full",
    "dimmest",
}


@dataclass(frozen=True, kw_only=True)
class Part(Wiring):
    """The pixels that one subentry gives to a light."""

    entry_id: str
    subentry_id: str
    light_id: str  # the light's subentry
    order: int  # 0 for the light's own pixels
    readable: bool  # whether its chip can be read, and so finds broken LEDs

    @property
    def is_extension(self) -> bool:
        """Whether the light belongs to another chip."""
        return self.light_id != self.subentry_id

    def pixel_of(self, output: int) -> int:
        """Return the place in the light, from 0, of the LED on an output."""
        return self.pixels[self.outputs.index(output) // len(self.colors)]


def read_part(entry: ConfigEntry, config: ChipConfig, subentry: ConfigSubentry) -> Part:
    """Read a light or an extension. One with no colours or limit has its light's."""
    data, is_extension = subentry.data, subentry.subentry_type == SUBENTRY_EXTENSION
    return Part(
        outputs=tuple(data["outputs"]),
        colors=data.get("colors", ""),
        max_current=data.get("max_current"),
        entry_id=entry.entry_id,
        subentry_id=subentry.subentry_id,
        light_id=data[CONF_LIGHT_ID] if is_extension else subentry.subentry_id,
        order=data[CONF_ORDER] if is_extension else 0,
        readable=config.driver.readable,
    )


def read_spec(config: ChipConfig, data: Mapping[str, Any]) -> LightSpec:
    """Read a light, as yet without its extensions."""
    ladder = config.driver.ladder(config.settings, data.get("max_current"))
    return LightSpec(
        pixel_count=len(data["outputs"]) // len(data["colors"]),
        full=ladder.full,
        dimmest=ladder.dimmest.current / (ladder.full or 1),
        **{name: data[name] for name in _TUNING & data.keys()},
    )


def can_extend(colors: str, own_colors: str, output_count: int) -> bool:
    """Whether outputs, in an order of their own if any, make pixels of this light."""
    same_leds = sorted(own_colors or colors) == sorted(colors)
    single = len(colors) == len(own_colors) == 1
    return (same_leds or single) and not output_count % len(colors)


def extension_title(light_name: str, outputs: Iterable[int]) -> str:
    """Return the name that an extension has until the user renames it."""
    return f"{light_name} + {name_outputs(outputs)}"


def extensions_of(
    hass: HomeAssistant, light_id: str
) -> list[tuple[ConfigEntry, ConfigSubentry]]:
    """Return a light's readable extensions in their order, each with its chip."""
    found = [
        (entry, subentry)
        for entry in hass.config_entries.async_entries(DOMAIN)
        for subentry in entry.subentries.values()
        if subentry.data.get(CONF_LIGHT_ID) == light_id
        and subentry.subentry_type == SUBENTRY_EXTENSION
        and subentry in parts_of(entry)
    ]
    return sorted(found, key=lambda pair: pair[1].data[CONF_ORDER])


def limit_of(hass: HomeAssistant, light_id: str, own: float | None) -> float | None:
    """Return the current limit of a part of a light: its own, or else the light's."""
    for entry in hass.config_entries.async_entries(DOMAIN):
        if own is None and (light := entry.subentries.get(light_id)):
            own = light.data.get("max_current")
    # A light whose limit cannot be read is skipped, so its extensions are dark.
    return own if follows(LIMIT, own) else None


def parts_of(entry: ConfigEntry) -> list[ConfigSubentry]:
    """Return the lights and extensions that can be read, on a chip that can be read."""
    if unreadable_fields(entry):
        return []
    return sort_parts(entry, ChipConfig.from_entry(entry).driver).readable
