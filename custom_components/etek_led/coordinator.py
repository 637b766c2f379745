"""One chip's life: a check every ten seconds, and the one door for its entities."""

from collections.abc import Callable, Iterator
from contextlib import AsyncExitStack, contextmanager, suppress
from datetime import timedelta
from functools import partial
from typing import override

from homeassistant.config_entries import ConfigEntry
from homeassistant.core import CALLBACK_TYPE, HomeAssistant, callback
from homeassistant.exceptions import HomeAssistantError
from homeassistant.helpers.debounce import Debouncer
from homeassistant.helpers.dispatcher import async_dispatcher_send
from homeassistant.helpers.update_coordinator import DataUpdateCoordinator, UpdateFailed

from .const import LOGGER, SIGNAL_CHANGED
from .driver.errors import BusNotFoundError, DriverError
from .driver.inspection import Verdict
from .render.stack import Stack
from .runtime.buses import get_buses
from .runtime.device_pages import async_register_devices
from .runtime.display import Display, Picture
from .runtime.faults import FaultMonitor
from .runtime.light import Light
from .runtime.lights import DATA_LIGHTS
from .runtime.meter import Reading
from .runtime.power import Supply
from .runtime.repair_issues import async_clear_bus_issue, async_raise_bus_issue
from .runtime.report import async_describe
from .storage.entries import ChipConfig

CHECK_INTERVAL = timedelta(seconds=10)
FIRST_RETRY = timedelta(seconds=1)

type EtekConfigEntry = ConfigEntry[EtekCoordinator]


