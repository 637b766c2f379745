"""What the rules are given, and what they answer."""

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


class Outcome(NamedTuple):
    """What an indicator makes of its source at one moment."""

    reason: Reason
    picture: Picture | None = None
    # What `dismiss` acknowledges. A gauge has none, because it would never clear.
    condition: str | None = None
    until: float = inf  # when to work it out again, even if the source stays the same
    reading: object = None  # for the next outcome to compare with
    beneath: Outcome | None = None  # shown in its place once it is acknowledged


class Moment(NamedTuple):
    """All that a rule may look at. Times are on the event loop's clock."""

    state: State | None
    now: float
    wall_offset: float  # subtract it from a timestamp to get the loop's time
    # Only hysteresis and time limits may depend on the previous outcome.
    previous: Outcome = Outcome(Reason.NO_DATA)
    voice_timers: Sequence[Any] | None = None
