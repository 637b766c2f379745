"""The pure inference, answered from hidden wirings."""

from itertools import permutations
from random import Random

import pytest

from custom_components.etek_led.mapper.arrangement import arrange
from custom_components.etek_led.mapper.inference import (
    UnexpectedAnswerError,
    _interview,
    next_step,
)
from custom_components.etek_led.mapper.inference.steps import Board, Guess
from tests.mapper.boards import OUTPUTS, RGB_OUTPUTS, look, regular, scrambled


def board_of(model, **more):
    groups = tuple(RGB_OUTPUTS[model][::3])
    return Board(outputs=tuple(OUTPUTS[model]), rgb_groups=groups, **more)


def wiring_of(guess):
    return {
        output: (place, color)
        for place, pixel in guess.pixels.items()
        for output, color in zip(pixel, guess.colors, strict=True)
    }


def solve(board, wiring, broken=()):
    """Answer until a guess looks right on the LEDs. Return it, with the answers."""
    working = {out: led for out, led in wiring.items() if out not in broken}
    # As `next_step` does, but without starting again for each answer.
    interview, answers = _interview([board]), []
    step = next(interview)
    while True:
        if not isinstance(step, Guess):
            answer = look(wiring if step.ask == "size" else working, step.ask, step.lit)
        elif looks_right(wiring_of(step), wiring, working):
            return step, answers
        else:
            answer = "no"
        assert answer in step.choices
        answers.append(answer)
        step = interview.send(answer)


def looks_right(guessed, wiring, working):
    same_leds = set(guessed.values()) == set(wiring.values())
    return same_leds and working.items() <= guessed.items()


def clicks(model, wiring):
    """Count the answers, and the click that saves."""
    guess, answers = solve(board_of(model), wiring)
    assert wiring_of(guess) == wiring
    return len(answers) + 1


def turned_at_random(random, outputs, kind):
    size, order = len(outputs) // len(kind), random.sample(kind, len(kind))
    return regular(outputs, order, random.randrange(size), random.choice([1, -1]))


