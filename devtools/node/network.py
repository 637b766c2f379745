"""The network between Home Assistant and a node: a proxy on loopback that can fail."""

from collections.abc import Callable
from contextlib import suppress
from queue import SimpleQueue
import socket
from threading import Event, Thread
import time

HOST = "127.0.0.1"


def in_background(job: Callable[..., object], *arguments: object) -> None:
    """Run a job on a thread that does not hold up the exit."""
    Thread(target=job, args=arguments, daemon=True).start()


class Network:
    """One address on the network. It passes connections on to the node that has it."""

    def __init__(self, port: int = 0) -> None:
        self.node_port: int | None = None
        self.round_trip = 0.0  # seconds that it adds
        self.bytes_out = self.bytes_back = 0  # without the headers of TCP and IP
        self.overheard: list[bytes] | None = None  # a list collects what goes out
        self._flowing = Event()
        self._flowing.set()
        self._sockets: set[socket.socket] = set()
        self._server = socket.create_server((HOST, port))
        self.port = self._server.getsockname()[1]
        in_background(self._accept)

    @property
    def connections(self) -> int:
        """How many are open."""
        return len(self._sockets) // 2

    def hold(self) -> None:
        """Let nothing through, not even the news that a connection has closed."""
        self._flowing.clear()

    def release(self) -> None:
        """Deliver all that was held, late and in order, as TCP does."""
        self._flowing.set()

    def close(self) -> None:
        """Give up the address, and end its connections."""
        self.release()
        for each in (self._server, *self._sockets):
            self._end(each)

    def _accept(self) -> None:
        with suppress(OSError):  # closed
            while True:
                in_background(self._join, self._server.accept()[0])

    def _join(self, client: socket.socket) -> None:
        self._flowing.wait()
        try:
            if self.node_port is None:
                raise ConnectionRefusedError
            node = socket.create_connection((HOST, self.node_port))
        except OSError:
            client.close()
            return
        for each in (client, node):
            each.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
        self._sockets |= {client, node}
        for source, target in ((client, node), (node, client)):
            on_the_way: SimpleQueue[tuple[float, bytes]] = SimpleQueue()
            note = self._note_out if source is client else self._note_back
            in_background(self._receive, source, on_the_way, note)
            in_background(self._deliver, target, on_the_way)

    def _note_out(self, data: bytes) -> None:
        self.bytes_out += len(data)
        if (overheard := self.overheard) is not None:
            overheard.append(data)

    def _note_back(self, data: bytes) -> None:
        self.bytes_back += len(data)

    def _receive(
        self, source: socket.socket, on_the_way: SimpleQueue, note: Callable
    ) -> None:
        with suppress(OSError):
            while data := source.recv(65536):
                note(data)
                on_the_way.put((time.monotonic() + self.round_trip / 2, data))
        on_the_way.put((0, b""))

    def _deliver(self, target: socket.socket, on_the_way: SimpleQueue) -> None:
        with suppress(OSError):
            while True:
                due, data = on_the_way.get()
                time.sleep(max(0, due - time.monotonic()))
                self._flowing.wait()
                if not data:
                    break
                target.sendall(data)
        self._end(target)

    def _end(self, each: socket.socket) -> None:
        self._sockets.discard(each)
        with suppress(OSError):
            each.shutdown(socket.SHUT_RDWR)  # wakes the thread that waits on it
        each.close()
