"""The ESP32-C3 example, straight from the docs."""

import base64
from pathlib import Path
import re
import shutil

from devtools.node.firmware import PACKAGE, esphome

DOCS = Path(__file__).parents[2] / "docs" / "esphome.md"


def test_esphome_accepts_the_example(tmp_path):
    example = re.search(r"```yaml\n(.*?)```", DOCS.read_text(), re.S)[1]
    (tmp_path / "hall.yaml").write_text(example)
    key = base64.b64encode(bytes(range(32))).decode()
    (tmp_path / "secrets.yaml").write_text(
        f"wifi_ssid: home\nwifi_password: password\n"
        f"hall_api_key: {key}\nhall_ota_password: password\n"
    )
    (tmp_path / "packages").mkdir()
    shutil.copy(PACKAGE, tmp_path / "packages")
    config = esphome("config", tmp_path / "hall.yaml")
    for wanted in (
        "variant: ESP32C3",
        "action: etek_led_round",
        "allowed = {0x3A, 0x27}",
        "id(led_bus).write_readv",
        "id: etek_led_held",
        "encryption:",
        "scan: false",
        "frequency: 400000",
        "power_save_mode: NONE",
    ):
        assert wanted in config
