"""One address on a bus: messages that the adapter can carry, retries and counts."""

import errno
from time import monotonic

from smbus2 import I2cFunc

from .bus import Bus, Transfer
from .errors import NoAnswerError, UnsupportedAdapterError
from .fallback import Fallback

WRITE, READ = "write", "read"
TRIES = 6
# A try that runs into the adapter's time-out blocks every chip on the bus for
# about a second, so its next try is left to the caller's back-off.
RETRY_WINDOW = 0.5
# How the kernel turns a message down before it reaches the wire.
REFUSALS = {errno.EOPNOTSUPP, errno.EINVAL, errno.EMSGSIZE}


class Device:
    """The only way from a driver to the wire, and only to its own address."""

    def __init__(self, bus: Bus, address: int) -> None:
        self.bus = bus
        self.address = address
        self.transfers = 0
        self.errors = 0  # failed tries, not counting what the kernel turned down
        self.last_error: str | None = None
        self.fallbacks: dict[str, Fallback] = {}  # by direction
        self._funcs: I2cFunc | None = None
        self._unanswered = 0  # tries in a row

    @property
    def max_bytes(self) -> int:
        """The most registers that one message can write."""
        return self._fallback(WRITE).method.length

    def write(self, register: int, data: list[int]) -> None:
        """Write consecutive registers, in as many messages as that takes."""
        done = self._message(WRITE, register, data)
        while done < len(data):
            done += self._message(WRITE, register + done, data[done:])

    def read(self, register: int, count: int) -> list[int]:
        """Read consecutive registers, in as many messages as that takes."""
        values: list[int] = []
        while len(values) < count:
            buffer = [0] * (count - len(values))
            done = self._message(READ, register + len(values), buffer)
            values += buffer[:done]
        return values

    def _fallback(self, direction: str) -> Fallback:
        self.bus.open()
        if (funcs := self.bus.funcs) is not self._funcs:
            self._funcs = funcs
            offered = {
                WRITE: [kind for kind in Transfer if kind.to_write in funcs],
                READ: [kind for kind in Transfer if kind.to_read in funcs],
            }
            self.fallbacks = {
                key: Fallback(kinds) for key, kinds in offered.items() if kinds
            }
        if direction not in self.fallbacks:
            raise UnsupportedAdapterError(f"it cannot {direction} registers")
        return self.fallbacks[direction]

    def _message(self, direction: str, register: int, buffer: list[int]) -> int:
        """Write or fill the start of the buffer. Return how many registers that was."""
        bus, address, start, failures = self.bus, self.address, monotonic(), 0
        fallback = self._fallback(direction)
        if start >= fallback.retry_at and not self._unanswered:
            fallback.start_over()
        while True:
            # The simplest message tells a silent chip from a limited adapter.
            is_control = self._unanswered > 0 and self._unanswered % 2 == 0
            transfer, length = fallback.simplest if is_control else fallback.method
            part = buffer if len(buffer) <= length else buffer[:length]
            try:
                if address not in bus.claimed or transfer is not Transfer.PLAIN:
                    bus.claim(address)
                self.transfers += 1
                if direction is WRITE:
                    bus.write(transfer, address, register, part)
                else:
                    buffer[: len(part)] = bus.read(
                        transfer, address, register, len(part)
                    )
            except OSError as err:
                self.last_error = str(err)
                if is_control:
                    fallback.saw_noise()
                elif self._steps_down(fallback, len(part), err):
                    continue
                failures += 1
                self._count_failure(err, failures, start)
            else:
                self._unanswered = 0
                if fallback.way_out and not is_control:
                    fallback.worked(len(part))
                return len(part)

    def _count_failure(self, err: OSError, failures: int, start: float) -> None:
        self.errors += 1
        self._unanswered += 1
        give_up = failures == TRIES or monotonic() > start + RETRY_WINDOW
        # Twice is more than noise: the adapter may have been replugged.
        if give_up or failures > 1:
            self.bus.close()
        if give_up:
            raise NoAnswerError(err) from err

    def _steps_down(self, fallback: Fallback, count: int, err: OSError) -> bool:
        """Whether the adapter is to blame, and another method is now in use."""
        if err.errno not in REFUSALS:
            return not self._unanswered and fallback.suspect(count)
        if not fallback.step_down(count):
            raise UnsupportedAdapterError(err) from err
        return True
