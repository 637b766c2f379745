"""An alert: lit while the source is in a chosen state or beyond a limit, or pressed."""

from functools import lru_cache
from math import inf
from typing import override

from homeassistant.const import STATE_HOME, STATE_NOT_HOME, STATE_ON, STATE_UNAVAILABLE
from homeassistant.core import State

from ...render.colors import Color
from ...typed.errors import FormError
from ..colors import BY_STATE, FIXED, NAMED, PALETTE, RED
from ..outcome import Condition, Moment, Picture, Reason
from ..read import as_timestamp, as_word, number_of, value_of
from ..settings import Settings
from ..source import Source
from ..table import PRESSES, Row, offered_states, row_of_domain
from .base import PULSE, Way
from .limits import beyond_limits, check_limits

# A press that reaches us later than this is an old one, as after an outage.
FRESH_SECONDS = 5
# For a thermostat that does not say what it is doing.
_ACTION_OF_MODE = {"heat": "heating", "cool": "cooling", "off": "off"}
_TRACKERS = {"person", "device_tracker"}


class Alert(Way[str | float]):
    """It reads a number if it has limits, the time of a press, or else a word."""

    defaults = {"priority": 60, "color": RED}
    colorings = (FIXED, BY_STATE)
    is_alert = True

    @override
    def suits(self, source: Source) -> bool:
        return True

    @override
    def fields(self, settings: Settings, source: Source) -> set[str]:
        names = {"attribute", "keep_for", "until_dismissed"}
        if _is_press(settings):
            return names
        names.add("show_after")
        if source.members or settings.per_member:
            names |= {"per_member", "see_through"}
        if settings.domain == "calendar":
            names.add("show_before")
        if settings.has_limits or (source.is_number and not settings.all_states):
            names |= {"above", "below", "hysteresis"}
            is_open = source.may_be_a_code and not settings.has_limits
            return names | {"states"} if is_open else names
        if {*offered_states(source)} == {"on", "off"} and settings.coloring == FIXED:
            return names | {"states", "state_colors"}
        return names | {"states", "state_colors", "coloring"}

    @override
    def check(self, settings: Settings, source: Source) -> None:
        if settings.per_member and not source.members:
            raise FormError("per_member", "not_a_group")
        if _is_press(settings):
            return
        if settings.has_limits:
            if settings.all_states:
                raise FormError("states", "states_and_limits")
            check_limits(settings, source)
        elif not settings.all_states:
            if source.is_number:
                raise FormError("above", "no_limit")
            raise FormError("states", "no_states")
        colored = [as_word(row["state"]) for row in settings.state_colors]
        if repeated := [word for word in colored if colored.count(word) > 1]:
            raise FormError("state_colors", "row_repeated", value=repeated[0])

    @override
    def idle_preview(self, settings: Settings) -> str:
        return "press" if _is_press(settings) else "nothing"

    @override
    def reads_members(self, settings: Settings) -> bool:
        return not (settings.attribute or settings.domain in PRESSES)

    @override
    def read(self, settings: Settings, moment: Moment) -> str | float | None:
        if settings.per_member and moment.members:
            return "" if len(moment.unknown) < len(moment.members) else None
        return _read(settings, moment.state, moment)

    @override
    def judge(
        self, settings: Settings, reading: str | float, moment: Moment
    ) -> list[Condition]:
        if _is_press(settings):
            return _pressed(float(reading), moment)
        if settings.domain == "calendar" and moment.state and isinstance(reading, str):
            return _event(settings, reading, moment.state, moment)
        if not moment.members:
            return _judge(settings, reading)
        each = [
            (member, found)
            for member, state in moment.members.items()
            if (value := _read(settings, state, moment)) is not None
            for found in _judge(settings, value)
        ]
        if settings.per_member:
            return [
                found._replace(name=f"{one} {found.name}", members=frozenset([one]))
                for one, found in each
            ]
        # The group's own state decides. Its members tell one leak from the next.
        members = frozenset(member for member, found in each if found.starts)
        near = frozenset(member for member, found in each if not found.starts)
        return [
            found._replace(members=members, near_members=near)
            for found in _judge(settings, reading)
        ]

    @override
    def draw(self, settings: Settings, condition: Condition) -> Picture:
        word = condition.value
        color = settings.color if word is None else _color(settings, word)
        if settings.urgent or word in _row(settings).grave:
            return Picture(color, *PULSE)
        return Picture(color)

    @override
    def example(self, settings: Settings, now: float) -> Condition:
        words = () if settings.has_limits else _words(settings.all_states)
        return Condition(Reason.ALERT, value=words[0] if words else None)


