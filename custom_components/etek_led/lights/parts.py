"""Reads lights and extensions from a config entry, and lines them up into one ring."""

from dataclasses import replace
from itertools import islice
from typing import NamedTuple

from homeassistant.config_entries import ConfigEntry
from homeassistant.const import Platform
from homeassistant.core import HomeAssistant

from ..const import ENTRY_VERSION, SUBENTRY_LIGHT
from ..render.spec import LightSpec
from ..storage.entries import ChipConfig
from ..storage.subentries import (
    Part,
    can_extend,
    limit_of,
    parts_of,
    read_part,
    read_spec,
)
from ..storage.unique_ids import LIGHT_KEY, registered


class ChipLights(NamedTuple):
    """The settings of one config entry that concern lights."""

    names: list[str]  # here so that a new name counts as a change
    parts: list[Part]
    specs: dict[str, LightSpec]  # by subentry ID
    disabled: set[str]  # the IDs of a disabled entry and of disabled lights


def read_chip_lights(hass: HomeAssistant, entry: ConfigEntry) -> ChipLights | None:
    """Read an entry. Return None if it is deleted, or is from a later release."""
    is_gone = not hass.config_entries.async_get_entry(entry.entry_id)
    if is_gone or entry.version != ENTRY_VERSION:
        return None
    config, subentries = ChipConfig.from_entry(entry), parts_of(entry)
    specs = {
        light.subentry_id: read_spec(config, light.data)
        for light in subentries
        if light.subentry_type == SUBENTRY_LIGHT
    }

    def is_disabled(key: str) -> bool:
        entity = registered(hass, Platform.LIGHT, key, LIGHT_KEY)
        return bool(entry.disabled_by or (entity and entity.disabled))

    return ChipLights(
        [entry.title, *(subentry.title for subentry in subentries)],
        [read_part(entry, config, subentry) for subentry in subentries],
        specs,
        set(filter(is_disabled, (entry.entry_id, *specs))),
    )


def lined_up(
    hass: HomeAssistant, spec: LightSpec, parts: list[Part]
) -> tuple[LightSpec, list[Part]]:
    """Put a light's extensions behind its own pixels, and give each pixel its place."""
    parts = [
        part
        for part in sorted(parts, key=lambda part: (part.order, part.subentry_id))
        if can_extend(spec.colors, part.colors, len(part.outputs))
    ]
    sizes = [len(part.outputs) // len(spec.colors) for part in parts]
    spec = replace(spec, pixel_count=sum(sizes))
    places = map(spec.place_of, range(spec.pixel_count))
    return spec, [
        replace(
            part,
            colors=part.colors or spec.colors,
            max_current=limit_of(hass, part.light_id, part.max_current)
            if part.is_extension
            else part.max_current,
            pixels=tuple(islice(places, size)),
        )
        for part, size in zip(parts, sizes, strict=True)
    ]