def test_every_full_rgb_ring(model):
    outputs = RGB_OUTPUTS[model]
    counts = {
        clicks(model, regular(outputs, order, start, way))
        for order in permutations("RGB")
        for start in range(len(outputs) // 3)
        for way in (1, -1)
    }
    assert counts == {{"et6034ay": 7, "et6037": 6, "et6038": 6}[model]}


def test_rgb_on_any_run_of_groups(model):
    random = Random(1)
    for row in {tuple(OUTPUTS[model]), tuple(RGB_OUTPUTS[model])}:
        for first in range(0, len(row), 3):
            for end in range(first + 3, len(row) + 1, 3):
                wiring = turned_at_random(random, row[first:end], "RGB")
                assert clicks(model, wiring) <= 8, wiring


@pytest.mark.parametrize("kind", ["R", "W", "CW", "RGBW"])
def test_other_kinds_from_the_first_output(model, kind):
    random, outputs = Random(2), OUTPUTS[model]
    for size in range(1, len(outputs) // len(kind) + 1):
        wiring = turned_at_random(random, outputs[: size * len(kind)], kind)
        assert clicks(model, wiring) <= 8, wiring


def test_rgbcw_from_the_first_output(model):
    random, outputs = Random(2), OUTPUTS[model]
    for size in range(1, len(outputs) // 5 + 1):
        for _ in range(3):
            wiring = turned_at_random(random, outputs[: size * 5], "RGBCW")
            assert clicks(model, wiring) <= {1: 8, 3: 10}.get(size, 9), wiring


@pytest.mark.parametrize(
    ("kind", "most"), [("RGB", 18), ("RGBW", 21), ("G", 15), ("CW", 15), ("RGBCW", 26)]
)
def test_regular_boards_that_begin_anywhere_are_found(model, kind, most):
    random, outputs = Random(3), OUTPUTS[model]
    for _ in range(6):
        length = len(kind) * random.randint(1, len(outputs) // len(kind))
        first = random.randint(0, len(outputs) - length)
        wiring = turned_at_random(random, outputs[first : first + length], kind)
        assert clicks(model, wiring) <= most, wiring


def test_all_reds_then_all_greens_then_all_blues():
    outputs = [out + 12 * color for out in range(1, 13) for color in range(3)]
    assert clicks("et6038", regular(outputs, "RGB", start=5, way=-1)) <= 8


@pytest.mark.parametrize("kind", ["RGB", "RGBW", "B", "CW"])
def test_scrambled_boards(model, kind):
    random, outputs = Random(4), OUTPUTS[model]
    most = len(outputs) // len(kind)
    for size in (*[most] * 10, *(random.randint(1, most) for _ in range(10))):
        wiring = scrambled(random, outputs, kind, size)
        assert clicks(model, wiring) <= 2 * len(outputs), wiring


@pytest.mark.parametrize(("kind", "size"), [("RGBW", 3), ("RGBW", 4), ("RGBCW", 3)])
def test_scrambled_boards_with_the_fewest_clicks_to_spare(kind, size):
    random = Random(9)
    for _ in range(150):
        wiring = scrambled(random, OUTPUTS["et6034ay"], kind, size)
        assert clicks("et6034ay", wiring) <= 32, wiring


@pytest.mark.parametrize("seed", range(5))
def test_two_swapped_outputs_are_found(model, seed):
    wiring = regular(RGB_OUTPUTS[model], "GRB", start=2)
    one, other = Random(seed).sample(list(wiring), 2)
    wiring[one], wiring[other] = wiring[other], wiring[one]
    assert clicks(model, wiring) <= 2 * len(OUTPUTS[model])


@pytest.mark.parametrize("broken", range(1, 37))
def test_a_regular_ring_with_a_broken_led(broken):
    wiring = regular(OUTPUTS["et6038"], "BGR", start=7, way=-1)
    guess, answers = solve(board_of("et6038"), wiring, {broken})
    assert wiring_of(guess) == wiring
    assert len(answers) + 1 <= 8


@pytest.mark.parametrize("seed", range(5))
def test_broken_leds_of_a_scrambled_ring_get_the_dark_outputs(model, seed):
    random, outputs = Random(seed), OUTPUTS[model]
    wiring = scrambled(random, outputs, "RGB", len(outputs) // 3)
    broken = random.sample(list(wiring), 2)
    guess, answers = solve(board_of(model), wiring, broken)
    assert len(wiring_of(guess)) == len(wiring)
    assert set(guess.dark).isdisjoint(wiring.keys() - broken)
    assert len(answers) + 1 <= 2 * len(outputs)


def test_the_stored_wiring_is_tried_first():
    outputs = Random(5).sample(range(1, 37), 12)
    pixels = tuple(tuple(outputs[n : n + 3]) for n in range(0, 12, 3))
    wiring = regular(outputs, "GBR", start=1, way=-1)
    guess, answers = solve(board_of("et6038", pixels=pixels), wiring)
    assert (wiring_of(guess), len(answers) + 1) == (wiring, 6)


def test_a_step_depends_on_the_answers_alone():
    board = board_of("et6037")
    guess, answers = solve(board, scrambled(Random(6), range(18), "RGB", 6))
    forwards = [next_step([board], answers[:n]) for n in range(len(answers) + 1)]
    backwards = [next_step([board], answers[:n]) for n in range(len(answers), -1, -1)]
    assert forwards == backwards[::-1]
    assert forwards[-1] == guess


@pytest.mark.parametrize("answers", [[0], [19], ["R"], [6, 6], [6, "no"], [None, 1]])
def test_an_answer_that_was_not_offered(answers):
    with pytest.raises(UnexpectedAnswerError):
        next_step([board_of("et6037")], answers)


def answer_at_random(random, boards):
    """Answer to the end. Every guess on the way must be a light that can be saved."""
    interview, darkness = _interview(boards), random.choice([0, 0.3, 0.6])
    step = next(interview)
    while step.choices:
        if getattr(step, "ask", "") == "size":
            choices = step.choices[: random.choice([2, 3, 3, 4, 6, 99])]
        elif None in step.choices and random.random() < darkness:
            choices = [None]
        else:
            choices = step.choices
        step = interview.send(random.choice(choices))
        if isinstance(step, Guess):
            places = [place for part in step.so_far for place in part.pixels]
            assert len(places) == len(set(places))
            assert step.is_whole == (step.board == len(boards) - 1)
            assert len({len(part.colors) for part in step.so_far}) == 1
            assert len(wiring_of(step)) == len(step.pixels) * len(step.colors)
            assert wiring_of(step).keys() <= set(boards[step.board].outputs)
            if step.is_whole:
                assert len(arrange(step)) == len(boards)
    assert isinstance(step, Guess) or step.ask == "nothing_found"


@pytest.mark.parametrize("more", [[], ["et6037"], ["et6034ay", "et6038", "et6037"]])
def test_careless_answers_still_end_in_a_whole_light(model, more):
    for seed in range(25):
        answer_at_random(Random(seed), [board_of(name) for name in (model, *more)])


@pytest.mark.parametrize("count", [1, 2, 4])
def test_no_answers_raise(count):
    """Small boards are quick, and their answers contradict each other soonest."""
    for seed in range(2000 // count):
        random = Random(seed)
        sizes = random.choices([1, 3, 5, 6, 8, 10], k=count)
        boards = [Board(outputs=tuple(range(n)), rgb_groups=(0, 3, 6)) for n in sizes]
        answer_at_random(random, boards)


def test_a_colour_that_is_taken_back():
    """White leaves only single LEDs, which need no colours, until OUT3 stays dark."""
    board = Board(outputs=tuple(range(10)), rgb_groups=(0, 3, 6))
    answers = [3, 0, "B", None, 2, "no", "W", None, None]
    step = next_step([board], answers)
    assert (step.ask, step.lit) == ("color", (1,))
    answers += ["R", None, 0, "R", 1, "G", 1, "B", 2, "G"]
    assert wiring_of(next_step([board], answers))[1] == (2, "R")
