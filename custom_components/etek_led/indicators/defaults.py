"""Filling in a source's settings from its row in the table."""

from dataclasses import replace
from math import floor, log10
from typing import Any

from .notable import notable_states
from .read import as_number, converted
from .settings import Settings
from .source import Source
from .table import TEXT, Row, row_of
from .ways import WAYS

_GAUGE_ONLY = ("coloring", "color")


def default_settings(
    source: Source, show: str | None = None, row: Row | None = None
) -> Settings:
    """Return the defaults for a source, shown in its usual way or else as `show`."""
    row = row or row_of(source)
    values: dict[str, Any] = dict(row.settings)
    usual = values.pop("show", "alert")
    if show and show != usual:
        values = {k: v for k, v in values.items() if k not in _GAUGE_ONLY}
    settings = Settings(
        source=source.entity_id,
        attribute=source.attribute,
        show=show or usual,
        **WAYS[show or usual].defaults | values,
    )
    if row is TEXT:
        settings = replace(settings, states=notable_states(source))
    if row.is_fitted:
        most = max(
            settings.maximum, _round_above(1.25 * (as_number(source.value) or 0))
        )
        settings = replace(settings, maximum=most)
    kind = source.attribute or source.device_class
    return _fitted_range(in_unit(settings, source.unit, kind, 4), source)


def in_unit(
    settings: Settings,
    unit: str | None,
    device_class: str | None,
    digits: int = 12,
) -> Settings:
    """Return the same settings with their numbers in another unit."""

    def convert(number: float) -> float:
        return float(
            f"{converted(number, settings.unit, unit, device_class):.{digits}g}"
        )

    above, below, gap = settings.above, settings.below, settings.hysteresis
    return replace(
        settings,
        unit=unit,
        minimum=convert(settings.minimum),
        maximum=convert(settings.maximum),
        above=None if above is None else convert(above),
        below=None if below is None else convert(below),
        hysteresis=gap and round(convert(gap) - convert(0), 9),
        value_colors=tuple(
            {**row, "from": convert(row["from"])} for row in settings.value_colors
        ),
    )


def offered_shows(source: Source) -> list[str]:
    """Return the ways in which a source can be shown, the usual way first."""
    others = [name for name, way in WAYS.items() if way.suits(source)]
    return list(dict.fromkeys([default_settings(source).show, *others]))


def _round_above(number: float) -> float:
    """Return the next of 1, 2, 3, 6, 10, 20 and so on, up or down the decades."""
    if not 0 < number < 1e12:
        return 0
    steps = (float(f"{step}e{floor(log10(number))}") for step in (1, 2, 3, 6, 10))
    return next(step for step in steps if step >= number)


def _fitted_range(settings: Settings, source: Source) -> Settings:
    """Prefer the entity's own range, and make room for power that is flowing back."""
    least, most = source.own_range
    if least is None:
        is_negative = (as_number(source.value) or 0) < 0
        both_ways = settings.style == "both_ways" and is_negative
        least = -settings.maximum if both_ways else settings.minimum
    if most is None:
        most = settings.maximum
    if least >= most:
        most = least + settings.maximum - settings.minimum
    # A count does not jitter, so it needs no hysteresis.
    hysteresis = 0 if source.domain in {"counter", "timer_list"} else None
    return replace(settings, minimum=least, maximum=most, hysteresis=hysteresis)
