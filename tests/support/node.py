"""A quick stand-in for an ESPHome node, in virtual time, behind aioesphomeapi's client.

node_cases.py holds its firmware to the real one.
"""

import asyncio
from collections import deque
from contextlib import contextmanager
import random
import re
from types import SimpleNamespace

from aioesphomeapi import (
    APIConnectionError,
    InvalidEncryptionKeyAPIError,
    SocketAPIError,
    UserService,
    UserServiceArg,
    UserServiceArgType,
)
from aioesphomeapi.core import APIConnectionCancelledError
from pytest_homeassistant_custom_component.common import MockConfigEntry

from devtools.rig import Message
from tests.support.wire import FaultyWire

KEY = "c2VjcmV0LWtleS1vZi10aGUtaGFsbC1ub2RlLTAxMjM="
ACTION = UserService(
    name="etek_led_round",
    key=1,
    args=[UserServiceArg(name="request", type=UserServiceArgType.STRING)],
)
DONE, FAILED, WRONG_TICKET, REFUSED, MALFORMED, TOO_LARGE, OTHER_VERSION = range(7)


class NodeWire(FaultyWire):
    """The node's own wire, which cannot block Home Assistant's loop."""

    may_use_the_loop = True


class Firmware:
    """esphome/etek_led.yaml, in Python."""

    def __init__(self, wire, addresses=(0x3A, 0x27, 0x23)):
        self.wire, self.addresses, self.version = wire, addresses, 1
        self.can_hold = True  # False is the package of release 1.2
        self.held, self._silence = [], 0
        self._random = random.Random(19)
        self.draw_ticket()

    def draw_ticket(self):
        self.ticket = self._random.getrandbits(32)

    def ask(self, text):
        status, position, data = self._handle(text)
        ticket = self.ticket if status <= FAILED else 0
        error = 2 if status == FAILED else 0
        head = f"{self.version:02x}{status:02x}{ticket:08x}{position:04x}{error:02x}"
        return head + bytes(data).hex()

    def _handle(self, text):
        if len(text) > 4096:
            return TOO_LARGE, 0, b""
        if not re.fullmatch(r"([0-9a-fA-F]{2})+", text):
            return MALFORMED, 0, b""
        request = bytes.fromhex(text)
        holds = self.can_hold and request[0] == 0x80 + self.version
        if request[0] != self.version and not holds:
            return OTHER_VERSION, 0, b""
        if len(request) == 1:
            self.draw_ticket()
            self.held, self._silence = self.held if holds else [], 0
            return DONE, 0, self.addresses
        first_to_run = 7 + int.from_bytes(request[5:7]) if holds else 5
        if len(request) < (first_to_run if holds else 6):
            return MALFORMED, 0, b""
        held, messages = [], []
        if refusal := (
            self._parse(request[7:first_to_run], held, may_read=False)
            or self._parse(request[first_to_run:], messages, may_read=True)
        ):
            return refusal, len(held + messages), b""
        if int.from_bytes(request[1:5]) != self.ticket:
            return WRONG_TICKET, 0, b""
        self.held, self._silence = held if holds else self.held, 0
        return self._run(messages)

    def _parse(self, rest, messages, may_read):
        while rest:
            if len(rest) < 3 or not 0 < rest[1] <= len(rest) - 3:
                return MALFORMED
            if rest[2] and not may_read:
                return MALFORMED
            if rest[0] not in self.addresses:
                return REFUSED
            if sum(read for *_, read in messages) + rest[2] > 256:
                return TOO_LARGE
            messages.append((rest[0], rest[3 : 3 + rest[1]], rest[2]))
            rest = rest[3 + rest[1] :]
        return None

    def count_a_second(self):
        self._silence += 1
        if not self.held or self._silence < 26:
            return
        self.draw_ticket()
        failed = set()
        for message in self.held:
            try:
                if message[0] not in failed:
                    self.wire.transfer(*message)
            except OSError:
                failed.add(message[0])
        self.held = [m for m in self.held if m[0] in failed and self._silence < 31]

    def _run(self, messages):
        data = b""
        for position, message in enumerate(messages):
            try:
                data += self.wire.transfer(*message)
            except OSError:
                self.draw_ticket()
                return FAILED, position, data
        self.ticket = (self.ticket + 1) % 2**32
        return DONE, len(messages), data


