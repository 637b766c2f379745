"""Messages and rounds as plain data, and what every kind of bus must do with them."""

from collections.abc import Callable, Generator, Sequence
from typing import NamedTuple, Protocol

from .errors import DriverError

# How often every bus tries one message, and for how long. A try that runs into a
# time-out holds up the other chips, so its next try is left to the chip's back-off.
TRIES = 6
RETRY_SECONDS = 0.5


class Message(NamedTuple):
    """One I2C write or read of consecutive registers.

    With neither `data` nor `read`, only the register number is sent. A bus may split
    a long message into shorter ones, in rising order of the registers.
    """

    register: int
    data: bytes = b""  # the values to write
    read: int = 0  # or else how many registers to read


class Batch(NamedTuple):
    """Some messages for one chip, in the order in which they must run."""

    address: int
    messages: Sequence[Message]


type Round = Sequence[Batch]


class Report(NamedTuple):
    """How far a bus got with one batch.

    The first `done` messages ran whole. The next `unsure` messages may have run, wholly
    or in part. The rest surely did not run. For example, if the third of five messages
    gets no answer, `done` is 2 and `unsure` is 1. If a round times out, `done` is 0 and
    `unsure` is 5. If a series is recalled, `done` is 0 and there is no `error`.
    """

    done: int
    read: Sequence[bytes] = ()  # the answer to each read among the `done` messages
    error: Exception | None = None  # why the batch failed
    unsure: int = 0
    transfers: int = 0  # tries on the wire, including the failed ones
    failed_tries: int = 0  # above 0 with no `error`: a message needed a retry
    last_failure: str | None = None  # what the last failed try said, for diagnostics
    bursts: bool = True  # whether the bus can write several registers in one transfer
    recalled: bool = False  # it was taken back before its time had come


class Pause(NamedTuple):
    """The last step of a job after which the chip needs a rest, such as a reset."""

    seconds: float


# A piece of a driver's work, such as showing a frame. It is a generator that yields
# messages, is sent the report on them, and at last returns its result or raises.
type Job[T] = Generator[Sequence[Message] | Pause, Report, T]


class TimedRound(NamedTuple):
    """One round of a series, which was rendered ahead."""

    start: float  # the loop time before which it must not begin
    batches: Round


class RoundReport(NamedTuple):
    """How one round of a series went."""

    reports: list[Report]  # one for each batch
    seconds: float  # from its first byte to its last


class Bus(Protocol):
    """Something that runs rounds: a local I2C adapter, or an ESPHome node.

    Every method is called on the event loop, and none may block it.

    A driver works out each batch on the assumption that the chip's earlier batches
    ran whole. So the current limits depend on these three rules:

    1. The batches for one address run in the order in which they were handed over.
    2. When a batch fails, no later batch for that address runs if it was handed over
       before the failure was reported. Each of them is reported with the same error.
       Batches for other addresses still run.
    3. A batch that was reported as `unsure` never runs after a later batch has begun.
    """

    # How many rounds may be waiting for their reports at one time.
    max_in_flight: int
    # The writer sets this. The bus calls it with an error when it finds that it has
    # lost its connection, and with None when it is connected again. Nothing is known
    # about the chips after either call, so they are checked at once when it is back.
    on_change: Callable[[DriverError | None], None]

    def send(self, batches: Round, on_done: Callable[[list[Report]], None]) -> None:
        """Start a round, opening the bus first if necessary. Never raises.

        `on_done` gets one report for each batch. It is called once, on the event loop,
        after `send` has returned, and in the order of the rounds. It may call `send`.
        """

    async def async_open(self) -> None:
        """Raise DriverError unless the bus can be used. Touches no address."""

    def release(self) -> None:
        """Let go of anything that should not be held while the chips have no power."""

    async def async_close(self) -> None:
        """Close the bus for good, within a bounded time."""

    def describe(self, address: int) -> dict[str, object]:
        """Describe the bus, as the chip at this address uses it, for diagnostics."""
