"""One indicator while Home Assistant runs. It outlives the reloads of its chip."""

from collections.abc import Callable
from functools import partial
from math import inf

from homeassistant.const import ATTR_ENTITY_ID, ATTR_NAME
from homeassistant.core import CALLBACK_TYPE, Context, CoreState, HassJob, callback
from homeassistant.helpers.dispatcher import async_dispatcher_send
from homeassistant.helpers.event import async_call_at
from homeassistant.util.signal_type import SignalTypeFormat

from ..const import DOMAIN, LOGGER
from ..lights.light import Light
from ..lights.registry import LightRegistry
from .display import Display
from .feedback import FeedbackGuard
from .fit import pixels_on
from .journal import EVENT_ALERT, Journal, Step
from .only_while import OnlyWhile
from .outcome import Condition, Moment, Outcome, Reason
from .settings import Settings
from .stages import MARK, advanced, drawn, sample
from .stored import remember, restored
from .timing import Record
from .watch import SourceWatch, StateEvent
from .ways import WAYS

# Formatted with an indicator's subentry ID: its switch has something new to say.
_SIGNAL = SignalTypeFormat[()](f"{DOMAIN}_indicator_{{}}")
EARLY_SECONDS = 0.01  # timers may fire a hair early
TEST_SECONDS = 5


