"""The thread that does all of one local bus's blocking work."""

import asyncio
from collections.abc import Callable
from contextlib import suppress
from queue import SimpleQueue
from threading import Thread
from typing import Any


class Worker:
    """A thread that runs functions in order, and hands their results to the event loop.

    It is not an executor, because Python waits for those at exit, so that a stuck
    transfer would hold up Home Assistant's stop. A daemon thread does not.
    """

    def __init__(self, name: str) -> None:
        self._loop = asyncio.get_running_loop()
        self._queue: SimpleQueue[tuple[Callable[[], Any], Callable[[Any], None]] | None]
        self._queue = SimpleQueue()
        self.thread = Thread(target=self._work, name=name, daemon=True)
        self.thread.start()

    def submit[T](self, work: Callable[[], T], on_done: Callable[[T], None]) -> None:
        """Queue a function that never raises. `on_done` gets its result on the loop."""
        self._queue.put((work, on_done))

    async def async_run(self, work: Callable[[], object]) -> None:
        """Run a function on the thread, and raise here what it raises there."""
        outcome: asyncio.Future[Exception | None] = self._loop.create_future()

        def attempt() -> Exception | None:
            try:
                work()
            except Exception as err:  # noqa: BLE001 - raised below
                return err
            return None

        def deliver(error: Exception | None) -> None:
            if not outcome.done():
                outcome.set_result(error)

        self.submit(attempt, deliver)
        if error := await outcome:
            raise error

    def stop(self) -> None:
        """End the thread after the functions queued so far."""
        self._queue.put(None)

    def _work(self) -> None:
        while item := self._queue.get():
            work, on_done = item
            result = work()
            with suppress(RuntimeError):  # the loop closed while the work was stuck
                self._loop.call_soon_threadsafe(on_done, result)
