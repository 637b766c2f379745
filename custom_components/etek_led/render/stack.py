"""All that a light shows, as plain data: its look, its fades and its notifications."""

from bisect import bisect
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from itertools import filterfalse
from math import inf
from typing import NamedTuple

from .look import Look
from .look_renderer import LookRenderer

# The `start` of a fade or notification that waits for a chip's power.
WAITING = inf
PRIORITIES = (0, 100)
DEFAULT_PRIORITY = 50

# A brightness in mid-fade, as the brightnesses that it lies between and their weights.
# One number would not do, because each chip applies its own cap to each of them.
type Brightnesses = tuple[tuple[int, float], ...]


@dataclass(frozen=True, kw_only=True)
class Span:
    """A stretch of time. Fades and notifications are spans."""

    start: float
    seconds: float

    @property
    def end(self) -> float:
        """When the span is over."""
        return self.start + self.seconds

    def progress(self, time: float) -> float:
        """Return how far the span has come, from 0 to 1."""
        if time >= self.start + self.seconds:
            return 1.0
        return (time - self.start) / self.seconds if time > self.start else 0.0


@dataclass(frozen=True)
class Fade[T](Span):
    """A fade to the light's own look. `source` is what showed when it began."""

    source: T


@dataclass(frozen=True, kw_only=True)
class Notification(Span):
    """A look that covers some or all pixels."""

    look: Look
    id: str | None = None
    priority: int = DEFAULT_PRIORITY
    only_pixels: tuple[int, ...] = ()  # from 0, in the order in which it fills them
    countdown: bool = False
    urgent: bool = False  # it shows above all others, and through both caps
    owner: str | None = None  # it ends when this entity goes off or away
    is_flash: bool = False  # from `light.turn_on`, so it replaces only another flash
    from_indicator: bool = False  # worked out from a source, and so never stored
    takes_turns: bool = False  # with the others of its rank that cover the same pixel
    see_through: bool = False  # its unlit pixels show what is below
    # Every alert covers it. Its priority counts only against gauges and the like.
    beneath_alerts: bool = False

    @property
    def rank(self) -> tuple[bool, bool, int, bool, bool]:
        """Its height in the stack. At one priority, actions go above indicators."""
        return (
            self.urgent,
            not self.beneath_alerts,
            self.priority,
            not self.from_indicator,
            self.takes_turns,
        )

    @property
    def is_alert(self) -> bool:
        """Whether it calls for attention, unlike a gauge, a timer or the mark."""
        if self.urgent or self.beneath_alerts:
            return self.urgent
        return self.takes_turns if self.from_indicator else self.look.level is None

    def look_at(self, time: float) -> Look:
        """Return its look, with the level that a countdown has left."""
        if not self.countdown:
            return self.look
        left = (self.look.level or 0) * (1 - self.progress(time))
        return self.look._replace(level=left)

    def replaces(self, other: Notification) -> bool:
        """Whether this is an update of the other notification."""
        return (
            self.id == other.id
            and self.is_flash == other.is_flash
            and self.from_indicator == other.from_indicator
            # Two without an ID may have nothing to do with each other.
            and (self.id is not None or self.urgent or not other.urgent)
        )

    def goes_below(self, other: Notification) -> bool:
        """Whether this new notification belongs below one that is standing."""
        if self.from_indicator and self.rank == other.rank:
            return str(self.id) > str(other.id)  # the order of events must not matter
        return self.rank < other.rank


