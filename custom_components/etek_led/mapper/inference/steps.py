"""What the inference is told about a board, and the steps that it answers with.

A place is a position on the drawn ring or bar. Places count from 0, clockwise from the
top or from left to right.
"""

from collections.abc import Generator, Mapping
from dataclasses import dataclass
from enum import StrEnum
from typing import Final

# A number of LEDs, a place, a colour's letter, NO, or None for "nothing lights up".
type Answer = int | str | None
type Step = Question | Guess
type Interview[T = None] = Generator[Step, Answer, T]

NO: Final = "no"
LETTERS: Final = "RGBWC"
# The kind with one LED per pixel. That LED may have any colour.
SINGLE: Final = "W"
KINDS: Final = (SINGLE, "WC", "RGB", "RGBW", "RGBC", "RGBWC")


@dataclass(frozen=True, kw_only=True)
class Board:
    """The board being mapped, as far as it is known before the first question."""

    outputs: tuple[int, ...]  # all of the chip's, the most likely ones first
    rgb_groups: tuple[int, ...]  # the first output of each group on the datasheet
    # The rest describes a light that is being corrected.
    pixels: tuple[tuple[int, ...], ...] = ()  # the outputs that each pixel has now
    kinds: tuple[str, ...] = KINDS  # the kinds that it may turn out to be
    extension_pixels: int = 0


class Ask(StrEnum):
    """What a question asks about the LEDs that are lit."""

    SIZE = "size"  # How many pixels has the light? All outputs are lit.
    COUNT = "count"  # How many of its pixels are lit now?
    PLACE = "place"
    COLOR = "color"
    EXTENSION = "extension"  # Where is the first pixel of the light's first extension?
    NOTHING_FOUND = "nothing_found"  # No LED was seen. The user can only go back.


@dataclass(frozen=True)
class Question:
    """A step that lights some outputs, and asks what the user sees."""

    ask: Ask
    lit: tuple[int, ...]
    choices: tuple[Answer, ...]
    seen: tuple[str, ...]  # for each place, the colours found there so far
    place: int | None = None  # where the lit LED is, if that is known
    done: int = 0  # how many outputs have been looked at


@dataclass(frozen=True)
class Guess:
    """A step that shows a whole wiring. The user saves it, or answers NO."""

    colors: str
    # The outputs at each of this chip's places, in the order of `colors`. The places
    # run clockwise, and begin after the extensions if there are any.
    pixels: Mapping[int, tuple[int, ...]]
    places: int  # with those of the extensions
    dark: tuple[int, ...]  # outputs that are part of it, although they lit nothing
    extension_place: int | None
    choices: tuple[Answer, ...] = (NO,)  # empty if there is nothing left to ask
