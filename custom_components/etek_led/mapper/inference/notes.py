"""What the user has seen so far, and the questions that add to it."""

from collections.abc import Iterable, Mapping, Sequence

from .arcs import free_arcs
from .steps import (
    KINDS,
    LETTERS,
    SINGLE,
    Answer,
    Ask,
    Board,
    Guess,
    Interview,
    Question,
)


class Notes:
    """The answers so far about one board, sorted by output.

    A question offers only choices that agree with the earlier answers, so some kind of
    LED always fits the notes.
    """

    def __init__(
        self, boards: Sequence[Board], sizes: Sequence[int], earlier: tuple[Guess, ...]
    ) -> None:
        """Begin the notes for the board after the `earlier` ones."""
        self.board = boards[len(earlier)]
        self.size = sizes[len(earlier)]  # the pixels of this board
        self.places = sum(sizes)
        self._earlier = earlier
        taken = {place for guess in earlier for place in guess.pixels}
        self._arcs = free_arcs(taken, sizes[len(earlier) :])
        # All boards of a light have the same kind of LED.
        widest = min(len(b.outputs) // n for b, n in zip(boards, sizes, strict=True))
        self._kinds = [kind for kind in KINDS if len(kind) <= widest]
        if earlier:
            colors = earlier[0].colors
            self._kinds = [colors if len(colors) > 1 else SINGLE]
        self.place_of: dict[int, int] = {}
        self.color_of: dict[int, str] = {}
        self.dark: set[int] = set()  # outputs that lit nothing
        self.counts: dict[frozenset[int], int] = {}  # pixels lit by sets of outputs
        self.rejected: list[Mapping[int, tuple[int, ...]]] = []  # guessed pixels

    def is_known(self, output: int) -> bool:
        """Return whether an output has a place, or is known to light nothing."""
        return output in self.place_of or output in self.dark

    def by_place(self) -> list[list[int]]:
        """Return the outputs that were seen at each place."""
        found: list[list[int]] = [[] for _ in range(self.places)]
        for output, place in self.place_of.items():
            found[place].append(output)
        return found

    def kinds(self) -> list[str]:
        """Return the kinds of LED that the light can still be, smallest first."""
        most = max(map(len, self.by_place()))
        colors = set(self.color_of.values())
        return [
            kind
            for kind in self._kinds
            if most <= len(kind) and (kind == SINGLE or colors.issubset(kind))
        ]

    def arcs(self) -> list[list[int]]:
        """Return each run of places that this board's pixels can still be on."""
        seen = set(self.place_of.values())
        return [arc for arc in self._arcs if seen.issubset(arc)]

    def single_color(self) -> str:
        """Return the letter for a light with one LED per pixel."""
        colors = set(self.color_of.values())
        return colors.pop() if len(colors) == 1 else SINGLE

    def question(
        self, ask: Ask, lit: Iterable[int], choices: Iterable[Answer]
    ) -> Question:
        """Return a question, with what the drawing should show of these notes."""
        lit = tuple(lit)
        before = self._earlier[-1].seen if self._earlier else [""] * self.places
        seen = tuple(
            colors + "".join(self.color_of.get(output, "") for output in outputs)
            for colors, outputs in zip(before, self.by_place(), strict=True)
        )
        place = self.place_of.get(lit[0]) if ask is Ask.COLOR else None
        done = len(self.place_of) + len(self.dark)
        return Question(len(self._earlier), ask, lit, tuple(choices), seen, place, done)

    def guess(self, colors: str, pixels: Mapping[int, tuple[int, ...]]) -> Guess:
        """Return the step that shows this wiring."""
        used = {output for pixel in pixels.values() for output in pixel}
        dark = tuple(sorted(used & self.dark))
        return Guess(colors, pixels, self.places, dark, self._earlier)

    def ask_count(self, lit: frozenset[int]) -> Interview:
        """Ask how many pixels these outputs light."""
        answer = yield self.question(Ask.COUNT, sorted(lit), range(self.size + 1))
        assert isinstance(answer, int)
        self.counts[lit] = answer

    def ask_place(self, output: int) -> Interview:
        """Ask where an output's LED is."""
        if self.places == 1:  # the colour says as much, and more
            yield from self.ask_color(output)
            return
        choices = (*self.free_places(output), None)
        answer = yield self.question(Ask.PLACE, [output], choices)
        if isinstance(answer, int):
            self.place_of[output] = answer
        else:
            self.dark.add(output)
            self.color_of.pop(output, None)

    def ask_color(self, output: int) -> Interview:
        """Ask for the colour of an output's LED, unless only one colour is left."""
        place = self.place_of.get(output)
        colors = self._free_colors(0 if self.places == 1 else place)
        answer: Answer
        if place is None:
            answer = yield self.question(Ask.COLOR, [output], (*colors, None))
        elif len(colors) > 1:
            answer = yield self.question(Ask.COLOR, [output], colors)
        else:
            (answer,) = colors
        if isinstance(answer, str):
            self.color_of[output] = answer
            if self.places == 1:
                self.place_of[output] = 0
        else:
            self.dark.add(output)

    def free_places(self, output: int) -> list[int]:
        """Return the places that have room for this output's LED."""
        most, color = len(self.kinds()[-1]), self.color_of.get(output)
        reachable = {place for arc in self.arcs() for place in arc}
        return [
            place
            for place, others in enumerate(self.by_place())
            if place in reachable
            and len(others) < most
            and not (color and color in map(self.color_of.get, others))
        ]

    def _free_colors(self, place: int | None) -> list[str]:
        """Return the colours that one more LED at this place can have."""
        kinds = self.kinds()
        others = [] if place is None else self.by_place()[place]
        taken = set(map(self.color_of.get, others)) - {None}
        if SINGLE in kinds and not taken:
            return list(LETTERS)
        possible = "".join(kind for kind in kinds if kind != SINGLE)
        return [c for c in LETTERS if c in possible and c not in taken]
