"""Home Assistant's core in this process, with buses to put chips on."""

from collections.abc import AsyncIterator
from contextlib import asynccontextmanager
from dataclasses import dataclass
from itertools import count
from pathlib import Path
from tempfile import TemporaryDirectory
from time import thread_time
from typing import Any

from custom_components.etek_led.driver.models import MODELS
from devtools.hands import DOMAIN, Board, add_chip_entry
from devtools.rig import Kernel, TimedWire
from homeassistant import bootstrap, loader
from homeassistant.config_entries import ConfigEntries
from homeassistant.core import HomeAssistant
from homeassistant.setup import async_setup_component


@dataclass(frozen=True)
class Setup:
    """One bus and its chips."""

    model: str = "et6038"
    kind: str = "plain"
    hertz: int = 100_000
    bursts: bool = False
    chips: int = 1
    layout: str = "rgb"
    latency: float = 0
    budget: float | None = None


class MeteredKernel(Kernel):
    """Counts the processor time of the simulation, which a user does not run."""

    seconds = 0.0

    def _ioctl(self, descriptor: int, request: int, argument: Any) -> None:
        start = thread_time()
        super()._ioctl(descriptor, request, argument)
        spent = thread_time() - start
        self.seconds += spent


class Lab:
    """Adds chips through the config flow, as a user does."""

    def __init__(self, hass: HomeAssistant, kernel: MeteredKernel) -> None:
        self.hass = hass
        self.kernel = kernel
        self._numbers = count(1)

    @asynccontextmanager
    async def buses(self, *setups: Setup) -> AsyncIterator[list[list[Board]]]:
        """Give the chips of each bus, with all lights on, and remove them after."""
        buses = [await self._add_bus(setup) for setup in setups]
        yield buses
        for bus in buses:
            for board in bus:
                await self.hass.config_entries.async_remove(board.entry.entry_id)
            self.kernel.unplug(int(bus[0].entry.data["bus"].rpartition("-")[2]))

    async def _add_bus(self, setup: Setup) -> list[Board]:
        number = next(self._numbers)
        wire = self.kernel.plug(number, TimedWire(setup.kind))
        boards = []
        for address in MODELS[setup.model].addresses[: setup.chips]:
            entry = await add_chip_entry(
                self.hass,
                wire,
                setup.model,
                setup.layout,
                bus=str(number),
                name=f"b{number}a{address}",
                address=address,
            )
            board = Board(self.hass, wire, entry)
            if setup.bursts:
                await board.set_options(burst_writes=True)
            if setup.budget:
                await board.set_options(current_limit=setup.budget)
            if lights := board.lights():
                await board.on(lights)
            boards.append(board)
        wire.hertz, wire.latency = setup.hertz, setup.latency
        wire.log.clear()
        return boards


@asynccontextmanager
async def open_lab(*, started: bool = True) -> AsyncIterator[Lab]:
    """Start with no web server, so that nothing listens."""
    with (
        TemporaryDirectory() as folder,
        MeteredKernel(Path(folder) / "kernel").installed() as kernel,
    ):
        hass = HomeAssistant(folder)
        hass.config.skip_pip = True
        loader.async_setup(hass)
        hass.config_entries = ConfigEntries(hass, {})
        try:
            await bootstrap.async_load_base_functionality(hass)
            for domain in ("homeassistant", "scene", DOMAIN):
                assert await async_setup_component(hass, domain, {})
            if started:
                await hass.async_start()
            yield Lab(hass, kernel)
        finally:
            await hass.async_stop(force=True)
