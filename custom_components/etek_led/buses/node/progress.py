"""How far a node has got with one batch."""

from ...driver.errors import DriverError, NoAnswerError
from ...driver.round import RETRY_SECONDS, TRIES, Batch, Report


class Progress:
    """One batch on its way through a node. It becomes the batch's report."""

    def __init__(self, batch: Batch) -> None:
        self.address, self.messages = batch
        self.sent = 0  # how many messages have run, or are in a request on its way
        self.done = 0
        self.error: DriverError | None = None
        self._read: list[bytes] = []
        self._unsure = 0
        self._failed_tries = 0
        self.last_failure: str | None = None
        self._tries_left = TRIES  # for the next message
        self._give_up_at = 0.0

    @property
    def has_ended(self) -> bool:
        """Whether all of it ran, or none of the rest will."""
        return self.error is not None or self.done == len(self.messages)

    def ran(self, read: bytes) -> None:
        """Count the next message as done."""
        self.done += 1
        self._tries_left, self._unsure = TRIES, 0
        if read:
            self._read.append(read)

    def failed(self, cause: str, now: float) -> None:
        """Count a failed try of the next message. After too many, the batch ends."""
        if self._tries_left == TRIES:
            self._give_up_at = now + RETRY_SECONDS
        self._tries_left -= 1
        self._failed_tries += 1
        self.last_failure, self._unsure = cause, 1
        if not self._tries_left or now > self._give_up_at:
            self.error = NoAnswerError(cause)

    def end(self, error: DriverError) -> None:
        """Give up. Whatever has been sent and not answered may still run."""
        if not self.has_ended:
            self.error = error
            self._unsure = max(self._unsure, self.sent - self.done)

    def report(self) -> Report:
        """Return the report of a batch that has ended."""
        return Report(
            self.done,
            self._read,
            self.error,
            unsure=self._unsure,
            transfers=self.done + self._failed_tries,
            failed_tries=self._failed_tries,
            last_failure=self.last_failure,
        )