class EtekCoordinator(DataUpdateCoordinator[None]):
    """Entities ask it; its display and the bus's writer do the work."""

    config_entry: EtekConfigEntry
    _display: Display
    _faults: FaultMonitor | None = None

    def __init__(self, hass: HomeAssistant, entry: EtekConfigEntry) -> None:
        super().__init__(hass, LOGGER, config_entry=entry, name=entry.title)
        self.config = ChipConfig.from_entry(entry)
        self.lights: list[Light] = []  # its own, which have their entities here
        self._all = hass.data[DATA_LIGHTS]
        self._memory = self._all.memory
        self._id = entry.entry_id
        self._resources = AsyncExitStack()
        self._closed = False
        self._signal = partial(async_dispatcher_send, hass, SIGNAL_CHANGED, self._id)
        self._first_retry = Debouncer(
            hass,
            LOGGER,
            cooldown=FIRST_RETRY.total_seconds(),
            immediate=False,
            function=self.async_refresh,
            background=True,
        )

    # What entities read.

    @property
    def finds_faults(self) -> bool:
        """Whether the chip can judge its LEDs, and be reset."""
        return self._faults is not None

    @property
    def reading(self) -> Reading:
        """The current, at a sensor's pace."""
        return self._display.meter.reading

    @property
    def bus_errors(self) -> int:
        """Failed tries since the entry was loaded."""
        return self._display.chip.device.errors

    @property
    def cap(self) -> float:
        """The percentage to which every light's brightness is held."""
        return self._display.board.cap

    @property
    def verdicts(self) -> dict[int, Verdict]:
        """What is known of each output in use, in rising order."""
        return self._faults.verdicts if self._faults else {}

    @property
    def picture(self) -> Picture:
        """What the outputs are set to now."""
        return self._display.picture

    @property
    def is_ready(self) -> bool:
        """Whether a frame needs no wait for the power."""
        return self._display.supply.ready or not self.cap

    @callback
    def async_add_reading_listener(self, listener: Callable[[], None]) -> CALLBACK_TYPE:
        """Call this when `reading` has changed."""
        return self._display.meter.add_listener(listener)

    async def async_describe(self) -> dict[str, object]:
        """Return what a bug report needs."""
        return await async_describe(self._display)

    # What entities and actions do.

    @callback
    def restore_cap(self, released: float | None) -> None:
        """Apply the remembered cap, or else the one that release 1.0 restored."""
        cap = self._memory.chip(self._id).cap
        self._set_cap(next(c for c in (cap, released, 100.0) if c is not None))

    async def async_set_cap(self, percent: float) -> None:
        """Hold every light's brightness to at most this."""
        self._set_cap(percent)
        self.async_update_listeners()
        if self.last_update_success:
            await self.async_commit()

    async def async_identify(self, output: int, duration: float) -> None:
        """Blink one output."""
        await self.async_power_up()
        self._display.board.identify(output, self.hass.loop.time(), duration)
        await self.async_commit()

    async def async_test_leds(self) -> None:
        """Judge every output in use."""
        assert self._faults
        with self._translated_errors():
            await self._faults.async_test()

    async def async_reset(self) -> None:
        """Reset the chip, and put the lights back."""
        with self._translated_errors():
            await self._display.async_reset()

    async def async_commit(self) -> None:
        """Return once the chip shows its lights."""
        with self._translated_errors():
            await self._display.async_show()

    async def async_power_up(self) -> None:
        """Have the power on."""
        with self._translated_errors():
            await self._display.supply.async_require()

    async def async_power_up_if_needed(self) -> None:
        """Have the power on, if anything is to be lit."""
        if self._display.needs_power:
            await self.async_power_up()

    # Its life.

    @override
    async def _async_setup(self) -> None:
        config, resources = self.config, self._resources
        chip, writer = await resources.enter_async_context(
            get_buses(self.hass).chip(config)
        )
        supply = resources.enter_context(
            Supply(self.hass, config.power_settle).through(config.power_switch)
        )
        # A second apart, so that the time-outs of several lost chips do not add up.
        self.update_interval = CHECK_INTERVAL - FIRST_RETRY * len(writer.clients)
        self._display = Display(
            self.hass,
            chip,
            writer,
            supply,
            on_change=self._signal,
            on_error=self._async_lost,
        )
        resources.push_async_callback(self._async_let_go)
        if inspection := chip.inspection:
            self._memory.locate_chip(self._id, config.bus, config.address)
            self._faults = FaultMonitor(
                inspection,
                self._display,
                self._memory.chip(self._id),
                self._new_verdicts,
            )

    @callback
    def async_attach(self) -> None:
        """Join the lights, once the chip has answered."""
        self._all.follow_wall_clock()
        self._all.chips[self._id] = self
        self._wire()

    async def async_start(self) -> None:
        """Take the chip over, now that the entities have restored what they had."""
        self._display.start()
        await self._async_try_commit()

    @callback
    def async_follow_lights(self) -> None:
        """Take new wiring, tuning or effects, without a reload."""
        self._wire()
        self.async_update_listeners()
        if self._display.started and self.last_update_success:
            self.config_entry.async_create_task(self.hass, self._async_try_commit())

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

    @override
    async def _async_update_data(self) -> None:
        try:
            if self._display.started:
                self._all.follow_wall_clock()
                faults = self._faults
                await self._display.async_check(faults.async_check if faults else None)
                self.update_interval = CHECK_INTERVAL
            else:
                await self._display.async_probe()
        except DriverError as err:
            self._back_off(err)
            raise UpdateFailed(**self.config.translate(err)) from err
        async_clear_bus_issue(self.hass, self.config_entry)

    def _wire(self) -> None:
        self.lights = self._all.of_chip(self._id)
        self._display.board.wire(
            [
                (light if light and light.enabled else None, part)
                for light, part in self._all.on_chip(self._id)
            ]
        )
        if self._faults:
            self._faults.forget_rewired()
        model = self.config.driver.name
        async_register_devices(self.hass, self.config_entry, model, self.lights)

    def _set_cap(self, percent: float) -> None:
        self._display.board.set_cap(percent)
        if (remembered := self._memory.chip(self._id)).cap != percent:
            remembered.cap = percent
            self._memory.changed()

    @callback
    def _new_verdicts(self) -> None:
        self._memory.changed()
        owners = {light.entry_id for light, _ in self._all.on_chip(self._id) if light}
        for entry_id in self._all.chips.keys() & {self._id, *owners}:
            self._all.chips[entry_id].async_update_listeners()

    async def _async_try_commit(self) -> None:
        """Commit with no caller to tell of a failure: the chip shows as unavailable."""
        with suppress(HomeAssistantError):
            await self.async_commit()

    @contextmanager
    def _translated_errors(self) -> Iterator[None]:
        """Turn a driver's error into the user's, and count the chip as lost."""
        try:
            yield
        except DriverError as err:
            self._async_lost(err)
            raise HomeAssistantError(**self.config.translate(err)) from err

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

    async def _async_let_go(self) -> None:
        """Leave the LEDs as they are, or dark if nothing will drive them again."""
        self._all.chips.pop(self._id, None)
        for light in self.lights:
            if len(light.parts) == 1:  # else it would blink on the other chips
                light.update(light.stack.lasting())
        entry, now = self.config_entry, self.hass.loop.time()
        if entry.disabled_by or self.config.has_moved_to(ChipConfig.from_entry(entry)):
            await self._display.async_leave(lambda _: Stack())
        elif self.hass.is_stopping:
            await self._display.async_leave(lambda stack: stack.held(now))
        else:
            await self._display.async_leave(lambda stack: stack)
