"""A bus in memory that is a round trip away, so that the writer overlaps its rounds."""

import asyncio
from collections import deque
from dataclasses import dataclass, field

from custom_components.etek_led.driver.errors import NoAnswerError
from custom_components.etek_led.driver.round import Report


@dataclass
class Trip:
    batches: list
    on_done: object
    reports: list = field(default_factory=list)


class FarBus:
    """It keeps the three rules of `Bus`, and shows the LEDs after every byte.

    `fault` is asked before each byte, and may return "dip" (the chip loses power and
    the message is retried), "fail" (the chip does not answer) or "lost" (nothing more
    of the batch runs, and nobody knows how far it got).
    """

    max_in_flight = 4

    def __init__(self, wire, round_trip):
        self.wire, self.round_trip = wire, round_trip
        self.fault = lambda: None
        self.rounds = []  # (time of arrival, batches)
        self.most_in_flight = 0
        self.stalled_until = 0
        self._loop = asyncio.get_running_loop()
        self._going, self._returning = deque(), deque()
        self._failed = {}  # address -> (error, the trip that reports it)
        self._dropped = {}  # (id of a trip, address) -> error

    def send(self, batches, on_done):
        self._going.append(Trip(batches, on_done))
        in_flight = len(self._going) + len(self._returning)
        self.most_in_flight = max(self.most_in_flight, in_flight)
        leaves = max(self._loop.time(), self.stalled_until)
        self._loop.call_at(leaves + self.round_trip / 2, self._arrive)

    async def async_open(self):
        pass

    def release(self):
        pass

    async def async_close(self):
        pass

    def describe(self, address):
        return {"round_trip": self.round_trip}

    def _arrive(self):
        trip = self._going.popleft()
        self.rounds.append((self._loop.time(), trip.batches))
        for address, messages in trip.batches:
            error = self._dropped.pop((id(trip), address), None)
            if error or address in self._failed:
                error = error or self._failed[address][0]
                self._failed.setdefault(address, (error, trip))
                trip.reports.append(Report(0, error=error))
                continue
            trip.reports.append(report := self._run(address, messages))
            if report.error:
                self._failed[address] = (report.error, trip)
        self._returning.append(trip)
        self._loop.call_later(self.round_trip / 2, self._answer)

    def _answer(self):
        trip = self._returning.popleft()
        for address, (error, reporter) in list(self._failed.items()):
            if reporter is trip:
                del self._failed[address]
                for later in self._going:
                    if any(batch.address == address for batch in later.batches):
                        self._dropped[id(later), address] = error
        trip.on_done(trip.reports)

    def _run(self, address, messages):
        chip, answers, dips = self.wire.chips[address], [], 0
        for done, message in enumerate(messages):
            fault = self._write(address, message)
            while fault == "dip":
                chip.power_cycle()
                dips += 1
                fault = self._write(address, message)
            if fault == "lost":
                return Report(0, error=NoAnswerError(), unsure=len(messages))
            if fault:
                return Report(done, answers, NoAnswerError(), unsure=1)
            if message.read:
                answers.append(chip.read(message.register, message.read))
        return Report(len(messages), answers, failed_tries=dips)

    def _write(self, address, message):
        if address in self.wire.unpowered:
            return "fail"
        for register, value in enumerate(message.data, message.register):
            if fault := self.fault():
                return fault
            self.wire.chips[address].write(register, bytes([value]))
            for watcher in self.wire.watchers:
                watcher(address)
        return None
