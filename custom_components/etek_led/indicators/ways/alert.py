"""An alert: lit while the source is in a chosen state, or beyond a limit."""

from collections.abc import Sequence
from typing import override

from homeassistant.core import split_entity_id

from ...typed.errors import FormError
from ..colors import BY_STATE, FIXED, PALETTE, RED
from ..outcome import Condition, Moment, Picture, Reason
from ..read import as_word, number_of, value_of
from ..settings import Settings
from ..source import Source
from ..table import Row, offered_states, row_of_domain
from .base import PULSE, Way, require_number


class Alert(Way[str | float]):
    """It reads a number if it has limits, and otherwise a word."""

    defaults = {"priority": 60, "color": RED}
    colorings = (FIXED, BY_STATE)
    is_alert = True

    @override
    def suits(self, source: Source) -> bool:
        return True

    @override
    def fields(self, settings: Settings, source: Source) -> set[str]:
        if settings.has_limits or (source.is_number and not settings.states):
            names = {"attribute", "above", "below", "hysteresis"}
            is_open = source.may_be_a_code and not settings.has_limits
            return names | {"states"} if is_open else names
        if {*offered_states(source)} == {"on", "off"} and settings.coloring == FIXED:
            return {"attribute", "states"}
        return {"attribute", "states", "coloring"}

    @override
    def check(self, settings: Settings, source: Source) -> None:
        if not (settings.states or settings.has_limits):
            if source.is_number:
                raise FormError("above", "no_limit")
            raise FormError("states", "no_states")
        if settings.above is not None and settings.below is not None:
            if settings.below >= settings.above:
                raise FormError("below", "limits_overlap")
            if (settings.hysteresis or 0) >= settings.above - settings.below:
                raise FormError("hysteresis", "hysteresis_too_large")
        if settings.has_limits:
            require_number(source)

    @override
    def read(self, settings: Settings, moment: Moment) -> str | float | None:
        if settings.has_limits:
            return number_of(moment.state, settings)
        value = value_of(moment.state, settings.attribute)
        return None if value is None else as_word(value)

    @override
    def judge(
        self, settings: Settings, reading: str | float, moment: Moment
    ) -> list[Condition]:
        if not isinstance(reading, str):
            return _beyond_limits(settings, reading)
        if reading not in map(as_word, settings.states):
            return []
        token = reading if reading in _row(settings).grave else ""
        return [Condition(Reason.ALERT, token=token, value=reading)]

    @override
    def draw(self, settings: Settings, standing: Sequence[Condition]) -> Picture:
        word, row, color = standing[0].value, _row(settings), settings.color
        if word is not None and settings.coloring == BY_STATE:
            place = [*map(as_word, settings.states)].index(word)
            color = row.colors.get(word, PALETTE[place % len(PALETTE)])
        if settings.urgent or word in row.grave:
            return Picture(color, *PULSE)
        return Picture(color)


def _row(settings: Settings) -> Row:
    domain = None if settings.attribute else split_entity_id(settings.source)[0]
    return row_of_domain(domain)


def _beyond_limits(settings: Settings, number: float) -> list[Condition]:
    sides = ((Reason.ABOVE, settings.above, 1), (Reason.BELOW, settings.below, -1))
    return [
        Condition(side, side, starts=beyond > 0)
        for side, limit, sign in sides
        if limit is not None
        and (beyond := sign * (number - limit)) > -_hysteresis(settings, limit)
    ]


def _hysteresis(settings: Settings, limit: float) -> float:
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
