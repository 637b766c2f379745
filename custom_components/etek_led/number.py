"""The number entities that cap the brightness on a whole chip."""

from contextlib import suppress
from typing import override

from homeassistant.components.number import (
    NumberEntity,
    NumberEntityDescription,
    NumberMode,
)
from homeassistant.const import PERCENTAGE
from homeassistant.core import HomeAssistant
from homeassistant.exceptions import HomeAssistantError
from homeassistant.helpers.entity_platform import AddConfigEntryEntitiesCallback
from homeassistant.helpers.restore_state import RestoreEntity

from .coordinator import EtekConfigEntry
from .entity import EtekEntity

PARALLEL_UPDATES = 0


async def async_setup_entry(
    _hass: HomeAssistant,
    entry: EtekConfigEntry,
    async_add_entities: AddConfigEntryEntitiesCallback,
) -> None:
    """Add the chip's numbers."""
    coordinator = entry.runtime_data
    async_add_entities(
        [
            BrightnessCap(coordinator, NumberEntityDescription(key="brightness_cap")),
            NotificationCap(
                coordinator, NumberEntityDescription(key="notification_cap")
            ),
        ]
    )


class Cap(EtekEntity, NumberEntity):
    """A highest brightness. It dims what is brighter, and changes no light's state."""

    _attr_mode = NumberMode.BOX  # a slider leaves too little room for the name
    _attr_native_min_value = 0
    _attr_native_max_value = 100
    _attr_native_step = 1
    _attr_native_unit_of_measurement = PERCENTAGE

    @override
    async def _async_disabled(self) -> None:
        with suppress(HomeAssistantError):
            await self.async_set_native_value(100)


class BrightnessCap(Cap, RestoreEntity):
    """The cap on all that is not urgent."""

    @override
    async def async_added_to_hass(self) -> None:
        await super().async_added_to_hass()
        stored = await self.async_get_last_extra_data()
        match stored and stored.as_dict():
            case {"native_value": int() | float() as cap} if 0 <= cap <= 100:
                self._chip.restore_cap(cap)
            case _:
                self._chip.restore_cap(None)

    @property
    @override
    def native_value(self) -> float:
        return self._chip.cap

    @override
    async def async_set_native_value(self, value: float) -> None:
        await self._chip.async_set_caps(brightness=value)


class NotificationCap(Cap):
    """The cap on notifications that are not urgent. It spares the lights' own looks."""

    @override
    async def async_added_to_hass(self) -> None:
        await super().async_added_to_hass()
        self._chip.restore_notification_cap()

    @property
    @override
    def native_value(self) -> float:
        return float(self._chip.notification_cap)

    @override
    async def async_set_native_value(self, value: float) -> None:
        await self._chip.async_set_caps(notifications=value)
