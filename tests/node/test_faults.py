"""Each fault of docs/esphome.md, on the real firmware."""

from contextlib import closing
from dataclasses import replace
import sqlite3
import time

import pytest

from devtools.node.network import HOST, Network
from devtools.node.node import Node
from tests.node.home import RINGS, colors, wait_for
from tests.support.wire import FaultyWire

GONE, ON = ["unavailable"] * 2, ["on"] * 2


def cut_power(node):
    """The node and its chips go dark, and nobody is told."""
    node.network.hold()
    node.kill()
    for chip in node.wire.chips.values():
        chip.power_cycle()


def restore_power(node):
    node.start()
    node.network.release()


def test_the_node_dies_and_comes_back(home, node, rings):
    cut_power(node)
    wait_for(lambda: home.states() == GONE)
    restore_power(node)
    wait_for(lambda: colors(node) == ["R", "R"] and home.states() == ON)


def test_a_quick_reboot_under_a_new_name(home, node, rings):
    node.firmware = replace(node.firmware, name="porch")
    node.firmware.build()
    cut_power(node)
    restore_power(node)
    wait_for(lambda: colors(node) == ["R", "R"] and home.states() == ON)


def test_the_node_freezes_and_wakes(home, node, rings):
    node.freeze()
    with pytest.raises(RuntimeError, match="node_unreachable"):
        home.turn_on(color_name="blue")
    node.wake()
    wait_for(lambda: home.states() == ON)
    shown = home.client.get(f"/api/states/{RINGS[0]}")["attributes"]["rgb_color"]
    wait_for(lambda: colors(node) == ["RGB"[shown.index(255)]] * 2)


def test_a_stall_leaves_at_most_four_requests_waiting(home, node, rings):
    home.turn_on(color_name="blue", transition=3)
    node.network.hold()
    time.sleep(0.1)
    node.network.overheard = overheard = []
    time.sleep(0.2)
    assert len(overheard) <= 4
    node.network.release()
    wait_for(lambda: colors(node) == ["B", "B"])
    assert home.states() == ON


def test_limits_hold_with_failing_messages_and_requests_on_their_way(home, node, rings):
    for entry_id in rings:
        flow = home.client.post(
            "/api/config/config_entries/options/flow", handler=entry_id
        )
        home.client.post(
            f"/api/config/config_entries/options/flow/{flow['flow_id']}",
            current_limit=60,
        )
    chips = node.wire.chips
    wait_for(lambda: all(sum(c.currents().values()) <= 60 for c in chips.values()))
    wait_for(lambda: home.states() == ON)
    totals = []
    node.wire.watchers.append(
        lambda a: totals.append(sum(chips[a].currents().values()))
    )
    home.turn_on(effect="rainbow")
    node.network.round_trip, node.wire.failure_rate = 0.05, 0.01
    wait_for(lambda: len(totals) > 5000)
    node.wire.failure_rate = 0
    assert 50 < max(totals) <= 60.001


def test_a_stranger_takes_the_ip_address_and_the_node_gets_another(home, node, rings):
    other = replace(node.firmware, name="stranger", mac="02:00:00:00:e7:99")
    with Node(FaultyWire(), other) as stranger, closing(Network()) as new_address:
        cut_power(node)
        node.start()
        new_address.node_port = node.network.node_port
        node.network.node_port = stranger.network.node_port
        node.network.release()
        report = f"/api/diagnostics/config_entry/{rings[0]}"
        wait_for(lambda: "OtherDeviceError" in str(home.client.get(report)))
        assert home.states() == GONE
        # With no mDNS here, this stands in for the ESPHome integration's discovery.
        form = {"host": HOST, "port": new_address.port}
        home.flow(form, handler="esphome", entry_id=home.node_entry)
        wait_for(lambda: colors(node) == ["R", "R"] and home.states() == ON)
        assert not stranger.wire.log


def test_a_disabled_or_deleted_entry_raises_a_repair(home, node, rings):
    def disable(by):
        home.client.command(
            "config_entries/disable", entry_id=home.node_entry, disabled_by=by
        )

    disable("user")
    wait_for(lambda: home.repairs() == ["node_lost"] * 2 and home.states() == GONE)
    wait_for(lambda: not node.network.connections)
    disable(None)
    wait_for(lambda: not home.repairs() and home.states() == ON)
    home.delete(home.node_entry)
    wait_for(lambda: home.repairs() == ["node_lost"] * 2)


def test_home_assistant_starts_first_and_records_no_frames(home, node, rings):
    home.turn_on(effect="rainbow")
    wait_for(lambda: len(node.wire.log) > 2000)
    home.stop()
    with closing(sqlite3.connect(home.config / "home-assistant_v2.db")) as recorder:
        query = "SELECT count(*) FROM event_data WHERE shared_data LIKE '%\"request\"%'"
        assert recorder.execute(query).fetchone() == (0,)
    cut_power(node)
    home.start()
    assert {entry["state"] for entry in home.entries("etek_led")} == {"setup_retry"}
    restore_power(node)
    wait_for(lambda: colors(node) == ["RGB", "RGB"] and home.states() == ON)
