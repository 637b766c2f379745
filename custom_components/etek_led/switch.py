"""A switch for each indicator. Off means dark."""

from contextlib import suppress
from typing import Any, override

from homeassistant.components.switch import SwitchEntity
from homeassistant.const import EntityCategory
from homeassistant.core import Context, HomeAssistant, callback
from homeassistant.exceptions import HomeAssistantError
from homeassistant.helpers.dispatcher import async_dispatcher_connect
from homeassistant.helpers.entity_platform import AddConfigEntryEntitiesCallback

from .coordinator import EtekConfigEntry
from .indicators.indicator import Indicator
from .indicators.registry import DATA_INDICATORS, SIGNAL_INDICATORS
from .lights.commands import async_apply, unchanged
from .lights.registry import DATA_LIGHTS
from .storage.unique_ids import INDICATOR_KEY, unique_id

PARALLEL_UPDATES = 0


async def async_setup_entry(
    hass: HomeAssistant,
    entry: EtekConfigEntry,
    async_add_entities: AddConfigEntryEntitiesCallback,
) -> None:
    """Add a switch for each indicator, now and whenever one is added."""
    added: set[str] = set()

    @callback
    def add_new() -> None:
        for key, indicator in hass.data[DATA_INDICATORS].by_key.items():
            if indicator.entry_id == entry.entry_id and key not in added:
                added.add(key)
                async_add_entities([IndicatorSwitch(indicator)], config_subentry_id=key)
        # The switch of an indicator that was deleted or disabled has removed itself.
        added.intersection_update(hass.data[DATA_INDICATORS].by_key)

    add_new()
    entry.async_on_unload(async_dispatcher_connect(hass, SIGNAL_INDICATORS, add_new))


class IndicatorSwitch(SwitchEntity):
    """An indicator's switch. It stays available while its chip does not answer."""

    # So that "turn off everything in this room" does not silence a smoke alarm.
    _attr_entity_category = EntityCategory.CONFIG
    _attr_has_entity_name = True
    _attr_should_poll = False
    _attr_translation_key = INDICATOR_KEY

    def __init__(self, indicator: Indicator) -> None:
        self._indicator = indicator
        self._attr_unique_id = unique_id(indicator.key, INDICATOR_KEY)
        self._written: object = None

    @override
    async def async_added_to_hass(self) -> None:
        self._written = self._status()
        for signal in (self._indicator.signal, SIGNAL_INDICATORS):
            self.async_on_remove(
                async_dispatcher_connect(self.hass, signal, self._write_if_changed)
            )

    @property
    @override
    def name(self) -> str:
        return self._indicator.name

    @property
    @override
    def is_on(self) -> bool:
        return self._indicator.is_on

    @property
    @override
    def extra_state_attributes(self) -> dict[str, Any]:
        # The source's value is left out, or a gauge would write a state all the time.
        indicator = self._indicator
        return {
            "showing": indicator.is_showing,
            "reason": indicator.reason.value,
            "source": indicator.settings.source,
            "attribute": indicator.settings.attribute,
        }

    @override
    async def async_turn_on(self, **kwargs: Any) -> None:
        await self._async_switch(on=True)

    @override
    async def async_turn_off(self, **kwargs: Any) -> None:
        await self._async_switch(on=False)

    async def async_test(self) -> None:
        """Run the action `test_indicator`."""
        self._indicator.test()
        await self._async_wait_for_lights(asks_for_light=True)

    async def _async_switch(self, *, on: bool) -> None:
        context = self._context or Context()
        self.hass.data[DATA_INDICATORS].switch(self._indicator, context, on=on)
        await self._async_wait_for_lights(asks_for_light=on)

    async def _async_wait_for_lights(self, *, asks_for_light: bool) -> None:
        self._write_if_changed()
        # A chip that is away catches up when it returns.
        changes = dict.fromkeys(self._indicator.lights, unchanged)
        with suppress(HomeAssistantError):
            lights = self.hass.data[DATA_LIGHTS]
            context = self._context or Context()
            await async_apply(lights, changes, context, asks_for_light=asks_for_light)

    def _status(self) -> object:
        return self.name, self.is_on, self.extra_state_attributes

    @callback
    def _write_if_changed(self) -> None:
        indicator = self._indicator
        is_running = indicator is self.hass.data[DATA_INDICATORS].by_key.get(
            indicator.key
        )
        if is_running and (status := self._status()) != self._written:
            self._written = status
            self.async_write_ha_state()
