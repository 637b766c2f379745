"""Fields that several actions share."""

import voluptuous as vol

from homeassistant.components.light import ATTR_COLOR_NAME, ATTR_RGB_COLOR
from homeassistant.helpers import config_validation as cv
from homeassistant.helpers.typing import VolDictType

from ..render.effects import SPEEDS
from ..typed.errors import invalid

DEFAULT_SECONDS = 5
LONGEST_NAME = 64
WEEK_SECONDS = 7 * 24 * 3600


def number(kind: type, least: float, most: float) -> vol.All[float]:
    """A number within these limits."""
    return vol.All(vol.Coerce(kind), vol.Range(least, most))


def duration(most: float) -> VolDictType:
    """How long to show something."""
    return {vol.Optional("duration", default=DEFAULT_SECONDS): number(float, 0, most)}


# Colours are read by `typed.colors`, whose errors are translated.
COLOR_FIELDS: VolDictType = {
    vol.Exclusive(ATTR_RGB_COLOR, "color"): cv.match_all,
    vol.Exclusive(ATTR_COLOR_NAME, "color"): cv.match_all,
}
PACE_FIELDS: VolDictType = {
    vol.Optional("speed", default=1): number(float, *SPEEDS),
    vol.Optional("reverse", default=False): cv.boolean,
}


def read_name(text: str) -> str:
    """Read an effect's name or a notification's ID."""
    if not (name := text.strip()):
        raise invalid("empty_name")
    if len(name) > LONGEST_NAME:
        raise invalid("name_too_long", length=len(name), most=LONGEST_NAME)
    return name
