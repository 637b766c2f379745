"""A light as one chip sees it: some of its pixels, under that chip's cap."""

from dataclasses import replace
from math import inf
from typing import NamedTuple

from .look import Look
from .look_renderer import LookRenderer
from .stack import WAITING, Notification, Span, Stack


class NextChange(NamedTuple):
    """What a picture does next."""

    until: float  # it has no jump or turn before then
    moves: bool  # gradually, until then
    cycles: bool  # an effect is playing
    fades: bool  # a fade or a countdown is running


class StackRenderer:
    """Draws a stack for any time, and changes nothing by it."""

    def __init__(
        self, stack: Stack, renderer: LookRenderer, cap: float, pixels: range
    ) -> None:
        self.stack = stack
        self._renderer = renderer
        self._cap = cap
        self._pixels = pixels
        self._look = look = stack.look.shown()
        self._share = renderer.curve(min(look.brightness, cap)) if look.on else 0.0
        # A fade is even in what the eye sees.
        root = 1 / renderer.spec.gamma
        self._seen_after = self._share**root
        before = sum(
            weight * renderer.curve(min(brightness, cap)) ** root
            for brightness, weight in (stack.dimming.source if stack.dimming else ())
        )
        self._seen_before = min(before, 1)  # stored weights may be damaged
        # A fade of the brightness alone, the commonest of all, only scales a picture.
        self._plain: list[float] = []
        if stack.dimming and not (stack.blending or stack.notifications):
            self._plain = renderer.plain(look)

    def needs_power(self, time: float) -> bool:
        """Whether it is lit, or may be without a further command."""
        stack = self.stack
        return bool(self._cap) and (
            stack.look.on
            or bool(stack.dimming and time < stack.dimming.end)
            or any(
                time < note.end and any(p in self._pixels for p in self._covered(note))
                for note in stack.notifications
            )
        )

    def share(self, time: float) -> float:
        """Return the light's own brightness."""
        fade = self.stack.dimming
        if not fade or (progress := fade.progress(time)) == 1:
            return self._share
        seen = self._seen_before + (self._seen_after - self._seen_before) * progress
        share: float = seen**self._renderer.spec.gamma
        return share

    def colors(self, time: float, share: float) -> list[float]:
        """Return the light's own look on all its pixels, at this brightness."""
        renderer, fade = self._renderer, self.stack.blending
        count = renderer.spec.pixel_count
        if not fade or (progress := fade.progress(time)) == 1:
            return renderer.paint(self._look, time, share, count)
        old = renderer.paint(fade.source, time, share, count)
        if not self._look.on:  # it fades out in the colours that it had
            return old
        return renderer.blend(
            old, renderer.paint(self._look, time, share, count), progress
        )

    def draw(self, time: float) -> list[float]:
        """Return a share for each output of all the light's pixels."""
        if self._plain:
            share = self.share(time)
            return [share * part for part in self._plain]
        renderer = self._renderer
        width = len(renderer.spec.colors)
        notes, bare = self._visible(time)
        if bare and (share := self.share(time)):
            shares = self.colors(time, share)
        else:
            shares = [0.0] * (renderer.spec.pixel_count * width)
        for note in reversed(notes):
            look, covered = note.look, self._covered(note)
            if note.countdown:
                look = replace(
                    look, level=(look.level or 0) * (1 - note.progress(time))
                )
            share = renderer.curve(min(look.brightness, self._cap))
            painted = renderer.paint(look, time, share, len(covered))
            for index, pixel in enumerate(covered):
                own = painted[index * width : (index + 1) * width]
                shares[pixel * width : (pixel + 1) * width] = own
        return shares

    def next_change(self, time: float) -> NextChange:
        """Say what the picture of this time does next. What is covered is no matter."""
        stack = self.stack
        notes, bare = self._visible(time)
        looks: list[Look] = [note.look for note in notes]
        gradual: list[Span] = [note for note in notes if note.countdown]
        if bare:
            fades = [f for f in (stack.dimming, stack.blending) if f and time < f.end]
            gradual += [fade for fade in fades if fade.start != WAITING]
            if stack.look.on or fades:
                looks.append(self._look)
            if stack.blending and time < stack.blending.end:
                looks.append(stack.blending.source)
        if not self._cap or not looks:
            return STILL
        until = min([span.end for span in (*notes, *gradual)], default=inf)
        moves, cycles = bool(gradual), False
        for look in looks:
            if (stride := self._renderer.stride(look, time)) and stride[0] < inf:
                until, moves, cycles = min(until, stride[0]), moves or stride[1], True
        return NextChange(until, moves, cycles, bool(gradual))

    def _visible(self, time: float) -> tuple[list[Notification], bool]:
        """Return the notifications that show, and whether the light's own look does."""
        if not self.stack.notifications:
            return [], True
        notes, bare = [], set(self._pixels)
        for note in self.stack.notifications:
            standing = note.start != WAITING and time < note.end
            if standing and not bare.isdisjoint(covered := self._covered(note)):
                notes.append(note)
                bare.difference_update(covered)
        return notes, bool(bare)

    def _covered(self, note: Notification) -> range | list[int]:
        count = self._renderer.spec.pixel_count
        if not note.only_pixels:
            return range(count)
        return [pixel for pixel in note.only_pixels if pixel < count]


STILL = NextChange(inf, moves=False, cycles=False, fades=False)
