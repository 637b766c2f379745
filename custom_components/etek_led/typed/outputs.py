"""Reads and writes lists of outputs and colour orders, as people type them."""

from collections.abc import Iterable
import re

from .errors import ECHO_IN_FORM, FormError
from .text import plain_characters

_COLOR_SETS = [
    set(colors) for colors in (*"RGBWC", "CW", "RGB", "RGBW", "RGBC", "RGBCW")
]

_SEPARATORS = re.compile(r"[\s,;、]+")
_DASH = re.compile(r" ?(?:[-\u2010-\u2015\u2212~]|\.\.) ?")
_PREFIX = re.compile(r"\bout(?:puts?)? ?(?=[0-9])", re.IGNORECASE)
_ITEM = re.compile(r"([0-9]+)(?:-([0-9]+))?")


def parse_colors(text: str) -> str:
    """Return the colour letters in wiring order."""
    colors = _SEPARATORS.sub("", plain_characters(text)).upper()
    if len(set(colors)) < len(colors) or set(colors) not in _COLOR_SETS:
        raise FormError("colors", "invalid_colors")
    return colors


def parse_outputs(text: str, available: range) -> tuple[int, ...]:
    """Return the outputs in the order given. A range may run backwards."""
    text = " ".join(plain_characters(text).split())
    outputs: list[int] = []
    for item in filter(None, _SEPARATORS.split(_DASH.sub("-", _PREFIX.sub("", text)))):
        if not (match := _ITEM.fullmatch(item)):
            raise FormError("outputs", "unreadable_outputs", text=item[:ECHO_IN_FORM])
        first = _output(match[1], available)
        last = _output(match[2] or match[1], available)
        step = 1 if last >= first else -1
        for output in range(first, last + step, step):
            if output in outputs:
                raise FormError("outputs", "output_repeated", output=output)
            outputs.append(output)
    if not outputs:
        raise FormError("outputs", "no_outputs")
    return tuple(outputs)


def format_outputs(outputs: Iterable[int]) -> str:
    """Write outputs with ranges, such as `1-3, 7`, which `parse_outputs` can read."""
    runs: list[list[int]] = []
    for output in outputs:
        # No output is listed twice, so a run of neighbours never changes direction.
        if runs and abs(output - runs[-1][-1]) == 1:
            runs[-1].append(output)
        else:
            runs.append([output])
    return ", ".join(f"{run[0]}-{run[-1]}" if run[1:] else str(run[0]) for run in runs)


def name_outputs(outputs: Iterable[int]) -> str:
    """Write outputs as the datasheets call them."""
    return f"OUT{format_outputs(outputs)}"


def _output(digits: str, available: range) -> int:
    number = (digits.lstrip("0") or "0")[:ECHO_IN_FORM]
    if int(number) not in available:
        raise FormError(
            "outputs",
            "output_out_of_range",
            output=number,
            first=available[0],
            last=available[-1],
        )
    return int(number)
