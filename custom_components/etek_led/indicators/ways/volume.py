"""A media player's volume, for a moment after each change, and its mute."""

from typing import override

from homeassistant.const import STATE_OFF
from homeassistant.core import State

from ..colors import RED, WHITE
from ..outcome import Condition, Moment, Picture, Reason
from ..read import as_number, value_of
from ..settings import Settings
from ..source import Source
from .base import Way


class Volume(Way[State]):
    """It reads the player's state with its attributes."""

    defaults = {"priority": 45, "color": WHITE}

    @override
    def idle_preview(self, settings: Settings) -> str:
        return "volume"

    @override
    def fields(self, settings: Settings, source: Source) -> set[str]:
        return {"duration", "see_through"}

    @override
    def read(self, settings: Settings, moment: Moment) -> State | None:
        return None if value_of(moment.state, None) is None else moment.state

    @override
    def judge(
        self, settings: Settings, reading: State, moment: Moment
    ) -> list[Condition]:
        if reading.state == STATE_OFF:
            return []
        if reading.attributes.get("is_volume_muted") is True:
            return [Condition(Reason.MUTED, token=Reason.MUTED)]
        if (volume := as_number(reading.attributes.get("volume_level"))) is None:
            return []
        changed = Condition(Reason.VOLUME, token=str(volume), value=volume)
        return [
            changed._replace(at=moment.now, after=settings.duration, is_change=True)
        ]

    @override
    def draw(self, settings: Settings, condition: Condition) -> Picture:
        if condition.reason is Reason.MUTED:
            return Picture(RED)
        return Picture(settings.color, level=100 * min(max(condition.value, 0), 1))

    @override
    def example(self, settings: Settings, now: float) -> Condition:
        return Condition(Reason.VOLUME, value=0.75)
