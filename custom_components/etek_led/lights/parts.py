"""Reads lights and extensions from a config entry, and lines them up into one ring."""

from dataclasses import replace
from itertools import islice
from typing import NamedTuple

from homeassistant.config_entries import ConfigEntry
from homeassistant.const import Platform
from homeassistant.core import HomeAssistant

from ..const import SUBENTRY_LIGHT
from ..render.spec import LightSpec
from ..storage.entries import ChipConfig, unreadable_fields
from ..storage.part_rules import sort_parts
from ..storage.subentries import (
    Part,
    can_extend,
    limit_of,
    read_part,
    read_spec,
)
from ..storage.unique_ids import LIGHT_KEY, registered


class ChipLights(NamedTuple):
    """The settings of one config entry that concern lights."""

    names: dict[str, str]  # by entry or subentry ID
    parts: list[Part]
    specs: dict[str, LightSpec]  # by subentry ID
    disabled: set[str]  # the IDs of a disabled entry and of disabled lights
    unreadable: dict[str, list[str]]  # the fields at fault, by entry or subentry ID

    def is_skipped(self, part: Part) -> bool:
        """Return whether this part, or its whole chip, cannot be read."""
        return part.entry_id in self.unreadable or part.subentry_id in self.unreadable


def read_chip_lights(hass: HomeAssistant, entry: ConfigEntry) -> ChipLights | None:
    """Read an entry. Return None if it is deleted."""
    if not hass.config_entries.async_get_entry(entry.entry_id):
        return None
    names = {entry.entry_id: entry.title}
    if wrong := unreadable_fields(entry):
        disabled = {entry.entry_id} if entry.disabled_by else set()
        return ChipLights(names, [], {}, disabled, {entry.entry_id: wrong})
    config = ChipConfig.from_entry(entry)
    subentries, unreadable = sort_parts(entry, config.driver)
    for key in (*(subentry.subentry_id for subentry in subentries), *unreadable):
        names[key] = entry.subentries[key].title
    specs = {
        light.subentry_id: read_spec(config, light.data)
        for light in subentries
        if light.subentry_type == SUBENTRY_LIGHT
    }

    def is_disabled(key: str) -> bool:
        entity = registered(hass, Platform.LIGHT, key, LIGHT_KEY)
        return bool(entry.disabled_by or (entity and entity.disabled))

    return ChipLights(
        names,
        [read_part(entry, config, subentry) for subentry in subentries],
        specs,
        set(filter(is_disabled, (entry.entry_id, *specs))),
        unreadable,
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
