"""Register transfers in the best form that an adapter offers."""

from collections.abc import Callable, Sequence
from contextlib import suppress
from enum import Enum

from smbus2 import I2cFunc, i2c_msg

from .adapters import Adapter
from .errors import UnsupportedAdapterError
from .port import Port


class Transfer(Enum):
    """A kind of transfer, best first: what it needs, and its most data bytes."""

    # USB bridges take about 60 bytes a message.
    PLAIN = (I2cFunc.I2C, 56)
    BLOCK = (I2cFunc.SMBUS_I2C_BLOCK, 32)
    BYTE = (I2cFunc.SMBUS_BYTE_DATA, 1)

    def __init__(self, needs: I2cFunc, max_bytes: int) -> None:
        self.needs = needs
        self.max_bytes = max_bytes


class Bus:
    """One adapter, opened on demand. Each transfer is one message and one try."""

    def __init__(self, opener: Callable[[], tuple[Adapter, Port]]) -> None:
        self._opener = opener
        self._port: Port | None = None
        self.adapter: Adapter | None = None
        self.funcs = I2cFunc(0)
        self.transfer = Transfer.BYTE

    def open(self) -> Port:
        """Return the port, finding the adapter anew if it is closed."""
        if self._port is None:
            self.adapter, port = self._opener()
            self.funcs = I2cFunc(port.funcs)
            usable = [kind for kind in Transfer if kind.needs in self.funcs]
            if not usable:
                port.close()
                raise UnsupportedAdapterError(self.adapter.path)
            self.transfer = usable[0]
            self._port = port
        return self._port

    def close(self) -> None:
        """Let go of the adapter until the next transfer."""
        port, self._port = self._port, None
        if port:
            with suppress(OSError):
                port.close()

    @property
    def can_point(self) -> bool:
        """Whether a register number can be written without any data."""
        return bool(self.funcs & (I2cFunc.I2C | I2cFunc.SMBUS_WRITE_BYTE))

    def write(self, address: int, register: int, data: Sequence[int]) -> None:
        """Write consecutive registers."""
        port = self.open()
        if self.transfer is Transfer.PLAIN:
            port.i2c_rdwr(i2c_msg.write(address, [register, *data]))
        elif not data:
            port.write_byte(address, register)
        elif self.transfer is Transfer.BLOCK:
            port.write_i2c_block_data(address, register, data)
        else:
            (value,) = data
            port.write_byte_data(address, register, value)

    def read(self, address: int, register: int, count: int) -> list[int]:
        """Read consecutive registers."""
        port = self.open()
        if self.transfer is Transfer.PLAIN:
            answer = i2c_msg.read(address, count)
            port.i2c_rdwr(i2c_msg.write(address, [register]), answer)
            return list(bytes(answer))
        if self.transfer is Transfer.BLOCK:
            return port.read_i2c_block_data(address, register, count)
        return [port.read_byte_data(address, register)]
