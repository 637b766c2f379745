"""A bus that can misbehave, and that shows the LEDs after every single byte."""

from contextlib import ExitStack, contextmanager
import errno
import random
import threading
from unittest.mock import patch

from smbus2 import SMBus

from devtools.rig import TimedWire, os_error

SMBUS_CALLS = [
    "write_byte",
    "write_byte_data",
    "read_byte_data",
    "write_i2c_block_data",
    "read_i2c_block_data",
]


class Stranger:
    """Somebody else's device, such as a relay board. It answers anything with zeros."""

    def write(self, register, data):
        pass

    def read(self, register, count):
        return bytes(count)


@contextmanager
def strays(kernel):
    """List each SMBus call that the kernel sent to another address than it named.

    A plain I2C message carries its own address, so it cannot go astray.
    """
    found = []

    def checked(call):
        def check(bus, address, *arguments):
            log = kernel.files[bus.fd].port.wire.log
            before = len(log)
            try:
                return call(bus, address, *arguments)
            finally:
                found.extend(m for m in log[before:] if m.address != address)

        return check

    with ExitStack() as stack:
        for name in SMBUS_CALLS:
            stack.enter_context(
                patch.object(SMBus, name, checked(getattr(SMBus, name)))
            )
        yield found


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
