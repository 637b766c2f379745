"""Checks each chip every ten seconds, and decides whether it is available."""

from contextlib import AsyncExitStack
from datetime import timedelta
from typing import override

from homeassistant.config_entries import ConfigEntry
from homeassistant.core import HomeAssistant, callback
from homeassistant.helpers.debounce import Debouncer
from homeassistant.helpers.dispatcher import async_dispatcher_send
from homeassistant.helpers.update_coordinator import DataUpdateCoordinator, UpdateFailed

from .buses.issues import async_clear_bus_issue, async_raise_bus_issue
from .buses.pool import get_buses
from .chips.chip import RunningChip
from .const import LOGGER, SIGNAL_CHANGED
from .driver.errors import BusNotFoundError, DriverError, UnexpectedError
from .storage.entries import ChipConfig

CHECK_INTERVAL = timedelta(seconds=10)
FIRST_RETRY = timedelta(seconds=1)

type EtekConfigEntry = ConfigEntry[EtekCoordinator]


class EtekCoordinator(DataUpdateCoordinator[None]):
    """The regular check of one chip. A lost chip is retried sooner, with a back-off."""

    config_entry: EtekConfigEntry
    chip: RunningChip

    def __init__(self, hass: HomeAssistant, entry: EtekConfigEntry) -> None:
        super().__init__(hass, LOGGER, config_entry=entry, name=entry.title)
        self._config = ChipConfig.from_entry(entry)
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

    @override
    async def _async_setup(self) -> None:
        driver, writer = await self._resources.enter_async_context(
            get_buses(self.hass).chip(self._config)
        )
        # A second apart, so that the time-outs of several lost chips do not add up.
        self.update_interval = CHECK_INTERVAL - FIRST_RETRY * writer.client_count
        self.chip = RunningChip(self, self._config, driver, writer, self._async_lost)
        self._resources.push_async_callback(self.chip.async_close)

    @override
    async def _async_update_data(self) -> None:
        try:
            await self.chip.async_check()
        except DriverError as err:
            self._back_off(err)
            raise UpdateFailed(**self._config.translate(err)) from err
        if self.chip.started:
            self.update_interval = CHECK_INTERVAL
        async_clear_bus_issue(self.hass, self.config_entry)

    @callback
    @override
    def async_update_listeners(self) -> None:
        super().async_update_listeners()
        async_dispatcher_send(self.hass, SIGNAL_CHANGED, self.config_entry.entry_id)

    @override
    async def async_shutdown(self) -> None:
        self._closed = True
        self._first_retry.async_shutdown()
        await super().async_shutdown()
        await self._resources.aclose()

    @callback
    def _async_lost(self, err: Exception) -> None:
        """Make the chip unavailable after a failure between two checks."""
        if not self.last_update_success or self._closed:
            return
        self._back_off(err)
        if isinstance(err, UnexpectedError) and err.__cause__:
            LOGGER.error("Unexpected error in %s", self.name, exc_info=err.__cause__)
        self.async_set_update_error(
            UpdateFailed(**self._config.translate(err))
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
