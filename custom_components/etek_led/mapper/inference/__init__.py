"""Works out a light's wiring from what the user sees. It does no I/O.

`next_step` is a pure function of the boards and the answers so far, so going back is
dropping the last answer. The interview is written as generators: each `yield` is a
step, and gets the user's answer to it.
"""

from collections.abc import Iterable, Sequence

from .notes import Notes
from .one_by_one import ask_each_output
from .regular import try_regular_patterns
from .steps import YES, Answer, Ask, Board, Guess, Interview, Question, Step


class UnexpectedAnswerError(ValueError):
    """An answer is not among the choices of its step."""


def next_step(boards: Sequence[Board], answers: Iterable[Answer]) -> Step:
    """Return the question or the guess that follows these answers."""
    interview = _interview(boards)
    step = next(interview)
    for answer in answers:
        if answer not in step.choices:
            raise UnexpectedAnswerError(answer)
        step = interview.send(answer)
    return step


def _interview(boards: Sequence[Board]) -> Interview:
    # All sizes come first, since the drawing needs the number of places.
    sizes: list[int] = []
    for index, board in enumerate(boards):
        choices = (*range(1, len(board.outputs) + 1), None)
        size = yield Question(index, Ask.SIZE, board.outputs, choices)
        if not isinstance(size, int):
            yield Question(index, Ask.NOTHING_FOUND, board.outputs, ())
            return
        sizes.append(size)
    accepted: tuple[Guess, ...] = ()
    for _ in boards:
        interview = _ask_about_one_board(Notes(boards, sizes, accepted))
        step = next(interview)
        while (answer := (yield step)) != YES:
            step = interview.send(answer)
        assert isinstance(step, Guess)
        accepted = step.so_far


def _ask_about_one_board(notes: Notes) -> Interview:
    yield from try_regular_patterns(notes)
    yield from ask_each_output(notes)
    yield notes.question(Ask.NOTHING_FOUND, notes.board.outputs, ())
