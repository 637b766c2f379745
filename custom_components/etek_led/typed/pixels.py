"""Reads a colour for each pixel, from a list or from one line of text."""

from collections.abc import Iterator
import re

import voluptuous as vol

from homeassistant.helpers import config_validation as cv

from .colors import is_color, read_color
from .errors import echo, invalid
from .text import plain_characters

MOST_PIXELS = 512
LONGEST_LINE = 40 * MOST_PIXELS
MOST_WORDS_IN_A_NAME = 4  # light golden rod yellow
DARK = "off"

_IN_BRACKETS = r"(?:rgbw{0,2} ?)?[\[(][0-9, ]+[\])]"
_TOKEN = re.compile(rf"""{_IN_BRACKETS}|[^\s,;\[\]"']+|\s*[,;]\s*|\s*\n\s*""")
_NUMBER = re.compile(r"[0-9]{1,3}")
_RENDERED_NUMBERS = re.compile(r"[\d, ]+|\( ?\d+(?: ?, ?\d+){2,4} ?\)")
# Channels that stand between two semicolons, or on a line of their own.
_ROW_OF_CHANNELS = re.compile(r"[\[ ]*([0-9]{1,3}(?:[, ]+[0-9]{1,3})+)[\], ]*")
# Channels that stand closer to each other than to their neighbours.
_CLOSE_CHANNELS = re.compile(
    rf"{_IN_BRACKETS}|(?<![\w#])(?:"
    r"(?<!\w,)([0-9]{1,3}(?:,[0-9]{1,3}){2,4})(?!,?\w)|"
    r"(?<!\w )([0-9]{1,3}(?: [0-9]{1,3}){2,4})(?! ?\w))"
)
# A row of the editor's list, which has a colour picker.
_ROW = vol.Schema(
    {
        vol.Required("color"): cv.match_all,
        vol.Optional("count", default=1): vol.All(
            vol.Coerce(int), vol.Range(1, MOST_PIXELS)
        ),
    }
)


def read_pixels(value: object) -> list[tuple[int, ...]]:
    """Return a colour for each pixel. An empty item is a dark pixel."""
    colors: list[tuple[int, ...]] = []
    for item in as_list(value):
        if isinstance(item, dict):
            try:
                row = _ROW(item)
            except vol.Invalid as err:
                raise invalid("unknown_color", color=echo(item)) from err
            colors += [read_color(row["color"])] * row["count"]
        else:
            is_empty = isinstance(item, str) and not item.strip()
            colors.append(read_color(DARK if is_empty else item))
        if len(colors) > MOST_PIXELS:
            raise invalid("pixel_list_too_long", most=MOST_PIXELS)
    return colors


def as_list(value: object) -> list[object]:
    """Return the items of a list, the colours of a line, or a single item."""
    # A template turns `(255, 0, 0)` and `255,0,0, 0,255,0` into tuples of numbers.
    # Only their text still shows which numbers belong together.
    text = getattr(value, "render_result", None)
    if isinstance(value, tuple) and text and _RENDERED_NUMBERS.fullmatch(text.strip()):
        value = text.strip().rstrip(",")
    if isinstance(value, list | tuple):
        return list(value)
    if not isinstance(value, str):
        return [value]
    if len(value) > LONGEST_LINE:
        raise invalid("pixel_list_too_long", most=MOST_PIXELS)
    if value.rstrip().endswith(","):  # all that YAML leaves of `red, #00ff00`
        raise invalid("color_is_comment")
    line = plain_characters(value).lower().replace("、", ",")
    return list(_split(re.sub(r"[^\S\n]+", " ", line).strip()))


def _split(line: str) -> Iterator[str]:
    """Split a line into its colours."""
    grouped = _bracket_channels(line)
    fields = _fields(grouped)
    words = [word for field in fields for word in field]
    if _has_loose_channels(words, has_groups=grouped != line):
        raise invalid("ambiguous_pixels", text=echo(line))
    # In `orange red, blue` the commas alone separate, so `orange red` is one name.
    if len(fields) > 1 and all(len(f) < 2 or _is_name(f) for f in fields):
        yield from (" ".join(field) or DARK for field in fields)
    else:
        for field in fields:
            yield from _names(field) if field else [DARK]


def _bracket_channels(line: str) -> str:
    """Put brackets round each colour's channels: `255,0,0; 0,255,0` has two colours."""
    if len(set(re.findall(r"(?<=\d)[, ]+(?=\d)", line))) < 2 and (
        _ROW_OF_CHANNELS.fullmatch(line)
    ):
        return line  # evenly spaced numbers are greys, as they are in a list
    rows = re.split(r"([;\n])", line)
    for index, row in enumerate(rows):
        closer = _CLOSE_CHANNELS.sub(
            lambda match: f"({match[0]})" if match.lastindex else match[0], row
        )
        whole = len(rows) > 1 and closer == row and _ROW_OF_CHANNELS.fullmatch(row)
        rows[index] = f"({whole[1]})" if whole else closer
    return "".join(rows)


def _fields(line: str) -> list[list[str]]:
    """Split at commas, semicolons and line breaks, and each field into its words."""
    fields: list[list[str]] = [[]]
    for token in _TOKEN.findall(line):
        if token.strip() not in {",", ";", ""}:
            fields[-1].append(token)
        elif fields[-1] or token.strip():  # a blank line is no dark pixel
            fields.append([])
    return fields if fields[-1] else fields[:-1]


def _has_loose_channels(words: list[str], *, has_groups: bool) -> bool:
    """Whether bare numbers could be greys or channels, as in `red, 0, 255, 0`."""
    kinds = "".join("n" if _NUMBER.fullmatch(word) else " " for word in words)
    runs = [len(run) for run in kinds.split()]
    if has_groups:
        return any(run > 1 for run in runs)
    return " " in kinds and any(run % 3 == 0 for run in runs)


def _is_name(words: list[str]) -> bool:
    return all(word.isalpha() for word in words) and is_color(" ".join(words))


def _names(words: list[str]) -> Iterator[str]:
    """Join words only where needed: `dark red` is one colour, `lime green` two."""
    # From the end, so that a choice can see whether the words after it make sense.
    sizes = {len(words): 0}
    for start in reversed(range(len(words))):
        for size in range(1, MOST_WORDS_IN_A_NAME + 1):
            part = words[start : start + size]
            if start + size in sizes and (
                _is_name(part) if size > 1 else is_color(part[0])
            ):
                sizes[start] = size
                break
    start = 0
    while start < len(words):
        # If the line has a wrong word, read on up to it, so that the error names it.
        size = sizes.get(start) or next(
            (n for n in (4, 3, 2) if _is_name(words[start : start + n])), 1
        )
        yield " ".join(words[start : start + size])
        start += size