def _is_press(settings: Settings) -> bool:
    return settings.domain in PRESSES and not settings.attribute


def _row(settings: Settings) -> Row:
    return row_of_domain(settings.domain, settings.attribute)


@lru_cache(256)
def _words(states: tuple[str, ...]) -> tuple[str, ...]:
    return tuple(map(as_word, states))


def _read(
    settings: Settings, state: State | None, moment: Moment
) -> str | float | None:
    if state is None or state.state == STATE_UNAVAILABLE:
        return None
    if _is_press(settings):
        return as_timestamp(state.state) or 0  # it is unknown until its first press
    if settings.has_limits:
        return number_of(state, settings, moment.temperature_unit)
    value = value_of(state, settings.attribute)
    if value is None and settings.attribute == "hvac_action":
        value = _ACTION_OF_MODE.get(state.state)
    if value is None:
        is_empty = state.domain == "calendar" and value_of(state, None) is not None
        return "" if is_empty else None
    word = as_word(value)
    if state.domain in _TRACKERS and not settings.attribute and word != STATE_HOME:
        # In a named zone, the state is the zone's name.
        return word if word in _words(settings.all_states) else STATE_NOT_HOME
    return word


def _judge(settings: Settings, reading: str | float) -> list[Condition]:
    if not isinstance(reading, str):
        return beyond_limits(settings, reading)
    if reading not in _words(settings.all_states):
        return []
    row = _row(settings)
    token = "" if row.are_related and reading not in row.grave else reading
    return [Condition(Reason.ALERT, token=token, value=reading)]


def _pressed(timestamp: float, moment: Moment) -> list[Condition]:
    at = timestamp - moment.wall_offset
    if at > moment.watched_since and abs(moment.now - at) < FRESH_SECONDS:
        return [Condition(Reason.PRESSED, token=str(timestamp))]
    return []


def _event(
    settings: Settings, word: str, calendar: State, moment: Moment
) -> list[Condition]:
    """Judge a calendar, whose attributes describe its next event however far off."""
    start = as_timestamp(calendar.attributes.get("start_time"))
    end = as_timestamp(calendar.attributes.get("end_time")) or inf
    is_ahead = calendar.state != STATE_ON and start is not None
    if settings.attribute == "offset_reached":  # it is meant to be early
        return _judge(settings, word)
    if not settings.attribute:
        if not (settings.show_before and STATE_ON in _words(settings.all_states)):
            return _judge(settings, word)
        word = STATE_ON if is_ahead else word
    found = [one._replace(name=f"{word} {start}") for one in _judge(settings, word)]
    if not (found and start and is_ahead):
        return found
    event = found[0]._replace(at=start - moment.wall_offset, by_wall_clock=True)
    return [event._replace(before=settings.show_before, after=end - start)]


def _color(settings: Settings, word: str) -> Color:
    for row in settings.state_colors:
        if as_word(row["state"]) == word:
            color: Color = row["color"]
            return color
    words = _words(settings.all_states)
    if settings.coloring != BY_STATE or word not in words:
        return settings.color
    named = [NAMED[part] for part in word.replace("_", " ").split() if part in NAMED]
    by_place = PALETTE[words.index(word) % len(PALETTE)]
    return _row(settings).colors.get(word, named[0] if named else by_place)
