"""From shares to the levels that a chip has, within the budget and the ground pin."""

from collections.abc import Sequence
from typing import NamedTuple

from ..driver.levels import OFF, Ladder, Level, total_current, total_pulse
from ..driver.settings import GROUND_LIMIT
from .spec import LightSpec

# Halvings in the search for the scale: it ends within 0.1 % of the best.
SEARCH_STEPS = 11


class Layer(NamedTuple):
    """One light's part of a frame. A later layer covers an earlier one."""

    spec: LightSpec
    ladder: Ladder
    shares: list[float]


class Frame(NamedTuple):
    """A level for every output of a chip."""

    levels: list[Level]
    total: float
    limited: bool = False


def fit(layers: Sequence[Layer], outputs: range, budget: float) -> Frame:
    """Return the brightest frame, with all outputs scaled alike, that fits."""
    levels = _quantise(layers, outputs, 1.0)
    if total_pulse(levels) > GROUND_LIMIT:
        layers = [layer._replace(ladder=layer.ladder.gentle) for layer in layers]
        levels = _quantise(layers, outputs, 1.0)
    wanted = total_current(levels)
    if wanted <= budget and total_pulse(levels) <= GROUND_LIMIT:
        return Frame(levels, wanted)
    # Searched, not computed: rounding makes the total a staircase in the scale.
    low, high = 0.0, min(2 * budget / wanted, 1.0)
    best = Frame(_quantise(layers, outputs, 0.0), 0.0, limited=True)
    for _ in range(SEARCH_STEPS):
        scale = (low + high) / 2
        levels = _quantise(layers, outputs, scale)
        total = total_current(levels)
        if total <= budget and total_pulse(levels) <= GROUND_LIMIT:
            low, best = scale, Frame(levels, total, limited=True)
        else:
            high = scale
    return best


def _quantise(layers: Sequence[Layer], outputs: range, scale: float) -> list[Level]:
    levels = [OFF] * len(outputs)
    first = outputs.start
    for spec, ladder, shares in layers:
        nearest, full, width = ladder.nearest, ladder.full * scale, len(spec.colors)
        for start in range(0, len(shares), width):
            # The strongest colour is rounded first, never to off. The others follow
            # its rounded value, which keeps the hue as true as the steps allow.
            peak = max(shares[start : start + width])
            gain = 0.0
            if peak > 0 < scale:
                gain = (nearest(peak * full).current or ladder.dimmest.current) / peak
            for index in range(start, start + width):
                levels[spec.outputs[index] - first] = nearest(shares[index] * gain)
    return levels
