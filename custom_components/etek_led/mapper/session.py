"""Lights the outputs for one step of the mapper, while its page is subscribed."""

import asyncio
from collections.abc import Callable, Iterable, Mapping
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

from ..chips.chip import RunningChip
from ..const import DOMAIN
from .inference.steps import Ask, Guess, Step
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

    outputs: Iterable[int]
    seconds: float
    lit: Mapping[str, Any]  # what the page draws meanwhile


def beats_of(guess: Guess, all_outputs: Iterable[int]) -> list[Beat]:
    """Return one round of showing a guess.

    Each output is lit alone, so a single wrong one is seen. At the end all the other
    outputs are lit, which shows any LED that the guess has missed.
    """
    places = sorted(guess.pixels)
    beats = [
        Beat(
            [guess.pixels[place][slot]],
            FIRST_PLACE_SECONDS if place == places[0] else PLACE_SECONDS,
            {"place": place, "color": color},
        )
        for slot, color in enumerate(guess.colors)
        for place in places
    ]
    others = set(all_outputs).difference(*guess.pixels.values())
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
        self._subject = subject
        self._sessions = hass.data.setdefault(DATA_SESSIONS, {})
        # The light's extensions are kept dark, so that they cannot mislead the user.
        entries = (subject.entry, *(entry for entry, _ in subject.extensions))
        self._chips: dict[str, RunningChip] = {
            entry.entry_id: entry.runtime_data.chip
            for entry in entries
            if entry.state is ConfigEntryState.LOADED
        }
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
        self._on_stop.append(
            async_dispatcher_connect(
                self._hass, SIGNAL_CONFIG_ENTRY_CHANGED, self._entry_changed
            )
        )
        self.keep_alive()
        task = self._hass.async_create_background_task(
            self._async_show(step), f"{DOMAIN} mapper"
        )
        if not task.done():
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

    async def _async_show(self, step: Step) -> None:
        chip = self._chips[self._subject.entry.entry_id]
        try:
            if isinstance(step, Guess):
                for beat in cycle(beats_of(step, chip.config.driver.outputs)):
                    await self._async_light(chip, beat.outputs, beat.lit)
                    await asyncio.sleep(beat.seconds)
            elif step.ask is Ask.EXTENSION:
                await self._async_show_extension()
            else:
                await self._async_light(chip, step.lit, {})
        except HomeAssistantError as err:
            placeholders = err.translation_placeholders
            self.end("failed", key=err.translation_key, placeholders=placeholders)

    async def _async_show_extension(self) -> None:
        """Light the first extension's first pixel, if its chip is there."""
        entry, extension = self._subject.extensions[0]
        chip, outputs = self._chips.get(entry.entry_id), extension.data["outputs"]
        if chip and chip.available and self._subject.light:
            width = len(self._subject.light.data["colors"])
            await self._async_light(chip, outputs[:width], {})
        else:
            self.connection.send_event(self._message_id, {"lit": {}})

    async def _async_light(
        self, chip: RunningChip, outputs: Iterable[int], lit: Mapping[str, Any]
    ) -> None:
        """Light some outputs, and tell the page once they shine."""
        chip.highlight(outputs)
        await chip.async_power_up()
        await chip.async_commit()
        self.connection.send_event(self._message_id, {"lit": lit})
