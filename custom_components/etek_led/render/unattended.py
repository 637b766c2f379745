"""What a light shows while Home Assistant is gone, when its chips hold one frame."""

from dataclasses import replace

from .effects import NO_EFFECT, Effects, EffectStep
from .look import Look
from .mark import mark
from .stack import Stack
from .waves import BLINK
from .wiring import LightState

# What would end within this time is left out, since it would now stay for good.
NEARLY_OVER_SECONDS = 5


def unattended(light: LightState, now: float) -> Stack:
    """Return the stack to hold. Indicators would go stale, so the mark says that."""
    stack = light.stack.named().at(now + NEARLY_OVER_SECONDS)
    if light.has_indicator:
        stack = stack.without(lambda note: not note.urgent)
        stack = stack.notified(mark(light.renderer.spec, None))
    effects = light.renderer.effects
    notes = tuple(
        replace(note, look=_at_its_brightest(note.look, effects))
        if note.urgent
        else note
        for note in stack.notifications
    )
    return stack._replace(notifications=notes).restyled(_without_blink)


def _without_blink(look: Look) -> Look:
    """Keep a blink from stopping in its dark half."""
    return look._replace(effect=NO_EFFECT) if look.effect == BLINK else look


def _at_its_brightest(look: Look, effects: Effects) -> Look:
    """Keep an urgent alert from stopping at a dim or dark moment of its effect."""
    if not (effect := effects.get(look.effect)):
        return look
    if effect.wave:
        return look if effect.sets_colors else look._replace(effect=NO_EFFECT)
    step = max(effect.steps, key=_brightness)
    if step.color:
        return look._replace(effect=NO_EFFECT, color=step.color, kelvin=None, pixels=())
    return look._replace(effect=NO_EFFECT, pixels=step.pixels)


def _brightness(step: EffectStep) -> float:
    colors = [step.color] if step.color else step.pixels
    return sum(map(max, colors)) / max(len(colors), 1)
