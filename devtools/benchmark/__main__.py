"""Print our figures beside the wire's limit and a baseline, as Markdown."""

import argparse
import asyncio
from collections.abc import Iterable
from dataclasses import replace
import gc
import logging
import os
import platform
from statistics import median
import sys
from time import monotonic
import tracemalloc

from homeassistant.const import __version__ as home_assistant_version

from . import baseline, work
from .beside import run_in_turns
from .countdown import countdown
from .frames import frames
from .idle_lights import add_idle_lights
from .indicators import indicators
from .lab import Lab, Setup, open_lab
from .node import node
from .ring import ring
from .sources import sources
from .tables import head, row

FOUR = Setup(chips=4)
VARIANTS = {
    "ET6038": Setup(),
    "ET6038, 400 kHz": Setup(hertz=400_000),
    "ET6038, I2C block adapter": Setup(kind="block"),
    "ET6038, byte adapter": Setup(kind="byte"),
    "ET6038, USB bridge at 2 ms a message": Setup(latency=0.002),
    "ET6037": Setup("et6037"),
    "ET6037, bursts": Setup("et6037", bursts=True),
    "ET6034AY": Setup("et6034ay"),
    "ET6034AY, bursts": Setup("et6034ay", bursts=True),
}
BURSTS = 5
MEMORY_BURSTS = 50
IDLE_SECONDS = 10  # one whole check
BUS_COUNTS = (1, 5, 10)
SETUP_TURNS = 3


def ms(seconds: float) -> str:
    """Write a time."""
    return f"{seconds * 1000:.1f} ms"


def brief(cost: work.Cost) -> str:
    """Write messages, bytes and time."""
    if not cost.messages:
        return "nothing sent"
    return f"{cost.messages:.0f} / {cost.size:.0f} B / {ms(cost.to_last_byte)}"


def slowest(rates: Iterable[float]) -> str:
    """Write the lowest frame rate."""
    return f"{min(rates):.1f}"


async def commands(lab: Lab) -> None:
    """Single commands on one ET6038."""
    head(
        *("Command", "Ours", "Of that on the wire"),
        *("On lights that do nothing", "Baseline"),
    )
    for name, measure, lights, command in (
        ("One RGB light changes", work.one_change, 1, work.action_over),
        ("The same command again", work.repeat, 1, None),
        ("One action over 12 lights", work.one_action, 12, work.action_over),
        ("A scene over 12 lights", work.scene, 12, work.scene_over),
    ):
        async with lab.buses(Setup()) as [[board]]:
            ours, idle = await measure(board), ""
            if command:
                idle_lights = await add_idle_lights(lab.hass, lights)
                idle = ms(await work.call_time(await command(lab.hass, idle_lights)))
            plain = baseline.write_lights(board, lights)
        row(name, brief(ours), ms(ours.wire), idle, brief(plain))


async def fades(lab: Lab) -> None:
    """Four ET6038 on one bus, with all 144 outputs fading."""
    async with lab.buses(FOUR) as [boards]:
        before = lab.kernel.seconds
        ours = await work.fading(boards)
        simulation = (lab.kernel.seconds - before) / work.FADES
        plain = baseline.write_lights(boards[0], 48)
    # Address, register and 36 duties, with a start and a stop, for each chip.
    limit = FOUR.hertz / (4 * (38 * 9 + 2))
    head("All 144 outputs are fading", "Ours", "The wire's limit", "Baseline")
    rates = (slowest(ours.frame_rates), f"{limit:.1f}", f"{1 / plain.to_last_byte:.1f}")
    row("Frames a second, slowest chip", *rates)
    row(
        "Bus busy", f"{ours.busy:.0%}", "100%", f"{plain.wire / plain.to_last_byte:.0%}"
    )
    row("Share of one core", f"{ours.core - simulation:.1%}", "", "")
    row("With the simulated kernel and chips", f"{ours.core:.1%}", "", "")


async def bursts(lab: Lab) -> None:
    """A thousand commands, none waiting for another."""
    async with lab.buses(Setup()) as [[board]]:
        delay = median([await work.burst(board) for _ in range(BURSTS)])
        tracemalloc.start()
        for _ in range(MEMORY_BURSTS):  # Python's and Home Assistant's tables fill up
            await work.burst(board)
        before = work.traced_memory()
        for _ in range(MEMORY_BURSTS):
            await work.burst(board)
        growth = (work.traced_memory() - before) / MEMORY_BURSTS
        tracemalloc.stop()
        plain = baseline.write_lights(board, work.BURST, rounds=1)
    head("1,000 commands in a burst", "Ours", "Baseline")
    row("From the last call to its last byte", ms(delay), ms(plain.to_last_byte))
    row("Memory kept per burst", f"{growth / 1000:.1f} kB", "")


