"""Run Home Assistant on 127.0.0.1 with simulated chips of each model."""

import argparse
from contextlib import suppress
import os
from pathlib import Path
import shutil
import signal
import sys

from .client import PASSWORD, USERNAME
from .instance import RESTART_EXIT_CODE, free_port, running
from .showcase import DASHBOARD, populate


def main() -> None:
    """Run until interrupted."""
    parser = argparse.ArgumentParser(prog="scripts/demo", description=__doc__)
    parser.add_argument("--port", type=int, default=8123, help="another if it is taken")
    parser.add_argument("--reset", action="store_true", help="forget earlier runs")
    arguments = parser.parse_args()
    config = Path(os.environ["ETEK_LED_CACHE"]) / "demo-config"
    populated = config / "populated"
    if arguments.reset or not populated.exists():
        shutil.rmtree(config, ignore_errors=True)
    port = free_port(arguments.port)
    for stop in (signal.SIGTERM, signal.SIGHUP):
        signal.signal(stop, signal.default_int_handler)

    print("Starting Home Assistant...", flush=True)
    code = RESTART_EXIT_CODE
    with suppress(KeyboardInterrupt):
        while code == RESTART_EXIT_CODE:
            with running(config, port) as (client, process):
                if not populated.exists():
                    populate(client)
                    populated.touch()
                print(
                    f"\nOpen {client.url}/{DASHBOARD}",
                    f"and log in as {USERNAME} with the password {PASSWORD}.",
                    f"\nThe log is {config / 'home-assistant.log'}. Ctrl-C stops it.",
                    flush=True,
                )
                code = process.wait()
        sys.exit(code)


if __name__ == "__main__":
    main()
