"""The pure functions from an indicator's settings and its source to an outcome."""

from collections.abc import Callable

from homeassistant.const import STATE_OFF
from homeassistant.core import split_entity_id

from ..render.effects import NO_EFFECT
from ..storage.indicators import IndicatorSettings, Show
from . import colors
from .defaults import row_of_domain
from .outcome import Moment, Outcome, Picture, Reason
from .timers import timer
from .values import as_number, as_word, number_of, value_of

PHASE_SECONDS = 120
# It swells 0.75 times a second, and is never dark.
PULSE = ("breathe", 3)
NO_DATA = Picture(colors.WHITE, "breathe", speed=0.5, dimmed=0.4)
PHASES = {
    "listening": (Reason.LISTENING, Picture(colors.BLUE)),
    "processing": (Reason.THINKING, Picture(colors.PURPLE, "spinner", 1.5)),
    "responding": (Reason.REPLYING, Picture((0, 255, 120), *PULSE)),
}

# A rule returns None if it cannot read the source.
type Rule = Callable[[IndicatorSettings, Moment], Outcome | None]


def work_out(settings: IndicatorSettings, moment: Moment) -> Outcome:
    """Return what an indicator should show."""
    if outcome := _RULES[settings.show](settings, moment):
        return _with_effect(outcome, settings.effect) if settings.effect else outcome
    # An alert keeps its hysteresis through a gap in the data. A volume is forgotten,
    # so that a player that comes back does not look like a change of volume.
    reading = moment.previous.reading if settings.show == Show.ALERT else None
    if settings.show_no_data:
        return Outcome(Reason.NO_DATA, NO_DATA, Reason.NO_DATA, reading=reading)
    return Outcome(Reason.NO_DATA, reading=reading)


def _with_effect(outcome: Outcome, effect: str) -> Outcome:
    """Apply the user's effect. A timer's end still blinks, so that it stands out."""
    if outcome.beneath:
        return outcome._replace(beneath=_with_effect(outcome.beneath, effect))
    if not outcome.picture or outcome.reason == Reason.FINISHED:
        return outcome
    return outcome._replace(picture=outcome.picture._replace(effect=effect, speed=1))


def _alert(settings: IndicatorSettings, moment: Moment) -> Outcome | None:
    if settings.has_limits:
        return _limit_alert(settings, moment)
    if (value := value_of(moment.state, settings.attribute)) is None:
        return None
    word, chosen = as_word(value), [as_word(state) for state in settings.states]
    if word not in chosen:
        return Outcome(Reason.NORMAL)
    domain = None if settings.attribute else split_entity_id(settings.source)[0]
    row, color = row_of_domain(domain), settings.color
    if settings.coloring == colors.BY_STATE:
        place = chosen.index(word) % len(colors.PALETTE)
        color = row.colors.get(word, colors.PALETTE[place])
    is_grave = word in row.grave
    picture = Picture(color, *PULSE) if is_grave or settings.urgent else Picture(color)
    return Outcome(Reason.ALERT, picture, word if is_grave else Reason.ALERT)


def _limit_alert(settings: IndicatorSettings, moment: Moment) -> Outcome | None:
    if (number := number_of(moment.state, settings)) is None:
        return None
    for side, limit, sign in (
        (Reason.ABOVE, settings.above, 1),
        (Reason.BELOW, settings.below, -1),
    ):
        if limit is None:
            continue
        slack = _hysteresis(settings, limit) if moment.previous.reading == side else 0
        if sign * (number - limit) > -slack:
            effect, speed = PULSE if settings.urgent else (NO_EFFECT, 1)
            picture = Picture(settings.color, effect, speed)
            return Outcome(side, picture, side, reading=side)
    return Outcome(Reason.NORMAL)


def _hysteresis(settings: IndicatorSettings, limit: float) -> float:
    """Return how far a value must come back from a limit to end the alert."""
    if settings.hysteresis is not None:
        return settings.hysteresis
    # Small against the limit too, or "power above 0 W" would never end.
    gaps = [0.02 * (settings.maximum - settings.minimum), 0.05 * abs(limit)]
    if settings.above is not None and settings.below is not None:
        gaps.append((settings.above - settings.below) / 4)
    if settings.unit == "%":  # a battery cannot come back to more than 100 %
        gaps.append(abs(100 - limit))
    return min(gaps)


def _gauge(settings: IndicatorSettings, moment: Moment) -> Outcome | None:
    if (number := number_of(moment.state, settings)) is None:
        return None

    def place(value: float) -> float:
        part = (value - settings.minimum) / (settings.maximum - settings.minimum)
        return min(max(part, 0), 1)

    color = settings.color
    if settings.coloring in colors.SCALES:
        color = colors.along(settings.coloring, place(number))
    elif settings.coloring == colors.BY_SIGN:
        is_negative = number < 0 and settings.minimum < 0
        color = colors.GREEN if is_negative else colors.ORANGE
    picture = Picture(
        color,
        level=100 * place(number),
        level_from=100 * place(0) if settings.style == "both_ways" else 0,
        dot=settings.style == "dot",
    )
    return Outcome(Reason.GAUGE, picture)


def _volume(settings: IndicatorSettings, moment: Moment) -> Outcome | None:
    state, previous = moment.state, moment.previous
    if state is None or value_of(state, None) is None:
        return None
    if state.state == STATE_OFF:
        return Outcome(Reason.NORMAL)
    volume = as_number(state.attributes.get("volume_level"))
    if state.attributes.get("is_volume_muted") is True:
        return Outcome(Reason.MUTED, Picture(colors.RED), Reason.MUTED, reading="muted")
    if volume is None:
        return Outcome(Reason.NORMAL)
    if previous.reading not in {None, volume}:
        until = moment.now + settings.duration
    elif previous.reason == Reason.VOLUME and moment.now < previous.until:
        until = previous.until
    else:
        return Outcome(Reason.NORMAL, reading=volume)
    picture = Picture(settings.color, level=100 * min(max(volume, 0), 1))
    return Outcome(Reason.VOLUME, picture, f"volume {volume}", until, volume)


def _voice(settings: IndicatorSettings, moment: Moment) -> Outcome | None:
    state, previous = moment.state, moment.previous
    if state is None or (value := value_of(state, settings.attribute)) is None:
        return None
    if (phase := as_word(value)) not in PHASES:
        return Outcome(Reason.NORMAL)
    until = state.last_changed_timestamp - moment.wall_offset + PHASE_SECONDS
    if settings.attribute:  # an attribute does not say when it last changed
        is_new = previous.reading != phase
        until = moment.now + PHASE_SECONDS if is_new else previous.until
    if moment.now >= until:
        return Outcome(Reason.TIMED_OUT, until=until, reading=phase)
    reason, picture = PHASES[phase]
    if settings.coloring == colors.FIXED:
        picture = picture._replace(color=settings.color)
    return Outcome(reason, picture, reason, until, phase)


_RULES: dict[str, Rule] = {
    Show.ALERT: _alert,
    Show.GAUGE: _gauge,
    Show.VOLUME: _volume,
    Show.TIMER: timer,
    Show.VOICE: _voice,
}
