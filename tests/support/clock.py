"""Virtual time: the loop jumps to its next timer whenever no thread is at work."""

import asyncio
from contextlib import contextmanager
from datetime import UTC, datetime
import threading
import time
from unittest.mock import patch

from custom_components.etek_led.buses import local
from custom_components.etek_led.buses.worker import Worker
from custom_components.etek_led.driver import device, fallback
from devtools.rig import TimedWire
from homeassistant.helpers import event
from homeassistant.util import dt as dt_util


class VirtualLock:
    """A lock for which a bus's thread waits in virtual time."""

    def __init__(self, clock):
        self._clock = clock
        self._held = False
        self._released = clock.loop.create_future()

    def acquire(self, timeout=0):
        if self._held and timeout:
            self._clock.sleep(timeout, until=self._released)
        was_free, self._held = not self._held, True
        return was_free

    def release(self):
        self._held = False
        self._released.set_result(None)


class Clock:
    def __init__(self, loop):
        self.loop = loop
        self.now = 1000.0
        self.wall_offset = time.time() - self.now  # a test may set the wall clock
        self._jobs = {}  # unfinished future -> the thread that it waits for
        self._asleep = set()

    def wall(self):
        return self.now + self.wall_offset

    def utcnow(self):
        return datetime.fromtimestamp(self.wall(), UTC)

    def local(self, time_zone=None):
        return self.utcnow().astimezone(time_zone or dt_util.DEFAULT_TIME_ZONE)

    def sleep(self, seconds, until=None):
        """Block a bus's thread for this much virtual time, or until a future's end."""
        thread, woken = threading.current_thread(), threading.Event()

        def wake(timer=None):
            if timer:
                timer.cancel()
            if not woken.is_set():
                self._asleep.remove(thread)
                woken.set()

        def doze():
            self._asleep.add(thread)
            timer = self.loop.call_later(seconds, wake)
            if until:
                until.add_done_callback(lambda _: wake(timer))

        self.loop.call_soon_threadsafe(doze)
        assert woken.wait(30)

    def _track(self, future, thread):
        self._jobs[future] = thread
        future.add_done_callback(self._jobs.pop)
        return future

    @contextmanager
    def installed(self):
        loop, submit = self.loop, Worker.submit
        select, run_in_executor = loop._selector.select, loop.run_in_executor

        def jumping_select(timeout):
            if not timeout:
                return select(timeout)
            if any(thread not in self._asleep for thread in self._jobs.values()):
                return select(0.05)
            if not (events := select(0)):
                self.now += timeout
            return events

        def tracked_submit(worker, work, on_done):
            future = self._track(loop.create_future(), worker.thread)

            def done(result):
                future.set_result(None)
                on_done(result)

            submit(worker, work, done)

        def tracked_executor(executor, function, *args):
            thread = getattr(function, "__self__", None)
            if isinstance(thread, threading.Thread):
                return loop.create_task(self._join(thread, *args))
            return self._track(run_in_executor(executor, function, *args), None)

        with (
            patch.object(loop, "time", lambda: self.now),
            patch.object(loop, "slow_callback_duration", 1e9),
            patch.object(loop, "run_in_executor", tracked_executor),
            patch.object(loop._selector, "select", jumping_select),
            patch.object(Worker, "submit", tracked_submit),
            patch.object(local, "Lock", lambda: VirtualLock(self)),
            patch.object(time, "time", self.wall),
            patch.object(dt_util, "utcnow", self.utcnow),
            patch.object(dt_util, "now", self.local),
            patch.object(event, "time_tracker_utcnow", self.utcnow),
            patch.object(event, "time_tracker_timestamp", self.wall),
            patch.object(device, "monotonic", lambda: self.now),
            patch.object(fallback, "monotonic", lambda: self.now),
            patch.object(TimedWire, "sleep", staticmethod(self.sleep)),
            patch.object(TimedWire, "now", staticmethod(lambda: self.now)),
        ):
            yield self

    async def _join(self, thread, timeout):
        """Thread.join, with its time-out in virtual time."""
        end = self.now + timeout
        while self.now < end and thread in self._jobs.values():
            await asyncio.wait(
                self._jobs, timeout=end - self.now, return_when="FIRST_COMPLETED"
            )
        if thread not in self._jobs.values():
            thread.join()
