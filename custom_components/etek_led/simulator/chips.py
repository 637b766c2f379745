"""Register files that turn bytes into currents."""

from abc import ABC, abstractmethod
import errno
from typing import ClassVar, override


class SimulatedChip(ABC):
    """A chip on a board with one resistor."""

    power_on_state: ClassVar[bytes]

    def __init__(self, r_ext: float) -> None:
        self.r_ext = r_ext
        self.registers = bytearray(self.power_on_state)

    def power_cycle(self) -> None:
        """Lose everything, as in a power cut."""
        self.registers[:] = self.power_on_state

    @abstractmethod
    def write(self, register: int, data: bytes) -> None:
        """Take the bytes of one message."""

    @abstractmethod
    def read(self, register: int, count: int) -> bytes:
        """Answer a read, if the chip can."""

    @abstractmethod
    def currents(self) -> dict[int, float]:
        """Return the mean mA of each output, by the datasheet's number."""


class SimulatedET6037(SimulatedChip):
    """An ET6037. It cannot be read, and auto-increments as the datasheet says."""

    power_on_state = bytes([1, 0x3F, *[0] * 18])
    brightness_registers: ClassVar[tuple[int, ...]] = tuple(range(2, 20))

    @override
    def write(self, register: int, data: bytes) -> None:
        for target, value in enumerate(data, register):
            if target > 1 and target not in self.brightness_registers:
                raise ValueError(f"there is no register 0x{target:02x}")
            self.registers[target] = value

    @override
    def read(self, register: int, count: int) -> bytes:
        raise OSError(errno.EREMOTEIO, "Remote I/O error")

    @override
    def currents(self) -> dict[int, float]:
        enables = 0 if self.registers[0] & 1 else self.registers[1]
        result = {}
        for output, register in enumerate(self.brightness_registers):
            code = self.registers[register] & 0x7F
            gain = max(code, 64 + 2 * (code - 64))
            enabled = enables >> (register - 2) // 3 & 1
            result[output] = enabled * gain * 10 * 12.625 * 1.24 / self.r_ext
        return result


class SimulatedET6034AY(SimulatedET6037):
    """An ET6034AY, which is an ET6037 with two registers missing."""

    brightness_registers = (*range(2, 10), *range(12, 20))


class SimulatedET6038(SimulatedChip):
    """An ET6038. A broken LED shows only while its output is driven."""

    power_on_state = bytes([0, 0x8E, *[0] * 5, *[0xFF] * 9, *[0] * 0x37])

    def __init__(self, r_ext: float) -> None:
        super().__init__(r_ext)
        self.open_leds: set[int] = set()
        self.shorted_leds: set[int] = set()

    @override
    def write(self, register: int, data: bytes) -> None:
        if register > 1 and register + len(data) <= 0x34:
            self.registers[register : register + len(data)] = data
            return
        for target, value in enumerate(data, register):
            if target == 0 and value >> 3 == 0b11011:
                self.power_cycle()
            elif target == 1:
                self.registers[1] = 0b100 << 5 | value & 0x1F
            elif target < 0x34 or target in {0x40, 0x46}:
                self.registers[target] = value
            else:
                raise ValueError(f"register 0x{target:02x} cannot be written")

    @override
    def read(self, register: int, count: int) -> bytes:
        mode = self.registers[0x40] & 3
        bits = 0
        if mode >= 2:
            broken = self.shorted_leds if mode == 3 else self.open_leds
            bits = sum(
                1 << (out - 1)
                for out in broken
                if self.pulse(out) and self.registers[0x0F + out] >= 64
            )
        self.registers[0x41:0x46] = bits.to_bytes(5, "little")
        return bytes(self.registers[register : register + count])

    def pulse(self, output: int) -> float:
        """Return the mA that an output draws during its PWM pulse."""
        registers, index = self.registers, output - 1
        enabled = registers[0] & registers[1] & registers[2 + index // 8] >> index % 8
        if not enabled & 1 or not registers[0x10 + index]:
            return 0.0
        kilohms = 12 if registers[0x46] & 0x20 else self.r_ext / 1000
        n = (registers[1] >> 1 & 15) + 1
        m = (registers[7 + index // 4] >> index % 4 * 2 & 3) + 1
        return 1.2 / kilohms * 213 * n / 16 * m / 4

    @override
    def currents(self) -> dict[int, float]:
        return {
            out: self.pulse(out) * self.registers[0x0F + out] / 255
            for out in range(1, 37)
        }


CHIPS: dict[str, type[SimulatedChip]] = {
    "et6034ay": SimulatedET6034AY,
    "et6037": SimulatedET6037,
    "et6038": SimulatedET6038,
}
