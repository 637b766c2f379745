"""Ends notifications whose owner has gone off or away, and follows renamed owners."""

from collections.abc import Callable, Collection
from dataclasses import replace

from homeassistant.components.automation import (
    DOMAIN as AUTOMATION_DOMAIN,
    EVENT_AUTOMATION_RELOADED,
)
from homeassistant.const import (
    EVENT_HOMEASSISTANT_STARTED,
    STATE_OFF,
    STATE_UNAVAILABLE,
    Platform,
)
from homeassistant.core import (
    CALLBACK_TYPE,
    CoreState,
    Event,
    EventStateChangedData,
    HassJob,
    callback,
    split_entity_id,
)
from homeassistant.helpers import entity_registry as er
from homeassistant.helpers.event import async_call_later, async_track_state_change_event
from homeassistant.util.hass_dict import HassKey

from ..const import DOMAIN
from ..render.stack import Notification
from ..typed.text import LONGEST_NAME
from .commands import show_soon
from .light import Light
from .registry import LightRegistry

DATA_OWNERS: HassKey[Owners] = HassKey(f"{DOMAIN}_owners")
# An owner may be missing for this long, as it is while it is reloaded or renamed.
GRACE_SECONDS = 5
# After a start, a registered entity may need this long to reach its device.
START_GRACE_SECONDS = 60


class Owners:
    """A watcher of the entities that own notifications.

    Events only tell it when to look. What ends is decided by the owner's present state.
    """

    def __init__(self, lights: LightRegistry) -> None:
        # Gives the only lights on which an owner may show, or None for any light.
        self.lights_of: Callable[[str], set[str] | None] = lambda _owner: None
        self._hass = lights.hass
        self._lights = lights
        self._watched: dict[str, CALLBACK_TYPE] = {}  # each with its unsubscriber
        self._cancel_grace: dict[str, CALLBACK_TYPE] = {}  # of owners that are missing

    @callback
    def async_start(self) -> None:
        """Watch the owners of the stored notifications, and later ones."""
        bus = self._hass.bus
        bus.async_listen(er.EVENT_ENTITY_REGISTRY_UPDATED, self._registry_changed)
        bus.async_listen(EVENT_AUTOMATION_RELOADED, self._automations_loaded)
        bus.async_listen(EVENT_HOMEASSISTANT_STARTED, self._automations_loaded)
        for owner in self._owners():
            self.watch(owner, START_GRACE_SECONDS)

    @callback
    def watch(self, owner: str, grace: float = GRACE_SECONDS) -> None:
        """Make an owner's notifications follow its state, now and from now on."""
        if owner not in self._watched:
            self._watched[owner] = async_track_state_change_event(
                self._hass, owner, self._state_changed
            )
        state = self._hass.states.get(owner)
        if not state or state.state == STATE_UNAVAILABLE:
            self._wait_for(owner, grace)
        elif state.state == STATE_OFF:
            self._end(owner)
        else:
            self._stop_waiting(owner)
            self._end_on_other_lights(owner)

    @callback
    def adopt(self, owners: Collection[str]) -> None:
        """Give these entities the notifications that have their ID, and no owner."""
        by_id = {owner[-LONGEST_NAME:]: owner for owner in owners}
        self._change(
            lambda _light, note: replace(
                note, owner=note.owner or by_id.get(note.id or "")
            )
        )
        for owner in self._owners().intersection(owners):
            self.watch(owner)

    def _owners(self) -> set[str]:
        lights = self._lights.by_key.values()
        return {n.owner for x in lights for n in x.stack.notifications if n.owner}

    @callback
    def _state_changed(self, event: Event[EventStateChangedData]) -> None:
        self.watch(event.data["entity_id"])

    @callback
    def _registry_changed(
        self, event: Event[er.EventEntityRegistryUpdatedData]
    ) -> None:
        data, owner = event.data, event.data["entity_id"]
        if data["action"] == "update" and data.get("old_entity_id") in self._watched:
            self._rename(data["old_entity_id"], owner)
        elif owner in self._watched:
            entry = er.async_get(self._hass).async_get(owner)
            if not entry or entry.disabled:
                self._end(owner)
        is_gone = data["action"] == "remove" or "old_entity_id" in data
        if is_gone and self._watched and split_entity_id(owner)[0] == Platform.LIGHT:
            # An automation that names this light can no longer end its notification.
            job = HassJob(self._check_all, cancel_on_shutdown=True)
            async_call_later(self._hass, GRACE_SECONDS, job)

    @callback
    def _check_all(self, _now: object) -> None:
        for owner in self._owners():
            self.watch(owner)

    @callback
    def _automations_loaded(self, _event: Event) -> None:
        """Check every owner. An automation that is missing now will not come back."""
        for owner in self._owners():
            self.watch(owner, START_GRACE_SECONDS)
            if owner in self._cancel_grace and _is_automation(owner):
                self._end(owner)

    def _wait_for(self, owner: str, seconds: float) -> None:
        # While Home Assistant starts or stops, a missing entity means nothing.
        if owner in self._cancel_grace or self._hass.state is not CoreState.running:
            return
        if _is_automation(owner) or not er.async_get(self._hass).async_get(owner):
            seconds = GRACE_SECONDS

        @callback
        def give_up(_now: object) -> None:
            self._end(owner)

        job = HassJob(give_up, cancel_on_shutdown=True)
        self._cancel_grace[owner] = async_call_later(self._hass, seconds, job)

    def _stop_waiting(self, owner: str) -> None:
        if cancel := self._cancel_grace.pop(owner, None):
            cancel()

    def _end(self, owner: str) -> None:
        self._stop_waiting(owner)
        if unsubscribe := self._watched.pop(owner, None):
            unsubscribe()
        self._change(lambda _light, note: None if note.owner == owner else note)

    def _end_on_other_lights(self, owner: str) -> None:
        if (chosen := self.lights_of(owner)) is None:
            return
        self._change(
            lambda light, note: (
                None
                if note.owner == owner and self._lights.entity_id(light) not in chosen
                else note
            )
        )

    def _rename(self, old: str, new: str) -> None:
        self._change(
            lambda _light, note: (
                replace(note, owner=new, id=_renamed_id(note.id, old, new))
                if note.owner == old
                else note
            )
        )
        self._end(old)
        self.watch(new)

    def _change(
        self, change: Callable[[Light, Notification], Notification | None]
    ) -> None:
        """Replace each notification by what `change` returns. None ends it."""
        stacks = {}
        for light in self._lights.by_key.values():
            if not light.stack.notifications:
                continue
            notes: list[Notification] = []
            for old in light.stack.notifications:
                # A rename must not leave two notifications with one ID.
                if (new := change(light, old)) and not any(map(new.replaces, notes)):
                    notes.append(new)
            stacks[light] = light.stack._replace(notifications=tuple(notes))
        show_soon(self._lights, stacks)


def _is_automation(entity_id: str) -> bool:
    return split_entity_id(entity_id)[0] == AUTOMATION_DOMAIN


def _renamed_id(note_id: str | None, old: str, new: str) -> str | None:
    """Rename an ID that was made from the owner's, so that the owner finds it again."""
    if note_id is None:
        return None
    name, space, rest = note_id.partition(" ")
    room = LONGEST_NAME - len(space + rest)
    return new[-room:] + space + rest if name == old[-room:] else note_id
