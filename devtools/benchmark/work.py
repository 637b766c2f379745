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

from devtools.rig import Message
from homeassistant.core import HomeAssistant
from tests.support.bench import Bench, act

ROUNDS = 200
PAUSE_SECONDS = 0.005
SCENES = 20
FADES = 6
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
    beyond_wire: float

    @classmethod
    def of(cls, log: Sequence[Message], hertz: float, start: float) -> Cost:
        """Add up the messages of a command that was called at `start`."""
        wire = sum(message.clocks for message in log) / hertz
        took = log[-1].time - start if log else 0
        return cls(len(log), sum(m.size for m in log), wire, took, took - wire)

    @classmethod
    def median(cls, costs: Sequence[Cost]) -> Cost:
        """Take the median of each figure."""
        return cls(*map(median, zip(*costs, strict=True)))


class Fading(NamedTuple):
    """What a while of fading took."""

    frame_rates: list[float]  # of each chip
    core: float  # this process's share of one core, the simulated chips included
    busy: float  # the first bus's share of time with a message on it


async def _commands(bench: Bench, command: Command) -> Cost:
    costs = []
    for _ in range(ROUNDS):
        await asyncio.sleep(PAUSE_SECONDS)
        bench.sent()
        start = monotonic()
        await command()
        costs.append(Cost.of(bench.sent(), bench.wire.hertz, start))
    return Cost.median(costs)


async def one_change(bench: Bench) -> Cost:
    """Give one RGB light random colours."""
    dice, light = Random(1), bench.lights()[0]
    return await _commands(
        bench, lambda: bench.on(light, rgb_color=dice.choices(range(256), k=3))
    )


async def repeat(bench: Bench) -> Cost:
    """Give one RGB light the colour that it has."""
    light = bench.lights()[0]
    await bench.on(light, rgb_color=(255, 128, 64))
    return await _commands(bench, lambda: bench.on(light, rgb_color=(255, 128, 64)))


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


async def one_action(bench: Bench) -> Cost:
    """Give all of a chip's lights one random colour."""
    return await _commands(bench, await action_over(bench.hass, bench.lights()))


async def scene(bench: Bench) -> Cost:
    """Give each of a chip's lights its own random colour."""
    return await _commands(bench, await scene_over(bench.hass, bench.lights()))


async def call_time(command: Command) -> float:
    """Return how long a command that sends nothing takes to return."""
    times = []
    for _ in range(ROUNDS):
        await asyncio.sleep(PAUSE_SECONDS)
        start = monotonic()
        await command()
        times.append(monotonic() - start)
    return median(times)


async def fading(benches: Sequence[Bench]) -> Fading:
    """Fade all lights down and up. A frame is a write to a chip's first output."""
    first, lights = benches[0], []
    for bench in benches:
        # Pale tints: all outputs move, and reach each current step at its own time.
        for index, light in enumerate(bench.lights()):
            tint = [round(part) for part in hsv_to_rgb(index / 12, 0.3, 255)]
            await bench.on(light, rgb_color=tint, brightness=255)
            lights.append(light)
    frames = [0] * len(benches)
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
        for index, bench in enumerate(benches):
            log = [m for m in bench.wire.log if start < m.time <= end]
            frames[index] += sum(_is_frame(bench, message) for message in log)
            if bench is first:
                clocks += sum(message.clocks for message in log)
        await first.on(lights, transition=0)  # end the fade
    rates = [count / seconds for count in frames]
    return Fading(rates, mean(cores), clocks / first.wire.hertz / seconds)


def _is_frame(bench: Bench, message: Message) -> bool:
    register, *data = message.sent
    offset = FIRST_LEVEL_REGISTER[bench.entry.data["model"]] - register
    return message.address == bench.address and 0 <= offset < len(data)


async def burst(bench: Bench) -> float:
    """Send commands without waiting for any. Return the last one's delay."""
    dice, lights = Random(4), cycle(bench.lights())
    calls = []
    bench.sent()
    for _ in range(BURST):
        await asyncio.sleep(0)
        start = monotonic()
        command = bench.on(next(lights), rgb_color=dice.choices(range(256), k=3))
        calls.append(bench.hass.async_create_task(command))
    await asyncio.gather(*calls)
    delay = bench.sent()[-1].time - start
    await bench.on(bench.lights(), rgb_color=(255, 255, 255))
    bench.sent()
    return delay


async def idle(benches: Sequence[Bench], seconds: float) -> list[float]:
    """Leave the lights on. Return each chip's share of its bus's time."""
    await asyncio.sleep(5)  # so that no check falls on an edge of the span
    for bench in benches:
        bench.sent()
    await asyncio.sleep(seconds)
    return [
        sum(message.clocks for message in bench.sent()) / bench.wire.hertz / seconds
        for bench in benches
    ]


def traced_memory() -> int:
    """Return the bytes that Python holds of what it took since tracing began."""
    gc.collect()
    return tracemalloc.get_traced_memory()[0]
