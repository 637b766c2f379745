"""The long way, which works on any board: ask about each output in turn."""

from dataclasses import replace

from .notes import Notes
from .steps import SINGLE, Guess, Interview

FEW_PIXELS = 8


def ask_each_output(notes: Notes) -> Interview:
    """Ask until the user accepts a guess. Return if no LED was seen at all."""
    # Those that already have a place go first, since they may still need a colour.
    for output in dict.fromkeys([*notes.place_of, *notes.board.outputs]):
        if not notes.is_known(output):
            if not notes.free_places(output) or _last_output_fills_last_gap(notes):
                continue
            if guess := _early_guess(notes):
                yield guess
                notes.rejected.append(guess.pixels)
            yield from notes.ask_place(output)
        # An answer can take a colour back. The light may then be of a wider kind
        # again, so that an earlier output needs its colour after all.
        for placed in [output, *notes.place_of]:
            if _needs_color(notes, placed):
                yield from notes.ask_color(placed)
    if notes.place_of:
        yield replace(_guess(notes), is_final=True)


def _needs_color(notes: Notes, output: int) -> bool:
    """Return whether to ask. One colour is enough for a light of single LEDs."""
    if output not in notes.place_of or output in notes.color_of:
        return False
    return not notes.color_of or notes.kinds() != [SINGLE]


def _count_gaps(notes: Notes) -> int:
    """Return how many LEDs the smallest possible kind still lacks."""
    return len(notes.kinds()[0]) * notes.size - len(notes.place_of)


def _last_output_fills_last_gap(notes: Notes) -> bool:
    unknown = len(notes.board.outputs) - len(notes.place_of) - len(notes.dark)
    return bool(notes.place_of) and unknown == _count_gaps(notes) == 1


def _early_guess(notes: Notes) -> Guess | None:
    """Return a guess if every pixel is complete, to skip the other outputs."""
    if _count_gaps(notes):
        return None
    guess = _guess(notes)
    # One LED at each place may just be the first of several, unless there are many.
    too_early = len(guess.colors) == 1 and notes.size <= FEW_PIXELS
    return None if too_early or guess.pixels in notes.rejected else guess


def _guess(notes: Notes) -> Guess:
    """Return the wiring that was seen.

    A pixel needs an output for each colour. Where an LED was not seen, it is taken to
    be broken, and gets one of the outputs that lit nothing.
    """
    kind, by_place = notes.kinds()[0], notes.by_place()
    unplaced = (out for out in notes.board.outputs if out not in notes.place_of)
    # An output that was not asked about goes first, since it may still light the LED.
    spare = iter(sorted(unplaced, key=notes.dark.__contains__))
    pixels = {}
    for place in notes.arcs()[0]:
        seen = {
            SINGLE if kind == SINGLE else notes.color_of[output]: output
            for output in by_place[place]
        }
        pixels[place] = tuple(seen[c] if c in seen else next(spare) for c in kind)
    return notes.guess(notes.single_color() if kind == SINGLE else kind, pixels)
