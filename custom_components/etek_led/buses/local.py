"""An I2C adapter of the host, as a bus that runs rounds."""

import asyncio
from collections.abc import Callable, Sequence
from functools import partial
from threading import Lock

from ..driver.adapters import Adapter
from ..driver.device import WRITE, AdapterDevice
from ..driver.errors import DriverError
from ..driver.port import Port
from ..driver.round import Report, Round, RoundReport, TimedRound
from ..driver.transfers import AdapterFile
from .frame_clock import REST
from .worker import Worker

# A thread that is stuck in a transfer closes the file by itself if it ever returns.
JOIN_SECONDS = 1.5
# A round that would begin later than this is out of date, and ends its series.
MOST_LATE_SECONDS = 0.03


class LocalBus:
    """A `Bus` that sends messages one by one on its own thread, since smbus2 blocks."""

    max_in_flight = 1

    def __init__(self, opener: Callable[[], tuple[Adapter, Port]]) -> None:
        # Never called: only a transfer shows whether an adapter is still there.
        self.on_change: Callable[[DriverError | None], None] = lambda _: None
        self._file = AdapterFile(opener)
        self._devices: dict[int, AdapterDevice] = {}
        self._worker = Worker("etek_led bus")
        self._now = asyncio.get_running_loop().time

    def send(self, batches: Round, on_done: Callable[[list[Report]], None]) -> None:
        """Start a round on the thread."""
        self._worker.submit(partial(self._run, batches), on_done)

    def send_series(
        self, rounds: Sequence[TimedRound], on_done: Callable[[list[RoundReport]], None]
    ) -> Callable[[], None]:
        """Start a series on the thread. Return a function that recalls its rest.

        The series also ends early after any failed try, because each round builds on
        the one before, and when it falls behind. `on_done` is called once, with a
        report for each round that began.
        """
        # Waiting for a held lock costs the thread less than waiting for an event.
        recalled = Lock()
        recalled.acquire()
        self._worker.submit(partial(self._run_series, rounds, recalled), on_done)
        return recalled.release

    async def async_open(self) -> None:
        """Raise DriverError unless the adapter can be opened."""
        await self._worker.async_run(self._file.open)

    def release(self) -> None:
        """Close the file, so that the kernel can let go of an unplugged bridge."""
        self._worker.submit(self._file.close, lambda _: None)

    async def async_close(self) -> None:
        """Close the file and end the thread."""
        self.release()
        self._worker.stop()
        join = self._worker.thread.join
        await asyncio.get_running_loop().run_in_executor(None, join, JOIN_SECONDS)

    def describe(self, address: int) -> dict[str, object]:
        """Describe the adapter, and the transfers that work for this address."""
        adapter, device = self._file.adapter, self._devices.get(address)
        in_use = {
            direction: {"transfer": transfer.name.lower(), "most_bytes": length}
            for direction, fallback in (device.fallbacks if device else {}).items()
            for transfer, length in [fallback.method]
        }
        return {
            "number": adapter and adapter.number,
            "name": adapter and adapter.name,
            "abilities": [ability.name for ability in self._file.funcs],
            "transfer": in_use.get(WRITE, {}).get("transfer"),
            "in_use": in_use,
        }

    def _run_series(
        self, rounds: Sequence[TimedRound], recalled: Lock
    ) -> list[RoundReport]:
        begun: list[RoundReport] = []
        rested = 0.0
        for start, batches in rounds:
            if recalled.acquire(timeout=max(max(start, rested) - self._now(), 0)):
                break
            if (began := self._now()) > start + MOST_LATE_SECONDS:
                break
            reports = self._run(batches)
            seconds = self._now() - began
            rested = began + seconds * (1 + REST)
            begun.append(RoundReport(reports, seconds))
            if any(report.error or report.failed_tries for report in reports):
                break
        return begun

    def _run(self, batches: Round) -> list[Report]:
        reports = []
        errors: dict[int, Exception] = {}
        for address, messages in batches:
            if address in errors:
                reports.append(Report(0, error=errors[address]))
                continue
            if address not in self._devices:
                self._devices[address] = AdapterDevice(self._file, address)
            reports.append(report := self._devices[address].run(messages))
            if report.error:
                errors[address] = report.error
        return reports
