"""The firmware as a running process, with a simulated wire behind its I2C bus."""

from contextlib import ExitStack, suppress
import errno
import os
from pathlib import Path
import signal
import socket
import subprocess
from tempfile import TemporaryDirectory
import time
from typing import Self

from custom_components.etek_led.simulator.wire import Wire

from .firmware import Firmware, build_shim
from .network import HOST, Network, in_background

START_SECONDS = 30


class Node:
    """A node that runs for the length of a `with` block. Reach it at `network.port`."""

    def __init__(
        self, wire: Wire, firmware: Firmware | None = None, port: int = 0
    ) -> None:
        self.wire = wire
        self.firmware = firmware or Firmware()
        self.network = Network(port)
        self._process: subprocess.Popen | None = None
        self._resources = ExitStack()

    def __enter__(self) -> Self:
        """Switch the node on."""
        self._folder = Path(self._resources.enter_context(TemporaryDirectory()))
        self._simulator = self._resources.enter_context(
            socket.socket(socket.AF_UNIX, socket.SOCK_SEQPACKET)
        )
        self._simulator.bind(str(self._folder / "wire"))
        self._simulator.listen()
        self._simulator.settimeout(START_SECONDS)
        self.start()
        return self

    def __exit__(self, *_error: object) -> None:
        """Switch it off, and tidy up."""
        self.kill()
        self.network.close()
        self._resources.close()

    def start(self) -> None:
        """Boot `firmware`, and return once it takes connections."""
        program = self.firmware.build()
        with socket.create_server((HOST, 0)) as probe:
            port = probe.getsockname()[1]
        self._process = subprocess.Popen(
            [program],
            env=os.environ
            | {
                "LD_PRELOAD": str(build_shim()),
                "NODE_WIRE": self._simulator.getsockname(),
                "NODE_PORT": str(port),
                "ESPHOME_PREFDIR": str(self._folder),
            },
            stdout=subprocess.DEVNULL,
            start_new_session=True,
        )
        in_background(self._serve, self._simulator.accept()[0])
        deadline = time.monotonic() + START_SECONDS
        while not _listens(port):
            if self._process.poll() is not None or time.monotonic() > deadline:
                raise RuntimeError("The node did not start")
            time.sleep(0.02)
        self.network.node_port = port

    def kill(self) -> None:
        """End the firmware. Hold the network first, and nobody hears of it."""
        self.network.node_port = None
        if process := self._process:
            process.kill()
            process.wait()

    def freeze(self) -> None:
        """Stop the firmware where it is. Requests pile up in its socket."""
        self._process.send_signal(signal.SIGSTOP)

    def wake(self) -> None:
        """Let a frozen firmware go on."""
        self._process.send_signal(signal.SIGCONT)

    def _serve(self, shim: socket.socket) -> None:
        """Answer shim.c, which describes the packets."""
        with shim, suppress(ConnectionError):
            while packet := shim.recv(512):
                try:
                    answer = b"\0" + self.wire.transfer(
                        packet[0], packet[2:], packet[1]
                    )
                except OSError as err:
                    # ESPHome knows only ENXIO as "not acknowledged".
                    silent = err.errno == errno.EREMOTEIO
                    answer = bytes([errno.ENXIO if silent else err.errno])
                shim.send(answer)


def _listens(port: int) -> bool:
    with socket.socket() as probe:
        return not probe.connect_ex((HOST, port))
