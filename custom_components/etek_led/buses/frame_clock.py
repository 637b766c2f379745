"""When a bus's next frames are due, and the time that they are rendered for."""

from collections import deque

from ..render.part_renderer import FRAME_SECONDS

# After a frame, the bus is left to other devices for this part of the frame's time.
REST = 0.05
# Rendering and handing over the next round takes this long, and counts as rest.
TURNAROUND_SECONDS = 0.001
MOST_LEAD_SECONDS = 0.25
# A clock counts as running for this long after it has ticked.
RUNNING_SECONDS = 0.25


class FrameClock:
    """The 60 Hz clock that all the chips on one bus share. Times are the loop's."""

    def __init__(self, max_in_flight: int) -> None:
        self.next_tick = 0.0
        self.lead = 0.0  # how long a round is expected to take
        self.time = 0.0  # the time that the last round was rendered for
        # The shortest of these is the lead. One stall slows all rounds in flight, so
        # we keep more durations than there can be rounds in flight.
        self._durations = deque[float](maxlen=2 * max_in_flight - 1)

    @property
    def period(self) -> float:
        """The seconds from one round to the next that the bus can keep up."""
        return max(FRAME_SECONDS, min(self._durations, default=0) * (1 + REST))

    def is_running(self, now: float) -> bool:
        """Whether it has ticked lately, so that something on the bus is moving."""
        return now < self.next_tick + RUNNING_SECONDS

    def tick(self, now: float) -> None:
        """Count a round of frames that were due."""
        # Counted from the last tick, or late timers would add up.
        on_time = now < self.next_tick + FRAME_SECONDS
        self.next_tick = (self.next_tick if on_time else now) + FRAME_SECONDS

    def aim(self, start: float) -> None:
        """Set `time` to when a round will arrive, so that fades end on time."""
        self.time = max(self.time, start + self.lead)

    def measured(self, seconds: float) -> None:
        """Learn how long a round of due frames took."""
        self._durations.append(seconds)
        self.lead = min(*self._durations, MOST_LEAD_SECONDS)

    def rest(self, now: float, busy_seconds: float) -> None:
        """Leave the bus to other devices, after a round that has just ended."""
        rest = max(busy_seconds * REST - TURNAROUND_SECONDS, 0)
        self.next_tick = max(self.next_tick, now + rest)
