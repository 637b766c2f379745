"""One indicator while Home Assistant runs. It outlives the reloads of its chip."""

from collections.abc import Callable
from contextlib import ExitStack
from functools import partial
from math import inf
from typing import Any

from homeassistant.core import (
    CALLBACK_TYPE,
    Event,
    EventStateChangedData,
    HassJob,
    State,
    callback,
)
from homeassistant.helpers.dispatcher import async_dispatcher_send
from homeassistant.helpers.event import async_call_at, async_track_state_change_event
from homeassistant.util.signal_type import SignalTypeFormat

from ..const import DOMAIN
from ..lights.commands import show_soon
from ..lights.light import Light
from ..lights.registry import LightRegistry
from ..render.stack import Notification, Stack
from .fit import notification_for, pixels_on
from .outcome import Outcome, Reason
from .read import moment_of, timer_list_entity
from .settings import Settings
from .stages import advanced, drawn
from .timing import Record

# Formatted with an indicator's subentry ID: its switch has something new to say.
_SIGNAL = SignalTypeFormat[()](f"{DOMAIN}_indicator_{{}}")
EARLY_SECONDS = 0.01  # timers may fire a hair early


class Indicator:
    """A running indicator: it follows its source, and keeps its lights in step.

    The `IndicatorRegistry` sets its public fields, and then calls `refresh`.
    """

    def __init__(
        self,
        registry: LightRegistry,
        key: str,
        settings: Settings,
        on_source_came_or_went: Callable[[], None],
    ) -> None:
        self.key = key
        self.signal = _SIGNAL.format(key)
        self.settings = settings
        self.entry_id = self.name = ""
        self.entity_id = ""  # of its switch, and the ID of its notifications
        self.lights: list[Light] = []
        self.would_loop = False
        self.reason = Reason.NO_DATA
        self.is_showing = False
        self._hass = registry.hass
        self._registry = registry
        self._on_source_came_or_went = on_source_came_or_went
        self._outcome = Outcome(Reason.NO_DATA)
        self._record = Record()
        self._shown_on: dict[Light, str] = {}  # each with the notification's ID
        self._followed: tuple[str, Any] = ("", None)
        self._subscriptions = ExitStack()
        self._cancel_timer: CALLBACK_TYPE | None = None

    @property
    def is_on(self) -> bool:
        """Whether its switch is on."""
        return self.key not in self._registry.memory.switched_off

    @property
    def can_acknowledge(self) -> bool:
        """Whether `dismiss` would take it off the lights."""
        return any(found.is_dismissible for found in self._outcome.standing)

    @property
    def paused_seconds(self) -> float | None:
        """The time that its timer has left, while that timer is paused."""
        outcome = self._outcome
        return outcome.standing[0].value[0] if outcome.reason is Reason.PAUSED else None

    def pixels_on(self, light: Light) -> tuple[int, ...]:
        """Return the pixels that it uses on a light, counted from 0."""
        count = light.spec.pixel_count
        return pixels_on(self.settings.only_pixels, count) or tuple(range(count))

    @callback
    def switch(self, *, on: bool) -> None:
        """Turn it on or off, and remember that."""
        if on != self.is_on:
            self._registry.memory.switched_off ^= {self.key}
            self._registry.memory.changed()
            self._show()

    @callback
    def acknowledge(self) -> None:
        """Hide the present alert until its condition has cleared and come back."""
        if self.can_acknowledge:
            self._record = self._record.acknowledged()
            self._show()

    @callback
    def forget(self) -> None:
        """Drop its hysteresis, acknowledgements and time limits."""
        self._record = Record()

    @callback
    def refresh(self, *_: object) -> None:
        """Bring the lights up to date with the settings and the source."""
        self._follow(self._hass.states.get(self.settings.source))

    @callback
    def remove(self) -> None:
        """Take it off the lights for good."""
        self.lights = []
        self._show()
        self.stop()

    @callback
    def stop(self) -> None:
        """Stop following the source, and leave the lights as they are."""
        self._subscriptions.close()
        self._wake_at(inf)

    @callback
    def _source_changed(self, event: Event[EventStateChangedData]) -> None:
        # The event's own state, so that a condition that clears only briefly counts.
        self._follow(event.data["new_state"])
        if not (event.data["old_state"] and event.data["new_state"]):
            self._on_source_came_or_went()

    @callback
    def _time_is_up(self, due: float, _now: object) -> None:
        self._cancel_timer = None
        self._follow(self._hass.states.get(self.settings.source), due + EARLY_SECONDS)

    def _follow(self, state: State | None, not_before: float = -inf) -> None:
        self._subscribe()
        moment = moment_of(self._hass, self.settings.source, state)
        moment = moment._replace(now=max(moment.now, not_before))
        self._record = advanced(self._record, self.settings, moment)
        self._wake_at(self._record.next_change)
        self._show()

    def _subscribe(self) -> None:
        source = self.settings.source
        timer_list = timer_list_entity(self._hass, source)
        if (source, timer_list) != self._followed:
            self._followed = source, timer_list
            self._subscriptions.close()
            self._subscriptions.callback(
                async_track_state_change_event(self._hass, source, self._source_changed)
            )
            if timer_list:
                unsubscribe = timer_list.async_subscribe_updates(self.refresh)
                self._subscriptions.callback(unsubscribe)

    def _wake_at(self, due: float) -> None:
        if self._cancel_timer:
            self._cancel_timer()
            self._cancel_timer = None
        if due < inf:
            job = HassJob(partial(self._time_is_up, due), cancel_on_shutdown=True)
            self._cancel_timer = async_call_at(self._hass, job, due)

    def _show(self) -> None:
        outcome = drawn(self._record, self.settings)
        if not self.is_on:
            outcome = Outcome(Reason.SWITCHED_OFF)
        elif not self.lights:
            outcome = Outcome(Reason.LOOP if self.would_loop else Reason.NO_LIGHTS)
        self._outcome, is_showing = outcome, outcome.picture is not None
        wanted = dict.fromkeys(self.lights if is_showing else (), self.entity_id)
        stacks = {
            light: _withdrawn(light.stack, old_id)
            for light, old_id in self._shown_on.items()
            if light is self._registry.by_key.get(light.key)
        }
        for light in wanted:
            note = notification_for(light, self.entity_id, self.settings, outcome)
            if note:
                stacks[light] = stacks.get(light, light.stack).notified(note)
        self._shown_on = wanted
        show_soon(self._registry, stacks)

        status = outcome.reason, is_showing
        if status != (self.reason, self.is_showing):
            self.reason, self.is_showing = status
            # Later than the frame, which should not have to wait for the state.
            self._hass.loop.call_soon(async_dispatcher_send, self._hass, self.signal)


def _withdrawn(stack: Stack, entity_id: str) -> Stack:
    def is_ours(note: Notification) -> bool:
        return note.from_indicator and note.id == entity_id

    return stack.without(is_ours)
