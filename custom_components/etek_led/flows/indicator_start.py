"""What an indicator's second page starts from: defaults, and the user's choices."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any

from homeassistant.const import ATTR_DEVICE_CLASS, ATTR_UNIT_OF_MEASUREMENT
from homeassistant.core import HomeAssistant
from homeassistant.util import slugify

from ..indicators.colors import FIXED
from ..indicators.defaults import default_settings, in_unit, offered_shows
from ..indicators.settings import DECLARED, Settings
from ..indicators.source import Source
from ..indicators.subentries import read_settings
from ..indicators.table import (
    ANY_NUMBER,
    TABLE,
    Row,
    has_other_states,
    offered_states,
    row_of,
)
from ..indicators.ways import WAYS
from ..storage.indicators import SOURCE_CLASS, SOURCE_NAME
from .indicator_page import fields_for


def starting_point(
    hass: HomeAssistant, source: Source, data: Mapping[str, Any] | None
) -> Settings:
    """Return the settings for a source. `data` is that of an edited indicator."""
    usual = _usual_reading(hass, source)
    if data is None:
        return default_settings(usual)
    old, _ = read_settings(data)
    if old.has_limits and old.show == "alert":  # release 1.2 kept both
        old = replace(old, states=())
    same = Source.describe(hass, source.entity_id, old.attribute)
    old_in_unit = in_unit(
        old, same.unit or old.unit, old.attribute or same.device_class
    )
    if old.source == source.entity_id:
        return old_in_unit

    old_row, old_defaults = _former_defaults(hass, old, data)
    chosen = choices(old, old_defaults)
    has_attribute = not old.attribute or same.value is not None
    if has_attribute and row_of(same) is old_row:
        chosen = {name: getattr(old_in_unit, name) for name in chosen}
        new = default_settings(same, old.show)
        if not _has_states(same, replace(new, **chosen)):
            chosen = {
                k: v for k, v in chosen.items() if k not in {"states", "state_colors"}
            }
    else:
        chosen = {k: v for k, v in chosen.items() if DECLARED[k].kind.fits_any_source}
        # An alert for one number is still wanted for another. A door's says nothing.
        is_kept = (
            old.has_limits and usual.is_number and old.show in offered_shows(usual)
        )
        new = default_settings(usual, old.show if is_kept else None)
    names = set(fields_for(hass, replace(new, states=chosen.get("states", new.states))))
    if chosen.get("per_member") and not source.members:
        names.discard("per_member")
    return changed(new, {name: chosen[name] for name in names & chosen.keys()})


def has_automatic_name(
    hass: HomeAssistant, title: str, data: Mapping[str, Any]
) -> bool:
    """Whether an indicator is named after its source."""
    if SOURCE_NAME in data:
        return bool(title == data[SOURCE_NAME])
    entity_id = read_settings(data)[0].source
    source = Source.describe(hass, entity_id)
    if source.exists:
        return title == source.name
    return slugify(title) == entity_id.partition(".")[2]


def choices(settings: Settings, defaults: Settings) -> dict[str, Any]:
    """Return the settings that differ from the defaults."""
    names = DECLARED.keys() - {"source", "unit"}
    values = {name: getattr(settings, name) for name in names}
    return {k: v for k, v in values.items() if v != getattr(defaults, k)}


def changed(page: Settings, chosen: dict[str, Any]) -> Settings:
    """Apply changes. Whoever picks a colour and no coloring wants to see the colour."""
    settings = replace(page, **chosen)
    if ("color" in chosen and "coloring" not in chosen) or (
        settings.coloring not in WAYS[settings.show].colorings
    ):
        return replace(settings, coloring=FIXED)
    return settings


def _usual_reading(hass: HomeAssistant, source: Source) -> Source:
    """Return the source, or the attribute that is usually read in its place."""
    return Source.describe(hass, source.entity_id, row_of(source).attribute)


def _has_states(source: Source, settings: Settings) -> bool:
    return has_other_states(source) or {*settings.all_states} <= {
        *offered_states(source)
    }


def _former_defaults(
    hass: HomeAssistant, old: Settings, data: Mapping[str, Any]
) -> tuple[Row, Settings]:
    """Return the row and the defaults of the old source, which may be deleted."""
    source = Source.describe(hass, old.source, old.attribute)
    rows = [row_of(source)]
    if not source.exists:
        kind = data.get(SOURCE_CLASS)
        details = {ATTR_DEVICE_CLASS: kind, ATTR_UNIT_OF_MEASUREMENT: old.unit}
        source = replace(source, details=details)
        rows = [row_of(source)]
        if SOURCE_CLASS not in data:  # so take the row that its settings are nearest to
            rows += [
                r for r in TABLE if {old.domain, ANY_NUMBER} & {*r.domains.split()}
            ]
    return min(
        ((row, default_settings(source, old.show, row)) for row in rows),
        key=lambda found: len(choices(old, found[1])),
    )
