"""Finding, at run time, an indicator whose source answers to what the indicator shows.

A source that is merely quick goes on changing while we hold the lights still. A source
in a loop falls silent, and changes again as soon as we let the lights go on.
"""

from math import inf

QUICK_SECONDS = 0.15  # a change this soon after ours may be an answer to it
SUSPECT_RUN = 20  # so many quick changes in a row start a probe
TRUSTED_RUN = 500  # and so many more, after a probe has cleared the source
# A probe holds back each of the next changes for this long. The times differ, so that
# no steady rhythm fits them all.
HOLDS = (0.3, 0.2, 0.4, 0.2)
RETRY_SECONDS = 1  # a change this long after a loop was stopped has another cause


class FeedbackGuard:
    """A guard for one indicator. It is told each status that the indicator wants."""

    def __init__(self) -> None:
        self.has_stopped = False  # it found a loop
        self.held_until = inf  # when to ask again, while a change is held back
        self._wanted: object = None
        self._let_at = -inf  # when it last let a change through
        self._run = 0

    def reset(self) -> None:
        """Give the indicator another chance."""
        self.has_stopped, self.held_until, self._run = False, inf, 0

    def lets(self, status: object, now: float) -> bool:
        """Return whether the lights may be brought up to date now."""
        is_change, self._wanted = status != self._wanted, status
        if self.has_stopped:
            if is_change and now > self._let_at + RETRY_SECONDS:
                self.reset()
            return True
        if self.held_until < inf:
            if is_change:  # it changed by itself
                self._run = SUSPECT_RUN - TRUSTED_RUN
            elif now < self.held_until:
                return False
        elif not is_change:
            return True
        else:
            self._run = self._run + 1 if now < self._let_at + QUICK_SECONDS else 0
            if 0 <= (step := self._run - SUSPECT_RUN) < len(HOLDS):
                self.held_until = now + HOLDS[step]
                return False
            self.has_stopped = step >= len(HOLDS)
        self.held_until, self._let_at = inf, now
        return True
