"""Open and shorted LEDs on the ET6038."""

import asyncio
from collections.abc import Iterable
from contextlib import suppress
from enum import StrEnum
from functools import partial
from itertools import batched

from ..driver.errors import DriverError
from ..driver.et6038 import DETECTION_SECONDS, ET6038, TRUSTED_DUTY, Detection
from .display import Display


class Verdict(StrEnum):
    """What is known of the LED on an output."""

    UNTESTED = "untested"
    OK = "ok"
    OPEN = "open"
    SHORTED = "shorted"


class FaultMonitor:
    """Keeps a verdict for each output that belongs to a light."""

    def __init__(self, chip: ET6038, display: Display) -> None:
        self._chip = chip
        self._display = display
        self._verdicts: dict[int, Verdict] = {}
        self._last_reading: dict[int, Verdict] = {}
        self._detecting = asyncio.Lock()

    def verdict(self, output: int) -> Verdict:
        """Return the standing verdict."""
        return self._verdicts.get(output, Verdict.UNTESTED)

    def having(self, verdict: Verdict, outputs: Iterable[int]) -> list[int]:
        """Return those of the outputs that have this verdict."""
        return sorted(out for out in outputs if self.verdict(out) is verdict)

    def forget_unused(self) -> None:
        """Drop what is known of outputs that have left their light."""
        used = self._display.board.used_outputs
        for known in (self._verdicts, self._last_reading):
            for output in known.keys() - used:
                del known[output]

    async def async_check(self) -> None:
        """Look at what is lit anyway. A verdict changes on two equal readings."""
        async with self._detecting:
            if all(level.code < TRUSTED_DUTY for level in self._display.frame.levels):
                return
            reading = await self._async_read()
        self._verdicts.update(reading.items() & self._last_reading.items())
        self._last_reading.update(reading)

    async def async_test(self) -> None:
        """Drive every used output briefly, and take the reading as the verdict."""
        board, level = self._display.board, self._chip.test_level
        at_once = max(int(board.budget / level.current), 1)
        async with self._detecting:
            try:
                for outputs in batched(board.used_outputs, at_once, strict=False):
                    board.test_pattern = dict.fromkeys(outputs, level)
                    self._display.verify()
                    await self._display.async_show()
                    reading = await self._async_read()
                    self._verdicts.update(reading)
                    self._last_reading.update(reading)
            except BaseException:
                board.test_pattern = None
                with suppress(DriverError):
                    await self._display.async_show()
                raise
            board.test_pattern = None
            await self._display.async_show()

    async def _async_read(self) -> dict[int, Verdict]:
        opens = await self._async_pass(Detection.OPEN)
        shorts = await self._async_pass(Detection.SHORT)
        await self._display.async_run(partial(self._chip.detect, Detection.OFF))
        reading = {}
        for output in self._display.board.used_outputs:
            if opens.get(output):
                reading[output] = Verdict.OPEN
            elif shorts.get(output):
                reading[output] = Verdict.SHORTED
            elif output in opens and output in shorts:
                reading[output] = Verdict.OK
        return reading

    async def _async_pass(self, detection: Detection) -> dict[int, bool]:
        await self._display.async_run(partial(self._chip.detect, detection))
        await asyncio.sleep(DETECTION_SECONDS)
        return await self._display.async_run(self._chip.read_faults)
