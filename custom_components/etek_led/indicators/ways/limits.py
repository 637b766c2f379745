"""An alert's limits for a number, and their hysteresis."""

from math import inf

from ...typed.errors import FormError
from ..outcome import Condition, Reason
from ..read import as_number
from ..settings import Settings
from ..source import Source
from ..table import row_of
from .base import require_number


def beyond_limits(settings: Settings, number: float) -> list[Condition]:
    """Return the limits that a number is beyond, or within the hysteresis of."""
    sides = ((Reason.ABOVE, settings.above, 1), (Reason.BELOW, settings.below, -1))
    return [
        Condition(side, side, starts=beyond > 0)
        for side, limit, sign in sides
        if limit is not None
        and (beyond := sign * (number - limit)) > -_hysteresis(settings, limit)
    ]


def check_limits(settings: Settings, source: Source) -> None:
    """Raise FormError if the alert could never start, or never end."""
    above, below, gap = settings.above, settings.below, settings.hysteresis or 0
    if above is not None and below is not None:
        if below >= above:
            raise FormError("below", "limits_overlap")
        if gap >= above - below:
            raise FormError("hysteresis", "hysteresis_too_large")
    require_number(source)
    least, most = _bounds(source)
    if above is not None and above >= most:
        raise FormError("above", "limit_unreachable", value=f"{most:g}")
    if below is not None and below <= least:
        raise FormError("below", "limit_unreachable", value=f"{least:g}")
    # Whatever could be negative in theory, such as a plug's power, seldom is.
    is_positive = min(as_number(source.value) or 0, above or 0) >= 0
    if least == -inf and is_positive and not row_of(source).is_signed:
        least = 0
    if source.unit == "%":
        most = min(most, max(below or 0, 100))
    if above is not None and gap and above - gap < least:
        raise FormError("hysteresis", "hysteresis_endless", value=f"{above - gap:g}")
    if below is not None and gap and below + gap > most:
        raise FormError("hysteresis", "hysteresis_endless", value=f"{below + gap:g}")


def _bounds(source: Source) -> tuple[float, float]:
    """Return the least and the most that a source can be."""
    least, most = source.own_range
    if least is None and most is None and row_of(source).settings.get("unit") == "%":
        return 0, 100
    return -inf if least is None else least, inf if most is None else most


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
