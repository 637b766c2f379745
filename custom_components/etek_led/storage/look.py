"""A light's look as restored-state data. Released versions must stay readable."""

from dataclasses import asdict
from typing import Any

import voluptuous as vol

from homeassistant.helpers.restore_state import ExtraStoredData, RestoredExtraData

from ..const import LOGGER
from ..render.look import Look

VERSION = 1

_COLOR = vol.All(
    vol.Coerce(tuple), vol.ExactSequence([vol.All(int, vol.Range(0, 255))] * 5)
)
_FIELDS: dict[str, Any] = {
    "on": bool,
    "brightness": vol.All(int, vol.Range(1, 255)),
    "color": _COLOR,
    "kelvin": vol.Maybe(vol.All(int, vol.Range(min=1))),
    "effect": str,
    "level": vol.Maybe(vol.All(vol.Any(int, float), vol.Range(0, 100))),
    "pixels": vol.All(
        vol.Any(list, tuple), vol.Coerce(list), [_COLOR], vol.Coerce(tuple)
    ),
}
_SCHEMAS = {name: vol.Schema(rule) for name, rule in _FIELDS.items()}


def store_look(look: Look) -> ExtraStoredData:
    """Return what Home Assistant should keep."""
    return RestoredExtraData({"version": VERSION, **asdict(look)})


def restore_look(stored: ExtraStoredData | None) -> Look:
    """Return the kept look, with the default for each part that is damaged."""
    data: object = stored.as_dict() if stored else None
    if not isinstance(data, dict):
        return Look()
    parts = {}
    for name in _SCHEMAS.keys() & data.keys():
        try:
            parts[name] = _SCHEMAS[name](data[name])
        except vol.Invalid as err:
            LOGGER.debug("Ignoring the restored %s: %s", name, err)
    return Look(**parts)
