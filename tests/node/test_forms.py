"""Adding chips on a real node, and what each kind of wrong node is called."""

from dataclasses import replace

import pytest

from devtools.node.firmware import Firmware
from tests.node.home import colors, wait_for

HALL = {"bus": "esphome:hall", "model": "et6038"}
OURS = Firmware()
NEXT_VERSION = OURS.package.replace("FORMAT_VERSION = 1", "FORMAT_VERSION = 2")


def test_the_node_is_listed_and_its_chips_share_one_connection(home, node, rings):
    form = home.flow()
    options = form["data_schema"][0]["selector"]["select"]["options"]
    assert "esphome:hall" in [option["value"] for option in options]
    assert form["step_id"] == "user"
    assert colors(node) == ["R", "R"]
    assert node.wire.chips[0x3A].currents()[1] == pytest.approx(18.6375)
    assert node.wire.chips[0x27].currents()[0] == pytest.approx(19.9475)
    wait_for(lambda: node.network.connections == 2)  # the other is ESPHome's own


def test_a_wrong_address(home, node):
    form = home.flow(HALL, {"address": "0x3b"})
    assert form["errors"] == {"base": "node_address_refused"}
    assert not node.wire.log
    form = home.flow(HALL | {"model": "et6037"}, {"address": "0x23"})
    assert form["errors"] == {"base": "no_answer"}


@pytest.mark.parametrize(
    ("package", "error"),
    [(NEXT_VERSION, "node_other_version"), ("api:", "node_no_package")],
    ids=["another version", "no package"],
)
def test_a_wrong_firmware(home, node, package, error):
    node.firmware = replace(OURS, package=package)
    node.kill()
    node.start()
    assert home.flow(HALL)["errors"] == {"bus": error}
    assert not node.wire.log


def test_reconfigure_keeps_the_entities(home, node, rings):
    for bus, shown in (("simulated", ""), ("esphome:hall", "R")):
        home.flow({"bus": bus}, {}, {}, entry_id=rings[0])
        wait_for(lambda shown=shown: colors(node)[0] == shown)
        wait_for(lambda: home.states() == ["on", "on"])


def test_broken_leds_are_found(home, node, rings):
    home.client.action("button.press", entity_id="button.big_test_leds")
    for kind, outputs in (("open", [5]), ("shorted", [21])):
        state = home.client.get(f"/api/states/sensor.big_{kind}_outputs")
        assert state["attributes"]["outputs"] == outputs
