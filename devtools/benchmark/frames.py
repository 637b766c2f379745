"""What frames cost the processor, on four ET6038 that share a bus."""

import asyncio
from dataclasses import replace
from time import monotonic, process_time, thread_time

from .lab import Lab, Setup
from .tables import head, row

SECONDS = 10  # one whole check of each chip
LIGHTS = Setup(chips=4)
RINGS = replace(LIGHTS, layout="ring")
# The buses, the brightness to start from, and the command.
WORK = {
    "48 lights in a 30-minute fade, from off": (
        *(LIGHTS, 0),
        {"brightness": 255, "transition": 1800},
    ),
    "The same from 80 %, each light at its own pace": (
        *(LIGHTS, 204),
        {"brightness": 255, "transition": 1800},
    ),
    "Four rings blinking": (RINGS, 255, {"effect": "blink"}),
    "Four rainbows": (RINGS, 255, {"effect": "rainbow"}),
    "Four rainbows in a budget of 150 mA": (
        *(replace(RINGS, budget=150), 255),
        {"effect": "rainbow"},
    ),
}


async def frames(lab: Lab) -> None:
    """Long fades and effects."""
    head("Work", "Share of one core", "Of that on the event loop")
    for name, (setup, brightness, command) in WORK.items():
        async with lab.buses(setup) as [boards]:
            lights = [light for board in boards for light in board.lights()]
            for index, light in enumerate(lights):
                spread = index if 0 < brightness < 255 else 0
                await boards[0].on(light, brightness=brightness - spread)
            await boards[0].on(lights, **command)
            await asyncio.sleep(1)
            start, loop = monotonic(), thread_time()
            core = process_time() - lab.kernel.seconds
            await asyncio.sleep(SECONDS)
            core = process_time() - lab.kernel.seconds - core
            loop, seconds = thread_time() - loop, monotonic() - start
        row(name, f"{core / seconds:.2%}", f"{loop / seconds:.2%}")
