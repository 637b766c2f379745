"""What most homes run: one ring of twelve pixels with an effect."""

import asyncio
from collections.abc import Callable, Iterator
from contextlib import contextmanager
import logging
from time import monotonic, process_time, sleep
from typing import Any

import psutil

from devtools.hands import Board
from devtools.rig import TimedWire
from homeassistant.auth.models import User
from homeassistant.components.websocket_api import ActiveConnection
from homeassistant.helpers.json import json_bytes

from .lab import Setup, open_lab
from .node import home_with_node
from .tables import head, row
from .work import is_frame

SECONDS = 10  # one whole check of the chip
ROUND_TRIP = 0.014


async def ring() -> None:
    """On a local bus, the same with a card open, and on a node."""
    # Before the table, which the message about a new firmware build would cut in two.
    on_a_node = await asyncio.to_thread(_on_a_node)
    head("One ring with a rainbow", "Share of one core", "Frames a second")
    async with open_lab() as lab, lab.buses(Setup(layout="ring")) as [[board]]:

        def used() -> float:
            return process_time() - lab.kernel.seconds

        await board.on(board.lights(), effect="rainbow")
        row("On a local bus", *await asyncio.to_thread(_watch, board.wire, used))
        with _card_open(board):
            figures = await asyncio.to_thread(_watch, board.wire, used)
        row("The same, with a card open", *figures)
    row("On an ESPHome node", *on_a_node)


def _on_a_node() -> tuple[str, str]:
    with home_with_node(["et6038"]) as (client, process, hall):
        hall.network.round_trip = ROUND_TRIP
        client.action("light.turn_on", entity_id="light.et6038_ring", effect="rainbow")
        sleep(4)  # the work of the start ends first
        home = psutil.Process(process.pid)
        return _watch(hall.wire, lambda: sum(home.cpu_times()[:2]))


def _watch(wire: TimedWire, used: Callable[[], float]) -> tuple[str, str]:
    """Return the share of a core and the frames a second, over the next while."""
    sleep(1)
    wire.log.clear()
    start, before = monotonic(), used()
    sleep(SECONDS)
    core, seconds, log = used() - before, monotonic() - start, wire.log.copy()
    # A hue leaves each single output still for a while, so take the busiest.
    frames = max(sum(is_frame(m, "et6038", out) for m in log) for out in range(36))
    return f"{core / seconds:.1%}", f"{frames / seconds:.0f}"


@contextmanager
def _card_open(board: Board) -> Iterator[None]:
    """Subscribe as the everyday card does. Its messages are encoded, but not sent."""
    messages: list[bytes] = []

    def send(message: Any) -> None:
        messages.append(json_bytes(message) if isinstance(message, dict) else message)

    owner = User(name="Owner", perm_lookup=None, is_owner=True, is_active=True)
    log = logging.getLogger(__name__)
    connection = ActiveConnection(log, board.hass, send, owner, None, None)
    (light,) = board.lights()
    connection.async_handle(
        {"id": 1, "type": "etek_led/subscribe_light", "entity_id": light}
    )
    yield
    connection.async_handle_close()
    assert len(messages) > SECONDS, messages
