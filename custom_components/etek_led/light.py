"""The light entities."""

from typing import Any, override

from homeassistant.components.light import (
    ATTR_FLASH,
    ColorMode,
    LightEntity,
    LightEntityDescription,
    LightEntityFeature,
)
from homeassistant.core import Context, HomeAssistant, callback
from homeassistant.helpers.dispatcher import async_dispatcher_connect
from homeassistant.helpers.entity_platform import AddConfigEntryEntitiesCallback
from homeassistant.helpers.restore_state import RestoreEntity

from .coordinator import EtekConfigEntry, EtekCoordinator
from .entity import EtekEntity, async_add_per_light
from .lights.changes import flash, turn_off, turn_on
from .lights.commands import Change, async_apply
from .lights.effect_names import read_effect_leniently
from .lights.light import Light
from .lights.registry import DATA_LIGHTS
from .render.effects import NO_EFFECT
from .render.spec import LightSpec
from .render.stack import Stack
from .storage.unique_ids import LIGHT_KEY

# The writer serialises, and commands must reach it together to share a frame.
PARALLEL_UPDATES = 0

LIGHT = LightEntityDescription(key=LIGHT_KEY, name=None)
# By the number of LEDs in a pixel: the mode that drives each of them as given.
DIRECT_MODES = {
    1: ColorMode.BRIGHTNESS,
    2: ColorMode.COLOR_TEMP,
    3: ColorMode.RGB,
    4: ColorMode.RGBW,
    5: ColorMode.RGBWW,
}
# Without these, Home Assistant would convert for us, and before any gamma.
MIXED_MODES = {ColorMode.RGB, ColorMode.COLOR_TEMP}


def color_modes(spec: LightSpec) -> set[ColorMode]:
    """Return the colour modes that a light with this wiring supports."""
    return {DIRECT_MODES[len(spec.colors)], *(MIXED_MODES if spec.has_rgb else ())}


async def async_setup_entry(
    _hass: HomeAssistant,
    entry: EtekConfigEntry,
    async_add_entities: AddConfigEntryEntitiesCallback,
) -> None:
    """Add a light per subentry."""
    async_add_per_light(entry.runtime_data, async_add_entities, EtekLight)


class EtekLight(EtekEntity, LightEntity, RestoreEntity):
    """A light entity. Its state is the own look, not a fade or a notification."""

    _attr_supported_features = (
        LightEntityFeature.EFFECT
        | LightEntityFeature.FLASH
        | LightEntityFeature.TRANSITION
    )

    def __init__(self, coordinator: EtekCoordinator, light: Light) -> None:
        super().__init__(coordinator, LIGHT, light.key)
        self._light = light
        self._take_abilities()

    @override
    async def async_added_to_hass(self) -> None:
        await super().async_added_to_hass()
        self.async_on_remove(
            async_dispatcher_connect(self.hass, self._light.signal, self._light_changed)
        )
        restored = await self.async_get_last_extra_data()
        self._light.take_over(restored and restored.as_dict())

    @property
    @override
    def is_on(self) -> bool:
        return self._light.look.on

    @property
    @override
    def brightness(self) -> int:
        return self._light.look.brightness

    @property
    @override
    def effect(self) -> str:
        return self._light.look.effect

    @property
    @override
    def color_mode(self) -> ColorMode:
        look, spec = self._light.look, self._light.spec
        if look.kelvin:
            return ColorMode.COLOR_TEMP
        if spec.has_rgb and len(look.color) == 3:
            return ColorMode.RGB
        return DIRECT_MODES[len(spec.colors)]

    @property
    @override
    def color_temp_kelvin(self) -> int | None:
        return self._light.look.kelvin

    @property
    @override
    def rgb_color(self) -> tuple[int, int, int]:
        return self.rgbww_color[:3]

    @property
    @override
    def rgbw_color(self) -> tuple[int, int, int, int]:
        red, green, blue, _, white = self.rgbww_color
        return red, green, blue, white

    @property
    @override
    def rgbww_color(self) -> tuple[int, int, int, int, int]:
        red, green, blue, cold, warm = (*self._light.look.color, 0, 0)[:5]
        return red, green, blue, cold, warm

    @property
    @override
    def extra_state_attributes(self) -> dict[str, Any]:
        return {"notifications": self._light.notification_ids}

    @override
    async def async_turn_on(self, **kwargs: Any) -> None:
        params = read_effect_leniently(self.hass, self._light, kwargs)
        change = flash if ATTR_FLASH in params else turn_on
        await self._async_apply(change(self._light, params))

    @override
    async def async_turn_off(self, **kwargs: Any) -> None:
        await self._async_apply(turn_off(self._light, kwargs), asks_for_light=False)
        if ATTR_FLASH in kwargs:
            await self.async_turn_on(flash=kwargs[ATTR_FLASH])

    async def _async_apply(
        self, change: Change, *, asks_for_light: bool = True
    ) -> None:
        lights = self.hass.data[DATA_LIGHTS]
        changes, context = {self._light: change}, self._context or Context()
        await async_apply(lights, changes, context, asks_for_light=asks_for_light)

    @callback
    def _light_changed(self, context: Context | None) -> None:
        if context:
            self.async_set_context(context)
        self.async_write_ha_state()

    @override
    async def _async_disabled(self) -> None:
        self._light.update(Stack(self._light.look._replace(on=False)))

    @override
    def _handle_coordinator_update(self) -> None:
        self._take_abilities()
        super()._handle_coordinator_update()

    def _take_abilities(self) -> None:
        spec = self._light.spec
        self._attr_supported_color_modes = color_modes(spec)
        self._attr_min_color_temp_kelvin = spec.kelvin_range[0]
        self._attr_max_color_temp_kelvin = spec.kelvin_range[1]
        self._attr_effect_list = [NO_EFFECT, *self._light.effects]
