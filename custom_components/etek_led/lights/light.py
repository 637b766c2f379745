"""One light while Home Assistant runs. It outlives the reloads of its chips."""

from math import inf

from homeassistant.core import CALLBACK_TYPE, Context, HassJob, HomeAssistant, callback
from homeassistant.helpers.dispatcher import async_dispatcher_send
from homeassistant.helpers.event import async_call_at

from ..const import SIGNAL_CHANGED, SIGNAL_LIGHT
from ..driver.inspection import Verdict
from ..render.effects import Effects
from ..render.look import Look
from ..render.look_renderer import LookRenderer
from ..render.spec import LightSpec
from ..render.stack import Stack
from ..render.wiring import LightState
from ..storage.memory import Memory
from ..storage.stacks import read_look
from ..storage.subentries import Part
from ..storage.values import Reader


class Light(LightState):
    """A light. It keeps its stack, has it stored, and drops from it what has ended."""

    def __init__(
        self,
        hass: HomeAssistant,
        memory: Memory,
        key: str,
        spec: LightSpec,
        *,
        is_new: bool,
    ) -> None:
        super().__init__(LookRenderer(spec, memory.effects), Stack())
        self.key = key
        self.parts: list[Part] = []  # the light's own pixels come first
        self.enabled = True
        self._is_new = is_new  # added since Home Assistant started
        self._hass = hass
        self._memory = memory
        self.signal = SIGNAL_LIGHT.format(key)  # sent when its state may have changed
        self._job = HassJob(self._clear_away, cancel_on_shutdown=True)
        self._unpublished: Context | None = None  # of a command on its way to the chip
        self._next_end = inf
        self._cancel_timer: CALLBACK_TYPE | None = None
        self.stack = self.stack.fitted(self.renderer)
        if stack := memory.stacks.get(key):
            self._start_with(stack)

    @property
    def spec(self) -> LightSpec:
        """The light's LEDs and tuning."""
        return self.renderer.spec

    @property
    def effects(self) -> Effects:
        """The built-in and saved effects that fit the light."""
        return self.renderer.effects

    @property
    def look(self) -> Look:
        """The light's own look. During a fade, this is where the fade will end."""
        return self.stack.look

    @property
    def notification_ids(self) -> list[str]:
        """The IDs of the standing notifications, topmost first."""
        return self.stack.ids

    @property
    def entry_id(self) -> str:
        """The entry ID of the chip that the light belongs to."""
        return self.parts[0].entry_id

    @property
    def has_readable_chip(self) -> bool:
        """Whether any of the light's chips finds broken LEDs."""
        return any(part.readable for part in self.parts)

    def verdicts(self) -> list[tuple[Part, int, Verdict]]:
        """Return what is known of each output whose chip finds broken LEDs."""
        return [
            (part, output, known.get(output, Verdict.UNTESTED))
            for part in self.parts
            if part.readable
            for known in [self._memory.chip(part.entry_id).verdicts]
            for output in sorted(part.outputs)
        ]

    @callback
    def publish(self) -> None:
        """Update the entity and the card.

        A new frame updates the card too, but a covered change causes no frame.
        """
        context, self._unpublished = self._unpublished, None
        async_dispatcher_send(self._hass, self.signal, context)
        async_dispatcher_send(self._hass, SIGNAL_CHANGED, self.entry_id)

    @callback
    def begin_command(self, context: Context) -> None:
        """Note who is about to change the stack, so that the state can name them.

        The state is written after the bytes, which makes the LEDs quicker. If an
        earlier command is still waiting for that, its state is written first.
        """
        self.end_command()
        self._unpublished = context

    @callback
    def end_command(self) -> None:
        """Publish the last command's change, unless that has been done."""
        if self._unpublished:
            self.publish()

    @callback
    def take_over(self, restored: object) -> None:
        """Start from the look that release 1.0 restored, unless we have stored one."""
        if not self._is_new and self.key not in self._memory.stacks:
            self._start_with(Stack(read_look(restored, Reader())))

    @callback
    def refit(self, spec: LightSpec) -> None:
        """Take new wiring, tuning or effects, and keep as much of the stack as fits."""
        self.renderer = LookRenderer(spec, self._memory.effects)
        if (stack := self.stack.fitted(self.renderer)) != self.stack:
            self.update(stack)

    @callback
    def update(self, stack: Stack) -> None:
        """Replace the stack. The light's chips show it with their next frame."""
        if stack != self.stack:
            self.stack = stack
        self._memory.remember(self.key, stack)
        if (end := stack.next_end) != self._next_end:
            self.stop_timer()
            self._next_end = end
            if end < inf and not self._hass.is_stopping:
                self._cancel_timer = async_call_at(self._hass, self._job, end)

    @callback
    def stop_timer(self) -> None:
        """Cancel the timer that drops what has ended."""
        if self._cancel_timer:
            self._cancel_timer()
        self._cancel_timer, self._next_end = None, inf

    def _start_with(self, stack: Stack) -> None:
        stack, wanted = stack.at(self._hass.loop.time()), self.spec.start_state
        if wanted != "restore" and (stack.look.on, wanted) != (True, "on"):
            look = stack.look.lit(self.spec)._replace(on=wanted == "on")
            stack = Stack(look, notifications=stack.notifications)
        self.update(stack.fitted(self.renderer))

    @callback
    def _clear_away(self, _now: object) -> None:
        ids = self.notification_ids
        # Timers may fire a hair early.
        self.update(self.stack.at(max(self._hass.loop.time(), self._next_end)))
        if self.notification_ids != ids:
            self.publish()
