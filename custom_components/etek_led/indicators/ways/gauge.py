"""A gauge: a number, as the part of the light that is filled."""

from typing import override

from ...typed.errors import FormError
from ..colors import BLUE, BY_SIGN, FIXED, GREEN, ORANGE, SCALES, along
from ..outcome import Condition, Moment, Picture, Reason
from ..read import number_of
from ..settings import Settings
from ..source import Source
from .base import Way, require_number


class Gauge(Way[float]):
    """It shows whenever its source has a number."""

    defaults = {"priority": 20, "color": BLUE}
    colorings = (FIXED, *SCALES, BY_SIGN)

    @override
    def suits(self, source: Source) -> bool:
        return True

    @override
    def fields(self, settings: Settings, source: Source) -> set[str]:
        look = {"style", "coloring", "value_colors", "see_through"}
        return {"attribute", "minimum", "maximum", *look}

    @override
    def check(self, settings: Settings, source: Source) -> None:
        require_number(source)
        starts = [row["from"] for row in settings.value_colors]
        if repeated := [start for start in starts if starts.count(start) > 1]:
            raise FormError("value_colors", "row_repeated", value=f"{repeated[0]:g}")

    @override
    def read(self, settings: Settings, moment: Moment) -> float | None:
        return number_of(moment.state, settings, moment.temperature_unit)

    @override
    def judge(
        self, settings: Settings, reading: float, moment: Moment
    ) -> list[Condition]:
        return [Condition(Reason.GAUGE, value=reading, is_dismissible=False)]

    @override
    def draw(self, settings: Settings, condition: Condition) -> Picture:
        def place(value: float) -> float:
            part = (value - settings.minimum) / (settings.maximum - settings.minimum)
            return min(max(part, 0), 1)

        number, color = condition.value, settings.color
        if reached := [row for row in settings.value_colors if row["from"] <= number]:
            color = max(reached, key=lambda row: row["from"])["color"]
        elif settings.coloring in SCALES:
            color = along(settings.coloring, place(number))
        elif settings.coloring == BY_SIGN:
            color = GREEN if number < 0 and settings.minimum < 0 else ORANGE
        start = place(0) if settings.style == "both_ways" else 0
        return Picture(
            color,
            level=100 * place(number),
            level_from=100 * start,
            dot=settings.style == "dot",
            color_tells_level=settings.coloring in SCALES or bool(reached),
            # A flat battery must not look like a gauge that has no data.
            keeps_one_lit=settings.coloring == "red_to_green" and not start,
        )

    @override
    def example(self, settings: Settings, now: float) -> Condition:
        value = settings.minimum + 0.75 * (settings.maximum - settings.minimum)
        return Condition(Reason.GAUGE, value=value)
