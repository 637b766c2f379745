"""What all our entities share."""

from collections.abc import Callable
from typing import override

from homeassistant.core import callback
from homeassistant.helpers.device_registry import DeviceInfo
from homeassistant.helpers.dispatcher import async_dispatcher_connect
from homeassistant.helpers.entity import EntityDescription
from homeassistant.helpers.entity_platform import AddConfigEntryEntitiesCallback
from homeassistant.helpers.update_coordinator import CoordinatorEntity

from .const import DOMAIN, SIGNAL_LIGHT_ADDED
from .coordinator import EtekCoordinator


def unique_id(owner: str, description: EntityDescription) -> str:
    """Build on an entry or subentry ID, which no change of bus or wiring touches."""
    return f"{owner}_{description.key}"


class EtekEntity(CoordinatorEntity[EtekCoordinator]):
    """An entity of the chip, or of the light with this subentry ID."""

    _attr_has_entity_name = True

    def __init__(
        self,
        coordinator: EtekCoordinator,
        description: EntityDescription,
        light_id: str | None = None,
    ) -> None:
        super().__init__(coordinator)
        self.entity_description = description
        owner = light_id or coordinator.config_entry.entry_id
        self._attr_translation_key = description.key
        self._attr_unique_id = unique_id(owner, description)
        self._attr_device_info = DeviceInfo(identifiers={(DOMAIN, owner)})

    @override
    async def async_will_remove_from_hass(self) -> None:
        await super().async_will_remove_from_hass()
        if not self.enabled:
            await self._async_disabled()

    async def _async_disabled(self) -> None:
        """Undo what the entity did to the LEDs, since nobody else can now."""


class MeterEntity(EtekEntity):
    """An entity that shows a reading of the chip's meter."""

    @override
    async def async_added_to_hass(self) -> None:
        await super().async_added_to_hass()
        meter = self.coordinator.display.meter
        self.async_on_remove(meter.add_listener(self.async_write_ha_state))


@callback
def async_add_per_light(
    coordinator: EtekCoordinator,
    async_add_entities: AddConfigEntryEntitiesCallback,
    create: Callable[[EtekCoordinator, str], EtekEntity],
) -> None:
    """Add an entity for each light, now and whenever the user adds one."""
    entry = coordinator.config_entry

    @callback
    def add(light_id: str) -> None:
        async_add_entities([create(coordinator, light_id)], config_subentry_id=light_id)

    for light_id in coordinator.display.board.lamps:
        add(light_id)
    signal = SIGNAL_LIGHT_ADDED.format(entry.entry_id)
    entry.async_on_unload(async_dispatcher_connect(coordinator.hass, signal, add))
