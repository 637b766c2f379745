"""The request format of esphome/etek_led.yaml. docs/esphome.md describes it."""

from enum import IntEnum
import struct
from typing import Final, NamedTuple

from ...driver.round import Message
from .errors import PackageVersionError

ACTION: Final = "etek_led_round"
ARGUMENT: Final = "request"
VERSION: Final = 1
HOLDS: Final = 0x80  # added to the version, in a request with messages to hold
GREETING: Final = f"{VERSION:02x}"
HOLDING_GREETING: Final = f"{VERSION | HOLDS:02x}"

_REQUEST_HEAD = struct.Struct(">BI")  # version, ticket
_HOLDING_HEAD = struct.Struct(">BIH")  # the same, and how many bytes to hold
_ANSWER_HEAD = struct.Struct(">BBIHB")  # version, status, ticket, position, I2C error
MOST_MESSAGE_BYTES: Final = 2048 - _HOLDING_HEAD.size
MOST_READ_BYTES: Final = 256

# ESPHome's `i2c::ErrorCode`.
I2C_ERRORS: Final = {
    1: "invalid argument",
    2: "not acknowledged",
    3: "timed out",
    4: "the bus is not initialized",
    5: "too large",
    6: "the transfer failed for an unknown reason",
    7: "wrong checksum",
}


class Status(IntEnum):
    """What the node did with a request. After any but the first two, nothing ran."""

    DONE = 0
    FAILED = 1
    WRONG_TICKET = 2
    ADDRESS_REFUSED = 3
    MALFORMED = 4
    TOO_LARGE = 5
    OTHER_VERSION = 6


class Answer(NamedTuple):
    """A node's answer to one request."""

    status: Status
    ticket: int  # for the next request
    position: int  # how many messages ran
    i2c_error: int
    data: bytes  # what was read; after a greeting, the allowed addresses


def encode_message(address: int, message: Message) -> bytes:
    """Return one message of a request."""
    register, data, read = message
    return bytes((address, 1 + len(data), read, register)) + data


def encode_request(ticket: int, messages: bytes, held: bytes | None) -> str:
    """Return the request that runs these messages, and replaces the held ones."""
    if held is None:
        return (_REQUEST_HEAD.pack(VERSION, ticket) + messages).hex()
    head = _HOLDING_HEAD.pack(VERSION | HOLDS, ticket, len(held))
    return (head + held + messages).hex()


def ticket_after(ticket: int) -> int:
    """Return the ticket that the node holds once this one's request has run whole."""
    return (ticket + 1) % 2**32


def decode_answer(text: str) -> Answer:
    """Read an answer. One that cannot be read comes from another package than ours."""
    try:
        raw = bytes.fromhex(text)
        version, status, ticket, position, i2c_error = _ANSWER_HEAD.unpack_from(raw)
        data = raw[_ANSWER_HEAD.size :]
        answer = Answer(Status(status), ticket, position, i2c_error, data)
    except (ValueError, struct.error) as err:
        raise PackageVersionError("the answer cannot be read") from err
    if version != VERSION:
        raise PackageVersionError(f"the node has version {version}")
    return answer
