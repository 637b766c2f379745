"""Fields that several actions share."""

from typing import Any

import voluptuous as vol

from homeassistant.components.light import (
    ATTR_COLOR_NAME,
    ATTR_HS_COLOR,
    ATTR_RGB_COLOR,
    ATTR_XY_COLOR,
)
from homeassistant.helpers import config_validation as cv
from homeassistant.helpers.typing import VolDictType

from ..render.effects import SPEEDS
from ..typed.colors import split_numbers
from ..typed.errors import invalid
from ..typed.text import LONGEST_NAME, whole_characters
from ..typed.times import read_seconds

DEFAULT_SECONDS = 5
WEEK_SECONDS = 7 * 24 * 3600


def number(kind: type, least: float, most: float) -> vol.All[float]:
    """Return a rule for a number within these limits."""
    return vol.All(vol.Coerce(kind), vol.Range(least, most))


def numbers(*rules: Any) -> vol.All[Any]:
    """Return a rule for a tuple of numbers, each of which has a rule of its own."""
    return vol.All(split_numbers, vol.Coerce(tuple), vol.ExactSequence(rules))


def seconds(least: float, most: float) -> vol.All[float]:
    """Return a rule for a length of time. The rule gives the time in seconds."""
    return vol.All(read_seconds, vol.Range(least, most))


def duration(most: float) -> VolDictType:
    """Return the `duration` field, which says how long to show something."""
    return {vol.Optional("duration", default=DEFAULT_SECONDS): seconds(0, most)}


# Colours are read by `typed.colors`, whose errors are translated.
COLOR_FIELDS: VolDictType = {
    vol.Exclusive(ATTR_RGB_COLOR, "color"): cv.match_all,
    vol.Exclusive(ATTR_COLOR_NAME, "color"): cv.match_all,
}
_HS = (number(float, 0, 360), number(float, 0, 100))
HS_AND_XY_FIELDS: VolDictType = {
    vol.Exclusive(ATTR_HS_COLOR, "color"): numbers(*_HS),
    vol.Exclusive(ATTR_XY_COLOR, "color"): numbers(cv.small_float, cv.small_float),
}
PACE_FIELDS: VolDictType = {
    vol.Optional("speed", default=1): number(float, *SPEEDS),
    vol.Optional("reverse", default=False): cv.boolean,
}


def read_name(text: str) -> str:
    """Read an effect's name or a notification's ID."""
    if not (name := whole_characters(text).strip()):
        raise invalid("empty_name")
    if len(name) > LONGEST_NAME:
        raise invalid("name_too_long", length=len(name), most=LONGEST_NAME)
    return name
