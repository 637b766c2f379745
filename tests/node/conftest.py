"""The real firmware with simulated chips, and the current Home Assistant."""

from functools import partial

import pytest

from devtools.node.node import Node
from devtools.node.showcase import join
from tests.node.home import Home
from tests.support.wire import FaultyWire


@pytest.fixture
def node_wire():
    wire = FaultyWire()
    wire.fit(0x3A, "et6038", 6000)
    wire.fit(0x27, "et6037", 1240)
    return wire


@pytest.fixture
def node(node_wire):
    with Node(node_wire) as node:
        yield node


@pytest.fixture(scope="session")
def running_home(tmp_path_factory):
    home = Home(tmp_path_factory.mktemp("config"))
    home.start()
    yield home
    home.stop()


@pytest.fixture
def home(running_home, node):
    """Home Assistant, with the node in its ESPHome integration and no chips."""
    running_home.node_entry = join(running_home.client, node)
    yield running_home
    for domain in ("etek_led", "esphome"):
        for entry in running_home.entries(domain):
            running_home.delete(entry["entry_id"])


@pytest.fixture
def rings(home, node):
    """Both chips as rings, in red, 14 ms away. Gives the chips' entry IDs."""
    add = partial(home.client.add_chip, layout="ring", bus="esphome:hall")
    entries = add("Big", "et6038"), add("Small", "et6037", address="0x27")
    home.turn_on(color_name="red")
    node.network.round_trip = 0.014
    return entries
