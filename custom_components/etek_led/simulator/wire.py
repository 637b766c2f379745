"""A bus with simulated chips on it, behind smbus2's interface."""

from collections.abc import Sequence
import ctypes
import errno

from smbus2 import I2cFunc, i2c_msg

from .chips import CHIPS, SimulatedChip, SimulatedET6038


class Wire:
    """The chips of one bus. Every message passes through `transfer`."""

    def __init__(self, funcs: I2cFunc = I2cFunc.I2C | I2cFunc.SMBUS_EMUL) -> None:
        self.funcs = funcs
        self.chips: dict[int, SimulatedChip] = {}

    def fit(self, address: int, model: str, r_ext: float) -> None:
        """Put a chip at an address. An ET6038 gets two broken LEDs to find."""
        if type(self.chips.get(address)) is not CHIPS[model]:
            chip = self.chips[address] = CHIPS[model](r_ext)
            if isinstance(chip, SimulatedET6038):
                chip.open_leds, chip.shorted_leds = {5}, {21}
        self.chips[address].r_ext = r_ext

    def transfer(self, address: int, sent: bytes, read: int = 0) -> bytes:
        """Send a register number and data, then read if asked to."""
        if (chip := self.chips.get(address)) is None:
            raise OSError(errno.ENXIO, "No such device or address")
        chip.write(sent[0], sent[1:])
        return chip.read(sent[0], read) if read else b""


class SimulatedPort:
    """An open adapter, as strict about kinds of transfer as the kernel."""

    def __init__(self, wire: Wire) -> None:
        self.wire = wire
        self.funcs = wire.funcs

    def check_free(self, address: int) -> None:
        """No kernel driver holds anything here."""

    def close(self) -> None:
        """There is no file to close."""

    def i2c_rdwr(self, *messages: i2c_msg) -> None:
        """Send a write, or a write and then a read."""
        write, *reads = messages
        count = sum(map(len, reads))
        answer = self._transfer(I2cFunc.I2C, write.addr, bytes(write), count)
        if reads:
            (read,) = reads
            ctypes.memmove(read.buf, answer, count)

    def write_byte(self, address: int, value: int) -> None:
        """Send one byte."""
        self._transfer(I2cFunc.SMBUS_WRITE_BYTE, address, bytes([value]))

    def write_byte_data(self, address: int, register: int, value: int) -> None:
        """Write one register."""
        self._transfer(I2cFunc.SMBUS_BYTE_DATA, address, bytes([register, value]))

    def read_byte_data(self, address: int, register: int) -> int:
        """Read one register."""
        return self._transfer(I2cFunc.SMBUS_BYTE_DATA, address, bytes([register]), 1)[0]

    def write_i2c_block_data(
        self, address: int, register: int, data: Sequence[int]
    ) -> None:
        """Write up to 32 registers."""
        self._block(address, bytes([register, *data]), 0)

    def read_i2c_block_data(self, address: int, register: int, count: int) -> list[int]:
        """Read up to 32 registers."""
        return list(self._block(address, bytes([register]), count))

    def _block(self, address: int, sent: bytes, read: int) -> bytes:
        if max(len(sent) - 1, read) > 32:
            raise ValueError("a block holds at most 32 bytes")
        return self._transfer(I2cFunc.SMBUS_I2C_BLOCK, address, sent, read)

    def _transfer(
        self, needs: I2cFunc, address: int, sent: bytes, read: int = 0
    ) -> bytes:
        if needs not in self.funcs:
            raise OSError(errno.EOPNOTSUPP, "Operation not supported")
        return self.wire.transfer(address, sent, read)
