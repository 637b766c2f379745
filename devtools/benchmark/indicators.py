"""How quickly an indicator answers, and what a change of its source costs."""

import asyncio
from collections.abc import Callable
from itertools import cycle
from statistics import median
from time import monotonic, process_time
from typing import Any

from devtools.hands import Board, act
from devtools.rig import Message
from homeassistant.const import EVENT_STATE_CHANGED
from homeassistant.core import Event, callback
from homeassistant.data_entry_flow import InvalidData
from homeassistant.setup import async_setup_component

from .lab import Lab, Setup
from .tables import head, row

ROUNDS = 100
PAUSE_SECONDS = 0.04
LOAD_SECONDS = 10
COUNTS = (20, 200)
# The ET6038's. The regular check of each chip is left out of the bytes.
DUTY_REGISTERS = range(0x10, 0x34)
REFUSED = "the form refuses it"  # as that of an earlier commit may


async def indicators(lab: Lab) -> None:
    """One alert beside the Alert blueprint, and then many indicators at once."""
    await _latency(lab)
    head(
        "Each source changes once a second",
        *("Processor time for one change, with 20 indicators", "With 200"),
        "Bytes / state writes",
    )
    for name, layout, value in (
        ("Each gauge is on its own LED", "channels", lambda turn: 20 + 60 * (turn % 2)),
        ("No output changes", "channels", lambda turn: 50 + turn * 1e-6),
        ("All gauges are on one ring", "ring", lambda turn: 20 + 60 * (turn % 2)),
    ):
        times = []
        for count in COUNTS:
            seconds, size, writes = await _load(lab, layout, count, value)
            times.append(f"{seconds * 1000:.2f} ms")
        row(name, *times, f"{size:.1f} / {writes:.2f}")


async def add_indicator(board: Board, source: str, light: str, **page: Any) -> bool:
    """Send the form as a program does. Return whether it was saved."""
    first = {"name": source, "source": source, "lights": [light]}
    try:
        result = await board.light_flow(first, page, kind="indicator")
    except InvalidData:
        return False
    return result["type"] == "create_entry"


def duty_writes(messages: list[Message]) -> list[Message]:
    """Keep the messages that change what an ET6038 shows."""
    return [m for m in messages if not m.read and m.sent[0] in DUTY_REGISTERS]


async def _latency(lab: Lab) -> None:
    """Time them in turns, so that a busy machine slows all alike."""
    hass = lab.hass
    plain, conditional, theirs = (f"binary_sensor.door_{number}" for number in "123")
    at_home = {"condition": "state", "entity_id": "binary_sensor.home", "state": "on"}
    hass.states.async_set("binary_sensor.home", "on")
    async with lab.buses(Setup()) as [[board]]:
        first, second, third = board.lights()[:3]
        await board.off(board.lights())
        for source in (plain, conditional, theirs):
            hass.states.async_set(source, "off")
        times: dict[str, list[float]] = {plain: [], theirs: []}
        assert await add_indicator(board, plain, first)
        if await add_indicator(board, conditional, second, only_while=[at_home]):
            times[conditional] = []
        inputs = {"light": third, "source": theirs, "effect": "off"}
        blueprint = {"path": "etek_led/alert.yaml", "input": inputs}
        config = {"automation": {"alias": "Alert", "use_blueprint": blueprint}}
        assert await async_setup_component(hass, "automation", config)
        for state in ["on", "off"] * (ROUNDS // 2):
            for source, taken in times.items():
                taken.append(await _to_first_byte(board, source, state))
        await act(hass, "automation.turn_off", "automation.alert")
    head("An alert", "From the state change to the first byte", "Against the blueprint")
    for name, source in (
        ("An indicator", plain),
        ("An indicator with a state condition", conditional),
        ("The Alert blueprint", theirs),
    ):
        if source in times:
            seconds = median(times[source])
            ratio = seconds / median(times[theirs])
            row(name, f"{seconds * 1000:.2f} ms", f"{ratio:.2f}")
        else:
            row(name, REFUSED, "")


async def _to_first_byte(board: Board, source: str, state: str) -> float:
    board.sent()
    start = monotonic()
    board.hass.states.async_set(source, state)
    await asyncio.sleep(PAUSE_SECONDS)
    while not board.wire.log:  # noqa: ASYNC110 - the log has the exact time
        await asyncio.sleep(PAUSE_SECONDS)
    message = board.sent()[0]  # which is logged when its last byte has gone
    return message.time - message.clocks / board.wire.hertz - start


async def _load(
    lab: Lab, layout: str, count: int, value: Callable[[int], float]
) -> tuple[float, float, float]:
    """Return the processor time, the bytes and our state writes for one change."""
    hass, writes = lab.hass, 0

    @callback
    def count_write(event: Event) -> None:
        nonlocal writes
        writes += event.data["entity_id"].startswith(("light.", "switch."))

    # The same chips for every count: six of them have 216 single LEDs.
    setups = [Setup(layout=layout, chips=3)] * 2 if layout == "channels" else []
    async with lab.buses(*setups or [Setup(layout=layout)]) as buses:
        boards = [board for bus in buses for board in bus]
        places = [(board, light) for board in boards for light in board.lights()]
        sources = [f"sensor.load_{number}" for number in range(count)]
        for source, (board, light) in zip(sources, cycle(places)):
            hass.states.async_set(source, value(0))
            assert await add_indicator(board, source, light)
        await asyncio.sleep(PAUSE_SECONDS)
        for bus in buses:
            bus[0].sent()
        stop_counting = hass.bus.async_listen(EVENT_STATE_CHANGED, count_write)
        start, used = monotonic(), process_time() - lab.kernel.seconds
        for turn in range(LOAD_SECONDS):
            for number, source in enumerate(sources):
                await asyncio.sleep(start + turn + number / count - monotonic())
                hass.states.async_set(source, value(turn + 1))
        await asyncio.sleep(PAUSE_SECONDS)
        used = process_time() - lab.kernel.seconds - used
        stop_counting()
        sent = [message for bus in buses for message in bus[0].sent()]
        size = sum(message.size for message in duty_writes(sent))
    changes = count * LOAD_SECONDS
    return used / changes, size / changes, writes / changes
