"""Putting one indicator's notification on its lights, and taking it off again."""

from collections.abc import Iterable

from ..lights.commands import show_soon
from ..lights.light import Light
from ..lights.registry import LightRegistry
from ..render.stack import Notification, Stack
from .fit import notification_for
from .outcome import Outcome
from .settings import Settings


class Display:
    """The lights that an indicator is showing on."""

    def __init__(self, registry: LightRegistry) -> None:
        self._registry = registry
        self._shown_on: dict[Light, str] = {}  # each with the notification's ID

    def show(
        self,
        lights: Iterable[Light],
        entity_id: str,
        settings: Settings,
        outcome: Outcome,
    ) -> None:
        """Show an outcome on these lights, and on no other."""
        stacks = {
            light: withdrawn(light.stack, old_id)
            for light, old_id in self._shown_on.items()
            if light is self._registry.by_key.get(light.key)
        }
        self._shown_on = {}
        for light in lights:
            if note := notification_for(light, entity_id, settings, outcome):
                stacks[light] = stacks.get(light, light.stack).notified(note)
                self._shown_on[light] = entity_id
        show_soon(self._registry, stacks)


def withdrawn(stack: Stack, entity_id: str) -> Stack:
    """Return a stack without an indicator's notification."""

    def is_ours(note: Notification) -> bool:
        return note.from_indicator and note.id == entity_id

    return stack.without(is_ours)
