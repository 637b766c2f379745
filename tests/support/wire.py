"""A bus that can misbehave, and that shows the LEDs after every single byte."""

import errno
import random
import threading

from devtools.rig import TimedWire, os_error


class FaultyWire(TimedWire):
    may_use_the_loop = False

    def __init__(self, kind="plain", hertz=0):
        super().__init__(kind, hertz)
        self.unpowered = set()
        self.timeout = 0  # how long a try on a silent address blocks
        self.error = errno.EREMOTEIO
        self.failure_rate = 0
        self.fail_when = lambda sent: False
        self.random = random.Random(6038)
        self.watchers = []

    def cut_power(self, address):
        self.unpowered.add(address)
        self.chips[address].power_cycle()
        self._watch(address)

    def deliver(self, address, sent, read):
        on_the_loop = threading.current_thread() is threading.main_thread()
        assert self.may_use_the_loop or not on_the_loop
        assert len(sent) <= 60, "too long for a USB bridge"
        if address in self.unpowered or address not in self.chips:
            if self.timeout:
                self.sleep(self.timeout)
            raise os_error(self.error)
        fails = self.fail_when(sent) or self.random.random() < self.failure_rate
        data = sent[1 : self.random.randint(1, len(sent))] if fails else sent[1:]
        for register, value in enumerate(data, sent[0]):
            self.chips[address].write(register, bytes([value]))
            self._watch(address)
        if fails:
            raise os_error(self.error)
        return super().deliver(address, sent[:1], read)

    def _watch(self, address):
        for watcher in self.watchers:
            watcher(address)
