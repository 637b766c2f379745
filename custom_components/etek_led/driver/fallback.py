"""Finds out which messages an adapter can carry. Some can do less than they claim."""

from math import inf
from time import monotonic
from typing import NamedTuple

from .transfers import Transfer

# A step down may have been bad luck, so the best method is tried again later. That is
# soon on a noisy bus, and less and less often if the method keeps failing.
NOISY_RETRY_SECONDS = 5
FIRST_RETRY_SECONDS = 60
LAST_RETRY_SECONDS = 3600


class Method(NamedTuple):
    """A way to send messages: a kind of transfer, and the most registers in each."""

    transfer: Transfer
    length: int

    def carries(self, transfer: Transfer, count: int) -> bool:
        """Whether this method would send such a message unchanged."""
        return transfer is self.transfer and count <= self.length


class Fallback:
    """The choice of a method for one chip's writes, or for its reads.

    When a method fails, it steps down to shorter messages, then to simpler transfers.
    """

    def __init__(self, transfers: list[Transfer]) -> None:
        self._methods = [Method(kind, n) for kind in transfers for n in kind.lengths]
        self.method = self._methods[0]
        self.simplest = Method(transfers[-1], 1)
        # The method to step down to, if a message that failed once fails again.
        self.way_out: Method | None = None
        self._retry_after: float = FIRST_RETRY_SECONDS
        self.retry_at = inf

    def start_over(self) -> None:
        """Go back to the best method, once `retry_at` has come."""
        self.method, self.retry_at = self._methods[0], inf
        self._retry_after = min(8 * self._retry_after, LAST_RETRY_SECONDS)

    def worked(self, count: int) -> None:
        """Learn that a message of so many registers arrived."""
        if self.way_out and not self.way_out.carries(self.method.transfer, count):
            self.way_out = None
            self.saw_noise()

    def suspect(self, count: int) -> bool:
        """Learn of a failure while the chip answers. The second one steps down."""
        if self.way_out:
            return self.step_down(count)
        self.way_out = self._below(count)
        return False

    def step_down(self, count: int) -> bool:
        """Stop sending such messages. Return False if there is no other way."""
        if not (method := self._below(count)):
            return False
        self.method, self.way_out = method, None
        self.retry_at = min(self.retry_at, monotonic() + self._retry_after)
        return True

    def saw_noise(self) -> None:
        """Learn of a failure that was not the method's fault."""
        self._retry_after = NOISY_RETRY_SECONDS
        if self.retry_at < inf:
            self.retry_at = min(self.retry_at, monotonic() + NOISY_RETRY_SECONDS)

    def _below(self, count: int) -> Method | None:
        later = self._methods[self._methods.index(self.method) + 1 :]
        others = (m for m in later if not m.carries(self.method.transfer, count))
        return next(others, None)
