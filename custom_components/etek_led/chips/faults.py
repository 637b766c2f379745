"""Finds open and shorted LEDs, on a chip that can detect them."""

import asyncio
from collections.abc import Callable
from contextlib import suppress
from itertools import batched

from ..driver.errors import DriverError
from ..driver.inspection import DETECTION_SECONDS, Detection, Inspection, Verdict
from ..storage.memory import ChipMemory
from .frames import FrameSender


class FaultMonitor:
    """One chip's verdicts, which say whether each LED in use works.

    A verdict stands until a new reading replaces it, or its output leaves its light.
    """

    def __init__(
        self,
        chip: Inspection,
        frames: FrameSender,
        memory: ChipMemory,
        on_change: Callable[[], None],
    ) -> None:
        self._chip = chip
        self._frames = frames
        self._memory = memory
        self._on_change = on_change
        self._last_reading: dict[int, Verdict] = {}
        self._detecting = asyncio.Lock()

    @property
    def verdicts(self) -> dict[int, Verdict]:
        """The standing verdict of each output in use, in rising order."""
        known, used = self._memory.verdicts, self._frames.renderer.used_outputs
        return {output: known.get(output, Verdict.UNTESTED) for output in used}

    def forget_rewired(self) -> None:
        """Drop what is known of outputs that have left their light."""
        used = self._frames.renderer.used_outputs
        self._last_reading = {k: v for k, v in self._last_reading.items() if k in used}
        self._keep({k: v for k, v in self._memory.verdicts.items() if k in used})

    async def async_check(self) -> None:
        """Check the LEDs that are lit now. Two equal readings change a verdict."""
        async with self._detecting:
            if not any(map(self._chip.can_judge, self._frames.frame.levels)):
                return
            reading = await self._async_read()
        confirmed = dict(reading.items() & self._last_reading.items())
        self._keep(self._memory.verdicts | confirmed)
        self._last_reading.update(reading)

    async def async_test(self, raise_if_covered: Callable[[], None]) -> None:
        """Drive every used output briefly, and take the reading as the verdict."""
        raise_if_covered()
        renderer, level = self._frames.renderer, self._chip.test_level
        at_once = max(int(renderer.budget / level.current), 1)
        async with self._detecting:
            try:
                for outputs in batched(renderer.used_outputs, at_once, strict=False):
                    renderer.test_pattern = dict.fromkeys(outputs, level)
                    self._frames.recheck_next_frame()
                    await self._frames.async_power_up_and_commit()
                    reading = await self._async_read()
                    raise_if_covered()
                    self._keep(self._memory.verdicts | reading)
                    self._last_reading.update(reading)
            except BaseException:
                renderer.test_pattern = None
                with suppress(DriverError):
                    await self._frames.async_power_up_and_commit()
                raise
            renderer.test_pattern = None
            await self._frames.async_power_up_and_commit()

    def _keep(self, verdicts: dict[int, Verdict]) -> None:
        if verdicts != self._memory.verdicts:
            self._memory.verdicts = verdicts
            self._on_change()

    async def _async_read(self) -> dict[int, Verdict]:
        opens = await self._async_pass(Detection.OPEN)
        shorts = await self._async_pass(Detection.SHORT)
        await self._frames.async_run(self._chip.detect(Detection.OFF))
        reading = {}
        for output in self._frames.renderer.used_outputs:
            if opens.get(output):
                reading[output] = Verdict.OPEN
            elif shorts.get(output):
                reading[output] = Verdict.SHORTED
            elif output in opens and output in shorts:
                reading[output] = Verdict.OK
        return reading

    async def _async_pass(self, detection: Detection) -> dict[int, bool]:
        await self._frames.async_run(self._chip.detect(detection))
        await asyncio.sleep(DETECTION_SECONDS)
        return await self._frames.async_run(self._chip.read_faults())
