"""One connection to a node's API. Imported only once a node is used."""

import asyncio
from collections.abc import Callable

from aioesphomeapi.client import APIClient
from aioesphomeapi.core import (
    APIConnectionError,
    BadMACAddressAPIError,
    EncryptionPlaintextAPIError,
    InvalidAuthAPIError,
    InvalidEncryptionKeyAPIError,
    RequiresEncryptionAPIError,
)
from aioesphomeapi.model import UserService, UserServiceArgType

from homeassistant.components import zeroconf
from homeassistant.core import HomeAssistant
from homeassistant.helpers.device_registry import format_mac
from homeassistant.util.network import is_ip_address

from ...const import LOGGER
from ...driver.errors import DriverError
from .directory import Node
from .errors import (
    NodeKeyError,
    NodeUnreachableError,
    NoPackageError,
    OtherDeviceError,
    PackageVersionError,
)
from .requests import (
    ACTION,
    ARGUMENT,
    GREETING,
    HOLDING_GREETING,
    Answer,
    Status,
    decode_answer,
)

# A node that is off never answers. A new attempt finds it sooner after its boot than
# TCP's own retries would.
SOCKET_SECONDS = 4
ANSWER_SECONDS = 3
# The client pings a quiet node, and gives up on it after at most 6.5 of these.
KEEPALIVE_SECONDS = 1.5
KEY_ERRORS = (
    EncryptionPlaintextAPIError,
    InvalidAuthAPIError,
    InvalidEncryptionKeyAPIError,
    RequiresEncryptionAPIError,
)


class Connection:
    """A connection of our own to a node, used once.

    The ESPHome integration's action would put a row in the recorder for each frame,
    and its connection waits half a minute for a node that has frozen.
    """

    greeting: Answer  # holds the first ticket, and the allowed addresses
    can_hold: bool  # the package of release 1.2 cannot
    _action: UserService

    def __init__(self, hass: HomeAssistant, node: Node) -> None:
        self._hass = hass
        self._node = node
        self._client: APIClient | None = None
        self.esphome_version: str | None = None

    async def async_open(
        self, seconds: float, on_lost: Callable[[DriverError], None]
    ) -> None:
        """Connect, make sure that it is our node, and greet it."""
        try:
            async with asyncio.timeout(seconds):
                await self._async_connect(on_lost)
                await self._async_greet()
        except (APIConnectionError, OSError) as err:  # a time-out is an OSError
            raise _our_error(err) from None

    async def async_ask(self, request: str) -> Answer:
        """Send a request before the first wait, and return its answer."""
        if not self._client:
            raise NodeUnreachableError("the connection is closed")
        try:
            response = await self._client.execute_service(
                self._action,
                {ARGUMENT: request},
                return_response=False,  # wait for the status, which needs no JSON
                timeout=ANSWER_SECONDS,
            )
        except (APIConnectionError, TimeoutError) as err:
            raise _our_error(err) from None
        return decode_answer(response.error_message if response else "")

    def close(self) -> None:
        """Hang up, without waiting for the node."""
        client, self._client = self._client, None
        try:
            if client:
                client.force_disconnect()
        except Exception:  # noqa: BLE001 - a new connection must still follow
            LOGGER.exception("Unexpected error on leaving the node %s", self._node.name)

    async def _async_greet(self) -> None:
        self.greeting = await self.async_ask(HOLDING_GREETING)
        self.can_hold = self.greeting.status is not Status.OTHER_VERSION
        if not self.can_hold:
            self.greeting = await self.async_ask(GREETING)

    async def _async_connect(self, on_lost: Callable[[DriverError], None]) -> None:
        async def on_stop(_expected: bool) -> None:  # noqa: FBT001
            if self._client:
                on_lost(NodeUnreachableError("the connection was lost"))

        access, resolver = self._node.access, None
        if not is_ip_address(access.host):
            resolver = await zeroconf.async_get_instance(self._hass)
        client = self._client = APIClient(
            access.host,
            access.port,
            access.password,
            client_info="Etek LED Driver",
            keepalive=KEEPALIVE_SECONDS,
            zeroconf_instance=resolver,
            noise_psk=access.key,
            expected_mac=self._node.mac.replace(":", ""),
            timezone=self._hass.config.time_zone,
            provide_time=False,
        )
        await client.start_resolve_host(on_stop, log_errors=False)
        async with asyncio.timeout(SOCKET_SECONDS):
            await client.start_connection()
        await client.finish_connection(login=True)
        # `expected_mac` is checked only on an encrypted connection.
        device = await client.device_info()
        if format_mac(device.mac_address) != self._node.mac:
            raise OtherDeviceError
        self.esphome_version = device.esphome_version
        _entities, actions = await client.list_entities_services()
        self._action = _our_action(actions)


def _our_action(actions: list[UserService]) -> UserService:
    for action in actions:
        if action.name == ACTION:
            arguments = [(argument.name, argument.type) for argument in action.args]
            if arguments != [(ARGUMENT, UserServiceArgType.STRING)]:
                raise PackageVersionError("the action has other arguments")
            return action
    raise NoPackageError


def _our_error(err: Exception) -> DriverError:
    """Keep only the kind of the client's error, so that no secret can reach a log."""
    kind = type(err).__name__
    if isinstance(err, BadMACAddressAPIError):
        return OtherDeviceError(kind)
    if isinstance(err, KEY_ERRORS):
        return NodeKeyError(kind)
    return NodeUnreachableError(kind)
