"""The plain data that goes from one stage of an indicator to the next."""

from collections.abc import Sequence
from enum import StrEnum
from math import inf
from typing import Any, NamedTuple

from homeassistant.core import State

from ..render.colors import Color
from ..render.effects import NO_EFFECT


class Reason(StrEnum):
    """Why an indicator is showing or not. It is an attribute of the switch."""

    ALERT = "alert"
    ABOVE = "above"
    BELOW = "below"
    GAUGE = "gauge"
    VOLUME = "volume"
    MUTED = "muted"
    RUNNING = "running"
    PAUSED = "paused"
    FINISHED = "finished"
    LISTENING = "listening"
    THINKING = "thinking"
    REPLYING = "replying"
    NO_DATA = "no_data"
    NORMAL = "normal"
    TIMED_OUT = "timed_out"
    ACKNOWLEDGED = "acknowledged"
    SWITCHED_OFF = "switched_off"
    NO_LIGHTS = "no_lights"
    LOOP = "loop"


class Moment(NamedTuple):
    """All that an indicator may read. Times are on the event loop's clock."""

    state: State | None
    now: float
    wall_offset: float  # subtract it from a timestamp to get the loop's time
    voice_timers: Sequence[Any] | None = None


class Condition(NamedTuple):
    """Something that is true of the source, such as "above the limit"."""

    reason: Reason
    name: str = ""  # tells it from others that can hold at the same time
    token: str = ""  # a new token is a new occurrence, which nobody has acknowledged
    value: Any = None  # what its way of showing needs to draw it
    # It holds until `after` seconds past the time `at`. An occurrence keeps the `at`
    # that it first had, so a step of the wall clock does not move it.
    at: float = 0
    after: float = inf
    starts: bool = True  # False within the hysteresis, where it only goes on
    is_change: bool = False  # it shows only if we saw the source change to it
    is_dismissible: bool = True  # a gauge is not, because it would never clear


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


class Outcome(NamedTuple):
    """What an indicator makes of its source at one moment."""

    reason: Reason
    picture: Picture | None = None
    standing: Sequence[Condition] = ()  # what the picture shows
