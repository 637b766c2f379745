"""Rounds wanted currents to levels, within the budget and the ground pin's limit."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from itertools import batched

from ..driver.levels import EPSILON, OFF, Ladder, Level, total_current, total_pulse
from ..driver.settings import GROUND_LIMIT

# We aim a little under the budget, so that rounding seldom takes a frame past it.
AIM = 0.997
# Rounding may bring a frame within the budget if it asks for no more than this.
NEARLY = 1.02
FIRST_MARGIN = 0.005
CLOSE_ENOUGH = 0.99
LEAST_SCALE = 1e-6


class WantedCurrents:
    """The currents that one part of a light asks for. Later parts cover earlier ones.

    An output wants its share times `full`. A fade of the brightness changes just that.
    """

    __slots__ = (
        *("_groups", "_last", "full", "ladder", "most", "share_sum", "slots"),
        "urgent",
    )

    def __init__(
        self,
        slots: Sequence[int],
        width: int,
        ladder: Ladder,
        shares: list[float],
        full: float,
    ) -> None:
        self.slots = slots  # where each output is in the frame
        self.ladder = ladder
        self.full = full  # in mA. No share may take it past the ladder's top
        self.share_sum = sum(shares)
        self.most = ladder.full * len(shares)
        # The pixels of urgent alerts, which then have no share here.
        self.urgent: WantedCurrents | None = None
        self._last: tuple[float, bool, list[Level]] | None = None
        # Each pixel with its highest share. Pixels that all have the same are rounded
        # together, which is much quicker.
        self._groups: Sequence[tuple[float, Sequence[float]]]
        if len(shares) == width:
            self._groups = [(max(shares), shares)]
            return
        pixels = list(batched(shares, width, strict=True))
        peaks = list(map(max, pixels))
        self._groups = (
            [(peaks[0], shares)]
            if len(set(peaks)) == 1
            else list(zip(peaks, pixels, strict=True))
        )

    def levels(self, scale: float, *, gentle: bool = False) -> list[Level]:
        """Round the scaled currents to levels that the chip can set."""
        full = self.full * scale
        if (last := self._last) and last[0] == full and last[1] == gentle:
            return last[2]
        ladder = self.ladder.gentle if gentle else self.ladder
        nearest, unit = ladder.nearest, ladder.per_milliamp
        levels: list[Level] = []
        for peak, shares in self._groups:
            # The strongest colour is rounded first, and never to off. The others follow
            # its rounded value, which keeps the hue as true as the steps allow.
            gain = 0.0
            if peak * self.full > 1e-30:
                top = nearest[int(peak * (full * unit))].current
                gain = (top or ladder.dimmest.current) * unit / peak
            levels += [nearest[int(share * gain)] for share in shares]
        self._last = full, gentle, levels
        return levels


@dataclass(slots=True)
class Frame:
    """A level for every output of a chip."""

    levels: list[Level]
    total: float  # mA
    pulses_fit: bool = True  # the PWM pulses together are within the ground pin's limit
    scale: float = 1.0  # how much the budget has dimmed it
    # For the meter, which takes a mean while the light moves.
    cycles: bool = False  # the frame is part of an effect
    fades: bool = False  # the frame is part of a fade or a countdown
    revision: int = 0  # rises with each change of a stack or of a cap

    @property
    def limited(self) -> bool:
        """Whether it is dimmer than what was asked for."""
        return self.scale < 1


def fit(parts: Sequence[WantedCurrents], size: int, budget: float) -> Frame:
    """Return a frame that fits. Urgent pixels get the budget first."""
    if not (urgent := [part.urgent for part in parts if part.urgent]):
        return _fit_alike(parts, size, budget, {})
    first = _fit_alike(urgent, size, budget, {})
    if first.limited:
        return first if first.scale else _as_many_as_fit(urgent, size, budget)
    taken = {slot: level for slot, level in enumerate(first.levels) if level.code}
    return _fit_alike(parts, size, budget, taken)


def _fit_alike(
    parts: Sequence[WantedCurrents],
    size: int,
    budget: float,
    taken: Mapping[int, Level],
) -> Frame:
    """Scale all parts alike, with little to spare beside the levels that are taken."""
    used = total_current(taken.values()) if taken else 0.0
    room = max(budget - used, 0.0)
    wanted = sum([part.share_sum * part.full for part in parts])
    scale = 1.0 if wanted <= NEARLY * room else AIM * room / wanted
    # Rounding makes the total a staircase in the scale, so the first guess can fail.
    too_much, margin = scale, FIRST_MARGIN
    while not _fits(frame := _frame(parts, size, scale, taken), budget):
        if scale < LEAST_SCALE:
            return Frame([taken.get(slot, OFF) for slot in range(size)], used, scale=0)
        too_much = scale
        scale *= min(AIM * room / max(frame.total - used, EPSILON), 1 - margin)
        margin = min(2 * margin, 0.9)
    while frame.scale < CLOSE_ENOUGH * too_much and frame.total < CLOSE_ENOUGH * budget:
        between = _frame(parts, size, (frame.scale + too_much) / 2, taken)
        if _fits(between, budget):
            frame = between
        else:
            too_much = between.scale
    return frame


def _as_many_as_fit(parts: Sequence[WantedCurrents], size: int, budget: float) -> Frame:
    """Light some outputs, since the budget is too small for all at their dimmest."""
    levels, total = [OFF] * size, 0.0
    for part in parts:
        for slot, level in zip(part.slots, part.levels(0, gentle=True), strict=True):
            if total + level.current <= budget:
                levels[slot], total = level, total + level.current
    return Frame(levels, total, scale=0)


def _fits(frame: Frame, budget: float) -> bool:
    return frame.total <= budget and frame.pulses_fit


def _frame(
    parts: Sequence[WantedCurrents], size: int, scale: float, taken: Mapping[int, Level]
) -> Frame:
    levels = [OFF] * size
    pulses = 0.0
    for gentle in (False, True):
        most = 0.0
        for part in parts:
            rounded, slots = part.levels(scale, gentle=gentle), part.slots
            if isinstance(slots, range):
                levels[slots.start : slots.stop] = rounded
            else:
                for slot, level in zip(slots, rounded, strict=True):
                    levels[slot] = level
            most += part.most
        for slot, level in taken.items():
            levels[slot] = level
        if most <= GROUND_LIMIT or (pulses := total_pulse(levels)) <= GROUND_LIMIT:
            break
    return Frame(levels, total_current(levels), pulses <= GROUND_LIMIT, scale)
