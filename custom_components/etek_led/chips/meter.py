"""Estimates a chip's current, at a pace that suits a sensor and the recorder."""

from collections.abc import Callable
from math import inf
from typing import NamedTuple

from homeassistant.core import HomeAssistant, callback
from homeassistant.helpers.debounce import Debouncer

from ..const import LOGGER
from ..render.budget import Frame

FIRST_WINDOW_SECONDS = 1
LAST_WINDOW_SECONDS = 64
# A fade gets shorter windows than an effect: its mean keeps changing, and it will end.
LAST_FADE_WINDOW_SECONDS = 4
# A frame that stays for longer than this is read as it is.
STILL_SECONDS = 6
# Longer than any effect's cycle, so that its peaks keep the flag steady.
LIMITING_HOLD_SECONDS = 30


class Reading(NamedTuple):
    """The values of the current sensor and the limiting sensor."""

    current: float = 0.0
    limiting: bool = False


class Meter:
    """Estimates a chip's current from its frames.

    The reading is exact while the light is still. While the light moves, the reading
    is the mean over a window of time, and each window is twice as long as the last.
    """

    def __init__(self, hass: HomeAssistant, on_reading: Callable[[], None]) -> None:
        self.reading = self._latest = Reading()
        self._on_reading = on_reading  # called at most once a second
        self._movement: tuple[int, bool, bool] | None = None  # None while still
        self._limited_until = -inf
        self._total = self._sampled_at = 0.0
        self._open_window(0, FIRST_WINDOW_SECONDS)
        self._throttle = Debouncer(
            hass, LOGGER, cooldown=1, immediate=True, function=self._publish
        )

    @callback
    def sample(self, frame: Frame, now: float, due: float) -> None:
        """Count a frame that has reached the chip, and will stay there until `due`."""
        # Frames come at uneven times, so each counts for as long as it showed.
        self._charge += self._total * (now - self._sampled_at)
        self._total, self._sampled_at = frame.total, now
        moving = (frame.cycles or frame.fades) and due < now + STILL_SECONDS
        movement = (frame.revision, frame.cycles, frame.fades) if moving else None
        if not (movement and self._movement):
            self._limited_until = -inf
            self._open_window(now, FIRST_WINDOW_SECONDS)
        elif movement != self._movement:
            self._limited_until = -inf
            # A first window runs on, or quick commands would never let one end.
            if self._window > FIRST_WINDOW_SECONDS:
                self._open_window(now, FIRST_WINDOW_SECONDS)
        self._movement = movement
        if frame.limited:
            self._limited_until = now + LIMITING_HOLD_SECONDS
        current = self._latest.current if moving else round(frame.total, 2)
        if (seconds := now - self._window_start) >= self._window:
            current = round(self._charge / seconds, 2)
            last = LAST_FADE_WINDOW_SECONDS if frame.fades else LAST_WINDOW_SECONDS
            self._open_window(now, min(2 * self._window, last))
        if (latest := (current, now < self._limited_until)) != self._latest:
            self._latest = Reading(*latest)
            self._throttle.async_schedule_call()

    @callback
    def shutdown(self) -> None:
        """Publish nothing more."""
        self._throttle.async_shutdown()

    def _open_window(self, now: float, seconds: float) -> None:
        self._window = seconds
        self._window_start = now
        self._charge = 0.0

    @callback
    def _publish(self) -> None:
        self.reading = self._latest
        self._on_reading()
