"""Colours and lists of them, as people type them."""

from collections.abc import Iterator, Mapping
from contextlib import suppress
import re
from typing import Any
import unicodedata

import voluptuous as vol

from homeassistant.components.light import ATTR_COLOR_NAME, ATTR_RGB_COLOR
from homeassistant.helpers import config_validation as cv
from homeassistant.util.color import color_name_to_rgb

from ..render.colors import BLACK
from .errors import echo, invalid

MOST_PIXELS = 512
LONGEST_LINE = 40 * MOST_PIXELS
MOST_WORDS_IN_A_NAME = 4  # light golden rod yellow

_HEX = re.compile(r"(?:#|0x)?([0-9a-f]{6})|#([0-9a-f]{3})")
_NUMBERS = re.compile(r"(?:rgbw{0,2} ?)?[\[(]?([0-9][0-9, ]*|[0-9, ]+[0-9] ?)[\])]?")
_ITEM = re.compile(r"""(?:rgbw{0,2} ?)?[\[(][0-9, ]+[\])]|[^\s,;、\[\]"']+|[,;、\n]""")
# A row of the editor's list, which has a colour picker.
_ROW = vol.Schema(
    {
        vol.Required("color"): cv.match_all,
        vol.Optional("count", default=1): vol.All(
            vol.Coerce(int), vol.Range(1, MOST_PIXELS)
        ),
    }
)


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


def read_pixels(value: object) -> list[tuple[int, ...]]:
    """Read a colour per pixel, from a list or from one line."""
    colors: list[tuple[int, ...]] = []
    for item in as_list(value):
        if isinstance(item, dict):
            try:
                row = _ROW(item)
            except vol.Invalid as err:
                raise invalid("unknown_color", color=echo(item)) from err
            colors += [read_color(row["color"])] * row["count"]
        else:
            colors.append(read_color(item))
        if len(colors) > MOST_PIXELS:
            raise invalid("pixel_list_too_long", most=MOST_PIXELS)
    return colors


def as_list(value: object) -> list[object]:
    """Take a list, a line of colours, or one item."""
    if isinstance(value, list | tuple):
        return list(value)
    if not isinstance(value, str):
        return [value]
    if len(value) > LONGEST_LINE:
        raise invalid("pixel_list_too_long", most=MOST_PIXELS)
    if value.rstrip().endswith(","):  # all that is left of `red, #00ff00`
        raise invalid("color_is_comment")
    return list(_split(unicodedata.normalize("NFKC", value).lower()))


def _split(line: str) -> Iterator[str]:
    """Split at commas, and at spaces except within a name such as `dark red`."""
    words = _ITEM.findall(line)
    while words:
        size = 1
        for length in range(2, MOST_WORDS_IN_A_NAME + 1):
            with suppress(ValueError):
                color_name_to_rgb("".join(words[:length]))
                size = length
        if (item := " ".join(words[:size])) not in {*",;、\n"}:
            yield item
        del words[:size]


def _read_text(typed: str) -> tuple[int, ...]:
    text = " ".join(unicodedata.normalize("NFKC", typed).lower().split()).strip("\"'")
    if match := _HEX.fullmatch(text):
        return tuple(bytes.fromhex(match[1] or "".join(2 * c for c in match[2])))
    if len(text) < 40 and (match := _NUMBERS.fullmatch(text)):
        values = tuple(map(cv.byte, re.findall("[0-9]+", match[1])))
        return values * 3 if len(values) == 1 else values
    if text == "off":
        return BLACK
    return tuple(color_name_to_rgb(re.sub("[-_]", "", text)))
