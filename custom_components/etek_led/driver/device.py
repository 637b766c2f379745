"""One address on a bus: retries and counts."""

from collections.abc import Callable, Sequence
import errno
from time import monotonic

from .bus import Bus
from .errors import AddressBusyError, NoAnswerError

TRIES = 6
# A try that runs into the adapter's time-out blocks every chip on the bus for
# about a second, so its next try is left to the caller's back-off.
RETRY_WINDOW = 0.5


class Device:
    """The only way from a driver to the wire, and only to its own address."""

    def __init__(self, bus: Bus, address: int) -> None:
        self.bus = bus
        self.address = address
        self.transfers = 0
        self.errors = 0
        self.last_error: str | None = None

    @property
    def max_bytes(self) -> int:
        """The most registers that one message can carry."""
        self.bus.open()
        return self.bus.transfer.max_bytes

    def write(self, register: int, data: Sequence[int]) -> None:
        """Send one message of at most `max_bytes` registers."""
        self._retry(lambda: self.bus.write(self.address, register, data))

    def read(self, register: int, count: int) -> list[int]:
        """Read consecutive registers, in as many messages as that takes."""
        values: list[int] = []

        def read_more() -> None:
            size = min(count - len(values), self.max_bytes)
            values.extend(self.bus.read(self.address, register + len(values), size))

        while len(values) < count:
            self._retry(read_more)
        return values

    def _retry(self, transfer: Callable[[], None]) -> None:
        deadline = monotonic() + RETRY_WINDOW
        failures = 0
        while True:
            try:
                self._claim()
                self.transfers += 1
                transfer()
            except OSError as err:
                failures += 1
                self.errors += 1
                self.last_error = str(err)
                give_up = failures == TRIES or monotonic() > deadline
                # Twice is more than noise: the adapter may have been replugged.
                if give_up or failures > 1:
                    self.bus.close()
                if give_up:
                    raise NoAnswerError(err) from err
            else:
                return

    def _claim(self) -> None:
        try:
            self.bus.open().claim(self.address)
        except OSError as err:
            if err.errno == errno.EBUSY:
                raise AddressBusyError(err) from err
            raise
