"""Buttons for the ET6038's LED test and software reset."""

from collections.abc import Awaitable, Callable
from typing import override

from homeassistant.components.button import (
    ButtonDeviceClass,
    ButtonEntity,
    ButtonEntityDescription,
)
from homeassistant.const import EntityCategory
from homeassistant.core import HomeAssistant
from homeassistant.helpers.entity_platform import AddConfigEntryEntitiesCallback

from .coordinator import EtekConfigEntry, EtekCoordinator
from .entity import EtekEntity
from .storage.unique_ids import TEST_KEY

PARALLEL_UPDATES = 1

TEST_LEDS = ButtonEntityDescription(
    key=TEST_KEY, entity_category=EntityCategory.DIAGNOSTIC
)
RESET = ButtonEntityDescription(
    key="reset",
    device_class=ButtonDeviceClass.RESTART,
    entity_category=EntityCategory.CONFIG,
)


async def async_setup_entry(
    _hass: HomeAssistant,
    entry: EtekConfigEntry,
    async_add_entities: AddConfigEntryEntitiesCallback,
) -> None:
    """Add the buttons of a chip that can be read."""
    coordinator = entry.runtime_data
    chip = coordinator.chip
    if chip.config.driver.readable:
        async_add_entities(
            [
                EtekButton(coordinator, TEST_LEDS, chip.async_test_leds),
                EtekButton(coordinator, RESET, chip.async_reset),
            ]
        )


class EtekButton(EtekEntity, ButtonEntity):
    """A button that runs a procedure on the chip."""

    def __init__(
        self,
        coordinator: EtekCoordinator,
        description: ButtonEntityDescription,
        procedure: Callable[[], Awaitable[None]],
    ) -> None:
        super().__init__(coordinator, description)
        self._procedure = procedure

    @override
    async def async_press(self) -> None:
        await self._procedure()
