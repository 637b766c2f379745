"""What a stored light or extension must hold, so that this release can read it."""

from collections.abc import Container
from contextlib import suppress
from typing import NamedTuple

import voluptuous as vol

from homeassistant.config_entries import ConfigEntry, ConfigSubentry

from ..const import (
    CONF_LIGHT_ID,
    CONF_ORDER,
    SUBENTRY_EXTENSION,
    SUBENTRY_INDICATOR,
    SUBENTRY_LIGHT,
)
from ..driver.base import Driver
from ..render.spec import TYPED_KELVIN, LightSpec
from ..typed.errors import FormError
from ..typed.outputs import parse_colors
from .entries import MOST_MILLIAMPS
from .records import TEXT, YES_OR_NO, wrong_fields
from .values import Rule, between

START_STATES = ("restore", "off", "on")
TRANSITIONS = (0, 300)
GAMMAS = (1, 4)
BALANCES = (1, 100)
LIMIT = vol.Any(None, between(0, MOST_MILLIAMPS))


def _colors(value: object) -> str:
    with suppress(FormError):
        if isinstance(value, str) and parse_colors(value) == value:
            return value
    raise vol.Invalid("Expected a kind of LED")


def _outputs(value: object) -> object:
    if isinstance(value, list | tuple) and set(map(type, value)) == {int}:
        return vol.Unique()(value)
    raise vol.Invalid("Expected a list of outputs")


_FROM_ONE = vol.All(int, vol.Range(1))
_SHARED: dict[str, Rule] = {
    "outputs": _outputs,
    "colors": _colors,
    "max_current": LIMIT,
}
_LIGHT: dict[str, Rule] = {
    **_SHARED,
    "reverse": YES_OR_NO,
    "first_pixel": _FROM_ONE,
    "start_state": vol.In(START_STATES),
    "transition": between(*TRANSITIONS),
    "gamma": between(*GAMMAS),
    **{f"{color}_balance": between(*BALANCES) for color in ("red", "green", "blue")},
    **{f"{white}_kelvin": between(*TYPED_KELVIN) for white in ("warm", "cold")},
}
_EXTENSION: dict[str, Rule] = {**_SHARED, CONF_LIGHT_ID: TEXT, CONF_ORDER: _FROM_ONE}


class SortedParts(NamedTuple):
    """A chip's subentries, apart from its indicators."""

    readable: list[ConfigSubentry]
    unreadable: dict[str, list[str]]  # the fields at fault, by subentry ID


def sort_parts(entry: ConfigEntry, driver: type[Driver]) -> SortedParts:
    """Check each light and extension. Of two that share an output, the first stays."""
    parts, free = SortedParts([], {}), set(driver.outputs)
    for key, subentry in entry.subentries.items():
        if subentry.subentry_type == SUBENTRY_INDICATOR:
            continue
        if wrong := _wrong_in(subentry, free):
            parts.unreadable[key] = wrong
        else:
            parts.readable.append(subentry)
            free -= set(subentry.data["outputs"])
    return parts


def _wrong_in(subentry: ConfigSubentry, free: Container[int]) -> list[str]:
    data, is_light = subentry.data, subentry.subentry_type == SUBENTRY_LIGHT
    if is_light:
        wrong = wrong_fields(data, _LIGHT, {"outputs", "colors"})
    elif subentry.subentry_type == SUBENTRY_EXTENSION:
        wrong = wrong_fields(data, _EXTENSION, {"outputs", CONF_LIGHT_ID, CONF_ORDER})
    else:
        return ["subentry_type"]
    colors = "" if "colors" in wrong else data.get("colors", "")
    if "outputs" not in wrong and (
        len(data["outputs"]) % (len(colors) or 1)
        or any(output not in free for output in data["outputs"])
    ):
        wrong.append("outputs")
    whites = ["warm_kelvin", "cold_kelvin"]
    if is_light and {"C", "W"} <= set(colors) and set(whites).isdisjoint(wrong):
        warm, cold = (data.get(name, getattr(LightSpec, name)) for name in whites)
        wrong += whites if warm >= cold else []
    return wrong
