"""The optional switch that powers one or more chips."""

import asyncio
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from datetime import datetime
from math import inf

from homeassistant.const import (
    ATTR_ENTITY_ID,
    SERVICE_TURN_OFF,
    SERVICE_TURN_ON,
    STATE_OFF,
    STATE_ON,
    STATE_UNKNOWN,
)
from homeassistant.core import (
    CALLBACK_TYPE,
    Event,
    EventStateChangedData,
    HomeAssistant,
    callback,
    split_entity_id,
)
from homeassistant.exceptions import HomeAssistantError
from homeassistant.helpers.event import async_call_later, async_track_state_change_event
from homeassistant.util.hass_dict import HassKey

from ..const import DOMAIN, LOGGER
from ..driver.errors import DriverError

OFF_DELAY_SECONDS = 30
LONGEST_OFF_DELAY_SECONDS = 3600
SWITCH_SECONDS = 5
# A switch that does not know must be told to turn on.
NOT_ON = {STATE_OFF, STATE_UNKNOWN}

DATA_SWITCHES: HassKey[dict[str, PowerSwitch]] = HassKey(f"{DOMAIN}_switches")


class PowerSwitchError(DriverError):
    """The switch did not turn on."""

    reason = "power_switch_failed"


class PowerSwitch:
    """A switch entity, on while any of its supplies needs it."""

    def __init__(self, hass: HomeAssistant, entity_id: str) -> None:
        self._hass = hass
        self._entity_id = entity_id
        self.supplies: list[ChipPower] = []
        # An unavailable switch is taken to be as it last was, and at first to be on.
        self.on_since = inf if self.state in NOT_ON else -inf
        self._off_delay = OFF_DELAY_SECONDS
        self._reported = asyncio.Event()
        self._switching = asyncio.Lock()
        self._cancel_off: CALLBACK_TYPE | None = None
        self.unsubscribe = async_track_state_change_event(
            hass, entity_id, self._state_changed
        )

    @property
    def state(self) -> str | None:
        """What the switch says of itself."""
        state = self._hass.states.get(self._entity_id)
        return state.state if state else None

    async def async_turn_on(self) -> None:
        """Return once the switch says that it is on."""
        try:
            async with self._switching:
                if self.on_since == inf:
                    await self._async_switch(SERVICE_TURN_ON, STATE_ON)
                    self._set_on(on=True)
        except (HomeAssistantError, TimeoutError) as err:
            raise PowerSwitchError(err) from err

    @callback
    def update_timer(self) -> None:
        """Run the countdown to off exactly while the switch is on for nothing."""
        idle = (
            bool(self.supplies)
            and self.on_since < inf
            and not any(power.needed for power in self.supplies)
        )
        if idle and not self._cancel_off:
            self._cancel_off = async_call_later(
                self._hass, self._off_delay, self._time_is_up
            )
        elif not idle and self._cancel_off:
            self._cancel_off()
            self._cancel_off = None

    @callback
    def _time_is_up(self, _now: datetime) -> None:
        self._cancel_off = None
        self._hass.async_create_background_task(
            self._async_turn_off(), f"{DOMAIN} power off"
        )

    async def _async_turn_off(self) -> None:
        async with self._switching:
            # First, so that no chip is polled while its power goes.
            self._set_on(on=False)
            try:
                await self._async_switch(SERVICE_TURN_OFF, STATE_OFF)
            except (HomeAssistantError, TimeoutError) as err:
                if self._off_delay == OFF_DELAY_SECONDS:
                    LOGGER.warning("Could not turn off %s: %r", self._entity_id, err)
                self._off_delay = min(2 * self._off_delay, LONGEST_OFF_DELAY_SECONDS)
                self._set_on(on=True)

    async def _async_switch(self, service: str, state: str) -> None:
        """Call the action and wait for its effect, which some switches report late."""
        async with asyncio.timeout(SWITCH_SECONDS):
            await self._hass.services.async_call(
                split_entity_id(self._entity_id)[0],
                service,
                {ATTR_ENTITY_ID: self._entity_id},
                blocking=True,
            )
            while self.state != state:
                self._reported.clear()
                await self._reported.wait()

    @callback
    def _state_changed(self, event: Event[EventStateChangedData]) -> None:
        old, new = event.data["old_state"], event.data["new_state"]
        if not new or (old and old.state == new.state):
            return
        self._reported.set()
        if new.state == STATE_ON or new.state in NOT_ON:
            self._off_delay = OFF_DELAY_SECONDS
            self._set_on(on=new.state == STATE_ON)

    def _set_on(self, *, on: bool) -> None:
        if on == (self.on_since < inf):
            return
        self.on_since = self._hass.loop.time() if on else inf
        for power in self.supplies:
            power.on_switched()
        self.update_timer()


class ChipPower:
    """One chip's power. Without a switch it is always ready."""

    def __init__(self, hass: HomeAssistant, settle: float) -> None:
        self._hass = hass
        self._settle = settle
        self._switch: PowerSwitch | None = None
        self.needed = False
        self.on_switched: Callable[[], None] = lambda: None

    @contextmanager
    def through(self, entity_id: str | None) -> Iterator[ChipPower]:
        """Share this switch, if any, with the other chips that name it."""
        if entity_id is None:
            yield self
            return
        switches = self._hass.data.setdefault(DATA_SWITCHES, {})
        if entity_id not in switches:
            switches[entity_id] = PowerSwitch(self._hass, entity_id)
        switch = self._switch = switches[entity_id]
        switch.supplies.append(self)
        switch.update_timer()
        try:
            yield self
        finally:
            switch.supplies.remove(self)
            switch.update_timer()
            if not switch.supplies:
                switches.pop(entity_id).unsubscribe()

    @property
    def ready_at(self) -> float:
        """The loop time from which the power has settled; infinity while it is off."""
        return self._switch.on_since + self._settle if self._switch else -inf

    @property
    def is_cut(self) -> bool:
        """Whether the switch says that it is off."""
        return self._switch is not None and self._switch.state == STATE_OFF

    @property
    def ready(self) -> bool:
        """Whether the power is on and has settled."""
        return self._seconds_to_ready() < 1e-6  # timers may fire a hair early

    @callback
    def set_needed(self, *, needed: bool) -> None:
        """Say whether the switch must stay on for this chip."""
        if needed != self.needed:
            self.needed = needed
            if self._switch:
                self._switch.update_timer()

    async def async_require(self) -> None:
        """Turn the power on, keep it on, and wait for it to settle."""
        self.set_needed(needed=True)
        while self._switch and not self.ready:
            if (seconds := self._seconds_to_ready()) == inf:
                await self._switch.async_turn_on()
            else:
                await asyncio.sleep(seconds)

    def _seconds_to_ready(self) -> float:
        return self.ready_at - self._hass.loop.time()
