"""The real firmware shows the mark by itself, and that of release 1.2 still works."""

from dataclasses import replace
from pathlib import Path
import signal
import time

from devtools.node.caller import caller
from tests.node.home import RINGS, colors, wait_for
from tests.support.node_cases import DUTY, holding, request, ticket_of

DOOR = "binary_sensor.door"
RELEASED = Path(__file__).with_name("package_1.2.yaml")
SILENT_SECONDS = 25


def lit(node):
    """The lit outputs of each chip, counted from 0."""
    return [
        [index for index, mA in enumerate(chip.currents().values()) if mA]
        for chip in node.wire.chips.values()
    ]


def open_the_door(home, node, entry_id):
    """The red rings go off, and show a blue alert."""
    home.client.action("light.turn_off", entity_id=RINGS)
    home.client.post(f"/api/states/{DOOR}", state="on")
    home.client.add_indicator(entry_id, DOOR, RINGS, color=[0, 0, 255], effect="off")
    wait_for(lambda: colors(node) == ["B", "B"])


def test_the_mark_shows_while_home_assistant_hangs(home, node, rings):
    open_the_door(home, node, rings[0])
    seen = set()
    node.wire.watchers.append(lambda _: seen.add("".join(colors(node))))
    time.sleep(SILENT_SECONDS + 5)
    assert seen == {"BB"}

    home.process.send_signal(signal.SIGSTOP)
    try:
        wait_for(lambda: lit(node) == [[0, 1, 2]] * 2)
    finally:
        home.process.send_signal(signal.SIGCONT)
    assert sum(node.wire.chips[0x3A].currents().values()) < 18.6375 / 5
    wait_for(lambda: colors(node) == ["B", "B"] and home.states() == ["off", "off"])


def test_held_messages_run_once_after_the_silence(node):
    """Nothing answers at 0x23. It is tried six times, and costs the others nothing."""
    with caller(node.network.port) as ask:
        held = f"23 02 00 02 01  23 02 00 03 01  {DUTY}"
        ticket = ticket_of(ask(holding(ticket_of(ask("81")), held)))
        start = time.monotonic()
        wait_for(lambda: node.wire.log)
        assert time.monotonic() - start > SILENT_SECONDS - 1
        wait_for(lambda: len(node.wire.log) == 7)
        time.sleep(2)
        sent = [(message.address, message.sent.hex()) for message in node.wire.log]
        assert sent == [(0x23, "0201"), (0x3A, "1080"), *[(0x23, "0201")] * 5]
        assert ask(request(ticket, DUTY)) == "010200000000000000"


def test_the_greeting_of_release_1_2_drops_held_messages(node):
    with caller(node.network.port) as ask:
        ask(holding(ticket_of(ask("81")), DUTY))
        ask("01")
    time.sleep(SILENT_SECONDS + 3)
    assert not node.wire.log


def test_a_node_with_the_package_of_release_1_2(home, node, rings):
    open_the_door(home, node, rings[0])
    node.firmware = replace(node.firmware, package=RELEASED.read_text())
    node.kill()
    for chip in node.wire.chips.values():
        chip.power_cycle()
    node.start()
    wait_for(lambda: colors(node) == ["B", "B"] and home.states() == ["off", "off"])
    home.client.post(f"/api/states/{DOOR}", state="off")
    home.turn_on(color_name="green")
    wait_for(lambda: colors(node) == ["G", "G"])
    report = home.client.get(f"/api/diagnostics/config_entry/{rings[0]}")
    assert "'can_hold_messages': False" in str(report)
