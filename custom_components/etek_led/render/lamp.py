"""One light over time: its look, the fade towards it, and a notice on top."""

from collections.abc import Callable
from math import inf
from typing import NamedTuple

from ..driver.levels import Ladder
from .effects import BLINK, EFFECTS
from .look import Look
from .painter import Painter
from .spec import LightSpec

MOVING = -inf

type Shares = Callable[[float], list[float]]


class Fade(NamedTuple):
    """A way from earlier shares to the lamp's look."""

    source: Shares
    start: float
    end: float


class Notice(NamedTuple):
    """A look that hides the lamp's own for a while."""

    look: Look
    start: float
    end: float


class Lamp:
    """Times are seconds on a clock that only goes forward."""

    _target: Shares

    def __init__(self, spec: LightSpec, ladder: Ladder) -> None:
        self.look = Look()
        self.spec = spec
        self._cap = 255.0
        self._fade_shown = False
        self.settle()
        self.rewire(spec, ladder)

    def rewire(self, spec: LightSpec, ladder: Ladder) -> None:
        """Take new wiring or tuning, keeping as much of the look as fits."""
        if (spec.colors, spec.pixel_count) != (self.spec.colors, self.spec.pixel_count):
            self.settle()
        self.spec = spec
        self.ladder = ladder
        self._painter = Painter(spec, ladder.dimmest.current / (ladder.full or 1))
        self._aim(self.look.fitted(spec))

    def settle(self) -> None:
        """End the fade and the notice."""
        self._fade: Fade | None = None
        self._notice: Notice | None = None

    def set(self, look: Look, now: float, transition: float = 0) -> None:
        """Go to a look, from wherever the lamp is."""
        look = look.fitted(self.spec)
        if transition <= 0:
            self._fade = None
        elif self._fade or look != self.look:
            self._fade = Fade(self._shown(now), now, now + transition)
            self._fade_shown = False
        self._aim(look)

    def resume(self, now: float) -> None:
        """Begin a fade that has had to wait for the power."""
        if (fade := self._fade) and not self._fade_shown:
            self._fade = Fade(fade.source, now, now + fade.end - fade.start)

    def freeze(self, now: float) -> None:
        """Stop an effect where it is, but not in a blink's dark half."""
        self._target = _still(self._target(0 if self.look.effect == BLINK else now))

    def notify(self, look: Look, now: float, duration: float) -> None:
        """Show a look for a while, in place of any earlier notice."""
        self._notice = Notice(look.fitted(self.spec), now, now + duration)

    def set_cap(self, cap: float, now: float) -> None:
        """Hold the brightness to at most `cap`, of 255."""
        if self._fade and now < self._fade.end:
            shares = self._shown(now)(now)
            scale = min(self._painter.curve(cap) / (max(shares) or 1), 1)
            self._fade = Fade(_still([s * scale for s in shares]), now, self._fade.end)
        self._cap = cap
        self._aim(self.look)

    @property
    def needs_power(self) -> bool:
        """Whether it is lit, or may be without a further command."""
        return bool(self._cap and (self.look.on or self._fade or self._notice))

    @property
    def next_change(self) -> float:
        """When the shares last given go out of date: MOVING, a time, or infinity."""
        if self._notice:
            return MOVING if _moves(self._notice.look) else self._notice.end
        return MOVING if self._fade or (self._cap and _moves(self.look)) else inf

    @property
    def in_passing(self) -> bool:
        """Whether a fade or a notice is still to end."""
        return bool(self._fade or self._notice)

    def shares(self, now: float) -> list[float]:
        """Return each output's share of its full current."""
        self._fade_shown = True
        if self._fade and now >= self._fade.end:
            self._fade = None
        if notice := self._notice:
            if now < notice.end:
                return self._painter.paint(notice.look, now - notice.start, self._cap)
            self._notice = None
        return self._own_shares(now)

    def _aim(self, look: Look) -> None:
        self.look = look
        painter, cap = self._painter, self._cap
        # Effects run on the clock itself: lights keep in step, and so does a reload.
        self._target = (
            (lambda now: painter.paint(look, now, cap))
            if _moves(look)
            else _still(painter.paint(look, 0, cap))
        )

    def _shown(self, now: float) -> Shares:
        """Return where a new fade must start from."""
        if not self._fade:
            return self._target
        return _still(self._own_shares(now)) if self._fade_shown else self._fade.source

    def _own_shares(self, now: float) -> list[float]:
        target = self._target(now)
        if not (fade := self._fade) or now >= fade.end:
            return target
        progress = max(now - fade.start, 0) / (fade.end - fade.start)
        return _blend(fade.source(now), target, progress, self.spec.gamma)


def _moves(look: Look) -> bool:
    return look.on and look.effect in EFFECTS


def _still(shares: list[float]) -> Shares:
    return lambda _now: shares


def _blend(
    old: list[float], new: list[float], progress: float, gamma: float
) -> list[float]:
    """Mix in current, at the pace that makes the sum change evenly to the eye.

    So a colour keeps its hue on the way up or down, and a change of colour has no dip.
    """
    before, after = sum(old), sum(new)
    weight = progress
    if progress and abs(after - before) > 1e-6:
        start, end = before ** (1 / gamma), after ** (1 / gamma)
        wanted = (start + (end - start) * progress) ** gamma
        weight = (wanted - before) / (after - before)
    return [a + (b - a) * weight for a, b in zip(old, new, strict=True)]
