"""Renders a light's stack: its own look and fades, with the notifications on top."""

from collections.abc import Sequence
from math import inf
from typing import NamedTuple

from .effects import NO_EFFECT
from .look import Look
from .look_renderer import LookRenderer
from .stack import WAITING, Notification, Span, Stack
from .visible import ONLY_OWN_LOOK, Visible, covered_by, find_visible


class NextChange(NamedTuple):
    """When the rendered pixels will next change, and why."""

    until: float  # before this time, nothing jumps or changes direction
    moves: bool  # the pixels change gradually until then
    cycles: bool  # an effect is playing, or alerts are taking turns
    fades: bool  # a fade or a countdown is running


STILL = NextChange(inf, moves=False, cycles=False, fades=False)


class StackRenderer:
    """Renders one stack for any time, under one chip's caps, which are 0-255.

    Only `pixels`, the ones on that chip, are sure to be right.
    """

    def __init__(
        self,
        stack: Stack,
        looks: LookRenderer,
        cap: float,
        pixels: Sequence[int],
        notification_cap: float = 255,
    ) -> None:
        self.stack = stack
        self._looks = looks
        self._cap = cap
        self._note_cap = min(cap, notification_cap)
        self._pixels = pixels
        self._notes: Sequence[Notification] = stack.notifications
        if not notification_cap:
            self._notes = [note for note in self._notes if note.urgent]
        # When the last urgent alert on these pixels ends.
        self.urgent_until = -inf
        for note in self._notes:
            if note.urgent and self._is_here(note):
                self.urgent_until = max(self.urgent_until, note.end)
        self._look = look = stack.look.shown()
        self._share = looks.curve(min(look.brightness, cap)) if look.on else 0.0
        # The pixels at full brightness, if only the brightness is fading. That is the
        # commonest fade, and each frame of it is just these pixels times `share`.
        self.plain: list[float] = []
        if fade := stack.dimming:
            # The fade runs evenly in what the eye sees, not in current.
            self._gamma = looks.spec.gamma
            root = 1 / self._gamma
            before = sum(
                weight * looks.curve(min(brightness, cap)) ** root
                for brightness, weight in fade.source
            )
            self._seen_before = min(before, 1)  # stored weights may be damaged
            self._seen_after = self._share**root
            if not (stack.blending or self._notes):
                self.plain = looks.plain(look)

    def needs_power(self, time: float) -> bool:
        """Whether a pixel is lit, or may light up without a further command."""
        stack = self.stack
        fades = stack.dimming and time < stack.dimming.end
        if self._cap and (stack.look.on or fades):
            return True
        return any(
            time < note.end and (self._cap or note.urgent) and self._is_here(note)
            for note in self._notes
        )

    def share(self, time: float) -> float:
        """Return the brightness of the light's own look."""
        fade = self.stack.dimming
        if not fade or (progress := fade.progress(time)) == 1:
            return self._share
        seen = self._seen_before + (self._seen_after - self._seen_before) * progress
        share: float = seen**self._gamma
        return share

    def own_look(self, time: float, share: float) -> list[float]:
        """Return the light's own look on all its pixels, at this brightness."""
        looks, fade = self._looks, self.stack.blending
        count = looks.spec.pixel_count
        if not fade or (progress := fade.progress(time)) == 1:
            return looks.render(self._look, time, share, count)
        old = looks.render(fade.source, time, share, count)
        if not self._look.on:  # it fades out in the colours that it had
            return old
        return looks.blend(old, looks.render(self._look, time, share, count), progress)

    def render(self, time: float) -> list[float]:
        """Return a share for each output of each of the light's pixels."""
        looks = self._looks
        width = len(looks.spec.colors)
        visible = self._visible(time)
        if visible.own_look and (share := self.share(time)):
            shares = self.own_look(time, share)
        else:
            shares = [0.0] * (looks.spec.pixel_count * width)
        for note, covered, on_top in visible.notes:
            look, cap = note.look_at(time), 255 if note.urgent else self._note_cap
            share = looks.curve(min(look.brightness, cap))
            rendered = looks.render(look, time, share, len(covered))
            for index, pixel in enumerate(covered):
                if pixel in on_top:
                    own = rendered[index * width : (index + 1) * width]
                    shares[pixel * width : (pixel + 1) * width] = own
        return shares

    def next_change(self, time: float) -> NextChange:
        """Say when the pixels will change. Whatever is covered does not count."""
        stack = self.stack
        has_more = stack.dimming or stack.blending or self._notes
        if not has_more and self._look.effect == NO_EFFECT:
            return STILL  # the commonest case, without the work below
        visible = self._visible(time)
        notes = [note for note, _, _ in visible.notes if self._cap or note.urgent]
        looks: list[Look] = [note.look for note in notes]
        gradual: list[Span] = [note for note in notes if note.countdown]
        if visible.own_look and self._cap:
            fades = [f for f in (stack.dimming, stack.blending) if f and time < f.end]
            gradual += [fade for fade in fades if fade.start != WAITING]
            if stack.look.on or fades:
                looks.append(self._look)
            if stack.blending and time < stack.blending.end:
                looks.append(stack.blending.source)
        if not looks:
            return STILL
        until = min([visible.until, *[span.end for span in (*notes, *gradual)]])
        moves, cycles = bool(gradual), visible.takes_turns
        for look in looks:
            if (stride := self._looks.stride(look, time)) and stride[0] < inf:
                until, moves, cycles = min(until, stride[0]), moves or stride[1], True
        return NextChange(until, moves, cycles, bool(gradual))

    def on_top(self, time: float) -> dict[int, Notification]:
        """Return the notification that each covered pixel shows."""
        notes = self._visible(time).notes
        return {pixel: note for note, _, pixels in notes for pixel in pixels}

    def _visible(self, time: float) -> Visible:
        if not self._notes:
            return ONLY_OWN_LOOK
        count = self._looks.spec.pixel_count
        return find_visible(self._notes, self._pixels, count, time)

    def _is_here(self, note: Notification) -> bool:
        covered = covered_by(note, self._looks.spec.pixel_count)
        return any(pixel in self._pixels for pixel in covered)
