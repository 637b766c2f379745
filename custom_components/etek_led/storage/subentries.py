"""Lights and extensions, as their config subentries have them."""

from collections.abc import Mapping
from dataclasses import dataclass, fields
from typing import Any

from homeassistant.config_entries import ConfigEntry, ConfigSubentry
from homeassistant.core import HomeAssistant

from ..const import (
    CONF_LIGHT_ID,
    CONF_ORDER,
    DOMAIN,
    SUBENTRY_EXTENSION,
    SUBENTRY_LIGHT,
)
from ..render.spec import LightSpec
from ..render.wiring import Wiring
from .entries import ChipConfig

_TUNING = {field.name for field in fields(LightSpec)}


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


def read_part(entry: ConfigEntry, config: ChipConfig, subentry: ConfigSubentry) -> Part:
    """Read a light or an extension. One with no colours or limit has its light's."""
    data = subentry.data
    return Part(
        outputs=tuple(data["outputs"]),
        colors=data.get("colors", ""),
        max_current=data.get("max_current"),
        entry_id=entry.entry_id,
        subentry_id=subentry.subentry_id,
        light_id=data.get(CONF_LIGHT_ID, subentry.subentry_id),
        order=data.get(CONF_ORDER, 0),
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


def extensions_of(
    hass: HomeAssistant, light_id: str
) -> list[tuple[ConfigEntry, ConfigSubentry]]:
    """Return a light's extensions in their order, each with its chip."""
    found = [
        (entry, subentry)
        for entry in hass.config_entries.async_entries(DOMAIN)
        for subentry in entry.subentries.values()
        if subentry.data.get(CONF_LIGHT_ID) == light_id
    ]
    return sorted(found, key=lambda pair: pair[1].data[CONF_ORDER])


def limit_of(hass: HomeAssistant, light_id: str, own: float | None) -> float | None:
    """Return the current limit of a part of a light: its own, or else the light's."""
    for entry in hass.config_entries.async_entries(DOMAIN):
        if own is None and (light := entry.subentries.get(light_id)):
            own = light.data.get("max_current")
    return own


def parts_of(entry: ConfigEntry) -> list[ConfigSubentry]:
    """Return the subentries that use a chip's outputs: lights and extensions."""
    kinds = {SUBENTRY_LIGHT, SUBENTRY_EXTENSION}
    return [sub for sub in entry.subentries.values() if sub.subentry_type in kinds]
