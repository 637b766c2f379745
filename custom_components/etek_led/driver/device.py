"""Runs one chip's messages on a local adapter, with retries and fallbacks."""

from collections.abc import Sequence
import errno
from time import monotonic

from smbus2 import I2cFunc

from .errors import NoAnswerError, UnsupportedAdapterError
from .fallback import Fallback
from .round import RETRY_SECONDS, TRIES, Message, Report
from .transfers import AdapterFile, Transfer

WRITE, READ = "write", "read"
# The errors with which the kernel turns a message down before it reaches the wire.
REFUSALS = {errno.EOPNOTSUPP, errno.EINVAL, errno.EMSGSIZE}


class AdapterDevice:
    """One address on a local adapter. It touches no other address."""

    def __init__(self, file: AdapterFile, address: int) -> None:
        self.fallbacks: dict[str, Fallback] = {}  # by direction
        self._file = file
        self._address = address
        self._funcs: I2cFunc | None = None
        self._unanswered = 0  # tries in a row
        # These three are for the report on the present batch.
        self._transfers = 0
        self._failed_tries = 0  # not counting what the kernel turned down
        self._last_failure: str | None = None

    def run(self, messages: Sequence[Message]) -> Report:
        """Send the messages in order, and stop at the first that fails. This blocks."""
        self._transfers, self._failed_tries, self._last_failure = 0, 0, None
        done, answers, error = 0, [], None
        try:
            for register, data, count in messages:
                if count:
                    answers.append(self._read(register, count))
                else:
                    self._write(register, data)
                done += 1
        except Exception as err:  # noqa: BLE001 - one chip must not stop the others
            error = err
        writes = self.fallbacks.get(WRITE)
        return Report(
            done,
            answers,
            error,
            1 if error else 0,
            self._transfers,
            self._failed_tries,
            self._last_failure,
            not writes or writes.method.length > 1,
        )

    def _write(self, register: int, data: bytes) -> None:
        if not data:
            self._file.open()
            if not self._file.can_point:
                raise UnsupportedAdapterError("it cannot send a register number alone")
        done = len(self._transfer(WRITE, register, data))
        while done < len(data):
            done += len(self._transfer(WRITE, register + done, data[done:]))

    def _read(self, register: int, count: int) -> bytes:
        values = b""
        while missing := count - len(values):
            values += self._transfer(READ, register + len(values), bytes(missing))
        return values

    def _fallback(self, direction: str) -> Fallback:
        self._file.open()
        if (funcs := self._file.funcs) is not self._funcs:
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

    def _transfer(self, direction: str, register: int, data: bytes) -> bytes:
        """Write as much of `data` as fits in one transfer, or read that many registers.

        Return the bytes that were written or read.
        """
        file, address, start, failures = self._file, self._address, monotonic(), 0
        fallback = self._fallback(direction)
        if start >= fallback.retry_at and not self._unanswered:
            fallback.start_over()
        while True:
            # Every second retry is a control. It sends the simplest message, which
            # tells a silent chip from an adapter that cannot carry the longer one.
            is_control = self._unanswered > 0 and self._unanswered % 2 == 0
            transfer, length = fallback.simplest if is_control else fallback.method
            part = data[:length]
            try:
                file.check_free(address)
                self._transfers += 1
                if direction is WRITE:
                    file.write(transfer, address, register, part)
                else:
                    part = file.read(transfer, address, register, len(part))
            except OSError as err:
                self._last_failure = str(err)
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
                return part

    def _count_failure(self, err: OSError, failures: int, start: float) -> None:
        self._failed_tries += 1
        self._unanswered += 1
        give_up = failures == TRIES or monotonic() > start + RETRY_SECONDS
        # Two failures are more than noise: the adapter may have been plugged in again.
        if give_up or failures > 1:
            self._file.close()
        if give_up:
            raise NoAnswerError(err) from err

    def _steps_down(self, fallback: Fallback, count: int, err: OSError) -> bool:
        """Whether the adapter is to blame, and another method is now in use."""
        if err.errno not in REFUSALS:
            return not self._unanswered and fallback.suspect(count)
        if not fallback.step_down(count):
            raise UnsupportedAdapterError(err) from err
        return True
