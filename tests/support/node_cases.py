"""The request format, as docs/esphome.md gives it, in literal bytes.

The real firmware and the main suite's stand-in both pass these cases. They need the
fixtures `ask`, which sends a request, and `node_wire`, which has an ET6038 at 0x3A
and an ET6037 at 0x27. The node also allows 0x23, where nothing answers.
"""

import pytest

DUTY = "3a 02 00 10 80"  # write 0x80 to register 0x10
READ = "3a 01 02 10"  # read two registers from 0x10


def request(ticket, *messages):
    return f"01{ticket % 2**32:08x}{''.join(messages)}".replace(" ", "")


def holding(ticket, held, *messages):
    """A request that also replaces the held messages."""
    size = f"{len(bytes.fromhex(held)):04x}"
    return "81" + request(ticket, size, held, *messages)[2:]


def ticket_of(answer):
    return int(answer[4:12], 16)


def without_ticket(answer):
    """Version and status, position, I2C error, data."""
    return f"{answer[:4]} {answer[12:16]} {answer[16:18]} {answer[18:]}".strip()


class RequestFormatCases:
    def test_a_greeting_lists_the_addresses_and_touches_nothing(self, ask, node_wire):
        assert without_ticket(ask("01")) == "0100 0000 00 3a2723"
        assert not node_wire.log

    def test_messages_run_in_order_and_reads_come_back(self, ask, node_wire):
        ticket = ticket_of(ask("01"))
        answer = ask(request(ticket, DUTY, "27 02 00 02 7F", READ, "3a 01 01 01"))
        assert without_ticket(answer) == "0100 0004 00 80008e"
        assert [message[:3] for message in node_wire.log] == [
            (0x3A, b"\x10\x80", 0),
            (0x27, b"\x02\x7f", 0),
            (0x3A, b"\x10", 2),
            (0x3A, b"\x01", 1),
        ]

    def test_success_advances_the_ticket_by_one(self, ask):
        ticket = ticket_of(ask("01"))
        for step in range(3):
            answer = ask(request(ticket + step, DUTY))
            assert answer == f"0100{(ticket + step + 1) % 2**32:08x}000100"

    @pytest.mark.parametrize("step", [0, 2], ids=["repeated", "after a lost one"])
    def test_a_request_out_of_turn_is_refused(self, ask, node_wire, step):
        ticket = ticket_of(ask("01"))
        ask(request(ticket, DUTY))
        assert ask(request(ticket + step, DUTY)) == "010200000000000000"
        assert len(node_wire.log) == 1

    def test_a_greeting_voids_a_late_request(self, ask, node_wire):
        late = request(ticket_of(ask("01")), DUTY)
        ask("01")
        assert ask(late) == "010200000000000000"
        assert not node_wire.log

    def test_a_failed_message_stops_the_round_and_voids_the_next(self, ask, node_wire):
        ticket = ticket_of(ask("01"))
        answer = ask(request(ticket, DUTY, READ, "23 01 04 01", DUTY))
        assert without_ticket(answer) == "0101 0002 02 8000"
        for voided in (ticket, ticket + 1):
            assert ask(request(voided, DUTY)) == "010200000000000000"
        assert [message.address for message in node_wire.log] == [0x3A, 0x3A, 0x23]
        assert without_ticket(ask(request(ticket_of(answer), DUTY))) == "0100 0001 00"

    @pytest.mark.parametrize("address", ["20", "3b", "00", "ba", "74"])
    def test_another_address_refuses_the_whole_request(self, ask, node_wire, address):
        ticket = ticket_of(ask("01"))
        answer = ask(request(ticket, DUTY, f"{address} 01 00 00"))
        assert answer == "010300000000000100"
        assert ask(request(ticket + 1, DUTY)) == "010200000000000000"
        assert not node_wire.log

    @pytest.mark.parametrize(
        "tail",
        [
            "3a",
            "3a01",
            "3a0100",
            "3a030010ff",
            "3a0000",
            "3a0001",
            "3",
            "zz",
            "3a01001é",
        ],
    )
    def test_a_malformed_message_refuses_the_whole_request(self, ask, node_wire, tail):
        assert ask(request(ticket_of(ask("01")), DUTY, tail))[:12] == "010400000000"
        assert not node_wire.log

    @pytest.mark.parametrize("text", ["", "0", "0100", "0100000000", "01 ", "0x01"])
    def test_a_malformed_head_is_refused(self, ask, text):
        assert ask(text) == "010400000000000000"

    def test_2048_bytes_are_the_most(self, ask, node_wire):
        ticket, most = ticket_of(ask("01")), [DUTY] * 407 + ["3a 05 00 10 01020304"]
        too_long = request(ticket, *most[:-1], "3a 06 00 10 0102030405")
        assert ask(too_long) == "010500000000000000"
        assert not node_wire.log
        assert len(request(ticket, *most)) == 2 * 2048
        assert without_ticket(ask(request(ticket, *most))) == "0100 0198 00"

    def test_256_bytes_are_the_most_to_read(self, ask, node_wire):
        ticket, most = ticket_of(ask("01")), ["3a 01 20 10"] * 8
        assert ask(request(ticket, *most, "3a 01 01 10")) == "010500000000000800"
        assert not node_wire.log
        assert (
            without_ticket(ask(request(ticket, *most))) == "0100 0008 00 " + "0" * 512
        )

    def test_held_messages_do_not_run_with_their_request(self, ask, node_wire):
        answer = ask("81")
        assert without_ticket(answer) == "0100 0000 00 3a2723"
        answer = ask(holding(ticket_of(answer), DUTY, READ))
        assert without_ticket(answer) == "0100 0001 00 0000"
        ticket = ticket_of(answer)
        assert ask(holding(ticket, "")) == f"0100{(ticket + 1) % 2**32:08x}000000"
        assert ask(holding(ticket, DUTY)) == "010200000000000000"
        assert len(node_wire.log) == 1

    @pytest.mark.parametrize(
        ("tail", "status"),
        [
            ("0005 20 02 00 10 80", "03"),  # another address
            ("0004 3a 01 02 10", "04"),  # a read
            ("0004 3a 02 00 10 80", "04"),  # the held part ends within a message
            ("0006 3a 02 00 10 80", "04"),  # it is longer than the request
            ("ffff", "04"),
            ("00", "04"),
            ("", "04"),
        ],
    )
    def test_wrong_held_messages_are_refused(self, ask, node_wire, tail, status):
        text = "81" + request(ticket_of(ask("81")), tail)[2:]
        assert ask(text) == f"01{status}00000000000000"
        assert not node_wire.log

    @pytest.mark.parametrize("version", ["00", "02", "80", "82"])
    def test_another_version_learns_the_nodes(self, ask, node_wire, version):
        other = version + request(ticket_of(ask("01")), DUTY)[2:]
        assert ask(version) == ask(other) == "010600000000000000"
        assert not node_wire.log
