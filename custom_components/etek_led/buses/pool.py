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
from ..driver.bus import Bus
from ..driver.device import Device
from ..driver.port import Port, open_linux
from ..simulator.wire import SimulatedPort, Wire
from ..storage.entries import ChipConfig
from .writer import BusWriter

# A thread that is stuck in a transfer closes the bus by itself if it ever returns.
JOIN_SECONDS = 1.5

DATA_BUSES: HassKey[BusPool] = HassKey(f"{DOMAIN}_buses")


class BusPool:
    """One writer per adapter, for as long as anyone uses it."""

    def __init__(self, hass: HomeAssistant) -> None:
        self._hass = hass
        self._writers: dict[str, BusWriter] = {}
        self._users: Counter[str] = Counter()
        self.simulated = Wire()

    @asynccontextmanager
    async def writer(self, adapter: str) -> AsyncIterator[BusWriter]:
        """Use the adapter with this fingerprint. The last to leave closes it."""
        if adapter not in self._writers:
            opener = partial(open_linux, adapter)
            bus = Bus(self._open_simulated if adapter == SIMULATED else opener)
            self._writers[adapter] = BusWriter(bus)
        writer = self._writers[adapter]
        self._users[adapter] += 1
        try:
            yield writer
        finally:
            self._users[adapter] -= 1
            if not self._users[adapter]:
                del self._writers[adapter], self._users[adapter]
                writer.worker.submit(writer.bus.close)
                writer.worker.stop()
                await self._hass.async_add_executor_job(
                    writer.worker.thread.join, JOIN_SECONDS
                )

    @asynccontextmanager
    async def chip(self, config: ChipConfig) -> AsyncIterator[tuple[Driver, BusWriter]]:
        """Use a chip's driver, with the writer that must make every call to it."""
        if config.adapter == SIMULATED:
            self.simulated.fit(config.address, config.model, config.settings.r_ext)
        async with self.writer(config.adapter) as writer:
            device = Device(writer.bus, config.address)
            yield config.driver(device, config.settings), writer

    def _open_simulated(self) -> tuple[Adapter, Port]:
        return Adapter(0, SIMULATED, SIMULATED), SimulatedPort(self.simulated)


@singleton(DATA_BUSES)
def get_buses(hass: HomeAssistant) -> BusPool:
    """Return the buses of this Home Assistant."""
    return BusPool(hass)
