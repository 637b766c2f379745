"""The real firmware, with simulated chips behind it."""

import pytest

from devtools.node.node import Node
from tests.support.wire import FaultyWire


@pytest.fixture
def node_wire():
    wire = FaultyWire()
    wire.fit(0x3A, "et6038", 12_000)
    wire.fit(0x27, "et6037", 1240)
    return wire


@pytest.fixture
def node(node_wire):
    with Node(node_wire) as node:
        yield node
