"""One chip's life: commands in, a check every ten seconds, and availability."""

import asyncio
from collections.abc import Iterator
from contextlib import AsyncExitStack, contextmanager, suppress
from datetime import timedelta
from functools import partial
from typing import override

from homeassistant.config_entries import ConfigEntry
from homeassistant.core import HomeAssistant, callback
from homeassistant.exceptions import HomeAssistantError
from homeassistant.helpers.debounce import Debouncer
from homeassistant.helpers.dispatcher import async_dispatcher_send
from homeassistant.helpers.update_coordinator import DataUpdateCoordinator, UpdateFailed

from .const import LOGGER, SIGNAL_CHANGED, SIGNAL_LIGHT_ADDED
from .driver.errors import BusNotFoundError, DriverError
from .driver.et6038 import ET6038
from .runtime.buses import get_buses
from .runtime.display import Display
from .runtime.faults import FaultMonitor
from .runtime.power import Supply
from .runtime.repair_issues import async_clear_bus_issue, async_raise_bus_issue
from .storage.entries import ChipConfig, light_specs

CHECK_INTERVAL = timedelta(seconds=10)
FIRST_RETRY = timedelta(seconds=1)
LAST_FRAME_SECONDS = 2

type EtekConfigEntry = ConfigEntry[EtekCoordinator]


class EtekCoordinator(DataUpdateCoordinator[None]):
    """Entities change the board and commit; the display and writer do the rest."""

    config_entry: EtekConfigEntry
    display: Display
    faults: FaultMonitor | None = None

    def __init__(
        self, hass: HomeAssistant, entry: EtekConfigEntry, *, first_start: bool
    ) -> None:
        super().__init__(hass, LOGGER, config_entry=entry, name=entry.title)
        self.config = ChipConfig.from_entry(entry)
        self.first_start = first_start  # of this Home Assistant run, so not a reload
        self._resources = AsyncExitStack()
        self._closed = False
        self._first_retry = Debouncer(
            hass,
            LOGGER,
            cooldown=FIRST_RETRY.total_seconds(),
            immediate=False,
            function=self.async_refresh,
            background=True,
        )
        self._signal = partial(
            async_dispatcher_send, hass, SIGNAL_CHANGED.format(entry.entry_id)
        )

    @override
    async def _async_setup(self) -> None:
        config, resources = self.config, self._resources
        chip, self._writer = await resources.enter_async_context(
            get_buses(self.hass).chip(config)
        )
        supply = resources.enter_context(
            Supply(self.hass, config.power_settle).through(config.power_switch)
        )
        # A second apart, so that the time-outs of several lost chips do not add up.
        self.update_interval = CHECK_INTERVAL - FIRST_RETRY * len(self._writer.clients)
        self.display = Display(
            self.hass,
            chip,
            self._writer,
            supply,
            on_change=self._signal,
            on_error=self._async_lost,
        )
        resources.push_async_callback(self._async_let_go)
        self.display.board.wire(light_specs(self.config_entry), self.now)
        if isinstance(chip, ET6038):
            self.faults = FaultMonitor(chip, self.display)

    @property
    def now(self) -> float:
        """The time for the board."""
        return self.hass.loop.time()

    async def async_start(self) -> None:
        """Take the chip over, now that the lights have their restored states."""
        self.display.start()
        await self.async_sync_lights()

    async def async_sync_lights(self) -> None:
        """Follow added, edited and removed lights, without a reload."""
        entry, board = self.config_entry, self.display.board
        known = set(board.lamps)
        board.wire(light_specs(entry), self.now)
        if self.faults:
            self.faults.forget_unused()
        for key in board.lamps.keys() - known:
            async_dispatcher_send(
                self.hass, SIGNAL_LIGHT_ADDED.format(entry.entry_id), key
            )
        self.async_update_listeners()
        await self.async_try_commit()

    async def async_try_commit(self) -> None:
        """Commit with no caller to tell of a failure: the chip shows as unavailable."""
        with suppress(HomeAssistantError):
            await self.async_commit()

    async def async_commit(self) -> None:
        """Return once the chip shows the board."""
        self.display.meter.restart()
        with self.translated_errors():
            await self.display.async_show()

    async def async_power_up(self) -> None:
        """Have the power on before something short begins."""
        with self.translated_errors():
            await self.display.supply.async_require()

    @contextmanager
    def translated_errors(self) -> Iterator[None]:
        """Turn a driver's error into the user's, and count the chip as lost."""
        try:
            yield
        except DriverError as err:
            self._async_lost(err)
            raise HomeAssistantError(**self.config.translate(err)) from err

    @override
    async def _async_update_data(self) -> None:
        try:
            await (self._async_check() if self.display.started else self._async_probe())
        except DriverError as err:
            self._back_off(err)
            raise UpdateFailed(**self.config.translate(err)) from err
        async_clear_bus_issue(self.hass, self.config_entry)

    async def _async_probe(self) -> None:
        if self.display.supply.ready:
            await self.display.async_run(self.display.chip.probe)

    async def _async_check(self) -> None:
        display = self.display
        display.verify()
        await display.async_show()
        if not display.supply.ready:
            # An open file would keep the kernel from letting go of an unplugged bridge.
            await display.async_run(self._writer.bus.close)
        elif self.faults:
            await self.faults.async_check()
        if display.error:  # a frame has failed meanwhile
            raise display.error
        self.update_interval = CHECK_INTERVAL

    @callback
    def _async_lost(self, err: Exception) -> None:
        if not self.last_update_success or self._closed:
            return
        self._back_off(err)
        self.async_set_update_error(
            UpdateFailed(**self.config.translate(err))
            if isinstance(err, DriverError)
            else err
        )
        self._first_retry.async_schedule_call()

    def _back_off(self, err: Exception) -> None:
        if self.last_update_success:
            self.update_interval = FIRST_RETRY
        elif self.update_interval:
            self.update_interval = min(2 * self.update_interval, CHECK_INTERVAL)
        if isinstance(err, BusNotFoundError):
            async_raise_bus_issue(self.hass, self.config_entry)
        else:
            async_clear_bus_issue(self.hass, self.config_entry)

    @callback
    @override
    def async_update_listeners(self) -> None:
        super().async_update_listeners()
        self._signal()

    @override
    async def async_shutdown(self) -> None:
        self._closed = True
        self._first_retry.async_shutdown()
        await super().async_shutdown()
        await self._resources.aclose()

    async def _async_let_go(self) -> None:
        """Leave the LEDs as their states say, or dark if nothing will drive them."""
        display, chip, entry = self.display, self.display.chip, self.config_entry
        driven = display.started and display.supply.ready
        display.close()
        if not driven:
            return
        display.board.settle()
        if self.hass.is_stopping:
            display.board.freeze(self.now)
        frame = display.board.render(self.now)
        moved = self.config.has_moved_to(ChipConfig.from_entry(entry))
        stays_lit = frame.total and not (moved or entry.disabled_by)
        with suppress(DriverError, TimeoutError):
            async with asyncio.timeout(LAST_FRAME_SECONDS):
                await self._writer.async_run(
                    partial(chip.leave, frame.levels) if stays_lit else chip.sleep
                )
