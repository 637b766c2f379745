"""Single transfers on a local adapter, in each of the kinds that Linux offers."""

from collections.abc import Callable
from contextlib import suppress
from enum import Enum
import errno

from smbus2 import I2cFunc, i2c_msg

from .adapters import Adapter
from .errors import AddressBusyError, UnsupportedAdapterError
from .port import Port


class Transfer(Enum):
    """A kind of transfer. The best kind is listed first.

    Each has the abilities that an adapter needs for writing and for reading with it,
    and the message lengths that are worth trying.
    """

    # USB bridges take about 60 bytes a message, and a CH341 only 32 or 26.
    PLAIN = (I2cFunc.I2C, I2cFunc.I2C, (56, 32, 24, 12, 4, 1))
    BLOCK = (
        I2cFunc.SMBUS_WRITE_I2C_BLOCK,
        I2cFunc.SMBUS_READ_I2C_BLOCK,
        (32, 24, 12, 4),
    )
    BYTE = (I2cFunc.SMBUS_WRITE_BYTE_DATA, I2cFunc.SMBUS_READ_BYTE_DATA, (1,))

    def __init__(
        self, to_write: I2cFunc, to_read: I2cFunc, lengths: tuple[int, ...]
    ) -> None:
        self.to_write = to_write
        self.to_read = to_read
        self.lengths = lengths


class AdapterFile:
    """The device file of one adapter, which is opened when it is first needed.

    Its methods block, and they try each transfer only once.
    """

    def __init__(self, opener: Callable[[], tuple[Adapter, Port]]) -> None:
        self._opener = opener
        self._port: Port | None = None
        self.adapter: Adapter | None = None
        self.funcs = I2cFunc(0)
        self._free: set[int] = set()  # addresses checked since the file was opened

    def open(self) -> Port:
        """Return the port, and look for the adapter again if the file is closed."""
        if self._port is None:
            self.adapter, port = self._opener()
            self.funcs = I2cFunc(port.funcs)
            if not any(kind.to_write in self.funcs for kind in Transfer):
                port.close()
                raise UnsupportedAdapterError(self.adapter.path)
            self._port = port
        return self._port

    def close(self) -> None:
        """Let go of the adapter until the next transfer."""
        port, self._port = self._port, None
        self._free = set()
        if port:
            with suppress(OSError):
                port.close()

    def check_free(self, address: int) -> None:
        """Make sure that no kernel driver holds the address."""
        if address in self._free:
            return
        try:
            self.open().check_free(address)
        except OSError as err:
            if err.errno == errno.EBUSY:
                raise AddressBusyError(err) from err
            raise
        self._free.add(address)

    @property
    def can_point(self) -> bool:
        """Whether a register number can be written without any data."""
        return bool(self.funcs & (I2cFunc.I2C | I2cFunc.SMBUS_WRITE_BYTE))

    def write(
        self, transfer: Transfer, address: int, register: int, data: bytes
    ) -> None:
        """Write consecutive registers."""
        port = self._port or self.open()
        if not data and I2cFunc.SMBUS_WRITE_BYTE in self.funcs:
            port.write_byte(address, register)
        elif transfer is Transfer.PLAIN or not data:
            port.i2c_rdwr(i2c_msg.write(address, register.to_bytes() + data))
        elif transfer is Transfer.BLOCK:
            port.write_i2c_block_data(address, register, list(data))
        else:
            (value,) = data
            port.write_byte_data(address, register, value)

    def read(
        self, transfer: Transfer, address: int, register: int, count: int
    ) -> bytes:
        """Read consecutive registers."""
        port = self.open()
        if transfer is Transfer.PLAIN:
            answer = i2c_msg.read(address, count)
            port.i2c_rdwr(i2c_msg.write(address, [register]), answer)
            return bytes(answer)
        if transfer is Transfer.BLOCK:
            return bytes(port.read_i2c_block_data(address, register, count))
        return bytes([port.read_byte_data(address, register)])
