"""How a command takes over from the fades that are running."""

from collections import defaultdict
from dataclasses import replace
from typing import NamedTuple

from .effects import LEVEL, NO_EFFECT, PIXELS
from .look import Look
from .look_renderer import LookRenderer
from .stack import WAITING, Brightnesses, Fade, Stack
from .stack_renderer import StackRenderer

LEAST_WEIGHT = 1e-5


class Command(NamedTuple):
    """A new look, with the time to fade to it.

    A running fade goes on unless the command names what is fading. For example, a new
    colour leaves a fade of the brightness alone.
    """

    look: Look
    seconds: float
    names_brightness: bool = False
    names_color: bool = False


def commanded(
    stack: Stack, command: Command, renderer: LookRenderer, now: float, start: float
) -> Stack:
    """Return the stack after a command whose fades begin at `start`."""
    old, new = stack.look, command.look.fitted(renderer.spec, renderer.effects)
    seconds, dimming, blending = command.seconds, stack.dimming, stack.blending
    if start == WAITING and not new.on:  # fading out is no reason to power up
        start, seconds = now, 0
    fades = seconds > 0 or start == WAITING
    takes_all = not (old.on and new.on)

    if takes_all or command.names_brightness:
        moves = dimming or old.brightness * old.on != new.brightness * new.on
        dimming = None
        if fades and moves:
            dimming = Fade(_brightness(stack, now), start=start, seconds=seconds)

    recolors = takes_all or command.names_color
    if (
        blending
        and not recolors
        and _only_dims(old, renderer)
        and _only_dims(new, renderer)
    ):
        # The colour goes on fading, and a new effect plays over both of its ends.
        if old.effect != new.effect and _only_dims(blending.source, renderer):
            source = blending.source._replace(effect=new.effect, since=new.since)
            blending = replace(blending, source=source)
    elif recolors or old.effect != new.effect:
        is_lit = old.on or _brightness(stack, now)
        fades = fades and bool(is_lit and (blending or _colors(old) != _colors(new)))
        blending = None
        if fades:
            blending = Fade(_source(stack, renderer, now), start=start, seconds=seconds)
    return Stack(new, dimming, blending, stack.notifications)


def _colors(look: Look) -> Look:
    return look.shown()._replace(on=True, brightness=255)


def _only_dims(look: Look, renderer: LookRenderer) -> bool:
    """Whether the look's effect, if any, leaves the colours to the look."""
    effect = renderer.effects.get(look.effect)
    return look.effect not in {LEVEL, PIXELS} and not (effect and effect.sets_colors)


def _brightness(stack: Stack, now: float) -> Brightnesses:
    """Return how bright the light is now. A dark light gives an empty tuple."""
    weights: dict[int, float] = defaultdict(float)
    progress = 1.0
    if fade := stack.dimming:
        progress = fade.progress(now)
        weights.update(
            (value, weight * (1 - progress)) for value, weight in fade.source
        )
    if stack.look.on:
        weights[stack.look.brightness] += progress
    return tuple(item for item in weights.items() if item[1] > LEAST_WEIGHT)


def _source(stack: Stack, renderer: LookRenderer, now: float) -> Look:
    """Return the colours that show now."""
    look, fade = stack.look, stack.blending
    if not fade:
        return look.shown()
    if not (look.on and fade.progress(now)):
        return fade.source
    effect = NO_EFFECT
    if look.effect == fade.source.effect and _only_dims(look, renderer):
        # It plays on, so it must not be frozen into the colours as well.
        effect = look.effect
        stack = stack.restyled(lambda look: look._replace(effect=NO_EFFECT))
    stacked = StackRenderer(stack, renderer, 255, range(renderer.spec.pixel_count))
    share = max(stacked.share(now), renderer.spec.dimmest)
    mix = tuple(part / share for part in stacked.own_look(now, share))
    return look._replace(effect=effect, level=None, pixels=(), mix=mix)
