"""Drives a power switch. It is a foreign device, so it may fail, hang or drop out."""

import asyncio
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from math import inf
from typing import NamedTuple

from homeassistant.const import (
    ATTR_ENTITY_ID,
    SERVICE_TURN_OFF,
    SERVICE_TURN_ON,
    STATE_OFF,
    STATE_ON,
    STATE_UNKNOWN,
)
from homeassistant.core import (
    Event,
    EventStateChangedData,
    HomeAssistant,
    callback,
    split_entity_id,
)
from homeassistant.helpers import entity_registry as er
from homeassistant.helpers.event import async_track_state_change_event
from homeassistant.util.hass_dict import HassKey

from ..const import DOMAIN, LOGGER
from ..driver.errors import DriverError
from ..lights.groups import with_members

ATTEMPT_SECONDS = 5
OFF_DELAY_SECONDS = 30
LONGEST_OFF_DELAY_SECONDS = 3600
# The wait after each failure in a row. A switch that turns on and drops out wears its
# contacts, so it gets longer waits than one that does not move at all.
RETRY_SECONDS = (2, 6, 18)
DROP_OUT_RETRY_SECONDS = (2, 6, 18, 60, 180, 600)
FAILURES_FOR_A_REPAIR = 4
# After this long on, a switch counts as working. After the longer time, its earlier
# failures are forgotten too.
WORKING_SECONDS = 20
FORGIVEN_SECONDS = 300

DATA_SWITCHES: HassKey[dict[str, PowerSwitch]] = HassKey(f"{DOMAIN}_switches")


class PowerSwitchError(DriverError):
    """The switch did not turn on, or did not stay on."""

    reason = "power_switch_failed"


class SwitchUser(NamedTuple):
    """A chip or a waiting command that depends on a switch."""

    needs_power: Callable[[], bool]
    on_switched: Callable[[], None] = lambda: None
    is_urgent: Callable[[], bool] = lambda: False


