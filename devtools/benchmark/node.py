"""An ET6038 and an ET6037 on the real firmware of a node, over a delayed network.

Home Assistant runs in a process of its own, joined to the node through its ESPHome
integration. The baseline sends the same frames with one call for each message, and
waits for each answer. It runs without Home Assistant, which favours it.
"""

import asyncio
from collections import Counter
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from itertools import cycle
from pathlib import Path
import re
from statistics import median
from subprocess import Popen
from tempfile import TemporaryDirectory
from time import monotonic, sleep

from devtools.client import Client
from devtools.instance import free_port, running
from devtools.node.caller import caller
from devtools.node.network import Network
from devtools.node.node import Node
from devtools.node.showcase import join
from devtools.rig import TimedWire

from .tables import head, row

ROUND_TRIPS = (0.002, 0.014, 0.05)
SECONDS = 10  # one whole check of each chip
BASELINE_SECONDS = 3
CHANGES = 21
CHIPS = {"et6038": (0x3A, 6000), "et6037": (0x23, 1240)}
RINGS = [f"light.{model}_ring" for model in CHIPS]

type Messages = list[bytes]  # of one request, each with its head


async def node() -> None:
    """Two rainbows and single changes, beside one call per message."""
    await asyncio.to_thread(_measure)


@contextmanager
def home_with_node(models: Iterable[str]) -> Iterator[tuple[Client, Popen, Node]]:
    """Run Home Assistant, joined to a node that has a ring on each of these chips."""
    wire = TimedWire(hertz=400_000)
    for model, (address, r_ext) in CHIPS.items():
        wire.fit(address, model, r_ext)
    with (
        TemporaryDirectory() as config,
        Node(wire) as hall,
        running(Path(config), free_port()) as (client, process),
    ):
        join(client, hall)
        for model in models:
            client.add_chip(model, model, "ring", bus="esphome:hall")
        yield client, process, hall


def _measure() -> None:
    with home_with_node(CHIPS) as (client, process, hall):
        network, ours = hall.network, {}
        for network.round_trip in ROUND_TRIPS:
            ours[network.round_trip] = (
                *_rainbows(client, network),
                _change(client, network),
            )
        process.terminate()  # the baseline needs the node to itself
        process.wait()
        head(
            *("Round trip", "Frames a second, ET6038 / ET6037"),
            *("Bytes a second, out / back", "Baseline: frames a second"),
            "One change: requests / time",
        )
        for network.round_trip, (rounds, rates, traffic, change) in ours.items():
            plain = _one_call_per_message(network, rounds)
            row(f"{network.round_trip * 1000:.0f} ms", rates, traffic, plain, change)


def _rainbows(client: Client, network: Network) -> tuple[list[Messages], str, str]:
    client.action("light.turn_on", entity_id=RINGS, effect="rainbow", brightness=255)
    sleep(1)
    start = _counters(network)
    with _requests(network) as rounds:
        sleep(SECONDS)
    seconds, traffic = _since(start, network)
    frames = Counter(a for messages in rounds for a in {m[0] for m in messages})
    rates = (f"{frames[address] / seconds:.1f}" for address, _ in CHIPS.values())
    return rounds, " / ".join(rates), traffic


def _change(client: Client, network: Network) -> str:
    client.action("light.turn_on", entity_id=RINGS, effect="off")
    counts, times = [], []
    for index in range(CHANGES):
        sleep(0.1)
        with _requests(network) as requests:
            start = monotonic()
            client.action("light.turn_on", entity_id=RINGS[0], brightness=100 + index)
            times.append(monotonic() - start)
        counts.append(len(requests))
    return f"{median(counts)} / {median(times) * 1000:.1f} ms"


def _one_call_per_message(network: Network, rounds: list[Messages]) -> str:
    with caller(network.port) as ask:
        answer, start = ask("01"), monotonic()
        for frames, messages in enumerate(cycle(rounds), 1):
            for message in messages:
                answer = ask(f"01{answer[4:12]}{message.hex()}")
                assert answer.startswith("0100")
            if (seconds := monotonic() - start) > BASELINE_SECONDS:
                return f"{frames / seconds:.1f}"
    raise AssertionError("no frame was recorded")


def _counters(network: Network) -> tuple[float, int, int]:
    return monotonic(), network.bytes_out, network.bytes_back


def _since(start: tuple[float, int, int], network: Network) -> tuple[float, str]:
    seconds, out, back = (b - a for a, b in zip(start, _counters(network), strict=True))
    return seconds, f"{out / seconds:,.0f} / {back / seconds:,.0f}"


@contextmanager
def _requests(network: Network) -> Iterator[list[Messages]]:
    """Give a list that holds the requests of the block, once the block has ended."""
    requests: list[Messages] = []
    network.overheard = overheard = []
    yield requests
    network.overheard = None
    for text in re.findall(rb"01[0-9a-f]{16,}", b"".join(overheard)):
        messages, rest = [], bytes.fromhex(text.decode())[5:]
        while rest:
            messages.append(rest[: 3 + rest[1]])
            rest = rest[3 + rest[1] :]
        requests.append(messages)
