"""Renders a look: from colours and effects to each output's share of full current."""

from collections.abc import Sequence

from .colors import BLACK, Color, Mix, mix_color, mix_kelvin
from .effects import NO_EFFECT, Effect, Effects, EffectStep, effects_for
from .look import Look
from .spec import LightSpec
from .waves import Wave

# Near black a gamma curve is flatter than any chip's steps, so a straight line takes
# over. This slope is one of the ET6038's finest steps per unit of brightness.
TOE_SLOPE = 1 / 4 / 255
# For each sixth of the hue circle: the LED that is at full, and the one that changes.
# That one rises in the first sixth, falls in the second, and so on.
HUE_SIXTHS = [tuple(pair) for pair in ("RG", "GR", "GB", "BG", "BR", "RB")]


class LookRenderer:
    """Renders any look for one light. Shares are linear in current, from 0 to 1."""

    def __init__(self, spec: LightSpec, saved: Effects) -> None:
        self.spec = spec
        self.effects = effects_for(spec, saved)
        self._mixes: dict[Color | int, Mix] = {}
        self._sixths: list[tuple[int, float, int, float]] = []  # made when needed

    def curve(self, brightness: float) -> float:
        """Return the share for a brightness of 0-255."""
        if brightness <= 0:
            return 0.0
        toe = self.spec.dimmest + max(brightness - 1, 0) * TOE_SLOPE
        share: float = (brightness / 255) ** self.spec.gamma
        return min(max(share, toe), 1.0)

    def brightness_of(self, share: float) -> float:
        """Undo `curve`."""
        on_toe = 1 + max(share - self.spec.dimmest, 0) / TOE_SLOPE
        on_curve: float = 255 * share ** (1 / self.spec.gamma)
        return min(on_curve, on_toe)

    def render(self, look: Look, time: float, share: float, count: int) -> list[float]:
        """Return the shares of `count` pixels. `share` is the look's brightness."""
        if effect := self.effects.get(look.effect):
            shares = self._animate(look, effect, time, share, count)
        else:
            shares = self._still(look, share, count)
        return shares if look.level is None else self._dim(shares, look.filled(count))

    def plain(self, look: Look) -> list[float]:
        """Return a look's shares at full brightness, or [] if it cannot just be scaled.

        An effect cannot be, and nor can a dark colour, which follows its own curve.
        """
        if look.effect != NO_EFFECT or self._mix(look.kelvin or look.color).peak < 255:
            return []
        return self._still(look, 1, self.spec.pixel_count)

    def stride(self, look: Look, time: float) -> tuple[float, bool] | None:
        """Return when a look's effect next jumps or turns, and whether it moves now."""
        if not (effect := self.effects.get(look.effect)):
            return None
        speed = look.speed * effect.speed
        seconds, moves = effect.stride(
            max(time - look.since, 0) * speed, backwards=look.reverse != effect.reverse
        )
        return time + seconds / speed + 1e-6, moves  # safely past the edge

    def blend(self, old: list[float], new: list[float], progress: float) -> list[float]:
        """Return the shares part of the way through a fade from `old` to `new`.

        They are mixed in current, so a colour keeps its hue on the way up or down, and
        a change of colour has no dip. To the eye, their sum changes at an even pace.
        """
        before, after, gamma = sum(old), sum(new), self.spec.gamma
        weight = progress
        if progress and abs(after - before) > 1e-6:
            start, end = before ** (1 / gamma), after ** (1 / gamma)
            wanted = (start + (end - start) * progress) ** gamma
            weight = min(max((wanted - before) / (after - before), 0), 1)
        return [a + (b - a) * weight for a, b in zip(old, new, strict=True)]

    def _still(self, look: Look, share: float, count: int) -> list[float]:
        if look.mix:
            return [share * part for part in look.mix]
        if look.pixels:
            return self._pixels(look.pixels, look, share, count)
        if look.kelvin:
            return [share * part for part in self._mix(look.kelvin).parts] * count
        if not self.spec.has_rgb:
            return [share] * count
        return self._pixel(look.color, look, share) * count

    def _animate(
        self, look: Look, effect: Effect, time: float, share: float, count: int
    ) -> list[float]:
        time = max(time - look.since, 0) * look.speed * effect.speed
        backwards = look.reverse != effect.reverse
        way = -1 if backwards else 1
        if not (wave := effect.wave):
            before, step, progress, _ = effect.place(time, backwards=backwards)
            shares = self._step(step, look, share, count)
            if progress < 1:
                old = self._step(before, look, share, count)
                shares = self.blend(old, shares, progress)
        elif wave.sets_hue:
            shares = self._hues(wave, way * time, share, count)
        else:
            values = wave.values(time, count)
            if backwards:  # mirrored, not rewound, so that a tail stays behind its head
                values = [values[-i] for i in range(count)]
            shares = self._dim(self._still(look, share, count), values)
        if effect.rotate:
            return self._turn(shares, way * time / effect.rotate * count % count)
        return shares

    def _hues(self, wave: Wave, time: float, share: float, count: int) -> list[float]:
        gamma, width = self.spec.gamma, len(self.spec.colors)
        shares = [0.0] * (count * width)
        if not self._sixths:
            find, gains = self.spec.colors.find, self.spec.balance
            self._sixths = [
                (find(full), gains[full], find(part), gains[part])
                for full, part in HUE_SIXTHS
            ]
        sixths, first = self._sixths, 0
        for value in wave.values(time, count):
            sixth = int(hue := value * 6.0)
            full, full_factor, part, part_factor = sixths[sixth % 6]
            amount = sixth + 1 - hue if sixth & 1 else hue - sixth
            shares[first + full] = share * full_factor
            shares[first + part] = share * part_factor * amount**gamma
            first += width
        return shares

    def _step(
        self, step: EffectStep, look: Look, share: float, count: int
    ) -> list[float]:
        if step.color:
            return self._pixel(step.color, look, share) * count
        return self._pixels(step.pixels, look, share, count)

    def _pixels(
        self, colors: Sequence[Color], look: Look, share: float, count: int
    ) -> list[float]:
        colors = [*colors[:count], *[BLACK] * (count - len(colors))]
        return [part for color in colors for part in self._pixel(color, look, share)]

    def _pixel(self, color: Color, look: Look, share: float) -> list[float]:
        """Render one pixel. A light without colours shows how bright the colour is."""
        if self.spec.has_rgb:
            parts, peak = self._mix(color)
        else:
            parts = self._mix(look.kelvin).parts if look.kelvin else (1.0,)
            peak = max(color)
        if peak < 255:
            share = self.curve(self.brightness_of(share) * peak / 255)
        return [share * part for part in parts]

    def _mix(self, color: Color | int) -> Mix:
        if (mix := self._mixes.get(color)) is None:
            # Enough for a fade between two patterns, below a notification.
            if len(self._mixes) > 3 * self.spec.pixel_count:
                self._mixes.clear()
            mix = self._mixes[color] = (
                mix_kelvin(color, self.spec)
                if isinstance(color, int)
                else mix_color(color, self.spec)
            )
        return mix

    def _dim(self, shares: list[float], values: list[float]) -> list[float]:
        """Dim each pixel to its value, as the eye sees it."""
        gains = [value**self.spec.gamma for value in values]
        width = len(self.spec.colors)
        return [share * gains[i // width] for i, share in enumerate(shares)]

    def _turn(self, shares: list[float], pixels: float) -> list[float]:
        """Move all pixels along the ring. Part of a pixel is shared between two."""
        width, (whole, rest) = len(self.spec.colors), divmod(pixels, 1)
        shift, size = int(whole) * width, len(shares)
        return [
            shares[(i - shift) % size] * (1 - rest)
            + shares[(i - shift - width) % size] * rest
            for i in range(size)
        ]
