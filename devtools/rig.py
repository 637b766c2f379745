"""A stand-in for Linux's i2c-dev below the real smbus2, for tests and benchmarks."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
import errno
from itertools import count
import os
from pathlib import Path
import shutil
import time
from types import SimpleNamespace
from typing import Any, NamedTuple
from unittest.mock import patch

from smbus2 import I2cFunc, smbus2

from custom_components.etek_led.driver import adapters, port
from custom_components.etek_led.simulator.wire import SimulatedPort, Wire

KINDS = {
    "plain": I2cFunc.I2C | I2cFunc.SMBUS_EMUL,
    "block": I2cFunc.SMBUS_BYTE | I2cFunc.SMBUS_BYTE_DATA | I2cFunc.SMBUS_I2C_BLOCK,
    "byte": I2cFunc.SMBUS_BYTE | I2cFunc.SMBUS_BYTE_DATA,
}

# What these adapters' kernel drivers do, whatever they say of themselves.
QUIRKS: dict[str, dict[str, object]] = {
    "ch341_short_reads": {"longest_read": 32},
    "ch341_short_messages": {"longest_message": 26},
    "cp2112_revision_1": {"combines": False},
    "mcp2221": {"longest_write": 11},
}


def os_error(code: int) -> OSError:
    """Make the error as a system call would."""
    return OSError(code, os.strerror(code))


class Message(NamedTuple):
    """One transfer, from its start to its stop."""

    address: int
    sent: bytes
    read: int
    time: float  # when it ended

    @property
    def size(self) -> int:
        """Bytes on the wire, with the address, which a read sends twice."""
        return 1 + len(self.sent) + (1 + self.read if self.read else 0)

    @property
    def clocks(self) -> int:
        """Nine a byte, and one for each start and stop."""
        return 9 * self.size + (3 if self.read else 2)


class TimedWire(Wire):
    """A bus that logs its messages and, given a clock rate, takes their time."""

    sleep: Callable[[float], None] = staticmethod(time.sleep)
    now: Callable[[], float] = staticmethod(time.monotonic)

    def __init__(self, kind: str = "plain", hertz: float = 0) -> None:
        super().__init__(KINDS["plain" if kind in QUIRKS else kind])
        self.longest_read = self.longest_message = self.longest_write = 8192
        self.hertz = hertz
        self.latency = 0.0  # seconds that a bridge adds to each message
        self.log: list[Message] = []
        self.kernel_held: set[int] = set()
        self.permitted = True
        self.combines = True  # a write and a read in one `i2c_rdwr`
        vars(self).update(QUIRKS.get(kind, {}))

    def transfer(self, address: int, sent: bytes, read: int = 0) -> bytes:
        """Take the time first: the chip has the bytes only at the end."""
        if read > self.longest_read:
            raise os_error(errno.EOPNOTSUPP)
        if max(len(sent), read) > self.longest_message:
            raise os_error(errno.EIO)
        if self.hertz:
            self.sleep(
                Message(address, sent, read, 0).clocks / self.hertz + self.latency
            )
        self.log.append(Message(address, sent, read, self.now()))
        answer = self.deliver(address, sent[: self.longest_write], read)
        if len(sent) > self.longest_write:  # cut off on the way
            raise os_error(errno.ETIMEDOUT)
        return answer

    def deliver(self, address: int, sent: bytes, read: int) -> bytes:
        """Hand a message to its chip."""
        return super().transfer(address, sent, read)


@dataclass
class OpenFile:
    """What the kernel keeps per file descriptor."""

    port: SimulatedPort
    address: int = 0
    unplugged: bool = False


class Kernel:
    """Adapters that can be plugged and unplugged, with their /dev and /sys entries."""

    def __init__(self, root: Path) -> None:
        self._root = root
        self._wires: dict[int, TimedWire] = {}
        self._descriptors = count(1000)
        self.files: dict[int, OpenFile] = {}
        for folder in ("dev", "class"):
            (root / folder).mkdir(parents=True)

    @contextmanager
    def installed(self) -> Iterator[Kernel]:
        """Take smbus2's system calls, so that no real bus can be reached."""
        calls = SimpleNamespace(open=self._open, close=self.files.pop, O_RDWR=os.O_RDWR)
        with (
            patch.multiple(smbus2, os=calls, ioctl=self._ioctl),
            patch.object(
                port, "fcntl", SimpleNamespace(ioctl=self._ioctl), create=True
            ),
            patch.multiple(
                adapters, DEV=self._root / "dev", SYSFS=self._root / "class"
            ),
        ):
            yield self

    def plug[T: TimedWire](
        self, number: int, wire: T, name: str = "", usb: str = "", serial: str = ""
    ) -> T:
        """Add an adapter: a controller of its own, or a bridge in this USB socket.

        The socket is `1-2`, or with its controller `0000:00:14.0/usb1/1-2`.
        """
        parent = self._root / "devices" / (usb or f"controller{number}")
        interface = parent / (f"{parent.name}:1.0" if usb else "")
        if name.startswith("dln2"):  # its driver puts a platform device in between
            interface /= f"dln2-i2c.{number}.auto"
        self._add(number, wire, name, interface)
        if usb:
            (parent / "idVendor").write_text("10c4\n")
            (parent / "serial").write_text(serial)
        return wire

    def plug_channel[T: TimedWire](
        self, number: int, wire: T, parent: int, mux: int, channel: int = 0
    ) -> T:
        """Add a channel of the multiplexer at this address on the parent bus."""
        above = (self._root / "class" / f"i2c-{parent}").resolve().parents[1]
        self._add(number, wire, f"i2c-{parent}-mux (chan_id {channel})", above)
        device = above / f"{parent}-{mux:04x}"
        device.mkdir(exist_ok=True)
        (above / f"i2c-{number}" / "mux_device").symlink_to(device)
        return wire

    def _add(self, number: int, wire: TimedWire, name: str, parent: Path) -> None:
        node = f"i2c-{number}"
        folder = parent / node / "i2c-dev" / node
        folder.mkdir(parents=True)
        (folder / "name").write_text(f"{name or f'Adapter {number}'}\n")
        (self._root / "class" / node).symlink_to(folder)
        (self._root / "dev" / node).touch()
        self._wires[number] = wire

    def unplug(self, number: int) -> None:
        """Remove an adapter. Files that are open on it fail from now on."""
        wire, link = self._wires.pop(number), self._root / "class" / f"i2c-{number}"
        shutil.rmtree(link.resolve().parents[1])
        link.unlink()
        (self._root / "dev" / link.name).unlink()
        for file in self.files.values():
            file.unplugged |= file.port.wire is wire

    def _open(self, path: str, _flags: int) -> int:
        if (wire := self._wires.get(int(path.removeprefix("/dev/i2c-")))) is None:
            raise os_error(errno.ENOENT)
        if not wire.permitted:
            raise os_error(errno.EACCES)
        descriptor = next(self._descriptors)
        self.files[descriptor] = OpenFile(SimulatedPort(wire))
        return descriptor

    def _ioctl(self, descriptor: int, request: int, argument: Any) -> None:
        file = self.files[descriptor]
        if file.unplugged:
            raise os_error(errno.ENODEV)
        match request:
            case smbus2.I2C_RDWR:
                if argument.nmsgs > 1 and not file.port.wire.combines:
                    raise os_error(errno.EOPNOTSUPP)
                file.port.i2c_rdwr(*argument.msgs[: argument.nmsgs])
            case smbus2.I2C_SMBUS:
                _smbus(file.port, file.address, argument)
            case smbus2.I2C_SLAVE:
                if argument in file.port.wire.kernel_held:
                    raise os_error(errno.EBUSY)
                file.address = argument
            case smbus2.I2C_FUNCS:
                argument.value = file.port.funcs
            case _:
                raise AssertionError(f"forbidden ioctl {request:#x}")


def _smbus(opened: SimulatedPort, address: int, call: Any) -> None:
    data, register = call.data.contents, call.command
    block = slice(1, data.block[0] + 1)
    match call.size, call.read_write:
        case smbus2.I2C_SMBUS_BYTE, smbus2.I2C_SMBUS_WRITE:
            opened.write_byte(address, register)
        case smbus2.I2C_SMBUS_BYTE_DATA, smbus2.I2C_SMBUS_WRITE:
            opened.write_byte_data(address, register, data.byte)
        case smbus2.I2C_SMBUS_BYTE_DATA, smbus2.I2C_SMBUS_READ:
            data.byte = opened.read_byte_data(address, register)
        case smbus2.I2C_SMBUS_I2C_BLOCK_DATA, smbus2.I2C_SMBUS_WRITE:
            opened.write_i2c_block_data(address, register, data.block[block])
        case smbus2.I2C_SMBUS_I2C_BLOCK_DATA, smbus2.I2C_SMBUS_READ:
            data.block[block] = opened.read_i2c_block_data(
                address, register, data.block[0]
            )
        case _:
            raise AssertionError(f"forbidden SMBus transfer {call.size}")
