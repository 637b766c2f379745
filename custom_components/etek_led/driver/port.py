"""An open adapter: the part of smbus2 that we use."""

from collections.abc import Sequence
from ctypes import create_string_buffer, pointer
import fcntl
from typing import Protocol

from smbus2 import I2cFunc, SMBus, i2c_msg
from smbus2.smbus2 import i2c_rdwr_ioctl_data

from .adapters import Adapter, find_adapter
from .errors import BusNotFoundError, BusPermissionError

# From linux/i2c-dev.h.
I2C_SLAVE = 0x0703
I2C_RDWR = 0x0707
LONGEST_WRITE = 1 + 256  # a register number, and every register


class Port(Protocol):
    """An open adapter. A Linux device file and the simulator both offer this."""

    funcs: I2cFunc

    def claim(self, address: int, /) -> None:
        """Raise EBUSY if a kernel driver holds the address."""

    def close(self) -> None:
        """Let go of the adapter."""

    def i2c_rdwr(self, *messages: i2c_msg) -> None:
        """Send a write, or a write and then a read."""

    def write_plain(self, address: int, sent: bytes, /) -> None:
        """Send these bytes as one plain I2C message."""

    def write_byte(self, address: int, value: int, /) -> None:
        """Send one byte."""

    def write_byte_data(self, address: int, register: int, value: int, /) -> None:
        """Write one register."""

    def read_byte_data(self, address: int, register: int, /) -> int:
        """Read one register."""

    def write_i2c_block_data(
        self, address: int, register: int, data: Sequence[int], /
    ) -> None:
        """Write up to 32 registers."""

    def read_i2c_block_data(
        self, address: int, register: int, count: int, /
    ) -> list[int]:
        """Read up to 32 registers."""


class LinuxPort(SMBus):
    """An i2c-dev device file."""

    def __init__(self) -> None:
        super().__init__()
        self._bytes = create_string_buffer(LONGEST_WRITE)
        self._message = i2c_msg(buf=self._bytes)
        self._call = i2c_rdwr_ioctl_data(msgs=pointer(self._message), nmsgs=1)

    def write_plain(self, address: int, sent: bytes) -> None:
        """Do what `i2c_rdwr` does for one write, but reuse smbus2's structures.

        Making them anew for each message would add a sixth to what an effect costs.
        """
        assert self.fd is not None
        self._bytes.raw = sent
        self._message.addr, self._message.len = address, len(sent)
        fcntl.ioctl(self.fd, I2C_RDWR, self._call)

    def claim(self, address: int) -> None:
        """Make the I2C_SLAVE check, which `i2c_rdwr` alone would skip."""
        # smbus2 remembers the address that it last selected, and does not see this
        # call. That is harmless, because this call comes before every SMBus transfer.
        assert self.fd is not None
        fcntl.ioctl(self.fd, I2C_SLAVE, address)


def open_linux(fingerprint: str) -> tuple[Adapter, Port]:
    """Open the adapter with this fingerprint, and no other."""
    adapter = find_adapter(fingerprint)
    port = LinuxPort()
    try:
        port.open(adapter.number)
        # Another adapter may have taken the number between the look-up and the open.
        if find_adapter(fingerprint) != adapter:
            raise BusNotFoundError(fingerprint)  # noqa: TRY301
    except PermissionError as err:
        port.close()
        raise BusPermissionError(adapter.path) from err
    except (OSError, BusNotFoundError) as err:
        port.close()
        raise BusNotFoundError(adapter.path) from err
    return adapter, port
