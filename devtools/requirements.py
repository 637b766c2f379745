"""Print what the installed Home Assistant needs to start with its front end."""

import json
from pathlib import Path

import homeassistant
from homeassistant import bootstrap

PACKAGE = Path(homeassistant.__file__).parent


def main() -> None:
    """Walk the default integrations, ESPHome, and their dependencies."""
    waiting = [*bootstrap.DEFAULT_INTEGRATIONS, *bootstrap.CORE_INTEGRATIONS, "esphome"]
    seen = set()
    print(f"--constraint {PACKAGE / 'package_constraints.txt'}")
    while waiting:
        if (domain := waiting.pop()) in seen:
            continue
        seen.add(domain)
        path = PACKAGE / "components" / domain / "manifest.json"
        manifest = json.loads(path.read_text())
        print(*manifest.get("requirements", []), sep="\n")
        waiting += manifest.get("dependencies", [])
        waiting += manifest.get("after_dependencies", [])


if __name__ == "__main__":
    main()