class Indicator:
    """A running indicator: it follows its source, and keeps its lights in step.

    The `IndicatorRegistry` sets its public fields, and then calls `refresh`.
    """

    def __init__(
        self,
        registry: LightRegistry,
        key: str,
        settings: Settings,
        check_repairs: Callable[[], None],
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
        self.record = restored(registry.memory, key, settings)
        self.only_while = OnlyWhile(registry.hass, ())
        self.feedback = FeedbackGuard()
        self.members: list[str] = []  # if its source is a group
        self.unknown_members: frozenset[str] = frozenset()
        self._hass = registry.hass
        self._memory = registry.memory
        self._check_repairs = check_repairs
        self._watch = SourceWatch(registry.hass, self._look)
        self._display = Display(registry)
        self._journal = Journal(self.record.tracks)
        self._outcome = Outcome(Reason.NO_DATA)
        self._test: tuple[Outcome, float] | None = None  # its look, and its end
        self._status: object = None
        self._trouble: object = None
        self._has_failed = False
        self._due = inf
        self._cancel_timer: CALLBACK_TYPE | None = None

    @property
    def is_on(self) -> bool:
        """Whether its switch is on."""
        return self.key not in self._memory.switched_off

    @property
    def is_testing(self) -> bool:
        """Whether `test_indicator` has its lights."""
        return self.reason is Reason.TESTING

    @property
    def can_acknowledge(self) -> bool:
        """Whether `dismiss` would take it off the lights."""
        standing = self._outcome.standing
        return self.is_testing or any(found.is_dismissible for found in standing)

    @property
    def is_acknowledged(self) -> bool:
        """Whether a dismissal hides an alert that would show otherwise."""
        return any(track.is_acknowledged for track in self.record.tracks)

    @property
    def can_take_back(self) -> bool:
        """Whether there is a dismissal to undo, perhaps of an alert that was kept."""
        return any(track.dismissed_at is not None for track in self.record.tracks)

    @property
    def paused_seconds(self) -> float | None:
        """The time that its timer has left, while that timer is paused."""
        outcome = self._outcome
        return outcome.standing[0].value[0] if outcome.reason is Reason.PAUSED else None

    def pixels_on(self, light: Light) -> tuple[int, ...]:
        """Return the pixels that it uses on a light, counted from 0."""
        count = light.spec.pixel_count
        return pixels_on(self.settings.only_pixels, count) or tuple(range(count))

    def members_on(self, light: Light) -> dict[int, str]:
        """Return the member of the group that each of those pixels stands for."""
        members = self.members if self.settings.per_member else ()
        return dict(zip(self.pixels_on(light), members, strict=False))

    @callback
    def acknowledge(self, context: Context, snooze: float | None = None) -> None:
        """Hide what it shows, until that has cleared and come back or a snooze ends."""
        if not self.can_acknowledge:
            return
        for condition in self._outcome.standing:
            if condition.is_alert:
                self._announce(Step.ACKNOWLEDGED, condition, context)
        if self._outcome.standing:  # and not a test, which acknowledges nothing
            self.record = self.record.dismissed(self._hass.loop.time(), snooze)
        self._test = None
        self.refresh(context)

    @callback
    def take_back(self, context: Context | None = None) -> None:
        """Undo a dismissal."""
        self.record = self.record.taken_back()
        self.refresh(context)

    @callback
    def test(self) -> None:
        """Show its usual look for a few seconds, whatever its source says."""
        moment = self._watch.look(self.settings, None, self._hass.loop.time())
        self._test = sample(self.settings, moment), moment.now + TEST_SECONDS
        self.refresh()

    @callback
    def forget(self) -> None:
        """Drop its hysteresis, acknowledgements and time limits."""
        self.record = Record()

    @callback
    def refresh(self, context: Context | None = None) -> None:
        """Bring the lights up to date with the settings and the source."""
        if self.settings.only_while != self.only_while.configs:
            self.restart_only_while()
        self._look(None, context=context)

    @callback
    def restart_only_while(self) -> None:
        """Set the conditions up anew."""
        self.only_while.stop()
        self.only_while = OnlyWhile(self._hass, self.settings.only_while)
        self.only_while.start(partial(self._look, None))

    @callback
    def remove(self) -> None:
        """Take it off the lights for good."""
        self.lights = []
        self._look(None)
        self.stop()
        self._memory.remember_alerts(self.key, [])

    @callback
    def stop(self) -> None:
        """Stop following the source, and leave the lights as they are."""
        if self._test:  # or the light would hold an alarm's look, with no alarm
            self._test = None
            self._look(None)
        self._watch.stop()
        self.only_while.stop()
        self._wake_at(inf)

    def _look(
        self,
        event: StateEvent | None,
        not_before: float = -inf,
        context: Context | None = None,
    ) -> None:
        now, settings = max(self._hass.loop.time(), not_before), self.settings
        moment, outcome = self._run_stages(event, now)
        self.members, self.unknown_members = list(moment.members), moment.unknown
        outcome = self._overruled(outcome, now)
        if self.feedback.lets((outcome.reason, outcome.picture is None), now):
            if self.feedback.has_stopped:
                outcome = Outcome(Reason.LOOP, MARK if settings.urgent else None)
            self._show(outcome, context or (event and event.context))
        test_end = self._test[1] if self._test else inf
        self._wake_at(min(self.record.next_change, self.feedback.held_until, test_end))
        remember(self._memory, self.key, self.record, settings)
        self._look_for_trouble(moment)

    def _run_stages(
        self, event: StateEvent | None, now: float
    ) -> tuple[Moment, Outcome]:
        """Advance the record. Whatever goes wrong counts as having no data."""
        settings, old, holds = self.settings, self.record, self.only_while.holds
        # During the start, "nobody is home" only means that the people are not loaded.
        is_starting = self._hass.state is not CoreState.running
        if holds is False and is_starting and not settings.urgent:
            holds = None
        try:
            moment = self._watch.look(settings, event, now, is_allowed=holds)
            self.record = advanced(old, settings, moment)
            outcome = drawn(self.record, settings, moment)
        except Exception:  # noqa: BLE001 - a source, or our file, can hold anything
            if not self._has_failed:
                LOGGER.exception("Cannot read %s for %s", settings.source, self.name)
            self._has_failed = True
            moment = Moment(None, now, 0, now, "", is_allowed=holds)
            # Only an alert's tracks can be drawn whatever values they hold.
            if not WAYS[settings.show].is_alert:
                old = old._replace(tracks=())
            self.record = old.advanced(None, settings, moment)
            return moment, drawn(self.record, settings, moment)
        self._has_failed = False
        return moment, outcome

    def _overruled(self, outcome: Outcome, now: float) -> Outcome:
        """Let the switch, the lack of lights or a test go before the source."""
        if not self.is_on:
            outcome = Outcome(Reason.SWITCHED_OFF)
        elif not self.lights:
            outcome = Outcome(Reason.LOOP if self.would_loop else Reason.NO_LIGHTS)
        is_alarm = self.settings.urgent and any(c.is_alert for c in outcome.standing)
        if self._test and (is_alarm or now >= self._test[1] or not self.lights):
            self._test = None
        return self._test[0] if self._test else outcome

    def _show(self, outcome: Outcome, context: Context | None) -> None:
        self._outcome = outcome
        self._display.show(self.lights, self.entity_id, self.settings, outcome)
        self.reason, self.is_showing = outcome.reason, outcome.picture is not None
        status = self.reason, self.is_showing, self.can_take_back, self.members
        if status != self._status:
            self._status = status
            # Later than the frame, which should not have to wait for the state.
            self._hass.loop.call_soon(async_dispatcher_send, self._hass, self.signal)
        is_working = self.is_on and self.lights and not self.feedback.has_stopped
        for step, alert in self._journal.news(self.record.tracks if is_working else ()):
            self._announce(step, alert, context)

    def _announce(self, step: Step, alert: Condition, context: Context | None) -> None:
        data = {
            "type": step.value,
            ATTR_ENTITY_ID: self.entity_id,
            ATTR_NAME: self.name,
            "source": self.settings.source,
            "state": alert.value,
            "members": sorted(alert.members),
            "urgent": self.settings.urgent,
        }
        fire = partial(self._hass.bus.async_fire, EVENT_ALERT, data, context=context)
        self._hass.loop.call_soon(fire)

    def _look_for_trouble(self, moment: Moment) -> None:
        """Have the repairs checked if anything that they depend on has changed."""
        trouble = (
            moment.state and moment.state.attributes.get("options", ()),
            moment.is_allowed is None,
            self.is_on,
            self.record.is_gap_long and moment.unknown,
            self.feedback.has_stopped,
            self.only_while.error,
        )
        if trouble != self._trouble:
            self._trouble = trouble
            self._check_repairs()

    @callback
    def _time_is_up(self, _now: object) -> None:
        due, self._due, self._cancel_timer = self._due, inf, None
        self._look(None, due + EARLY_SECONDS)

    def _wake_at(self, due: float) -> None:
        if due == self._due:
            return
        if self._cancel_timer:
            self._cancel_timer()
        self._due, self._cancel_timer = due, None
        if due < inf:
            job = HassJob(self._time_is_up, cancel_on_shutdown=True)
            self._cancel_timer = async_call_at(self._hass, job, due)
