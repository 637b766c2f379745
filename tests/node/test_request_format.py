"""The real firmware keeps to the documented request format."""

import pytest

from devtools.node.caller import caller
from tests.support.node_cases import DUTY, RequestFormatCases, request, ticket_of


@pytest.fixture
def ask(node):
    with caller(node.network.port) as ask:
        yield ask


class TestFirmware(RequestFormatCases):
    pass


def test_a_reboot_voids_the_ticket(node, ask):
    ticket = ticket_of(ask("01"))
    node.kill()
    node.start()
    with caller(node.network.port) as ask_again:
        assert ask_again(request(ticket, DUTY)) == "010200000000000000"
    assert not node.wire.log
