"""The plain data that goes from one stage of an indicator to the next."""

from collections.abc import Mapping, Sequence
from enum import StrEnum
from math import inf
from types import MappingProxyType
from typing import Any, NamedTuple

from homeassistant.core import State

from ..render.colors import Color
from ..render.effects import NO_EFFECT


class Reason(StrEnum):
    """Why an indicator is showing or not. It is an attribute of the switch."""

    ALERT = "alert"
    ABOVE = "above"
    BELOW = "below"
    PRESSED = "pressed"
    KEPT = "kept"
    GAUGE = "gauge"
    VOLUME = "volume"
    MUTED = "muted"
    RUNNING = "running"
    PAUSED = "paused"
    FINISHED = "finished"
    LISTENING = "listening"
    THINKING = "thinking"
    REPLYING = "replying"
    TESTING = "testing"
    NO_DATA = "no_data"
    NORMAL = "normal"
    WAITING = "waiting"
    ONLY_WHILE = "only_while"
    TIMED_OUT = "timed_out"
    ACKNOWLEDGED = "acknowledged"
    SNOOZED = "snoozed"
    SWITCHED_OFF = "switched_off"
    NO_LIGHTS = "no_lights"
    LOOP = "loop"


_LASTING = frozenset({Reason.ALERT, Reason.ABOVE, Reason.BELOW})


class Moment(NamedTuple):
    """All that an indicator may read. Times are on the event loop's clock."""

    state: State | None
    now: float
    wall_offset: float  # subtract it from a timestamp to get the loop's time
    watched_since: float
    temperature_unit: str  # the home's
    voice_timers: Sequence[Any] | None = None
    members: Mapping[str, State | None] = MappingProxyType({})  # of a group, in order
    unknown: frozenset[str] = frozenset()  # the members that have no data
    is_allowed: bool | None = True  # by `only_while`. None if that cannot be judged
    stale_at: float = inf  # when the source or a member will have been silent too long


class Condition(NamedTuple):
    """Something that is true of the source, such as "above the limit"."""

    reason: Reason
    name: str = ""  # tells it from others that can hold at the same time
    token: str = ""  # a new token is a new occurrence, which nobody has acknowledged
    value: Any = None  # what its way of showing needs to draw it
    members: frozenset[str] = frozenset()  # those of a group for which it is true
    near_members: frozenset[str] = frozenset()  # and those within the hysteresis
    # It holds from `before` seconds before the time `at`, to `after` seconds after it.
    at: float = 0
    before: float = inf
    after: float = inf
    # A meeting's `at` moves when the wall clock is set. An egg timer's does not.
    by_wall_clock: bool = False
    starts: bool = True  # False within the hysteresis, where it only goes on
    is_change: bool = False  # it shows only if we saw the source change to it
    is_dismissible: bool = True  # a gauge is not, because it would never clear

    @property
    def is_lasting(self) -> bool:
        """Whether it is an alert that lasts as long as the source's state does."""
        return self.reason in _LASTING

    @property
    def is_alert(self) -> bool:
        """Whether it can be kept, and appears in the logbook."""
        return self.reason in _LASTING or self.reason is Reason.PRESSED


class Picture(NamedTuple):
    """What an indicator wants to show, before it is fitted to a light."""

    color: Color
    effect: str = NO_EFFECT
    speed: float = 1
    since: float = 0  # the effect's time zero
    dimmed: float = 1  # a factor for the indicator's brightness
    level: float | None = None  # percent
    level_from: float = 0
    dot: bool = False
    countdown: tuple[float, float] | None = None  # its start, and its seconds
    color_tells_level: bool = False
    keeps_one_lit: bool = False  # even at a level of 0
    pixels: tuple[Color, ...] = ()  # one for each member of a group
    is_mark: bool = False


class Outcome(NamedTuple):
    """What an indicator makes of its source at one moment."""

    reason: Reason
    picture: Picture | None = None
    standing: Sequence[Condition] = ()  # what the picture shows
