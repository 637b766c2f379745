"""The thread that does all of one bus's blocking work."""

import asyncio
from collections.abc import Callable
from contextlib import suppress
from queue import SimpleQueue
from threading import Thread
from typing import Any


class Worker:
    """Runs jobs in order.

    Not an executor: Python joins those at exit, so a stuck transfer would hold up
    the stop. A daemon thread does not.
    """

    def __init__(self, name: str) -> None:
        self._loop = asyncio.get_running_loop()
        self._jobs: SimpleQueue[tuple[Callable[[], Any], asyncio.Future[Any]] | None]
        self._jobs = SimpleQueue()
        self.thread = Thread(target=self._work, name=name, daemon=True)
        self.thread.start()

    def submit[T](self, job: Callable[[], T]) -> asyncio.Future[T]:
        """Queue a job. Cancelling its future skips it if it has not begun."""
        future: asyncio.Future[T] = self._loop.create_future()
        self._jobs.put((job, future))
        return future

    def stop(self) -> None:
        """End the thread after the jobs queued so far."""
        self._jobs.put(None)

    def _work(self) -> None:
        while item := self._jobs.get():
            job, future = item
            if future.cancelled():
                continue
            try:
                outcome = (future.set_result, job())
            except Exception as err:  # noqa: BLE001 - raised where it is awaited
                outcome = (future.set_exception, err)
            with suppress(RuntimeError):  # the loop closed while the job was stuck
                self._loop.call_soon_threadsafe(_deliver, future, *outcome)


def _deliver(
    future: asyncio.Future[Any], setter: Callable[[Any], None], value: object
) -> None:
    if not future.done():
        setter(value)
