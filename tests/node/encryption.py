"""The encrypted side of ESPHome's API, in front of a node that has none.

ESPHome's own encryption needs a download to compile, so the tests cannot build it.
"""

import base64
from contextlib import suppress
import socket
import struct

from cryptography.exceptions import InvalidTag
from noise.connection import NoiseConnection

from devtools.node.network import HOST, in_background


class Encryption:
    """Takes encrypted connections on `port`, and passes them on in plain text."""

    def __init__(self, node, key):
        self.key, self._node, self._clients = key, node, []
        self._server = socket.create_server((HOST, 0))
        self.port = self._server.getsockname()[1]
        in_background(self._accept)

    def change_key(self, key):
        """As flashing does, which also ends every connection."""
        self.key = key
        for client in self._clients:
            _end(client)

    def close(self):
        for each in (self._server, *self._clients):
            _end(each)

    def _accept(self):
        with suppress(OSError):
            while True:
                self._clients.append(client := self._server.accept()[0])
                in_background(self._serve, client)

    def _serve(self, client):
        with suppress(OSError, EOFError):
            if noise := self._shake_hands(client):
                self._pass_on(client, noise)
        _end(client)

    def _shake_hands(self, client):
        if client.recv(1, socket.MSG_PEEK) != b"\x01":
            client.recv(1024)
            _send_frame(client, b"\x01Bad indicator byte")
            return None
        _read_frame(client)  # the client's hello is empty
        firmware = self._node.firmware
        hello = f"\x01{firmware.name}\0{firmware.mac.replace(':', '')}\0"
        _send_frame(client, hello.encode())
        noise = NoiseConnection.from_name(b"Noise_NNpsk0_25519_ChaChaPoly_SHA256")
        noise.set_as_responder()
        noise.set_psks(base64.b64decode(self.key))
        noise.set_prologue(b"NoiseAPIInit\0\0")
        noise.start_handshake()
        try:
            noise.read_message(_read_frame(client)[1:])
        except InvalidTag:
            _send_frame(client, b"\x01Handshake MAC failure")
            return None
        _send_frame(client, b"\0" + noise.write_message())
        return noise

    def _pass_on(self, client, noise):
        node = socket.create_connection((HOST, self._node.network.port))
        in_background(_pass_back, node, client, noise)
        try:
            while True:
                message = noise.decrypt(_read_frame(client))
                kind, size = struct.unpack_from(">HH", message)
                node.sendall(b"\0" + _varint(size) + _varint(kind) + message[4:])
        finally:
            _end(node)


def _pass_back(node, client, noise):
    with suppress(OSError, EOFError):
        while _read(node, 1):
            size, kind = _read_varint(node), _read_varint(node)
            message = struct.pack(">HH", kind, size) + _read(node, size)
            _send_frame(client, noise.encrypt(message))
    _end(client)


def _read(source, count):
    data = source.recv(count, socket.MSG_WAITALL) if count else b""
    if len(data) < count:
        raise EOFError
    return data


def _read_frame(source):
    return _read(source, int.from_bytes(_read(source, 3)[1:]))


def _send_frame(target, frame):
    target.sendall(struct.pack(">BH", 1, len(frame)) + frame)


def _read_varint(source):
    (byte,) = _read(source, 1)
    return byte if byte < 128 else byte - 128 + 128 * _read_varint(source)


def _varint(number):
    rest, low = divmod(number, 128)
    return bytes([low + 128]) + _varint(rest) if rest else bytes([low])


def _end(each):
    with suppress(OSError):
        each.shutdown(socket.SHUT_RDWR)
    each.close()
