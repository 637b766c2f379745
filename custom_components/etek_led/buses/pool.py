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
    async def writer(self, adapter: str) -> AsyncIterator[BusWriter]:
        """Use the bus with this fingerprint. The last user to leave closes it."""
        if adapter not in self._writers:
            self._writers[adapter] = BusWriter(self._make_bus(adapter))
        writer = self._writers[adapter]
        self._users[adapter] += 1
        try:
            yield writer
        finally:
            self._users[adapter] -= 1
            if not self._users[adapter]:
                del self._writers[adapter], self._users[adapter]
                await writer.async_close()

    @asynccontextmanager
    async def chip(self, config: ChipConfig) -> AsyncIterator[tuple[Driver, BusWriter]]:
        """Use a chip's driver, with the writer that runs its jobs."""
        if config.adapter == SIMULATED:
            self.simulated.fit(config.address, config.model, config.settings.r_ext)
        async with self.writer(config.adapter) as writer:
            yield config.driver(config.address, config.settings), writer

    def _make_bus(self, adapter: str) -> Bus:
        """Pick the kind of bus from a stored fingerprint."""
        if adapter == SIMULATED:
            return LocalBus(self._open_simulated)
        if is_node(adapter):
            return NodeBus(self._hass, adapter)
        return LocalBus(partial(open_linux, adapter))

    def _open_simulated(self) -> tuple[Adapter, Port]:
        return Adapter(0, SIMULATED, SIMULATED), SimulatedPort(self.simulated)


@singleton(DATA_BUSES)
def get_buses(hass: HomeAssistant) -> BusPool:
    """Return the buses of this Home Assistant."""
    return BusPool(hass)
