"""Builds our ESPHome package as a Linux program. Each build is kept in the cache."""

from dataclasses import dataclass, field
import hashlib
import os
from pathlib import Path
import shutil
import subprocess

HERE = Path(__file__).parent
PACKAGE = HERE.parents[1] / "custom_components/etek_led/esphome/etek_led.yaml"
REQUIREMENTS = HERE.parents[1] / "requirements_node.txt"


def esphome(*arguments: object) -> str:
    """Run ESPHome from the environment that scripts/env.sh made. Return its output."""
    tools = Path(os.environ["ETEK_LED_CACHE"]) / "esphome" / "bin"
    result = subprocess.run(
        [tools / "esphome", *map(str, arguments)],
        env=os.environ | {"PATH": f"{tools}{os.pathsep}{os.environ['PATH']}"},
        capture_output=True,
        text=True,
        check=False,
    )
    if result.returncode:
        raise RuntimeError(f"ESPHome failed:\n{result.stdout}{result.stderr}")
    return result.stdout


@dataclass(frozen=True)
class Firmware:
    """What is flashed on a node."""

    name: str = "hall"
    mac: str = "02:00:00:00:e7:01"
    addresses: str = "0x3A, 0x27, 0x23"
    package: str = field(default_factory=PACKAGE.read_text, repr=False)

    def build(self) -> Path:
        """Return the program. The first build takes about half a minute."""
        host = (HERE / "host.yaml").read_text()
        program = _cached("node", repr(self), self.package, host)
        if program.exists():
            return program
        print(f"Building the firmware of the node {self.name}...", flush=True)
        # All builds share one folder, so that only what differs is compiled again.
        source, build = program.with_name("source"), program.with_name("build")
        source.mkdir(exist_ok=True)
        (source / "package.yaml").write_text(self.package)
        (source / "host.yaml").write_text(host)
        substitutions = {
            "name": self.name,
            "mac": self.mac,
            "etek_led_addresses": self.addresses,
            "build_path": build,
        }
        options = [word for pair in substitutions.items() for word in ("-s", *pair)]
        esphome(*options, "compile", source / "host.yaml")
        newest = max(build.rglob("program"), key=lambda path: path.stat().st_mtime)
        shutil.copy(newest, program.with_suffix(".part")).rename(program)
        return program


def build_shim() -> Path:
    """Return the library that joins the program to the simulator."""
    source = HERE / "shim.c"
    library = _cached("shim", source.read_text())
    if not library.exists():
        command = ["cc", "-shared", "-fPIC", "-O2", "-o", library, source, "-ldl"]
        subprocess.run(command, check=True)
    return library


def _cached(kind: str, *sources: str) -> Path:
    folder = Path(os.environ["ETEK_LED_CACHE"]) / "firmware"
    folder.mkdir(exist_ok=True)
    digest = hashlib.sha256("".join([*sources, REQUIREMENTS.read_text()]).encode())
    return folder / f"{kind}-{digest.hexdigest()[:16]}"
