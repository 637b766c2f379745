"""A real Home Assistant on 127.0.0.1, with the integration installed as HACS does."""

from collections.abc import Iterator
from contextlib import contextmanager
import json
from pathlib import Path
import shutil
import socket
import subprocess
import sys
import time

from homeassistant.components.http import config as http

from .client import Client

INTEGRATION = Path(__file__).parent.parent / "custom_components" / "etek_led"
LAUNCHER = Path(__file__).with_name("launch.py")
HOST = "127.0.0.1"
START_SECONDS = 180
RESTART_EXIT_CODE = 100

# No `default_config:`, which would scan the network.
CONFIGURATION = """\
homeassistant:
  name: Etek LED demo
  country: GB
logger:
  default: warning
  logs: # there is no camera, so its missing tools do not matter
    haffmpeg: critical
    homeassistant.components.camera.img_util: critical
history:
logbook:
automation: !include automations.yaml
scene: !include scenes.yaml
script: !include scripts.yaml
"""


def free_port(preferred: int = 0) -> int:
    """Return the preferred port if it is free, or else any free one."""
    with socket.socket() as probe:
        probe.setsockopt(socket.SOL_SOCKET, socket.SO_REUSEADDR, 1)
        try:
            probe.bind((HOST, preferred))
        except OSError:
            probe.bind((HOST, 0))
        return probe.getsockname()[1]


def prepare(config: Path, port: int) -> None:
    """Make or update a config folder, with a fresh copy of the integration."""
    installed = config / "custom_components" / INTEGRATION.name
    shutil.rmtree(installed, ignore_errors=True)
    shutil.copytree(
        INTEGRATION, installed, ignore=shutil.ignore_patterns("__pycache__")
    )
    if not (config / "configuration.yaml").exists():
        (config / "configuration.yaml").write_text(CONFIGURATION)
        for name, empty in (("automations", "[]"), ("scenes", "[]"), ("scripts", "{}")):
            (config / f"{name}.yaml").write_text(empty)
        # All but the first user: these steps would set up online services.
        done = ["core_config", "analytics", "integration"]
        _store(config, "onboarding", 4, {"done": done})
        # The store is one of those, and only an entry that is there can be disabled.
        _store(config, "core.config_entries", 1, {"entries": [_DISABLED_MARKETPLACE]})
    # `http:` in YAML would be a trial that reverts to all interfaces.
    stable = http.HTTP_STORAGE_SCHEMA({"server_host": [HOST], "server_port": port})
    stable |= {
        "created_at": "2026-01-01T00:00:00+00:00",
        "error": None,
        "error_message": None,
    }
    data = {"stable": stable, "pending": None, "yaml_migration_done": True}
    _store(config, "http", http.STORAGE_VERSION, data, http.STORAGE_MINOR_VERSION)


_DISABLED_MARKETPLACE = {
    "entry_id": "marketplace",
    "domain": "marketplace",
    "title": "Marketplace",
    "data": {},
    "source": "system",
    "version": 1,
    "disabled_by": "user",
}


def _store(config: Path, key: str, version: int, data: object, minor: int = 1) -> None:
    path = config / ".storage" / key
    path.parent.mkdir(exist_ok=True)
    stored = {"key": key, "version": version, "minor_version": minor, "data": data}
    path.write_text(json.dumps(stored))


@contextmanager
def running(config: Path, port: int) -> Iterator[tuple[Client, subprocess.Popen]]:
    """Run Home Assistant until the block ends. Give a client that is logged in."""
    prepare(config, port)
    # -P and the working folder keep it from importing anything from the checkout.
    command = [sys.executable, "-P", LAUNCHER, "--config", config, "--skip-pip"]
    with (config / "console.log").open("w") as console:
        process = subprocess.Popen(
            command, cwd=config, stdout=console, stderr=console, start_new_session=True
        )
    try:
        client = Client(f"http://{HOST}:{port}")
        deadline = time.monotonic() + START_SECONDS
        while not client.try_log_in():
            if process.poll() is not None or time.monotonic() > deadline:
                raise RuntimeError(f"Home Assistant did not start: see {console.name}")
            time.sleep(0.3)
        yield client, process
    finally:
        process.terminate()
        process.wait()
