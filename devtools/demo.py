"""Run Home Assistant on 127.0.0.1 with simulated chips of each model."""

import argparse
from contextlib import nullcontext, suppress
import os
from pathlib import Path
import shutil
import signal
import sys

from custom_components.etek_led.simulator.wire import Wire

from .client import PASSWORD, USERNAME
from .instance import RESTART_EXIT_CODE, free_port, running
from .node import showcase as node_showcase
from .node.node import Node
from .showcase import DASHBOARD, populate


def main() -> None:
    """Run until interrupted."""
    parser = argparse.ArgumentParser(prog="scripts/demo", description=__doc__)
    parser.add_argument("--port", type=int, default=8123, help="another if it is taken")
    parser.add_argument("--reset", action="store_true", help="forget earlier runs")
    parser.add_argument(
        "--node", action="store_true", help="add a ring behind a real ESPHome node"
    )
    arguments = parser.parse_args()
    folder = "demo-node-config" if arguments.node else "demo-config"
    config = Path(os.environ["ETEK_LED_CACHE"]) / folder
    dashboard = node_showcase.DASHBOARD if arguments.node else DASHBOARD
    populated = config / "populated"
    if arguments.reset or not populated.exists():
        shutil.rmtree(config, ignore_errors=True)
    port = free_port(arguments.port)
    for stop in (signal.SIGTERM, signal.SIGHUP):
        signal.signal(stop, signal.default_int_handler)

    print("Starting Home Assistant...", flush=True)
    code = RESTART_EXIT_CODE
    with (
        suppress(KeyboardInterrupt),
        _node() if arguments.node else nullcontext() as node,
    ):
        while code == RESTART_EXIT_CODE:
            with running(config, port) as (client, process):
                if node:
                    node_showcase.join(client, node)
                if not populated.exists():
                    populate(client)
                    if node:
                        node_showcase.add_ring(client)
                    populated.touch()
                print(
                    f"\nOpen {client.url}/{dashboard}",
                    f"and log in as {USERNAME} with the password {PASSWORD}.",
                    f"\nThe log is {config / 'home-assistant.log'}. Ctrl-C stops it.",
                    flush=True,
                )
                code = process.wait()
        sys.exit(code)


def _node() -> Node:
    """Return a node with an ET6038, as far away as on a fair Wi-Fi."""
    wire = Wire()
    wire.fit(0x3A, "et6038", 6000)
    node = Node(wire)
    node.network.round_trip = 0.014
    return node


if __name__ == "__main__":
    main()
