"""Keeps a node supplied with the frame to show if it loses Home Assistant."""

from math import inf

from ..buses.writer import BusWriter
from ..driver.base import Driver
from ..driver.limits import Levels
from ..render.chip_renderer import ChipRenderer


class HeldFrame:
    """The frame with the mark, which a node holds for a chip that has indicators.

    It is rendered after a command or a check, and when a fade or a notification ends.
    The frames of an effect do not change it.
    """

    def __init__(
        self, renderer: ChipRenderer, driver: Driver, writer: BusWriter
    ) -> None:
        self._renderer = renderer
        self._driver = driver
        self._writer = writer
        self._levels: Levels | None = None
        self._due = inf
        self._was_ever_held = False

    def outdate(self) -> None:
        """Have it rendered again with the next frame."""
        self._due = -inf

    def update(self, time: float, *, is_power_cut: bool) -> None:
        """Render it if that is due, and hand it over if it has changed."""
        if time < self._due:
            return
        renderer, levels, self._due = self._renderer, None, inf
        if self._writer.can_hold and renderer.has_indicators and not is_power_cut:
            levels = renderer.unattended_frame(time).levels
            self._due, self._was_ever_held = renderer.next_end(time), True
        self._hand_over(levels)

    def may_have_run(self) -> None:
        """Tell the driver that the chip may show this frame, and not its last one."""
        if self._was_ever_held:
            self._driver.lose_track()

    def take_back(self) -> None:
        """Leave the node nothing. Nobody waits to learn whether that arrives."""
        self._hand_over(None)
        self.may_have_run()

    def _hand_over(self, levels: Levels | None) -> None:
        if levels != self._levels:
            self._levels = levels
            self._writer.hold(self._driver, levels)