class PowerSwitch:
    """One switch entity, kept on exactly while one of its users needs power.

    Every event leads to `plan`, which decides the next attempt from what is true now.
    """

    def __init__(self, hass: HomeAssistant, entity_id: str) -> None:
        self._hass = hass
        self._entity_id = entity_id
        self._users: list[SwitchUser] = []
        # Since when we take it to be on, or infinity. An unavailable switch is taken
        # to be as it last was, and at first to be on.
        self.on_since = inf if self.state in {STATE_OFF, STATE_UNKNOWN} else -inf
        self._may_be_on = self.state != STATE_OFF
        self._idle_since = inf
        self._off_delay = OFF_DELAY_SECONDS
        self._failures = 0  # to turn on or stay on, in a row
        self._failed_at = self._retry_at = -inf
        self._was_urgent = False
        self._timer: asyncio.TimerHandle | None = None
        self._goal: str | None = None  # the state that the running attempt wants
        self._goal_reached = asyncio.Event()
        self._planned = asyncio.Event()
        async_track_state_change_event(hass, entity_id, self._state_changed)

    @property
    def state(self) -> str | None:
        """What the switch says of itself."""
        state = self._hass.states.get(self._entity_id)
        return state.state if state else None

    @property
    def keeps_failing(self) -> bool:
        """Whether the user should be told to look at the switch."""
        works = self._hass.loop.time() > self.on_since + WORKING_SECONDS
        return self._failures >= FAILURES_FOR_A_REPAIR and not works

    @property
    def is_backing_off(self) -> bool:
        """Whether the switch has failed, and its next attempt is not due yet."""
        return self.on_since == inf and self._hass.loop.time() < self._retry_at

    @contextmanager
    def used_by(self, user: SwitchUser) -> Iterator[None]:
        """Count this user's need for power, until the block ends."""
        self._users.append(user)
        self.plan()
        try:
            yield
        finally:
            self._users.remove(user)
            self.plan()

    async def async_turn_on(self, settle: float, is_needed: Callable[[], bool]) -> None:
        """Return once the power has settled or is no longer needed.

        This cuts a long back-off short, and raises at the first failure.
        """
        failed_at = self._failed_at
        if is_needed():
            self._retry_at = min(self._retry_at, failed_at + RETRY_SECONDS[0])
        with self.used_by(SwitchUser(is_needed)):
            # Timers may fire a hair early.
            while is_needed() and (left := self._seconds_until(settle)) > 1e-6:
                if self._failed_at != failed_at:
                    raise PowerSwitchError(self._entity_id)
                self._planned.clear()
                with suppress(TimeoutError):
                    async with asyncio.timeout(min(left, ATTEMPT_SECONDS)):
                        await self._planned.wait()

    @callback
    def plan(self) -> None:
        """Start the next attempt if it is due, or else set a timer for it."""
        if self._timer:
            self._timer.cancel()
        self._planned.set()
        self._hurry_for_urgent_alert()
        now, is_needed = self._hass.loop.time(), self._is_needed()
        is_idle = self._users and self._may_be_on and not is_needed
        self._idle_since = min(self._idle_since, now) if is_idle else inf
        if is_needed:
            goal, due = STATE_ON, self._retry_at if self.on_since == inf else inf
        else:
            goal, due = STATE_OFF, self._idle_since + self._off_delay
        if self._goal or due == inf or self._hass.is_stopping:
            return
        if due > now + 1e-6:
            self._timer = self._hass.loop.call_at(due, self.plan)
            return
        self._goal = goal
        self._hass.async_create_background_task(
            self._async_attempt(), f"{DOMAIN} power {goal}", eager_start=False
        )

    def _hurry_for_urgent_alert(self) -> None:
        """Cut the back-off short when an alert begins, and keep it short after that."""
        is_urgent = any(_says_yes(user.is_urgent) for user in self._users)
        if is_urgent:
            wait = RETRY_SECONDS[-1 if self._was_urgent else 0]
            self._retry_at = min(self._retry_at, self._failed_at + wait)
        self._was_urgent = is_urgent

    async def _async_attempt(self) -> None:
        try:
            if self._is_needed() and self._goal == STATE_ON:
                await self._async_attempt_on()
            elif not self._is_needed() and self._goal == STATE_OFF:
                await self._async_attempt_off()
        finally:
            self._goal = None
        self.plan()

    async def _async_attempt_on(self) -> None:
        if (error := await self._async_call(SERVICE_TURN_ON)) is None:
            if self.state == STATE_UNKNOWN:
                self._believe(on=True)
        elif self.on_since == inf:
            self._count_failure(RETRY_SECONDS, repr(error))

    async def _async_attempt_off(self) -> None:
        if holds_indicator(self._hass, self._entity_id):
            self._idle_since = inf
            return
        had_worked = self.on_since < inf
        # First, so that no chip is polled while its power goes.
        self._believe(on=False)
        error = await self._async_call(SERVICE_TURN_OFF)
        if error is None:
            self._may_be_on = self.state == STATE_ON
            if had_worked:
                self._failures = 0
        else:
            if self._off_delay == OFF_DELAY_SECONDS:
                LOGGER.warning("Could not turn off %s: %r", self._entity_id, error)
            self._off_delay = min(2 * self._off_delay, LONGEST_OFF_DELAY_SECONDS)
            self._believe(on=self.state == STATE_ON or (had_worked and self._may_be_on))
        self._idle_since = inf

    async def _async_call(self, service: str) -> Exception | None:
        """Call the action and wait for its effect, which some switches report late."""
        self._goal_reached.clear()
        accepted = False
        try:
            async with asyncio.timeout(ATTEMPT_SECONDS):
                await self._hass.services.async_call(
                    split_entity_id(self._entity_id)[0],
                    service,
                    {ATTR_ENTITY_ID: self._entity_id},
                    blocking=True,
                )
                accepted = True
                if self.state != self._goal:
                    await self._goal_reached.wait()
        except Exception as err:  # noqa: BLE001 - a foreign action may raise anything
            # A switch that cannot tell its state has to be taken at its word.
            is_silent = accepted and self.state == STATE_UNKNOWN
            return None if is_silent or self._goal_reached.is_set() else err
        return None

    @callback
    def _state_changed(self, event: Event[EventStateChangedData]) -> None:
        old, new = event.data["old_state"], event.data["new_state"]
        if not new or (old and old.state == new.state):
            return
        if new.state not in {STATE_ON, STATE_OFF, STATE_UNKNOWN}:
            return
        if new.state == self._goal:
            self._goal_reached.set()
        if new.state != STATE_ON and self.on_since < inf and self._is_needed():
            if self._hass.loop.time() > self.on_since + FORGIVEN_SECONDS:
                self._failures = 0
            self._count_failure(DROP_OUT_RETRY_SECONDS, f"it became {new.state}")
        self._off_delay = OFF_DELAY_SECONDS
        self._may_be_on = new.state != STATE_OFF
        self._believe(on=new.state == STATE_ON, tell_users=new.state == STATE_OFF)
        self.plan()

    def _believe(self, *, on: bool, tell_users: bool = False) -> None:
        """Take the switch to be on or off, and tell the users of a change."""
        if on != (self.on_since < inf):
            self.on_since = self._hass.loop.time() if on else inf
            self._may_be_on |= on
            tell_users = True
        for user in self._users if tell_users else ():
            user.on_switched()

    def _count_failure(self, waits: tuple[int, ...], cause: str) -> None:
        if not self._failures:
            LOGGER.warning("The power switch %s failed: %s", self._entity_id, cause)
        self._failed_at = self._hass.loop.time()
        self._retry_at = self._failed_at + waits[min(self._failures, len(waits) - 1)]
        self._failures += 1

    def _is_needed(self) -> bool:
        return any(_says_yes(user.needs_power) for user in self._users)

    def _seconds_until(self, settle: float) -> float:
        return self.on_since + settle - self._hass.loop.time()


def _says_yes(question: Callable[[], bool]) -> bool:
    """Ask one chip. If it fails, its own next frame reports that."""
    try:
        return question()
    except Exception:  # noqa: BLE001 - the other chips on the switch must go on
        return False


def is_indicator(hass: HomeAssistant, entity_id: str) -> bool:
    """Whether this is an indicator's switch, which is the only kind that we make."""
    entity = er.async_get(hass).async_get(entity_id)
    return entity is not None and entity.platform == DOMAIN


def holds_indicator(hass: HomeAssistant, entity_id: str) -> bool:
    """Whether turning this switch or group off would silence an indicator."""
    return any(is_indicator(hass, each) for each in with_members(hass, [entity_id]))


@callback
def get_switch(hass: HomeAssistant, entity_id: str) -> PowerSwitch:
    """Return the one object for a switch. It outlives the reloads of its chips."""
    switches = hass.data.setdefault(DATA_SWITCHES, {})
    if entity_id not in switches:
        switches[entity_id] = PowerSwitch(hass, entity_id)
    return switches[entity_id]
