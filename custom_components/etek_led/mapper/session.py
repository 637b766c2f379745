"""Lights the outputs for one step of the mapper, while its page is subscribed."""

import asyncio
from collections.abc import Callable, Collection, Mapping, Sequence
from itertools import cycle
from typing import Any, NamedTuple

from homeassistant.components.websocket_api import ActiveConnection
from homeassistant.config_entries import (
    SIGNAL_CONFIG_ENTRY_CHANGED,
    ConfigEntry,
    ConfigEntryChange,
    ConfigEntryState,
)
from homeassistant.core import CALLBACK_TYPE, HassJob, callback
from homeassistant.exceptions import HomeAssistantError
from homeassistant.helpers.dispatcher import async_dispatcher_connect
from homeassistant.helpers.event import async_call_later
from homeassistant.util.hass_dict import HassKey

from ..const import DOMAIN, SIGNAL_CHANGED
from .inference.steps import Board, Guess, Step
from .subject import Subject

# The page says every few seconds that it is still there.
SILENCE_SECONDS = 30
# A guess is shown as a dot that visits each place, once in each colour.
FIRST_PLACE_SECONDS = 1.0
PLACE_SECONDS = 0.3
OTHER_OUTPUTS_SECONDS = 1.5

# By the entry ID of each chip whose LEDs a session has taken over.
DATA_SESSIONS: HassKey[dict[str, Session]] = HassKey(f"{DOMAIN}_mapper")


class Beat(NamedTuple):
    """One moment in showing a guess."""

    outputs: Mapping[str, Collection[int]]  # by the chip's entry ID
    seconds: float
    lit: Mapping[str, Any]  # what the page draws meanwhile


def beats_of(
    guess: Guess, entry_ids: Sequence[str], boards: Sequence[Board]
) -> list[Beat]:
    """Return one round of showing a guess, on all the boards that it has reached.

    Each output is lit alone, so a single wrong one is seen. At the end all the other
    outputs are lit, which shows any LED that the guess has missed.
    """
    owners = {place: part for part in guess.so_far for place in part.pixels}
    beats = [
        Beat(
            {entry_ids[part.board]: [part.pixels[place][slot]]},
            FIRST_PLACE_SECONDS if place == min(owners) else PLACE_SECONDS,
            {"place": place, "color": part.colors[slot]},
        )
        for slot in range(len(guess.colors))
        for place, part in sorted(owners.items())
    ]
    others: dict[str, set[int]] = {}
    for part in guess.so_far:
        unused = set(boards[part.board].outputs).difference(*part.pixels.values())
        others.setdefault(entry_ids[part.board], set()).update(unused)
    return [*beats, Beat(others, OTHER_OUTPUTS_SECONDS, {})]


class Session:
    """One subscription of the mapper's page, which shows one step on the LEDs.

    It changes no light. So to put the LEDs back, it only has to stop covering them.
    """

    def __init__(
        self, connection: ActiveConnection, message_id: int, subject: Subject
    ) -> None:
        self.connection = connection
        self._message_id = message_id
        self._hass = hass = connection.hass
        self._entry_ids = [part.entry.entry_id for part in subject.parts]
        self._boards = subject.boards
        self._sessions = hass.data.setdefault(DATA_SESSIONS, {})
        # All the light's chips, since one that went on shining would mislead the user.
        self._chips = subject.chips
        self._is_shown = False
        self._on_stop: list[Callable[[], object]] = []
        self._cancel_silence: CALLBACK_TYPE = lambda: None

    @callback
    def start(self, step: Step) -> None:
        """Take the LEDs over, also from another session, and show the step."""
        for entry_id, chip in self._chips.items():
            if other := self._sessions.get(entry_id):
                other.end("taken_over")
            self._sessions[entry_id] = self
            chip.highlight([])
        self.connection.subscriptions[self._message_id] = self._stop
        self._on_stop += [
            async_dispatcher_connect(
                self._hass, SIGNAL_CONFIG_ENTRY_CHANGED, self._entry_changed
            ),
            async_dispatcher_connect(self._hass, SIGNAL_CHANGED, self._chip_changed),
        ]
        self.keep_alive()
        # Not eager, so that the session cannot end before it can cancel the task.
        task = self._hass.async_create_background_task(
            self._async_show(step), f"{DOMAIN} mapper", eager_start=False
        )
        self._on_stop.append(task.cancel)

    @callback
    def keep_alive(self) -> None:
        """Start the wait for the page's next sign of life."""
        self._cancel_silence()
        job = HassJob(callback(lambda _: self.end("silent")), cancel_on_shutdown=True)
        self._cancel_silence = async_call_later(self._hass, SILENCE_SECONDS, job)

    @callback
    def end(self, reason: str, **details: Any) -> None:
        """Put the LEDs back, and tell the page why."""
        self._stop()
        self.connection.send_event(self._message_id, {"ended": reason, **details})

    @callback
    def _stop(self) -> None:
        self._cancel_silence()
        while self._on_stop:
            self._on_stop.pop()()
        while self._chips:
            entry_id, chip = self._chips.popitem()
            del self._sessions[entry_id]
            chip.highlight(None)

    @callback
    def _entry_changed(self, _change: ConfigEntryChange, entry: ConfigEntry) -> None:
        if entry.entry_id in self._chips and entry.state is not ConfigEntryState.LOADED:
            self.end("reloaded")

    @callback
    def _chip_changed(self, entry_id: str) -> None:
        """End as soon as the LEDs may show something else than the step."""
        if not (chip := self._chips.get(entry_id)):
            return
        if chip.has_urgent_alert:
            self.end("urgent_alert", placeholders={"chip": chip.entry.title})
        # Until the step is shown, a lost chip gives an error that names the cause.
        elif self._is_shown and not chip.available:
            self.end("chip_lost", placeholders={"chip": chip.entry.title})

    async def _async_show(self, step: Step) -> None:
        try:
            if isinstance(step, Guess):
                for beat in cycle(beats_of(step, self._entry_ids, self._boards)):
                    await self._async_light(beat.outputs, beat.lit)
                    await asyncio.sleep(beat.seconds)
            else:
                await self._async_light({self._entry_ids[step.board]: step.lit}, {})
        except HomeAssistantError as err:
            if self._chips:  # else the same failure has ended the session already
                placeholders = err.translation_placeholders
                self.end("failed", key=err.translation_key, placeholders=placeholders)

    async def _async_light(
        self, outputs: Mapping[str, Collection[int]], lit: Mapping[str, Any]
    ) -> None:
        """Light these outputs and no others, and tell the page once they shine."""
        for entry_id, chip in self._chips.items():
            chip.highlight(outputs.get(entry_id, ()))
        for entry_id, chip in list(self._chips.items()):
            if entry_id in outputs:
                await chip.async_power_up()
            await chip.async_commit()
        self._is_shown = True
        self.connection.send_event(self._message_id, {"lit": lit})
