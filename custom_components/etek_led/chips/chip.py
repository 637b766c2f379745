"""A chip whose entry is loaded. Entities, actions and the card all ask this object."""

from collections.abc import Callable, Container, Iterable, Iterator
from contextlib import ExitStack, contextmanager, suppress
from functools import partial

from homeassistant.core import HassJob, callback
from homeassistant.exceptions import HomeAssistantError
from homeassistant.helpers.dispatcher import async_dispatcher_send
from homeassistant.helpers.update_coordinator import DataUpdateCoordinator

from ..buses.writer import BusWriter
from ..const import SIGNAL_CHANGED, SIGNAL_READING
from ..driver.base import Driver
from ..driver.errors import DriverError
from ..driver.inspection import Verdict
from ..lights.light import Light
from ..lights.registry import DATA_LIGHTS
from ..render.budget import Frame
from ..render.stack import Notification, Stack
from ..render.unattended import unattended
from ..render.wiring import LightState
from ..storage.entries import ChipConfig
from ..typed.errors import invalid
from .device_pages import async_register_devices
from .faults import FaultMonitor
from .frames import FrameSender
from .meter import Meter, Reading
from .power import ChipPower
from .power_switch import PowerSwitchError, SwitchUser
from .report import async_describe
from .switch_entities import async_review_switches


