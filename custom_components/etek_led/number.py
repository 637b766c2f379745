"""The number entity that caps the brightness of a whole chip."""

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

BRIGHTNESS_CAP = NumberEntityDescription(
    key="brightness_cap",
    mode=NumberMode.BOX,  # a slider leaves too little room for the name
    native_min_value=0,
    native_max_value=100,
    native_step=1,
    native_unit_of_measurement=PERCENTAGE,
)


async def async_setup_entry(
    _hass: HomeAssistant,
    entry: EtekConfigEntry,
    async_add_entities: AddConfigEntryEntitiesCallback,
) -> None:
    """Add the chip's number."""
    async_add_entities([BrightnessCap(entry.runtime_data, BRIGHTNESS_CAP)])


class BrightnessCap(EtekEntity, NumberEntity, RestoreEntity):
    """The brightness cap. It dims brighter lights, and leaves their states alone."""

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
        await self._chip.async_set_cap(value)

    @override
    async def _async_disabled(self) -> None:
        with suppress(HomeAssistantError):
            await self._chip.async_set_cap(100)
