"""Run Home Assistant on 127.0.0.1 with one simulated chip of each model."""

import argparse
from contextlib import suppress
import os
from pathlib import Path
import shutil
import signal
import sys

from .client import PASSWORD, USERNAME, Client
from .instance import RESTART_EXIT_CODE, free_port, running

DASHBOARD = "etek-led"


def populate(client: Client) -> None:
    """Add the chips, light them, and make their dashboard the first page."""
    et6038 = client.add_chip("ET6038", "et6038", "none")
    client.add_light(et6038, "Desk", "1-3", "RGB")
    client.add_light(et6038, "Shelf", "4-6", "RGB")
    client.add_light(et6038, "Reading lamp", "7-8", "CW")
    client.add_light(et6038, "Status ring", "10-33", "RGB")
    et6037 = client.add_chip("ET6037", "et6037", "ring")
    et6034ay = client.add_chip("ET6034AY", "et6034ay", "rgb", address="0x25")

    for light, look in {
        "desk": {"color_name": "orange"},
        "shelf": {"color_name": "white", "brightness": 180},
        "reading_lamp": {"color_temp_kelvin": 3200},
        "status_ring": {"effect": "rainbow"},
        "et6037_ring": {"color_name": "deepskyblue", "effect": "spinner"},
        "et6034ay_rgb_1": {"effect": "colorloop"},
        "et6034ay_rgb_2": {"color_name": "darkorange", "effect": "candle"},
        "et6034ay_rgb_3": {"color_name": "magenta", "effect": "breathe"},
        "et6034ay_out6": {},
    }.items():
        client.action("light.turn_on", entity_id=f"light.{light}", **look)

    def board(entry_id: str) -> dict[str, str]:
        return {"type": "custom:etek-led-card", "device_id": client.device_id(entry_id)}

    entities = (
        "button.et6038_test_leds",
        "sensor.et6038_open_outputs",
        "sensor.et6038_shorted_outputs",
        "binary_sensor.et6038_limiting",
        "number.et6038_brightness_cap",
    )
    controls = {
        "type": "entities",
        "title": "ET6038 controls",
        "entities": [{"entity": e, "name": {"type": "entity"}} for e in entities],
    }
    sections = [[board(et6038)], [board(et6037), controls], [board(et6034ay)]]
    client.add_dashboard(DASHBOARD, "Etek LED", sections)
    client.command(
        "frontend/set_system_data", key="core", value={"default_panel": DASHBOARD}
    )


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
