"""The ESPHome package is where the docs and the errors say."""

import json
from pathlib import Path

ROOT = Path(__file__).parents[3]
INSTALLED = "custom_components/etek_led/esphome/etek_led.yaml"


def test_the_released_path_has_the_same_content():
    released = ROOT / "esphome/etek_led.yaml"
    assert released.read_text() == (ROOT / INSTALLED).read_text()


def test_the_errors_name_the_installed_file():
    for texts in (ROOT / "custom_components/etek_led/translations").glob("*.json"):
        loaded = json.loads(texts.read_text())
        for key in ("node_no_package", "node_other_version"):
            assert INSTALLED in loaded["config"]["error"][key]
            assert INSTALLED in loaded["exceptions"][key]["message"]
