"""Shares each physical bus between the entries and flows that use it."""

from collections import Counter
from collections.abc import AsyncIterator
from contextlib import asynccontextmanager
from functools import partial

from homeassistant.core import HomeAssistant
from homeassistant.helpers.singleton import singleton
from homeassistant.util.hass_dict import HassKey

from ..const import DOMAIN, SIMULATED
from ..driver.adapters import Adapter
from ..driver.base import Driver
from ..driver.port import Port, open_linux
from ..driver.round import Bus
from ..simulator.wire import SimulatedPort, Wire
from ..storage.entries import ChipConfig
from .local import LocalBus
from .node.bus import NodeBus
from .node.directory import is_node
from .writer import BusWriter

DATA_BUSES: HassKey[BusPool] = HassKey(f"{DOMAIN}_buses")


class BusPool:
    """The buses in use. Each has one writer, for as long as anyone uses it."""

    def __init__(self, hass: HomeAssistant) -> None:
        self._hass = hass
        self._writers: dict[str, BusWriter] = {}
        self._users: Counter[str] = Counter()
        self.simulated = Wire()

    @asynccontextmanager
    async def writer(self, fingerprint: str) -> AsyncIterator[BusWriter]:
        """Use the bus with this fingerprint. The last user to leave closes it."""
        if fingerprint not in self._writers:
            bus = self._make_bus(fingerprint)
            self._writers[fingerprint] = BusWriter(bus, self._writers.values())
        writer = self._writers[fingerprint]
        self._users[fingerprint] += 1
        try:
            yield writer
        finally:
            self._users[fingerprint] -= 1
            if not self._users[fingerprint]:
                del self._writers[fingerprint], self._users[fingerprint]
                await writer.async_close()

    @asynccontextmanager
    async def chip(self, config: ChipConfig) -> AsyncIterator[tuple[Driver, BusWriter]]:
        """Use a chip's driver, with the writer that runs its jobs."""
        if config.adapter == SIMULATED:
            self.simulated.fit(config.address, config.model, config.settings.r_ext)
        async with self.writer(config.adapter) as writer:
            yield config.driver(config.address, config.settings), writer

    def _make_bus(self, fingerprint: str) -> Bus:
        """Pick the kind of bus from a stored fingerprint."""
        if fingerprint == SIMULATED:
            return LocalBus(self._open_simulated)
        if is_node(fingerprint):
            return NodeBus(self._hass, fingerprint)
        return LocalBus(partial(open_linux, fingerprint))

    def _open_simulated(self) -> tuple[Adapter, Port]:
        return Adapter(0, SIMULATED, SIMULATED), SimulatedPort(self.simulated)


@singleton(DATA_BUSES)
def get_buses(hass: HomeAssistant) -> BusPool:
    """Return the buses of this Home Assistant."""
    return BusPool(hass)
