"""A voice assistant: whether it listens, thinks or replies."""

from typing import override

from ..colors import BLUE, BY_STATE, FIXED, PURPLE
from ..outcome import Condition, Moment, Picture, Reason
from ..read import as_word, value_of
from ..settings import Settings
from ..source import Source
from ..table import offered_states
from .base import PULSE, Way

PHASE_SECONDS = 120
_PHASES = {
    "listening": Reason.LISTENING,
    "processing": Reason.THINKING,
    "responding": Reason.REPLYING,
}
_PICTURES = {
    Reason.LISTENING: Picture(BLUE),
    Reason.THINKING: Picture(PURPLE, "spinner", 1.5),
    Reason.REPLYING: Picture((0, 255, 120), *PULSE),
}


class Voice(Way[str]):
    """It gives up on a phase that lasts too long, since a satellite can hang."""

    defaults = {"priority": 80, "color": BLUE, "coloring": BY_STATE}
    colorings = (FIXED, BY_STATE)
    reason_when_over = Reason.TIMED_OUT

    @override
    def suits(self, source: Source) -> bool:
        return "listening" in offered_states(source)  # a helper can stand in

    @override
    def fields(self, settings: Settings, source: Source) -> set[str]:
        return {"attribute", "coloring"}

    @override
    def read(self, settings: Settings, moment: Moment) -> str | None:
        value = value_of(moment.state, settings.attribute)
        return None if value is None else as_word(value)

    @override
    def judge(
        self, settings: Settings, reading: str, moment: Moment
    ) -> list[Condition]:
        if not (moment.state and (reason := _PHASES.get(reading))):
            return []
        token, began = reading, moment.now  # an attribute does not say when it changed
        if not settings.attribute:
            changed = moment.state.last_changed.timestamp()
            token, began = f"{reading} {changed}", changed - moment.wall_offset
        return [Condition(reason, token=token, at=began, after=PHASE_SECONDS)]

    @override
    def draw(self, settings: Settings, condition: Condition) -> Picture:
        picture = _PICTURES[condition.reason]
        is_fixed = settings.coloring == FIXED
        return picture._replace(color=settings.color) if is_fixed else picture

    @override
    def example(self, settings: Settings, now: float) -> Condition:
        return Condition(Reason.LISTENING)
