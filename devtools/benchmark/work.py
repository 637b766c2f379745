"""The work that is measured. Every figure is read from the wire's log or a clock."""

import asyncio
from collections.abc import Awaitable, Callable, Sequence
from colorsys import hsv_to_rgb
import gc
from itertools import cycle
from random import Random
from statistics import mean, median
from time import monotonic, process_time
import tracemalloc
from typing import NamedTuple

from devtools.hands import Board, act
from devtools.rig import Message
from homeassistant.core import HomeAssistant

ROUNDS = 100
PAUSE_SECONDS = 0.005
SCENES = 20
FADES = 4
# A one-second fade between these changes the first output in every 1/60 s.
FADE_BRIGHTNESS = (100, 255)
FIRST_LEVEL_REGISTER = {"et6034ay": 0x02, "et6037": 0x02, "et6038": 0x10}
BURST = 1000

type Command = Callable[[], Awaitable[None]]


class Cost(NamedTuple):
    """What one command took. Times are in seconds."""

    messages: float
    size: float
    wire: float
    to_last_byte: float

    @classmethod
    def of(cls, log: Sequence[Message], hertz: float, start: float) -> Cost:
        """Add up the messages of a command that was called at `start`."""
        wire = sum(message.clocks for message in log) / hertz
        took = log[-1].time - start if log else 0
        return cls(len(log), sum(m.size for m in log), wire, took)

    @classmethod
    def median(cls, costs: Sequence[Cost]) -> Cost:
        """Take the median of each figure."""
        return cls(*map(median, zip(*costs, strict=True)))


class Fading(NamedTuple):
    """What a while of fading took."""

    frame_rates: list[float]  # of each chip
    core: float  # this process's share of one core, the simulated chips included
    busy: float  # the first bus's share of time with a message on it


async def _commands(board: Board, command: Command) -> Cost:
    costs = []
    for _ in range(ROUNDS):
        await asyncio.sleep(PAUSE_SECONDS)
        board.sent()
        start = monotonic()
        await command()
        costs.append(Cost.of(board.sent(), board.wire.hertz, start))
    return Cost.median(costs)


async def one_change(board: Board) -> Cost:
    """Give one RGB light random colours."""
    dice, light = Random(1), board.lights()[0]
    return await _commands(
        board, lambda: board.on(light, rgb_color=dice.choices(range(256), k=3))
    )


async def repeat(board: Board) -> Cost:
    """Give one RGB light the colour that it has."""
    light = board.lights()[0]
    await board.on(light, rgb_color=(255, 128, 64))
    return await _commands(board, lambda: board.on(light, rgb_color=(255, 128, 64)))


async def action_over(hass: HomeAssistant, lights: list[str]) -> Command:
    """Return a command that gives all the lights one random colour."""
    dice = Random(2)
    return lambda: act(
        hass, "light.turn_on", lights, rgb_color=dice.choices(range(256), k=3)
    )


async def scene_over(hass: HomeAssistant, lights: list[str]) -> Command:
    """Return a command that goes round scenes with a random colour for each light."""
    dice, names = Random(3), [f"random_{number}" for number in range(SCENES)]
    for name in names:
        states = {
            light: {"state": "on", "rgb_color": dice.choices(range(256), k=3)}
            for light in lights
        }
        await act(hass, "scene.create", scene_id=name, entities=states)
    scenes = cycle(f"scene.{name}" for name in names)
    return lambda: act(hass, "scene.turn_on", next(scenes))


async def one_action(board: Board) -> Cost:
    """Give all of a chip's lights one random colour."""
    return await _commands(board, await action_over(board.hass, board.lights()))


async def scene(board: Board) -> Cost:
    """Give each of a chip's lights its own random colour."""
    return await _commands(board, await scene_over(board.hass, board.lights()))


async def call_time(command: Command) -> float:
    """Return how long a command that sends nothing takes to return."""
    times = []
    for _ in range(ROUNDS):
        await asyncio.sleep(PAUSE_SECONDS)
        start = monotonic()
        await command()
        times.append(monotonic() - start)
    return median(times)


async def fading(boards: Sequence[Board]) -> Fading:
    """Fade all lights down and up. A frame is a write to a chip's first output."""
    first, lights = boards[0], []
    for board in boards:
        # Pale tints: all outputs move, and reach each current step at its own time.
        for index, light in enumerate(board.lights()):
            tint = [round(part) for part in hsv_to_rgb(index / 12, 0.3, 255)]
            await board.on(light, rgb_color=tint, brightness=255)
            lights.append(light)
    frames = [0] * len(boards)
    cores = []
    clocks = seconds = 0.0
    brightness = cycle(FADE_BRIGHTNESS)
    for _ in range(FADES):
        end, start_core = monotonic() + 1, process_time()
        await first.on(lights, brightness=next(brightness), transition=1)
        start = monotonic()
        await asyncio.sleep(end - start)
        cores.append(process_time() - start_core)
        seconds += end - start
        for index, board in enumerate(boards):
            log = [m for m in board.wire.log if start < m.time <= end]
            model = board.entry.data["model"]
            frames[index] += sum(
                m.address == board.address and is_frame(m, model) for m in log
            )
            if board is first:
                clocks += sum(message.clocks for message in log)
        await first.on(lights, transition=0)  # end the fade
    rates = [count / seconds for count in frames]
    return Fading(rates, mean(cores), clocks / first.wire.hertz / seconds)


def is_frame(message: Message, model: str, output: int = 0) -> bool:
    """Whether it writes the level of this output, which is counted from 0."""
    register, *data = message.sent
    return 0 <= FIRST_LEVEL_REGISTER[model] + output - register < len(data)


async def burst(board: Board) -> float:
    """Send commands without waiting for any. Return the last one's delay."""
    dice, lights = Random(4), cycle(board.lights())
    calls = []
    board.sent()
    for _ in range(BURST):
        await asyncio.sleep(0)
        start = monotonic()
        command = board.on(next(lights), rgb_color=dice.choices(range(256), k=3))
        calls.append(board.hass.async_create_task(command))
    await asyncio.gather(*calls)
    delay = board.sent()[-1].time - start
    await board.on(board.lights(), rgb_color=(255, 255, 255))
    board.sent()
    return delay


async def idle(boards: Sequence[Board], seconds: float) -> list[float]:
    """Leave the lights on. Return each chip's share of its bus's time."""
    await asyncio.sleep(5)  # so that no check falls on an edge of the span
    for board in boards:
        board.sent()
    await asyncio.sleep(seconds)
    return [
        sum(message.clocks for message in board.sent()) / board.wire.hertz / seconds
        for board in boards
    ]


def traced_memory() -> int:
    """Return the bytes that Python holds of what it took since tracing began."""
    gc.collect()
    return tracemalloc.get_traced_memory()[0]
