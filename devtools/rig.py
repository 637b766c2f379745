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

from custom_components.etek_led.driver import adapters
from custom_components.etek_led.simulator.wire import SimulatedPort, Wire

KINDS = {
    "plain": I2cFunc.I2C | I2cFunc.SMBUS_EMUL,
    "block": I2cFunc.SMBUS_BYTE | I2cFunc.SMBUS_BYTE_DATA | I2cFunc.SMBUS_I2C_BLOCK,
    "byte": I2cFunc.SMBUS_BYTE | I2cFunc.SMBUS_BYTE_DATA,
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
        super().__init__(KINDS[kind])
        self.hertz = hertz
        self.log: list[Message] = []
        self.kernel_held: set[int] = set()
        self.permitted = True

    def transfer(self, address: int, sent: bytes, read: int = 0) -> bytes:
        """Take the time first: the chip has the bytes only at the end."""
        if self.hertz:
            self.sleep(Message(address, sent, read, 0).clocks / self.hertz)
        self.log.append(Message(address, sent, read, self.now()))
        return self.deliver(address, sent, read)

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
            patch.multiple(
                adapters, DEV=self._root / "dev", SYSFS=self._root / "class"
            ),
        ):
            yield self

    def plug[T: TimedWire](
        self, number: int, wire: T, name: str = "", usb: str = "", serial: str = ""
    ) -> T:
        """Add an adapter: a controller of its own, or a bridge in this USB socket."""
        node = f"i2c-{number}"
        parent = self._root / "devices" / (usb or f"controller{number}")
        folder = parent / (f"{usb}:1.0" if usb else "") / node / "i2c-dev" / node
        folder.mkdir(parents=True)
        (folder / "name").write_text(f"{name or f'Adapter {number}'}\n")
        if usb:
            (parent / "idVendor").write_text("10c4\n")
            (parent / "serial").write_text(serial)
        (self._root / "class" / node).symlink_to(folder)
        (self._root / "dev" / node).touch()
        self._wires[number] = wire
        return wire

    def unplug(self, number: int) -> None:
        """Remove an adapter. Files that are open on it fail from now on."""
        wire, link = self._wires.pop(number), self._root / "class" / f"i2c-{number}"
        shutil.rmtree(link.resolve())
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


def _smbus(port: SimulatedPort, address: int, call: Any) -> None:
    data, register = call.data.contents, call.command
    block = slice(1, data.block[0] + 1)
    match call.size, call.read_write:
        case smbus2.I2C_SMBUS_BYTE, smbus2.I2C_SMBUS_WRITE:
            port.write_byte(address, register)
        case smbus2.I2C_SMBUS_BYTE_DATA, smbus2.I2C_SMBUS_WRITE:
            port.write_byte_data(address, register, data.byte)
        case smbus2.I2C_SMBUS_BYTE_DATA, smbus2.I2C_SMBUS_READ:
            data.byte = port.read_byte_data(address, register)
        case smbus2.I2C_SMBUS_I2C_BLOCK_DATA, smbus2.I2C_SMBUS_WRITE:
            port.write_i2c_block_data(address, register, data.block[block])
        case smbus2.I2C_SMBUS_I2C_BLOCK_DATA, smbus2.I2C_SMBUS_READ:
            data.block[block] = port.read_i2c_block_data(
                address, register, data.block[0]
            )
        case _:
            raise AssertionError(f"forbidden SMBus transfer {call.size}")
