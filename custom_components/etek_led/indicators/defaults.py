"""Finding a source's row in the table, and filling in its settings from that row."""

from dataclasses import replace
from functools import cache
from typing import Any

from ..storage.indicators import IndicatorSettings, Show
from .source import Source
from .table import BY_SHOW, NOTABLE_WORDS, NUMBER, TABLE, TEXT, Row
from .values import as_number, as_word, converted

_GAUGE_ONLY = ("coloring", "color")


@cache
def row_of_domain(domain: str | None) -> Row:
    """Return the row for a domain's entities, whatever their device class."""
    rows = (row for row in TABLE if domain in row.domains.split() and not row.kinds)
    return next(rows, TEXT)


def row_of(source: Source) -> Row:
    """Return a source's row. Its device class counts for more than its unit."""
    rows = [row for row in TABLE if source.domain in row.domains.split()]
    if not rows:
        numbers = [row for row in TABLE if row.domains == NUMBER]
        kind = source.attribute or source.device_class
        is_known = source.value is None and any(
            kind in r.kinds.split() for r in numbers
        )
        rows = numbers if source.is_number or is_known else []
    for kind in (source.attribute or source.device_class, source.unit):
        if found := [row for row in rows if kind in row.kinds.split()]:
            return found[0]
    return next((row for row in rows if not row.kinds), TEXT)


def default_settings(source: Source, show: str | None = None) -> IndicatorSettings:
    """Return the defaults for a source, shown in its usual way or else as `show`."""
    row = row_of(source)
    values: dict[str, Any] = dict(row.settings)
    usual = values.pop("show", Show.ALERT)
    if show and show != usual:
        values = {k: v for k, v in values.items() if k not in _GAUGE_ONLY}
    settings = IndicatorSettings(
        source=source.entity_id,
        attribute=source.attribute,
        show=show or usual,
        **BY_SHOW[show or usual] | values,
    )
    if row is TEXT:
        settings = replace(settings, states=_notable_states(source))
    return _fitted_range(in_unit(settings, source.unit, source.device_class, 4), source)


def in_unit(
    settings: IndicatorSettings,
    unit: str | None,
    device_class: str | None,
    digits: int = 12,
) -> IndicatorSettings:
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
    )


def offered_states(source: Source) -> list[str]:
    """Return the states that the form offers. The user can type any other."""
    row = row_of(source)
    known = [*source.options, *row.settings.get("states", ()), *row.offered]
    if isinstance(source.value, bool):
        known += ["on", "off"]
    elif source.value not in {None, ""}:
        known.append(str(source.value))
    return list(dict.fromkeys(known))


def offered_shows(source: Source) -> list[str]:
    """Return the ways in which a source can be shown, the usual way first."""
    shows = [default_settings(source).show, Show.ALERT, Show.GAUGE]
    if "listening" in offered_states(source):  # a helper can stand in for a satellite
        shows.append(Show.VOICE)
    return list(dict.fromkeys(map(str, shows)))


def _notable_states(source: Source) -> tuple[str, ...]:
    known = offered_states(source)
    if notable := tuple(s for s in known if as_word(s) in NOTABLE_WORDS):
        return notable
    if "off" in known and not source.options:
        return ("on",)
    return tuple(source.options[-1:]) or NOTABLE_WORDS[:3]


def _fitted_range(settings: IndicatorSettings, source: Source) -> IndicatorSettings:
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