class Stack(NamedTuple):
    """A light's own look, the fades that lead to it, and the notifications above it.

    Brightness (`dimming`) and colour (`blending`) fade separately, so that a command
    can take over one of them and leave the other running.
    """

    look: Look = Look()
    dimming: Fade[Brightnesses] | None = None
    blending: Fade[Look] | None = None
    notifications: tuple[Notification, ...] = ()  # highest rank first

    @property
    def ids(self) -> list[str]:
        """The named notifications, topmost first."""
        return [note.id for note in self.topmost_first if note.id is not None]

    @property
    def topmost_first(self) -> Sequence[Notification]:
        """The notifications. Those beneath alerts rise as far as the last alert."""
        notes = self.notifications
        if not (notes and notes[-1].beneath_alerts):
            return notes
        split = max((i + 1 for i, note in enumerate(notes) if note.is_alert), default=0)
        rest = sorted(notes[split:], key=lambda n: (-n.priority, not n.beneath_alerts))
        return [*notes[:split], *rest]

    @property
    def next_end(self) -> float:
        """When the first of its fades and notifications is over."""
        if not (self.blending or self.notifications):  # the commonest cases, quickly
            return self.dimming.end if self.dimming else inf
        spans = (self.dimming, self.blending, *self.notifications)
        return min([span.end for span in spans if span], default=inf)

    def has_effect(self, name: str) -> bool:
        """Whether its own look or a notification has this effect."""
        looks = (self.look, *(note.look for note in self.notifications))
        return any(look.effect == name for look in looks)

    def at(self, time: float) -> Stack:
        """Drop what is over by this time."""
        if time < self.next_end:
            return self
        return Stack(
            self.look,
            self.dimming if self.dimming and time < self.dimming.end else None,
            self.blending if self.blending and time < self.blending.end else None,
            tuple(note for note in self.notifications if time < note.end),
        )

    def notified(self, new: Notification) -> Stack:
        """Put a notification in its place. One with the same ID is updated there."""
        notes = list(self.notifications)
        place = None
        same_id = [note for note in notes if note.id == new.id]
        for old in filter(new.replaces, same_id):
            if new.id is not None:
                new = _continued(old, new)
                place = notes.index(old) if old.rank == new.rank else None
            notes.remove(old)
        if place is None:
            place = bisect(notes, 0, key=lambda note: 0 if new.goes_below(note) else 1)
        if new.seconds:
            notes.insert(place, new)
        return self._replace(notifications=tuple(notes))

    def without(self, unwanted: Callable[[Notification], bool]) -> Stack:
        """Drop some notifications."""
        if not self.notifications:
            return self
        notes = tuple(filterfalse(unwanted, self.notifications))
        same = len(notes) == len(self.notifications)
        return self if same else self._replace(notifications=notes)

    def named(self) -> Stack:
        """Drop what does not outlive a reload: all that has no ID, unless urgent."""
        return self.without(lambda note: note.id is None and not note.urgent)

    def lasting(self) -> Stack:
        """Return what is stored, so that it outlives a restart."""
        return self.without(lambda note: note.id is None or note.from_indicator)

    def fitted(self, renderer: LookRenderer) -> Stack:
        """Keep as much as fits a light whose wiring or effects have changed."""
        spec = renderer.spec
        stack = self.restyled(lambda look: look.fitted(spec, renderer.effects))
        mix = stack.blending.source.mix if stack.blending else ()
        if mix and len(mix) != spec.pixel_count * len(spec.colors):
            return stack._replace(blending=None)
        return stack

    def restyled(self, change: Callable[[Look], Look]) -> Stack:
        """Change every look in the stack."""
        blending = self.blending
        return Stack(
            change(self.look),
            self.dimming,
            blending and replace(blending, source=change(blending.source)),
            tuple(replace(note, look=change(note.look)) for note in self.notifications),
        )

    def retimed(self, change: Callable[[float], float]) -> Stack:
        """Change the start of every fade and notification."""

        def moved[T: Span](span: T) -> T:
            return replace(span, start=change(span.start))

        return Stack(
            self.look,
            self.dimming and moved(self.dimming),
            self.blending and moved(self.blending),
            tuple(map(moved, self.notifications)),
        )

    def begun(self, now: float) -> Stack:
        """Start all that has waited for the power."""
        notes = tuple(
            replace(note, look=note.look._replace(since=now))
            if note.start == WAITING
            else note
            for note in self.notifications
        )
        stack = self._replace(notifications=notes)
        return stack.retimed(lambda start: now if start == WAITING else start)


def _continued(old: Notification, new: Notification) -> Notification:
    """Let an update play on from where the old effect is. `new.look.since` is now."""
    if old.start == WAITING:
        return new
    now = since = new.look.since
    if old.look.effect == new.look.effect:
        since = now - (now - old.look.since) * old.look.speed / new.look.speed
    return replace(new, start=now, look=new.look._replace(since=since))
