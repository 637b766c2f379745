"""The stand-in passes the cases that tests/node runs on the real firmware."""

import pytest

from tests.support.node import Firmware, NodeWire
from tests.support.node_cases import RequestFormatCases


@pytest.fixture
def node_wire():
    wire = NodeWire()
    wire.fit(0x3A, "et6038", 12_000)
    wire.fit(0x27, "et6037", 1240)
    return wire


@pytest.fixture
def ask(node_wire):
    return Firmware(node_wire).ask


class TestStandIn(RequestFormatCases):
    pass
