"""Following a source: its state, the members of a group, and its voice timers."""

from asyncio import TimerHandle
from collections.abc import Callable
from contextlib import ExitStack
from math import inf
import time
from typing import Any

from homeassistant.core import (
    Event,
    EventStateChangedData,
    HomeAssistant,
    State,
    callback,
)
from homeassistant.helpers.entity_component import DATA_INSTANCES
from homeassistant.helpers.event import (
    async_track_state_change_event,
    async_track_state_report_event,
)

from ..lights.groups import members_of, with_members
from .outcome import Moment
from .read import value_of
from .settings import Settings
from .ways import WAYS

type StateEvent = Event[EventStateChangedData]

_TIMER_LIST = "timer_list"
# A group takes a few turns of the event loop to follow a member.
SETTLE_SECONDS = 0.01


class SourceWatch:
    """A watch on one source. It calls `on_change` whenever there is cause to look."""

    def __init__(
        self, hass: HomeAssistant, on_change: Callable[[StateEvent | None], None]
    ) -> None:
        self._hass = hass
        self._on_change = on_change
        self._since = hass.loop.time()
        self._members: list[str] = []
        self._waits_for_group = True
        # For each entity, its last report by the wall clock and by the loop's clock.
        self._reports: dict[str, tuple[float, float]] = {}
        self._followed: tuple[Any, ...] = ()
        self._subscriptions = ExitStack()
        self._settling: TimerHandle | None = None

    @callback
    def stop(self) -> None:
        """Stop following the source, until the next look."""
        self._subscriptions.close()
        if self._settling:
            self._settling.cancel()
        self._followed = ()

    @callback
    def look(
        self,
        settings: Settings,
        event: StateEvent | None,
        now: float,
        *,
        is_allowed: bool | None = True,
    ) -> Moment:
        """Gather what can be read of the source now."""
        hass, source = self._hass, settings.source
        # The event's own state, so that a condition that clears only briefly counts.
        if event and event.data["entity_id"] == source:
            state = event.data["new_state"]
        else:
            state = hass.states.get(source)
        timer_list = self._timer_list(settings)
        self._members = self._members_of(settings)
        self._waits_for_group = not settings.per_member
        wants_reports = bool(settings.stale_after) or WAYS[settings.show].reads_reports
        self._follow(source, timer_list, wants_reports=wants_reports)
        moment = Moment(
            state,
            now,
            time.time() - hass.loop.time(),
            self._since,
            hass.config.units.temperature_unit,
            timer_list and timer_list.timers,
            is_allowed=is_allowed,
        )
        if self._members:
            members = {member: hass.states.get(member) for member in self._members}
            moment = moment._replace(members=members)
        if settings.stale_after:
            moment = self._without_stale(moment, settings.stale_after)
        if self._members:
            unknown = [
                k for k, v in moment.members.items() if value_of(v, None) is None
            ]
            moment = moment._replace(unknown=frozenset(unknown))
        return moment

    def _timer_list(self, settings: Settings) -> Any:
        """Return the entity that holds voice timers, whose state is only their count.

        Its integration is not imported, because Home Assistant 2026.10 lacks it.
        """
        if settings.domain != _TIMER_LIST:
            return None
        component = self._hass.data.get(DATA_INSTANCES, {}).get(_TIMER_LIST)
        return component.get_entity(settings.source) if component else None

    def _members_of(self, settings: Settings) -> list[str]:
        if not WAYS[settings.show].reads_members(settings):
            return []
        members = members_of(self._hass, settings.source)
        if settings.per_member or not members:
            return members
        inside: dict[str, list[str]] = {}
        return [
            m for m in with_members(self._hass, members, inside) if not inside.get(m)
        ]

    def _follow(self, source: str, timer_list: Any, *, wants_reports: bool) -> None:
        wanted = (source, self._members, timer_list, wants_reports)
        if wanted == self._followed:
            return
        self.stop()
        self._followed, self._reports = wanted, {}
        hass, keep = self._hass, self._subscriptions.callback
        entity_ids = {source, *self._members}
        keep(async_track_state_change_event(hass, entity_ids, self._changed))
        if wants_reports:
            keep(async_track_state_report_event(hass, entity_ids, self._stirred))
        if timer_list:
            keep(timer_list.async_subscribe_updates(self._stirred))

    def _without_stale(self, moment: Moment, seconds: float) -> Moment:
        ends = [inf]

        def fresh(state: State | None) -> State | None:
            if state is None:
                return None
            reported = state.last_reported_timestamp
            # Each report is converted once, so a step of the wall clock ages none.
            if self._reports.get(state.entity_id, (None, 0))[0] != reported:
                at = min(reported - moment.wall_offset, moment.now)
                self._reports[state.entity_id] = reported, at
            if (end := self._reports[state.entity_id][1] + seconds) <= moment.now:
                return None
            ends.append(end)
            return state

        members = {member: fresh(state) for member, state in moment.members.items()}
        # A group is written only when a member changes, so its members speak for it.
        state = moment.state if any(members.values()) else fresh(moment.state)
        return moment._replace(state=state, members=members, stale_at=min(ends))

    @callback
    def _changed(self, event: StateEvent) -> None:
        if event.data["entity_id"] == self._followed[0] or not self._waits_for_group:
            self._on_change(event)
        elif not self._settling or self._settling.cancelled():
            self._settling = self._hass.loop.call_later(SETTLE_SECONDS, self._settled)

    def _settled(self) -> None:
        self._settling = None
        self._on_change(None)

    @callback
    def _stirred(self, *_: object) -> None:
        self._on_change(None)