class RunningChip:
    """One chip, joined to its lights, its bus and its power switch."""

    def __init__(
        self,
        coordinator: DataUpdateCoordinator[None],
        config: ChipConfig,
        driver: Driver,
        writer: BusWriter,
        on_error: Callable[[Exception], None],
    ) -> None:
        assert coordinator.config_entry
        self.config = config
        self.entry = coordinator.config_entry
        self.lights: list[Light] = []  # the lights whose entities belong to this chip
        self._hass = hass = coordinator.hass
        self._id = self.entry.entry_id
        self._coordinator = coordinator
        self._on_error = on_error
        self._registry = hass.data[DATA_LIGHTS]
        self._memory = self._registry.memory
        self._power = ChipPower(hass, config)
        new_reading = SIGNAL_READING.format(self._id)
        self._meter = Meter(hass, partial(async_dispatcher_send, hass, new_reading))
        self._frames = FrameSender(
            self._meter,
            driver,
            writer,
            self._power,
            on_change=partial(async_dispatcher_send, hass, SIGNAL_CHANGED, self._id),
            on_error=on_error,
            on_bus_back=self._check_now,
        )
        self._renderer = self._frames.renderer
        self._resources = ExitStack()
        self._resources.enter_context(
            self._power.used_by(
                SwitchUser(
                    lambda: self._frames.needs_power,
                    self._frames.recheck_now,
                    lambda: self.has_urgent_alert,
                )
            )
        )
        self._resources.callback(
            hass.async_add_shutdown_job(HassJob(self._async_power_up_for_stop))
        )
        self._faults: FaultMonitor | None = None
        if inspection := driver.inspection:
            self._memory.locate_chip(self._id, config.bus, config.address)
            remembered = self._memory.chip(self._id)
            self._faults = FaultMonitor(
                inspection, self._frames, remembered, self._verdicts_changed
            )

    # What can be read.

    @property
    def available(self) -> bool:
        """Whether the chip answered the last time that it was asked."""
        return self._coordinator.last_update_success

    @property
    def started(self) -> bool:
        """Whether we send frames. Until then, the chip shines on as we found it."""
        return self._frames.started

    @property
    def is_ready(self) -> bool:
        """Whether a frame can be shown without waiting for the power switch."""
        return self._power.ready

    @property
    def cap(self) -> float:
        """The brightness cap, in percent."""
        return self._renderer.caps.brightness

    @property
    def notification_cap(self) -> float:
        """The cap on notifications that are not urgent, in percent."""
        return self._renderer.caps.notifications

    @property
    def has_urgent_alert(self) -> bool:
        """Whether an urgent alert stands on one of its pixels. No tool shows then."""
        return self._renderer.has_urgent_alert(self._hass.loop.time())

    def is_capping(self, light: Light) -> bool:
        """Whether the brightness cap dims a light's own look."""
        return light.look.on and light.look.brightness > self.cap * 255 / 100

    def on_top(self, light: Light) -> dict[int, Notification]:
        """Return the notification that each of a light's covered pixels shows here."""
        return self._renderer.on_top(light, self._hass.loop.time())

    @property
    def frame(self) -> Frame:
        """The last frame that reached the chip."""
        return self._frames.frame

    @property
    def currents(self) -> dict[int, float]:
        """The mA that each output is set to."""
        return self._frames.currents

    @property
    def reading(self) -> Reading:
        """The total current, updated at a pace that suits a sensor."""
        return self._meter.reading

    @property
    def bus_errors(self) -> int:
        """How many tries have failed since the entry was loaded."""
        return self._frames.driver.errors

    @property
    def verdicts(self) -> dict[int, Verdict]:
        """What is known of the LED on each output in use, in rising order."""
        return self._faults.verdicts if self._faults else {}

    async def async_describe(self) -> dict[str, object]:
        """Return what a bug report needs."""
        return await async_describe(self._frames)

    # What can be done. A failure raises a translated error.

    @callback
    def restore_cap(self, released: float | None) -> None:
        """Apply the remembered cap, or else the one that release 1.0 restored."""
        cap = self._memory.chip(self._id).cap
        self._set_caps(
            brightness=next(c for c in (cap, released, 100.0) if c is not None)
        )

    @callback
    def restore_notification_cap(self) -> None:
        """Apply the remembered notification cap."""
        self._set_caps(notifications=self._memory.chip(self._id).notification_cap)

    async def async_set_caps(self, **percents: float) -> None:
        """Set the cap on `brightness`, or the one on `notifications`."""
        old = self._renderer.caps
        self._set_caps(**percents)
        self.async_update_entities()
        if self.available:
            rises = self._renderer.caps > old
            await (self._async_power_up_and_commit() if rises else self.async_commit())

    async def async_identify(self, output: int, duration: float) -> None:
        """Blink one output."""
        self._give_way_to_urgent_alert()
        await self.async_power_up()
        self._renderer.identify(output, self._hass.loop.time(), duration)
        await self.async_commit()

    @callback
    def highlight(self, outputs: Iterable[int] | None) -> None:
        """Light only these outputs, at a low current. None shows the lights again."""
        self._renderer.highlighted = None if outputs is None else frozenset(outputs)
        self.show_soon()

    @callback
    def watch(self) -> None:
        """Keep `frame` and `currents` up to date with every frame, for a second."""
        self._frames.watch()

    async def async_test_leds(self) -> None:
        """Find out which LEDs are broken, on every output in use."""
        assert self._faults
        if not self._renderer.used_outputs:
            raise invalid("nothing_to_test", chip=self.entry.title)
        with self._translated_errors():
            await self._faults.async_test(self._give_way_to_urgent_alert)

    async def async_reset(self) -> None:
        """Reset the chip, and show the lights again."""
        self._give_way_to_urgent_alert()
        with self._translated_errors():
            await self._frames.async_reset()

    @callback
    def show_soon(self) -> None:
        """Show the lights with the next frame. A lost chip gets them on its return."""
        if self.available:
            self._frames.request()

    async def async_commit(self) -> None:
        """Return once the chip shows its lights, as far as it has power to."""
        try:  # cheaper than `_translated_errors`, and every command comes here
            await self._frames.async_commit()
        except DriverError as err:
            raise self._translated(err) from err

    async def async_power_up(self) -> None:
        """Return once the chip has power."""
        with self._translated_errors():
            await self._power.async_require()

    async def async_power_up_for(self, lights: Container[LightState]) -> None:
        """Return once the chip has power, if these lights need any."""
        self.show_soon()  # a light that goes off should not wait for the switch
        with self._translated_errors():
            await self._power.async_require(
                lambda: self._renderer.lights_need_power(lights, self._hass.loop.time())
            )

    # From set-up to unload.

    async def async_check(self) -> None:
        """Raise DriverError unless the chip is there, and put its registers right."""
        if not self.started:
            await self._frames.async_probe()
            return
        self._registry.follow_wall_clock()
        if self.config.power_switch:
            async_review_switches(self._hass)
        faults = self._faults
        await self._frames.async_check(faults.async_check if faults else None)
        if not self.available:
            # A command skips an unavailable chip, so one that came during this check
            # has not been sent.
            self._frames.request()

    @callback
    def async_attach(self) -> None:
        """Join the lights, once the chip has answered."""
        self._registry.follow_wall_clock()
        self._registry.chips[self._id] = self
        self._wire()

    async def async_start(self) -> None:
        """Take the chip over, now that the entities have restored what they had."""
        self._frames.driver.take_over(self._memory.chip(self._id).handover)
        self._store_handover(())
        self._frames.start()
        await self._async_try_commit()

    @callback
    def async_follow_lights(self) -> None:
        """Take new wiring, tuning or effects, without a reload."""
        self._wire()
        self.async_update_entities()
        if self.started and self.available:
            self.entry.async_create_task(self._hass, self._async_try_commit())

    @callback
    def async_update_entities(self) -> None:
        """Have the chip's entities write their states."""
        self._coordinator.async_update_listeners()

    async def async_close(self) -> None:
        """Leave the LEDs as they are, or dark if nothing will drive them again."""
        self._registry.chips.pop(self._id, None)
        for light in self.lights:
            if len(light.parts) == 1:  # else it would blink on the other chips
                light.update(light.stack.named())
        moved = self.config.has_moved_to(ChipConfig.from_entry(self.entry))
        now = self._hass.loop.time()
        was_started = self.started
        self._meter.shutdown()
        with self._resources:
            if self.entry.disabled_by or moved:
                await self._frames.async_leave(lambda _: Stack())
            elif self._hass.is_stopping:
                await self._frames.async_leave(lambda light: unattended(light, now))
            else:
                await self._frames.async_leave(lambda light: light.stack)
        if was_started:
            self._store_handover(self._frames.driver.handover)

    async def _async_power_up_for_stop(self) -> None:
        """Give the mark power, while the switch's integration is still running."""
        renderer, now = self._renderer, self._hass.loop.time()
        if renderer.has_indicators and renderer.unattended_frame(now).total:
            self._resources.enter_context(self._power.used_by(SwitchUser(lambda: True)))
            with suppress(PowerSwitchError):
                await self._power.async_require()

    def _give_way_to_urgent_alert(self) -> None:
        if self.has_urgent_alert:
            raise invalid("urgent_alert_showing", chip=self.entry.title)

    def _store_handover(self, handover: tuple[int, ...]) -> None:
        if (remembered := self._memory.chip(self._id)).handover != handover:
            remembered.handover = handover
            self._memory.changed()

    def _check_now(self) -> None:
        if self.started:
            self.entry.async_create_background_task(
                self._hass, self._coordinator.async_refresh(), "etek_led check"
            )

    def _wire(self) -> None:
        self.lights = self._registry.of_chip(self._id)
        self._renderer.wire(
            [
                (light if light and light.enabled else None, part)
                for light, part in self._registry.on_chip(self._id)
            ]
        )
        if self._faults:
            self._faults.forget_rewired()
        model = self.config.driver.name
        async_register_devices(self._hass, self.entry, model, self.lights)

    def _set_caps(self, **percents: float) -> None:
        self._renderer.set_caps(self._renderer.caps._replace(**percents))
        record = self._memory.chip(self._id)
        old = record.cap, record.notification_cap
        record.cap = percents.get("brightness", record.cap)
        record.notification_cap = percents.get("notifications", record.notification_cap)
        if (record.cap, record.notification_cap) != old:
            self._memory.changed()

    @callback
    def _verdicts_changed(self) -> None:
        """Update the sensors, also those of other chips' lights that we extend."""
        self._memory.changed()
        parts, chips = self._registry.on_chip(self._id), self._registry.chips
        owners = {light.entry_id for light, _ in parts if light}
        for entry_id in chips.keys() & {self._id, *owners}:
            chips[entry_id].async_update_entities()

    async def _async_power_up_and_commit(self) -> None:
        with self._translated_errors():
            await self._frames.async_power_up_and_commit()

    async def _async_try_commit(self) -> None:
        """Commit with no caller to tell of a failure: the chip shows as unavailable."""
        with suppress(HomeAssistantError):
            if self._power.is_backing_off:  # only a user who asks for light ends that
                await self.async_commit()
            else:
                await self._async_power_up_and_commit()

    @contextmanager
    def _translated_errors(self) -> Iterator[None]:
        try:
            yield
        except DriverError as err:
            raise self._translated(err) from err

    def _translated(self, err: DriverError) -> HomeAssistantError:
        """Turn a driver's error into the user's, and count the chip as lost."""
        # The lights stay available then, so that the user can turn them off again.
        if not isinstance(err, PowerSwitchError):
            self._on_error(err)
        return HomeAssistantError(**self.config.translate(err))
