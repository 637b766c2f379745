"""The mapper's page, as Home Assistant sees it."""

from asyncio import Event, sleep
import json
import logging
from unittest.mock import Mock

import pytest

from homeassistant.components.websocket_api import ActiveConnection
from homeassistant.helpers.json import json_dumps
from homeassistant.setup import async_setup_component
from tests.mapper.boards import look


class Page:
    """A websocket connection with no socket, since virtual time would outrun one."""

    def __init__(self, bench, user, light=None):
        self.bench, self.light = bench, light
        self.answers, self.messages, self._id = [], [], 0
        self._received = Event()
        log = logging.getLogger(__name__)
        self.connection = ActiveConnection(
            log, bench.hass, self._receive, user, Mock(), None
        )

    def _receive(self, message):
        text = json_dumps(message) if isinstance(message, dict) else message
        self.messages.append(json.loads(text))
        self._received.set()

    async def send(self, kind, **fields):
        """Return the command's result message."""
        self._id += 1
        self.connection.async_handle({"id": self._id, "type": kind, **fields})
        while not (replies := [m for m in self.messages if m["id"] == self._id]):
            await self._next_message()
        return replies[0]

    async def _next_message(self):
        self._received.clear()
        await self._received.wait()

    async def mapper(self, command, **fields):
        so_far = {"entry_id": self.bench.entry.entry_id, "answers": self.answers}
        return await self.send(
            f"etek_led/mapper/{command}", light=self.light, **so_far, **fields
        )

    def events(self, key):
        found = (message.get("event", {}) for message in self.messages)
        return [event[key] for event in found if key in event]

    async def ask(self, *answers):
        """Add these answers, and return the next step once its LEDs are lit."""
        self.answers = [*self.answers, *answers]
        result = await self.mapper("step")
        assert result["success"], result
        self.subscription = result["id"]
        await sleep(0.1)
        return self.events("step")[-1]

    async def solve(self, wiring, others=None):
        """Answer from the chips' currents, up to a whole guess that looks right.

        `others` is {bench: wiring} for the light's other chips.
        """
        wirings = {self.bench: wiring, **(others or {})}
        leds = {(b, out): led for b in wirings for out, led in wirings[b].items()}

        def lit():
            return [(bench, output) for bench in wirings for output in bench.lit()]

        step = await self.ask()
        while True:
            if step["ask"] != "guess":
                answer = look(leds, step["ask"], lit())
            elif not await self._looks_right(leds, lit, step):
                answer = "no"
            elif step["plans"]:
                return step
            else:
                answer = "yes"
            step = await self.ask(answer)

    async def _looks_right(self, leds, lit, step):
        """Watch one round of the guess, and compare the LEDs with the drawing."""
        for _ in range(len("".join(step["seen"])) + 1):
            drawn = self.events("lit")[-1]
            expected = [(drawn["place"], drawn["color"])] if drawn else []
            if [leds[output] for output in lit() if output in leds] != expected:
                return False
            await self.send("etek_led/mapper/keep_alive")
            await self._next_message()
        return True

    async def save(self, plan, name="Ring"):
        result = await self.mapper("save", name=name, plan=plan)
        if result["success"]:
            self.connection.async_handle_close()
        await sleep(0.1)
        return result


@pytest.fixture
async def open_page(hass, hass_admin_user):
    assert await async_setup_component(hass, "websocket_api", {})
    pages = []

    def open_page(bench, light=None, user=hass_admin_user):
        pages.append(Page(bench, user, light))
        return pages[-1]

    yield open_page
    for page in pages:
        page.connection.async_handle_close()
