"""Keeps one chip showing its board."""

import asyncio
from collections.abc import Awaitable, Callable
from contextlib import suppress
from functools import partial
from math import inf

from homeassistant.core import callback

from ..buses.writer import BusWriter, Job
from ..driver.base import Driver
from ..driver.errors import DriverError
from ..driver.levels import OFF, Level
from ..render.budget import Frame
from ..render.chip_renderer import ChipRenderer
from ..render.stack import Stack
from .meter import Meter
from .power import ChipPower

SLEEP_AFTER_SECONDS = 3
LAST_FRAME_SECONDS = 2


class NotRunningError(DriverError):
    """The chip's entry was unloaded during the action."""

    reason = "not_running"


class FrameSender:
    """Renders the board when the bus's writer asks, and puts a dark chip to sleep."""

    def __init__(  # noqa: PLR0913
        self,
        meter: Meter,
        driver: Driver,
        writer: BusWriter,
        power: ChipPower,
        *,
        on_change: Callable[[], None],
        on_error: Callable[[Exception], None],
    ) -> None:
        self.driver = driver
        self.renderer = ChipRenderer(
            driver.outputs,
            driver.settings.current_limit,
            partial(driver.ladder, driver.settings),
        )
        self._meter = meter
        self.power = power
        self._dark = Frame([OFF] * len(driver.outputs), 0.0)
        self.frame = self._dark  # the last that reached the chip
        self._error: Exception | None = None  # why the last one did not
        self.next_frame = inf
        self._loop = asyncio.get_running_loop()
        self._writer = writer
        self._on_change = on_change
        self._on_error = on_error
        self._prepared = self._dark
        self._verify = True
        self._needed_power = False
        self._sleep_at = inf
        self._started = asyncio.Event()
        self._closed = False
        writer.clients.append(self)

    @property
    def started(self) -> bool:
        """Whether frames are sent. Until then the chip shines on as it was found."""
        return self._started.is_set()

    @property
    def needs_power(self) -> bool:
        """Whether anything is lit, or may be without a further command."""
        return self.renderer.needs_power(self._loop.time())

    @property
    def currents(self) -> dict[int, float]:
        """The mA of each output in the last frame that reached the chip."""
        levels = zip(self.driver.outputs, self.frame.levels, strict=True)
        return {output: round(level.current, 3) for output, level in levels}

    @callback
    def start(self) -> None:
        """Take the chip over with the next frame."""
        self._started.set()

    @callback
    def verify(self) -> None:
        """Check or rewrite everything with the next frame."""
        self._verify = True

    @callback
    def request(self) -> None:
        """Ask for a frame in the next round, without waiting for it."""
        if self.started:
            self._writer.request(self)

    @callback
    def check_soon(self) -> None:
        """Check or rewrite everything in the next round, without waiting for it."""
        self.verify()
        self.request()

    async def async_show(self) -> None:
        """Return once the chip shows its lights, powered up first if need be."""
        await self._started.wait()
        if not self.power.ready:
            self.request()  # what goes dark should not wait for the switch
            await self.power.async_require(lambda: self.needs_power)
        await self.async_send()

    async def async_send(self) -> None:
        """Return once the chip shows its lights, as far as it has power to."""
        await self._started.wait()
        if self._closed:
            raise NotRunningError
        await self._writer.async_flush(self)

    async def async_run[T](self, job: Callable[[], T]) -> T:
        """Make another call to the chip's driver, between two frames."""
        if self._closed:
            raise NotRunningError
        return await self._writer.async_run(job)

    async def async_probe(self) -> None:
        """Raise unless the chip is there, or has no power to say so."""
        if self.power.ready:
            await self.async_run(self.driver.probe)

    async def async_check(self, also: Callable[[], Awaitable[None]] | None) -> None:
        """Check or rewrite everything, and then do more if the chip has power."""
        self.verify()
        await self.async_send()
        if not self.power.ready:
            # An open file would keep the kernel from letting go of an unplugged bridge.
            await self.async_run(self._writer.bus.close)
        elif also:
            await also()
        if self._error:  # a frame has failed meanwhile
            raise self._error

    async def async_reset(self) -> None:
        """Reset a chip that can be inspected, and put the lights back."""
        assert self.driver.inspection
        await self.power.async_require()
        await self.async_run(self.driver.inspection.reset)
        self.verify()
        await self.async_show()

    async def async_leave(self, change: Callable[[Stack], Stack]) -> None:
        """Send one last frame, of the lights with this change, for the chip to hold."""
        driven = self.started and self.power.ready
        self._closed = True
        self._started.set()
        self.next_frame = inf
        self._writer.remove(self)
        if not driven:
            return
        frame = self.renderer.last_frame(self._loop.time(), change)
        job = (
            partial(self.driver.leave, frame.levels)
            if frame.total
            else self.driver.sleep
        )
        with suppress(DriverError, TimeoutError):
            async with asyncio.timeout(LAST_FRAME_SECONDS):
                await self._writer.async_run(job)

    def prepare(self, time: float) -> Job | None:
        """Render a frame, and return the work of sending it if it is news."""
        self.next_frame = inf
        if self._closed:
            return None
        if not self.power.ready:
            return self._prepare_unpowered(time)
        frame = self._prepared = self.renderer.render(time)
        needs_power = bool(frame.total) or self.renderer.needs_power(time)
        if self._verify or needs_power != self._needed_power:
            self._needed_power = needs_power
            self.power.review_need()
        if frame.total or not self.driver.awake:
            self._sleep_at = inf
        else:
            self._sleep_at = min(self._sleep_at, time + SLEEP_AFTER_SECONDS)
        sleep = time >= self._sleep_at
        self.next_frame = min(self.renderer.due, inf if sleep else self._sleep_at)
        verify, self._verify = self._verify, False
        if verify or sleep or frame.levels != self.frame.levels:
            return partial(self._stage, None if sleep else frame.levels, verify=verify)
        return None

    def finish(self, error: Exception | None) -> None:
        """Record the prepared frame as shown, or pause until the chip is back."""
        if self._closed:
            return
        self._error = error
        if error:
            self.next_frame, self._verify = inf, True
            self._on_error(error)
            return
        changed = self._prepared != self.frame
        self.frame = self._prepared
        self._meter.sample(self.frame, self._loop.time(), self.next_frame)
        if changed:
            self._on_change()

    def _prepare_unpowered(self, time: float) -> Job | None:
        """Turn off what should be off, in case the chip has power after all.

        The switch may have lost its state, or it may cut only the LED supply.
        """
        self.power.review_need()
        self._verify = True
        self.next_frame = self.power.ready_at
        frame = self._prepared = (
            self._dark
            if self.power.is_cut
            else self.renderer.without_dark_lights(self.frame, time)
        )
        if frame.levels == self.frame.levels:
            return None
        return lambda: partial(self._try_show, frame.levels if frame.total else None)

    def _try_show(self, levels: list[Level] | None) -> None:
        with suppress(DriverError):
            self.driver.show(levels)

    def _stage(self, levels: list[Level] | None, *, verify: bool) -> Callable[[], None]:
        if verify:
            self.driver.forget()
        self.driver.stage(levels)
        return self.driver.send