class StandInNode:
    """A node, and the way to it. It works through what arrives one thing at a time."""

    def __init__(self, name="hall", mac="02:00:00:00:e7:01", host="192.0.2.10"):
        self.name, self.mac, self.host, self.key = name, mac, host, KEY
        self.wire = NodeWire()
        self.firmware = Firmware(self.wire)
        self.actions = [ACTION]
        self.round_trip, self.hertz = 0.014, 400_000
        self.handshake_seconds = 0  # on top of its round trips
        self.requests = []  # all that reached the firmware
        self.loses = lambda request: False
        self.clients = []  # that are connected
        self.most_unanswered = 0
        self.timer = None
        self.powered, self._frozen = True, False
        self._inbox = deque()  # (when it arrives, what makes the answer, its future)
        self._busy = self._is_counting = False

    def add_to(self, hass):
        """Give it an entry, as Home Assistant's ESPHome integration does."""
        data = {"host": self.host, "port": 6053, "password": ""}
        self.entry = MockConfigEntry(
            domain="esphome",
            title=self.name.title(),
            unique_id=self.mac,
            data=data | {"noise_psk": self.key, "device_name": self.name},
        )
        self.entry.add_to_hass(hass)
        return self

    def freeze(self):
        """Also what a stall of the Wi-Fi looks like."""
        self._frozen = True

    def wake(self):
        self._frozen = False
        self._work()

    def die(self):
        """Lose power, with the chips. Nobody is told."""
        self.powered, self.firmware.held = False, []
        self._inbox.clear()
        self.clients.clear()
        for chip in self.wire.chips.values():
            chip.power_cycle()

    def boot(self):
        self.powered = True
        self.firmware.draw_ticket()

    def answers_pings(self):
        return self.powered and not self._frozen

    def post(self, job):
        """Send the node a job. Return a future for its answer, which may not come."""
        loop = asyncio.get_running_loop()
        future = loop.create_future()
        if self.powered:
            self._inbox.append((loop.time() + self.round_trip / 2, job, future))
            self._work()
        return future

    def run(self, request):
        self.requests.append(request)
        answer = self.firmware.ask(request)
        if not self._is_counting:
            self._count_seconds()
        return answer

    def _count_seconds(self):
        """The node counts on while it is frozen, as it does when its Wi-Fi is gone."""
        if self._is_counting:
            self.firmware.count_a_second()
        self._is_counting = bool(self.firmware.held)
        if self._is_counting:
            self.timer = asyncio.get_running_loop().call_later(1, self._count_seconds)

    def _work(self):
        if self._inbox and not self._busy and not self._frozen:
            self._busy = True
            asyncio.get_running_loop().call_at(self._inbox[0][0], self._take)

    def _take(self):
        loop, seconds = asyncio.get_running_loop(), 0
        if self._inbox and not self._frozen:
            _, job, future = self._inbox.popleft()
            before = len(self.wire.log)
            answer = job()
            messages: list[Message] = self.wire.log[before:]
            seconds = sum(message.clocks for message in messages) / self.hertz
            loop.call_later(
                seconds + self.round_trip / 2,
                lambda: future.done() or future.set_result(answer),
            )
        loop.call_later(seconds + 1e-6, self._rest)

    def _rest(self):
        self._busy = False
        self._work()


@contextmanager
def _as_the_client_is_cancelled():
    try:
        yield
    except asyncio.CancelledError as err:
        raise APIConnectionCancelledError from err


class StandInClient:
    """As much of aioesphomeapi's APIClient as we use."""

    def __init__(self, nodes, host, port, password, **options):
        self._node = next((node for node in nodes if node.host == host), None)
        self.options = options
        self._on_stop = self._ping = None
        self._unanswered = self._silent_pings = 0

    async def start_resolve_host(self, on_stop, log_errors):
        self._when_connected = on_stop

    async def start_connection(self):
        """A frozen node's network stack still accepts a socket."""
        if not (node := self._node):
            raise SocketAPIError("No route to host")
        with _as_the_client_is_cancelled():
            await asyncio.sleep(node.round_trip if node.powered else 60)

    async def finish_connection(self, login):
        node = self._node
        with _as_the_client_is_cancelled():
            async with asyncio.timeout(60):
                await node.post(lambda: None)  # the encryption's handshake
                await asyncio.sleep(node.handshake_seconds)
                await node.post(lambda: None)  # the hello
        if (key := self.options["noise_psk"]) != node.key:
            raise InvalidEncryptionKeyAPIError(f"The key {key} is wrong")
        node.clients.append(self)
        self._on_stop = self._when_connected
        self._keep_alive()

    async def device_info(self):
        mac = await self._node.post(self._node.mac.upper)
        return SimpleNamespace(mac_address=mac, esphome_version="2026.10.0")

    async def list_entities_services(self):
        return [], await self._node.post(lambda: self._node.actions)

    async def execute_service(self, action, data, *, return_response, timeout):
        node, request = self._node, data["request"]
        if not self._on_stop:
            raise APIConnectionError("Not connected")
        self._unanswered += 1
        node.most_unanswered = max(node.most_unanswered, self._unanswered)
        try:
            async with asyncio.timeout(timeout):
                if self not in node.clients or node.loses(request):
                    await asyncio.Event().wait()
                answer = await node.post(lambda: node.run(request))
        finally:
            self._unanswered -= 1
        return SimpleNamespace(error_message=answer)

    def force_disconnect(self):
        self._hang_up()

    def _hang_up(self):
        if self._node and self in self._node.clients:
            self._node.clients.remove(self)
        if on_stop := self._on_stop:
            self._on_stop = None
            self._ping.cancel()
            asyncio.Task(
                on_stop(False), loop=asyncio.get_running_loop(), eager_start=True
            )

    def _keep_alive(self):
        """The real one gives up after 5.5 to 6.5 silent intervals, or at a reset."""
        node = self._node
        self._ping = asyncio.get_running_loop().call_later(
            self.options["keepalive"], self._keep_alive
        )
        self._silent_pings = 0 if node.answers_pings() else self._silent_pings + 1
        if self._silent_pings == 7 or (node.powered and self not in node.clients):
            self._hang_up()
