"""An open adapter: the part of smbus2 that we use."""

from collections.abc import Sequence
import fcntl
from typing import Protocol

from smbus2 import I2cFunc, SMBus, i2c_msg

from .adapters import Adapter, find_adapter
from .errors import BusNotFoundError, BusPermissionError

I2C_SLAVE = 0x0703  # from linux/i2c-dev.h


class Port(Protocol):
    """An open adapter. A Linux device file and the simulator both offer this."""

    funcs: I2cFunc

    def check_free(self, address: int, /) -> None:
        """Raise EBUSY if a kernel driver holds the address."""

    def close(self) -> None:
        """Let go of the adapter."""

    def i2c_rdwr(self, *messages: i2c_msg) -> None:
        """Send a write, or a write and then a read."""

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

    def __init__(self, number: int) -> None:
        super().__init__()
        self._number = number

    def check_free(self, address: int) -> None:
        """Make the I2C_SLAVE check, which `i2c_rdwr` alone would skip."""
        # The check also selects the address, so it gets a file of its own. On our
        # file, smbus2 would not notice, and would send its next message there.
        with SMBus(self._number) as other:
            assert other.fd is not None
            fcntl.ioctl(other.fd, I2C_SLAVE, address)


def open_linux(fingerprint: str) -> tuple[Adapter, Port]:
    """Open the adapter with this fingerprint, and no other."""
    adapter = find_adapter(fingerprint)
    port = LinuxPort(adapter.number)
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