async def variants(lab: Lab) -> None:
    """Other clocks, adapters and chips."""
    head(
        *("Chip and bus", "One RGB light", "A scene over all lights"),
        *("Frames a second, one chip", "Four chips", "Idle share of the bus"),
    )
    async with lab.buses(*VARIANTS.values()) as buses:
        idle = await work.idle([board for (board,) in buses], IDLE_SECONDS)
    for (name, setup), share in zip(VARIANTS.items(), idle, strict=True):
        async with lab.buses(setup) as [[board]]:
            costs = [await work.one_change(board), await work.scene(board)]
            one = await work.fading([board])
        async with lab.buses(replace(setup, chips=4)) as [boards]:
            four = await work.fading(boards)
        rates = slowest(one.frame_rates), slowest(four.frame_rates)
        row(name, *map(brief, costs), *rates, f"{share:.3%}")


async def setup_time(lab: Lab, buses: int) -> float:
    """Set up 40 chips, so many buses at a time. Return the seconds for each chip."""
    gc.collect()  # a full collection takes as long as ten chips, whoever made it due
    seconds = 0.0
    for _ in range(max(BUS_COUNTS) // buses):
        start = monotonic()
        async with lab.buses(*[FOUR] * buses):
            seconds += monotonic() - start
    return seconds / max(BUS_COUNTS) / FOUR.chips


async def scale(lab: Lab) -> None:
    """Up to 40 chips on 10 buses, and a slow bus beside a fast one."""
    turns = [
        {count: await setup_time(lab, count) for count in BUS_COUNTS}
        for _ in range(SETUP_TURNS)
    ]
    head(
        *("Chips / buses", "Set-up per chip", "Memory per chip"),
        *("Core per chip, all fading", "Frames a second, slowest chip"),
    )
    for count in BUS_COUNTS:
        chips = 4 * count
        tracemalloc.start()
        async with lab.buses(*[FOUR] * count):
            memory = work.traced_memory() / chips
            tracemalloc.stop()
        setup = median(turn[count] for turn in turns)
        async with lab.buses(*[FOUR] * count) as buses:
            ours = await work.fading([board for bus in buses for board in bus])
        row(
            *(f"{chips} / {count}", ms(setup), f"{memory / 1000:.0f} kB"),
            *(f"{ours.core / chips:.1%}", slowest(ours.frame_rates)),
        )
    head("Four chips fading on each of two buses", "Frames a second, slowest chip")
    async with lab.buses(FOUR, replace(FOUR, hertz=10_000)) as (fast, slow):
        rates = (await work.fading(fast + slow)).frame_rates
    row("The bus at 100 kHz", slowest(rates[:4]))
    row("The bus at 10 kHz", slowest(rates[4:]))


LAB_PARTS = (commands, fades, frames, bursts, variants, scale, indicators, countdown)
# The others start a Home Assistant of their own.
PARTS = {part.__name__: part for part in (ring, *LAB_PARTS, sources, node)}


async def main(names: list[str]) -> None:
    """Run the parts, each in a new Home Assistant."""
    print(
        f"Home Assistant {home_assistant_version}, Python {platform.python_version()},",
        f"{platform.machine()}, {os.cpu_count()} cores. The buses are simulated.",
    )
    for part in map(PARTS.get, names):
        if part in LAB_PARTS:
            async with open_lab() as lab:
                await part(lab)
        else:
            await part()


if __name__ == "__main__":
    parser = argparse.ArgumentParser(prog="scripts/benchmark", description=__doc__)
    parser.add_argument("parts", nargs="*", choices=PARTS, help="default: all")
    parser.add_argument(
        "--against", metavar="COMMIT", help="run this commit's integration as well"
    )
    parser.add_argument(
        "--runs",
        type=int,
        help="take the median of so many runs; default: 1, or 3 with --against",
    )
    parser.add_argument(
        "--write", action="store_true", help="put the tables into docs/performance.md"
    )
    arguments = parser.parse_args()
    logging.basicConfig(level=logging.ERROR)
    chosen, commit = arguments.parts or list(PARTS), arguments.against
    runs = arguments.runs or (3 if commit else 1)
    if runs == 1 and not commit and not arguments.write:
        asyncio.run(main(chosen))
    elif failed := run_in_turns(chosen, runs, commit, write=arguments.write):
        sys.exit(f"These parts failed: {', '.join(failed)}")
