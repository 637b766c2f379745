"""Finds the notification that each pixel of a light shows."""

from collections.abc import Sequence
from math import ceil, inf
from typing import NamedTuple

from .stack import WAITING, Notification

# How long each of several equal alerts shows before the next one has its turn.
TURN_SECONDS = 3
PAST_THE_EDGE = 1e-6


class Visible(NamedTuple):
    """Which notifications can be seen at one time."""

    # Each notification with its pixels, and those of them on which it is on top.
    notes: Sequence[tuple[Notification, Sequence[int], set[int]]] = ()
    own_look: bool = True  # the light's own look shows on at least one pixel
    takes_turns: bool = False  # several alerts share a pixel
    until: float = inf  # when the next has its turn, or a countdown frees a pixel


ONLY_OWN_LOOK = Visible()


def covered_by(note: Notification, count: int) -> Sequence[int]:
    """Return a notification's pixels, on a light that has `count` of them."""
    if not note.only_pixels:
        return range(count)
    return [pixel for pixel in note.only_pixels if pixel < count]


def find_visible(
    notes: Sequence[Notification], pixels: Sequence[int], count: int, time: float
) -> Visible:
    """Say what these pixels show. The notifications come highest rank first."""
    found: list[tuple[Notification, Sequence[int], set[int]]] = []
    opaque: list[Sequence[int]] = []  # for each of them, where it hides what is below
    bare, until = set(pixels), inf
    for note in notes:
        # An urgent alert does not wait for the power of the light's other chips.
        if time >= note.end or (note.start == WAITING and not note.urgent):
            continue
        if not (bare or note.takes_turns or note.beneath_alerts):
            continue
        hidden = covered = covered_by(note, count)
        if note.see_through or _is_empty_gauge(note):
            hidden = [covered[i] for i in note.look_at(time).lit_pixels(len(covered))]
            until = min(until, _frees_a_pixel_at(note, len(covered), time))
        found.append((note, covered, set()))
        opaque.append(hidden)
        bare.difference_update(hidden)
    turn, takes_turns = int(time // TURN_SECONDS), False
    for pixel in pixels:
        rivals = [e for e, hidden in zip(found, opaque, strict=True) if pixel in hidden]
        if not rivals:
            continue
        top = rivals[0][0]
        if rivals[-1][0].beneath_alerts and not top.is_alert:
            beneath = [entry for entry in rivals if entry[0].beneath_alerts]
            if beneath[0][0].priority >= top.priority:
                rivals, top = beneath, beneath[0][0]
        equals = sum(n.rank == top.rank for n, _, _ in rivals) if top.takes_turns else 1
        takes_turns |= equals > 1
        rivals[turn % equals][2].add(pixel)
    if takes_turns:
        until = min(until, (turn + 1) * TURN_SECONDS + PAST_THE_EDGE)
    return Visible([e for e in found if e[2]], bool(bare), takes_turns, until)


def _is_empty_gauge(note: Notification) -> bool:
    look = note.look
    return note.from_indicator and look.level == look.level_from and not look.dot


def _frees_a_pixel_at(note: Notification, count: int, time: float) -> float:
    """Return when a countdown's level next leaves one of its `count` pixels."""
    if not (note.countdown and note.look.level and count):
        return inf
    whole = note.look.level * count / 100
    left = ceil(round(whole * (1 - note.progress(time)), 9)) - 1
    return note.start + note.seconds * (1 - left / whole) + PAST_THE_EDGE
