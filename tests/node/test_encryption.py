"""An encrypted link, with a right, a wrong and a changed key."""

import base64
from contextlib import closing

import pytest

from devtools.node.network import HOST
from tests.node.encryption import Encryption
from tests.node.home import ENTRIES, colors, wait_for

KEY, NEW_KEY = (base64.b64encode(bytes([n]) * 32).decode() for n in (1, 2))
HALL = {"bus": "esphome:hall", "model": "et6038"}
RING = "light.big_ring"


@pytest.fixture
def encryption(home, node):
    """The node's ESPHome entry is replaced by one with a key."""
    home.delete(home.node_entry)
    with closing(Encryption(node, KEY)) as encryption:
        forms = {"host": HOST, "port": encryption.port}, {"noise_psk": KEY}
        assert home.flow(*forms, handler="esphome")["type"] == "create_entry"
        yield encryption


def test_a_wrong_key_is_named(home, node, encryption):
    encryption.change_key(NEW_KEY)
    assert home.flow(HALL)["errors"] == {"bus": "node_key_refused"}
    assert not node.wire.log


def test_the_right_key_works_and_a_changed_one_is_followed(home, node, encryption):
    def state():
        return home.client.get(f"/api/states/{RING}")["state"]

    def asking_for_the_key():
        flows = home.client.command("config_entries/flow/progress")
        return [flow["flow_id"] for flow in flows if flow["handler"] == "esphome"]

    entry_id = home.client.add_chip("Big", "et6038", "ring", bus="esphome:hall")
    home.turn_on(RING, color_name="red")
    assert colors(node) == ["R", ""]

    encryption.change_key(NEW_KEY)
    node.wire.chips[0x3A].power_cycle()
    report = f"/api/diagnostics/config_entry/{entry_id}"
    wait_for(lambda: "NodeKeyError" in str(home.client.get(report)))
    assert state() == "unavailable"
    assert KEY not in str(home.client.get(report))

    wait_for(asking_for_the_key)
    home.client.post(f"{ENTRIES}/flow/{asking_for_the_key()[0]}", noise_psk=NEW_KEY)
    wait_for(lambda: state() == "on" and colors(node) == ["R", ""])
    log = (home.config / "home-assistant.log").read_text()
    assert KEY not in log
    assert NEW_KEY not in log
