"""The current and the limiting flag, slowed from the frame rate to a sensor's."""

from collections.abc import Callable
from math import inf

from homeassistant.core import CALLBACK_TYPE, HomeAssistant, callback
from homeassistant.helpers.debounce import Debouncer

from ..const import LOGGER
from ..render.budget import Frame

FIRST_WINDOW_SECONDS = 1
LAST_WINDOW_SECONDS = 64
# A fade's mean keeps moving, unlike an effect's, and it ends by itself.
LAST_PASSING_WINDOW_SECONDS = 4
# Longer than any effect's cycle, so that its peaks keep the flag steady.
LIMITING_HOLD_SECONDS = 30


class Meter:
    """Exact for still light; for moving light, means over windows that double."""

    def __init__(self, hass: HomeAssistant) -> None:
        self.current = 0.0
        self.limiting = False
        self._listeners: list[Callable[[], None]] = []
        self._latest = (0.0, False)
        self._limited_until = -inf
        self._commanded = False
        self._passing = 0
        self._open_window(0, FIRST_WINDOW_SECONDS)
        self._throttle = Debouncer(
            hass, LOGGER, cooldown=1, immediate=True, function=self._publish
        )

    @callback
    def add_listener(self, listener: Callable[[], None]) -> CALLBACK_TYPE:
        """Call this at most once a second, when a reading has changed."""
        self._listeners.append(listener)
        return lambda: self._listeners.remove(listener)

    @callback
    def restart(self) -> None:
        """Follow closely again: a command has changed what is shown."""
        self._commanded = True

    @callback
    def sample(self, frame: Frame, now: float, *, moving: bool, passing: int) -> None:
        """Take in a frame that is on the chip, with its count of fades and notices."""
        if self._commanded or not moving or passing != self._passing:
            self._commanded, self._passing = False, passing
            self._limited_until = -inf
            self._open_window(now, FIRST_WINDOW_SECONDS)
        if frame.limited:
            self._limited_until = now + LIMITING_HOLD_SECONDS
        self._sum += frame.total
        self._count += 1
        current = self._latest[0]
        if not moving or now >= self._window_end:
            current = round(self._sum / self._count, 2)
            last = LAST_PASSING_WINDOW_SECONDS if passing else LAST_WINDOW_SECONDS
            self._open_window(now, min(2 * self._window, last))
        latest = (current, now < self._limited_until)
        if latest != self._latest:
            self._latest = latest
            self._throttle.async_schedule_call()

    @callback
    def shutdown(self) -> None:
        """Publish nothing more."""
        self._throttle.async_shutdown()

    def _open_window(self, now: float, seconds: float) -> None:
        self._window = seconds
        self._window_end = now + seconds
        self._sum = 0.0
        self._count = 0

    @callback
    def _publish(self) -> None:
        self.current, self.limiting = self._latest
        for listener in self._listeners:
            listener()
