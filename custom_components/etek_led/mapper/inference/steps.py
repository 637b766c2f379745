"""What the inference is told about a board, and the steps that it answers with.

A place is a position on the drawn ring or bar. Places count from 0, clockwise from the
top or from left to right.

A board is the part of a light that is on one chip. A light with extensions has several,
which are mapped one after the other.
"""

from collections.abc import Generator, Mapping
from dataclasses import dataclass
from enum import StrEnum
from typing import Final

# A number of LEDs, a place, a colour's letter, YES, NO, or None for "nothing is lit".
type Answer = int | str | None
type Step = Question | Guess
type Interview[T = None] = Generator[Step, Answer, T]

YES: Final = "yes"
NO: Final = "no"
LETTERS: Final = "RGBWC"
# The kind with one LED per pixel. That LED may have any colour.
SINGLE: Final = "W"
KINDS: Final = (SINGLE, "WC", "RGB", "RGBW", "RGBC", "RGBWC")


@dataclass(frozen=True, kw_only=True)
class Board:
    """A board, as far as it is known before the first question."""

    outputs: tuple[int, ...]  # those that it may use, the most likely ones first
    rgb_groups: tuple[int, ...]  # the first output of each group on the datasheet
    pixels: tuple[tuple[int, ...], ...] = ()  # the outputs that each pixel has now


class Ask(StrEnum):
    """What a question asks about the LEDs that are lit."""

    SIZE = "size"  # How many pixels has the board? All outputs are lit.
    COUNT = "count"  # How many of its pixels are lit now?
    PLACE = "place"
    COLOR = "color"
    NOTHING_FOUND = "nothing_found"  # No LED was seen. The user can only go back.


@dataclass(frozen=True)
class Question:
    """A step that lights some outputs, and asks what the user sees."""

    board: int  # which of the light's boards, from 0
    ask: Ask
    lit: tuple[int, ...]
    choices: tuple[Answer, ...]
    seen: tuple[str, ...] = ()  # for each place, the colours found there so far
    place: int | None = None  # where the lit LED is, if that is known
    done: int = 0  # how many outputs have been looked at


@dataclass(frozen=True)
class Guess:
    """A step that shows a board's wiring, together with the boards before it.

    The user can save the last board's guess. For the others, YES goes on to the next.
    """

    colors: str
    # The outputs at each of this board's places, in the order of `colors`. The places
    # run clockwise.
    pixels: Mapping[int, tuple[int, ...]]
    places: int  # with those of the other boards
    dark: tuple[int, ...]  # outputs that are part of it, although they lit nothing
    earlier: tuple[Guess, ...]  # the accepted guess for each board before this one
    is_final: bool = False  # there is nothing left to ask about this board

    @property
    def board(self) -> int:
        """Which of the light's boards this is, from 0."""
        return len(self.earlier)

    @property
    def so_far(self) -> tuple[Guess, ...]:
        """The guess for each board, up to this one."""
        return (*self.earlier, self)

    @property
    def is_whole(self) -> bool:
        """Whether every place has its LEDs, so that the light can be saved."""
        return sum(len(guess.pixels) for guess in self.so_far) == self.places

    @property
    def choices(self) -> tuple[Answer, ...]:
        """The answers that lead to another step."""
        return (() if self.is_final else (NO,)) + (() if self.is_whole else (YES,))

    @property
    def seen(self) -> tuple[str, ...]:
        """The colours at each place."""
        found = {place: guess.colors for guess in self.so_far for place in guess.pixels}
        return tuple(found.get(place, "") for place in range(self.places))
