"""Sends one chip its frames."""

import asyncio
from collections.abc import Awaitable, Callable
from contextlib import suppress
from enum import Enum, auto
from functools import partial
from math import inf

from homeassistant.core import callback

from ..buses.clients import PreparedFrame
from ..buses.writer import BusWriter
from ..driver.base import Driver
from ..driver.errors import DriverError
from ..driver.levels import OFF, Level
from ..driver.round import Job, Report
from ..render.budget import Frame
from ..render.chip_renderer import ChipRenderer
from ..render.stack import Stack
from ..render.wiring import LightState
from .held_frame import HeldFrame
from .meter import Meter
from .power import ChipPower

SLEEP_AFTER_SECONDS = 3
LAST_FRAME_SECONDS = 2
WATCH_SECONDS = 1


class NotRunningError(DriverError):
    """The chip's entry was unloaded during the action."""

    reason = "not_running"


class State(Enum):
    """What a `FrameSender` knows of its chip."""

    AS_FOUND = auto()  # it may still show a frame from before the set-up
    UNCHECKED = auto()  # the next frame checks or rewrites every register
    KNOWN = auto()  # the next frame sends only what differs
    LEFT = auto()  # it has had its last frame


class FrameSender:
    """One chip's client of the bus's writer.

    It renders a frame whenever the writer asks, and puts a dark chip to sleep.
    """

    def __init__(  # noqa: PLR0913
        self,
        meter: Meter,
        driver: Driver,
        writer: BusWriter,
        power: ChipPower,
        *,
        on_change: Callable[[], None],
        on_error: Callable[[Exception], None],
        on_bus_back: Callable[[], None],
    ) -> None:
        self.driver = driver
        self.renderer = ChipRenderer(
            driver.outputs,
            driver.settings.current_limit,
            partial(driver.ladder, driver.settings),
        )
        self._held = HeldFrame(self.renderer, driver, writer)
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
        self._on_bus_back = on_bus_back
        self._prepared = self._dark  # the newest frame, which may be on its way
        self._state = State.AS_FOUND
        self._needed_power = False
        self._sleep_at = inf
        self._watched_until = -inf
        self._started = asyncio.Event()
        writer.add(self)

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
    def recheck_next_frame(self) -> None:
        """Check or rewrite everything with the next frame."""
        if self._state is State.KNOWN:
            self._state = State.UNCHECKED

    @callback
    def watch(self) -> None:
        """Render nothing ahead for a moment, so that `frame` follows every frame."""
        self._watched_until = self._loop.time() + WATCH_SECONDS

    @callback
    def request(self) -> None:
        """Ask for a frame in the next round, without waiting for it."""
        if self.started:
            self._held.outdate()
            self._writer.request(self)

    @callback
    def recheck_now(self) -> None:
        """Check or rewrite everything in the next round, without waiting for it."""
        self.recheck_next_frame()
        self.request()

    async def async_power_up_and_commit(self) -> None:
        """Return once the chip shows its lights, powered up first if need be."""
        await self._started.wait()
        if not self.power.ready:
            self.request()  # what goes dark should not wait for the switch
            await self.power.async_require(lambda: self.needs_power)
        await self.async_commit()

    async def async_commit(self) -> None:
        """Return once the chip shows its lights, as far as it has power to."""
        await self._started.wait()
        if self._state is State.LEFT:
            raise NotRunningError
        self._held.outdate()
        await self._writer.async_flush(self)

    async def async_run[T](self, job: Job[T]) -> T:
        """Run another job of the chip's driver, between two frames."""
        if self._state is State.LEFT:
            raise NotRunningError
        return await self._writer.async_run(self.driver, job)

    async def async_probe(self) -> None:
        """Raise unless the chip is there, or has no power to say so."""
        if self.power.ready:
            await self.async_run(self.driver.probe())

    async def async_check(self, also: Callable[[], Awaitable[None]] | None) -> None:
        """Check or rewrite everything, and then do more if the chip has power."""
        self.recheck_next_frame()
        await self.async_commit()
        if not self.power.ready:
            self._writer.check_without_messages()
        elif also:
            await also()
        if self._error:  # a frame has failed meanwhile
            raise self._error

    async def async_reset(self) -> None:
        """Reset a chip that can be inspected, and put the lights back."""
        assert self.driver.inspection
        await self.power.async_require()
        await self.async_run(self.driver.inspection.reset())
        self.recheck_next_frame()
        await self.async_power_up_and_commit()

    async def async_leave(self, change: Callable[[LightState], Stack]) -> None:
        """Send one last frame, of the lights with this change, for the chip to hold."""
        driven = self.started and self.power.ready
        may_be_lit = self.started and self.power.is_in_doubt and self._may_be_lit
        self._state = State.LEFT
        self._started.set()
        self.next_frame = inf
        self._writer.remove(self)
        try:
            if driven or may_be_lit:
                frame = self.renderer.last_frame(self._loop.time(), change)
                if driven or not frame.total:
                    await self._async_send_last(frame)
        finally:
            self._held.take_back()

    def prepare(self, time: float) -> PreparedFrame:
        """Render a frame, with the job that sends it if the chip needs it."""
        self.next_frame = inf
        if self._state is State.LEFT:
            return PreparedFrame(None, lambda _: None)
        self._held.update(time, is_power_cut=self.power.is_cut)
        if not self.power.ready:
            return self._prepare_unpowered(time)
        frame = self.renderer.render(time)
        needs_power = bool(frame.total) or self.renderer.needs_power(time)
        if self._state is not State.KNOWN or needs_power != self._needed_power:
            self._needed_power = needs_power
            self.power.review_need()
        if frame.total or not self.driver.awake:
            self._sleep_at = inf
        else:
            self._sleep_at = min(self._sleep_at, time + SLEEP_AFTER_SECONDS)
        sleep = time >= self._sleep_at
        self.next_frame = min(self.renderer.due, inf if sleep else self._sleep_at)
        job: Job[Report] | None = None
        if self._state is not State.KNOWN:
            self.driver.forget()
        if sleep or not self.driver.in_sync or frame.levels != self._prepared.levels:
            levels = None if sleep else frame.levels
            # A bus that overlaps has a long round trip, and a quick wake saves one.
            job = self.driver.show(levels, quick_wake=self._writer.overlaps)
        self._prepared, self._state = frame, State.KNOWN
        return PreparedFrame(job, partial(self._finish, frame, time))

    def steady_until(self, now: float) -> float:
        """Return the time before which a frame needs no wake-up, check or timer."""
        is_steady = self.driver.awake and self.driver.in_sync and self.power.ready
        if not is_steady or self._state is not State.KNOWN or now < self._watched_until:
            return self.next_frame
        return max(self.next_frame, min(self.renderer.next_end(now), self._sleep_at))

    def rewind(self) -> None:
        """Go on from the last frame that reached the chip. Later ones were recalled."""
        if not self._error and self.next_frame > -inf:
            self.renderer.rewind(self._loop.time())
            self.next_frame, self._prepared = -inf, self.frame

    def fail(self, error: Exception) -> None:
        """Send no more frames until a check has found the chip in order."""
        self._error, self.next_frame, self._prepared = error, inf, self.frame
        self.recheck_next_frame()
        self._on_error(error)

    def bus_changed(self, error: DriverError | None) -> None:
        """Count the chip as lost with its bus, and check it when the bus is back."""
        if error:
            self._held.may_have_run()
            self.fail(error)
        else:
            self.recheck_next_frame()
            self._on_bus_back()

    def describe_bus(self) -> dict[str, object]:
        """Describe the chip's bus, for diagnostics."""
        return self._writer.describe_bus(self.driver)

    async def _async_send_last(self, frame: Frame) -> None:
        job = self.driver.leave(frame.levels) if frame.total else self.driver.sleep()
        with suppress(DriverError, TimeoutError):
            async with asyncio.timeout(LAST_FRAME_SECONDS):
                await self._writer.async_run(self.driver, job)

    def _finish(self, frame: Frame, time: float, error: Exception | None) -> None:
        """Record a frame as shown, or send no more until the chip is back."""
        if self._state is State.LEFT:
            return
        if error:
            self.fail(error)
            return
        self._error = None
        changed = frame != self.frame
        self.frame = frame
        # The frames of a series are reported together, so each brings its own time.
        self._meter.sample(frame, min(time, self._loop.time()), self.next_frame)
        if changed:
            self._on_change()

    @property
    def _may_be_lit(self) -> bool:
        return self._state is State.AS_FOUND or bool(self._prepared.total)

    def _prepare_unpowered(self, time: float) -> PreparedFrame:
        """Turn off what should be off, in case the chip has power after all.

        The switch may have lost its state, or it may cut only the LED supply.
        """
        self.power.review_need()
        self.recheck_next_frame()
        self.next_frame = self.power.ready_at
        before = self._prepared
        frame = self._prepared = (
            self._dark
            if self.power.is_cut
            else self.renderer.without_dark_lights(before, time)
        )
        job = None
        if frame.levels != before.levels:
            job = self._try_show(frame.levels if frame.total else None)
        elif (
            self._state is State.AS_FOUND
            and self.power.is_in_doubt
            and not self.needs_power
        ):
            job, self._state = self._try_show(None), State.UNCHECKED
        if self._may_be_lit:
            self.next_frame = min(self.next_frame, self.renderer.next_end(time))
        return PreparedFrame(job, partial(self._finish, frame, time))

    def _try_show(self, levels: list[Level] | None) -> Job[None]:
        with suppress(DriverError):
            yield from self.driver.show(levels)
