"""Reads one colour, in any of the ways in which people write it."""

from collections.abc import Mapping
import re
from typing import Any

import voluptuous as vol

from homeassistant.components.light import ATTR_COLOR_NAME, ATTR_RGB_COLOR
from homeassistant.helpers import config_validation as cv
from homeassistant.util.color import color_name_to_rgb

from ..render.colors import BLACK
from .errors import echo, invalid
from .text import plain_characters

_HEX = re.compile(r"(?:#|0x)?([0-9a-f]{6})|#([0-9a-f]{3})")
_NUMBERS = re.compile(r"(?:rgbw{0,2} ?)?[\[(]?([0-9][0-9, ]*|[0-9, ]+[0-9] ?)[\])]?")


def read_color(value: object) -> tuple[int, ...]:
    """Read a name, a hex code, the channels, or one number for a grey."""
    if value is None:
        raise invalid("color_is_comment")
    try:
        if isinstance(value, str):
            return _read_text(value)
        if isinstance(value, bool):  # YAML's on and off
            return (255 * value,) * 3
        if isinstance(value, list | tuple):
            return tuple(map(cv.byte, value))
        return (cv.byte(value),) * 3
    except (vol.Invalid, ValueError, OverflowError) as err:
        raise invalid("unknown_color", color=echo(value)) from err


def read_rgb(data: Mapping[str, Any]) -> tuple[int, ...] | None:
    """Read `rgb_color` or `color_name`. Either takes any way of writing a colour."""
    for key in data.keys() & {ATTR_RGB_COLOR, ATTR_COLOR_NAME}:
        if len(color := read_color(data[key])) != 3:
            raise invalid("unknown_color", color=echo(data[key]))
        return color
    return None


def is_color(text: str) -> bool:
    """Return whether this text can be read as a colour."""
    try:
        _read_text(text)
    except vol.Invalid, ValueError:
        return False
    return True


def split_numbers(value: Any) -> Any:
    """Split a text such as `(30, 100)` into its numbers. Return other values as is."""
    if not isinstance(value, str):
        return value
    return re.split(r"\s*,\s*|\s+", plain_characters(value).strip("[]() "))


def _read_text(typed: str) -> tuple[int, ...]:
    text = " ".join(plain_characters(typed).lower().split()).strip("\"'")
    if match := _HEX.fullmatch(text):
        return tuple(bytes.fromhex(match[1] or "".join(2 * c for c in match[2])))
    if (
        len(text) < 40
        and not re.search(", ?,", text)
        and (match := _NUMBERS.fullmatch(text))
    ):
        values = tuple(map(cv.byte, re.findall("[0-9]+", match[1])))
        return values * 3 if len(values) == 1 else values
    if text == "off":
        return BLACK
    return tuple(color_name_to_rgb(re.sub("[-_]", "", text)))
