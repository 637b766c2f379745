"""The base classes of our entities."""

from collections.abc import Callable
from typing import override

from homeassistant.core import callback
from homeassistant.helpers import entity_registry as er
from homeassistant.helpers.device_registry import DeviceInfo
from homeassistant.helpers.dispatcher import async_dispatcher_connect
from homeassistant.helpers.entity import EntityDescription
from homeassistant.helpers.entity_platform import AddConfigEntryEntitiesCallback
from homeassistant.helpers.update_coordinator import CoordinatorEntity

from .const import DOMAIN, SIGNAL_READING
from .coordinator import EtekCoordinator
from .lights.light import Light
from .storage.unique_ids import unique_id


class EtekEntity(CoordinatorEntity[EtekCoordinator]):
    """An entity on the chip's device or, if `light_id` is given, on that light's."""

    _attr_has_entity_name = True

    def __init__(
        self,
        coordinator: EtekCoordinator,
        description: EntityDescription,
        light_id: str | None = None,
    ) -> None:
        super().__init__(coordinator)
        self._chip = coordinator.chip
        self.entity_description = description
        owner = light_id or coordinator.config_entry.entry_id
        self._attr_translation_key = description.key
        self._attr_unique_id = unique_id(owner, description.key)
        self._attr_device_info = DeviceInfo(identifiers={(DOMAIN, owner)})

    @override
    async def async_will_remove_from_hass(self) -> None:
        await super().async_will_remove_from_hass()
        if not self.enabled:
            await self._async_disabled()

    async def _async_disabled(self) -> None:
        """Undo the entity's effect on the LEDs, because the user no longer can."""


class MeterEntity(EtekEntity):
    """An entity that shows a reading of the chip's meter."""

    @override
    async def async_added_to_hass(self) -> None:
        await super().async_added_to_hass()
        signal = SIGNAL_READING.format(self._chip.entry.entry_id)
        self.async_on_remove(
            async_dispatcher_connect(self.hass, signal, self.async_write_ha_state)
        )


@callback
def async_add_per_light(
    coordinator: EtekCoordinator,
    async_add_entities: AddConfigEntryEntitiesCallback,
    create: Callable[[EtekCoordinator, Light], EtekEntity],
    wanted: Callable[[Light], bool] = lambda _: True,
) -> None:
    """Keep an entity for each light that wants one, as lights come and change."""
    added: dict[str, EtekEntity] = {}
    registry = er.async_get(coordinator.hass)

    @callback
    def follow() -> None:
        for light in coordinator.chip.lights:
            if wanted(light) and light.key not in added:
                added[light.key] = create(coordinator, light)
                async_add_entities([added[light.key]], config_subentry_id=light.key)
            elif not wanted(light) and light.key in added:
                entity_id = added.pop(light.key).entity_id
                if registry.async_is_registered(entity_id):
                    registry.async_remove(entity_id)

    follow()
    coordinator.config_entry.async_on_unload(coordinator.async_add_listener(follow))
