"""Works out a light's wiring from what the user sees. It does no I/O.

`next_step` is a pure function of the board and the answers so far, so going back is
dropping the last answer. The interview is written as generators: each `yield` is a
step, and gets the user's answer to it.
"""

from collections.abc import Iterable

from .notes import Notes
from .one_by_one import ask_each_output
from .regular import try_regular_patterns
from .steps import Answer, Ask, Board, Interview, Step


class UnexpectedAnswerError(ValueError):
    """An answer is not among the choices of its step."""


def next_step(board: Board, answers: Iterable[Answer]) -> Step:
    """Return the question or the guess that follows these answers."""
    interview = _interview(board)
    step = next(interview)
    for answer in answers:
        if answer not in step.choices:
            raise UnexpectedAnswerError(answer)
        step = interview.send(answer)
    return step


def _interview(board: Board) -> Interview:
    notes = Notes(board)
    if (yield from notes.ask_size()):
        if board.extension_pixels:
            yield from notes.ask_extension()
        yield from try_regular_patterns(notes)
        yield from ask_each_output(notes)
    yield notes.question(Ask.NOTHING_FOUND, board.outputs, ())
