"""The lights: what is wanted."""

from dataclasses import replace
from typing import Any, override

from homeassistant.components.light import (
    ATTR_COLOR_NAME,
    ATTR_EFFECT,
    ATTR_FLASH,
    ATTR_RGB_COLOR,
    ATTR_TRANSITION,
    FLASH_LONG,
    FLASH_SHORT,
    ColorMode,
    LightEntity,
    LightEntityDescription,
    LightEntityFeature,
)
from homeassistant.components.light.helper import (
    preprocess_turn_on_alternatives,
    process_turn_on_params,
)
from homeassistant.core import HomeAssistant
from homeassistant.helpers.entity_platform import AddConfigEntryEntitiesCallback
from homeassistant.helpers.restore_state import ExtraStoredData, RestoreEntity

from .coordinator import EtekConfigEntry, EtekCoordinator
from .entity import EtekEntity, async_add_per_light
from .render.effects import BLINK, LEVEL, NO_EFFECT, PIXELS, effects_for
from .render.look import Look
from .services.arguments import read_color, read_pixels, turned_on
from .storage.look import restore_look, store_look

# The writer serialises, and commands must reach it together to share a frame.
PARALLEL_UPDATES = 0

LIGHT = LightEntityDescription(key="light", name=None)
FLASH_SECONDS = {FLASH_SHORT: 2, FLASH_LONG: 10}
# By the number of colours in a pixel.
COLOR_MODES = {
    1: ColorMode.BRIGHTNESS,
    2: ColorMode.COLOR_TEMP,
    3: ColorMode.RGB,
    4: ColorMode.RGBW,
    5: ColorMode.RGBWW,
}


async def async_setup_entry(
    _hass: HomeAssistant,
    entry: EtekConfigEntry,
    async_add_entities: AddConfigEntryEntitiesCallback,
) -> None:
    """Add a light per subentry."""
    async_add_per_light(entry.runtime_data, async_add_entities, EtekLight)


class EtekLight(EtekEntity, LightEntity, RestoreEntity):
    """Its state is its lamp's look: the target, whatever is fading or notifying."""

    _attr_supported_features = (
        LightEntityFeature.EFFECT
        | LightEntityFeature.FLASH
        | LightEntityFeature.TRANSITION
    )

    def __init__(self, coordinator: EtekCoordinator, light_id: str) -> None:
        super().__init__(coordinator, LIGHT, light_id)
        self._lamp = coordinator.display.board.lamps[light_id]
        self._take_wiring()

    @override
    async def async_added_to_hass(self) -> None:
        await super().async_added_to_hass()
        if self.coordinator.display.started:
            return
        look = restore_look(await self.async_get_last_extra_data())
        start_state = self._lamp.spec.start_state
        if self.coordinator.first_start and start_state != "restore":
            look = replace(look, on=start_state == "on")
        self._lamp.set(look, self.coordinator.now)

    @property
    @override
    def is_on(self) -> bool:
        return self._lamp.look.on

    @property
    @override
    def brightness(self) -> int:
        return self._lamp.look.brightness

    @property
    @override
    def effect(self) -> str:
        return self._lamp.look.effect

    @property
    @override
    def color_mode(self) -> ColorMode:
        return ColorMode.COLOR_TEMP if self._lamp.look.kelvin else self._mode

    @property
    @override
    def color_temp_kelvin(self) -> int | None:
        return self._lamp.look.kelvin

    @property
    @override
    def rgb_color(self) -> tuple[int, int, int]:
        red, green, blue, _, _ = self._lamp.look.color
        return red, green, blue

    @property
    @override
    def rgbw_color(self) -> tuple[int, int, int, int]:
        red, green, blue, _, white = self._lamp.look.color
        return red, green, blue, white

    @property
    @override
    def rgbww_color(self) -> tuple[int, int, int, int, int]:
        red, green, blue, cold, warm = self._lamp.look.color
        return red, green, blue, cold, warm

    @property
    @override
    def extra_restore_state_data(self) -> ExtraStoredData:
        return store_look(self._lamp.look)

    @override
    async def async_turn_on(self, **kwargs: Any) -> None:
        look = self._look_with(kwargs)
        if flash := kwargs.get(ATTR_FLASH):
            await self._async_notify(replace(look, effect=BLINK), FLASH_SECONDS[flash])
        else:
            await self._async_set(look, kwargs)

    @override
    async def async_turn_off(self, **kwargs: Any) -> None:
        look = self._lamp.look
        if look.effect in {LEVEL, PIXELS}:
            look = replace(look, effect=NO_EFFECT)
        await self._async_set(replace(look, on=False), kwargs)
        if flash := kwargs.get(ATTR_FLASH):
            await self.async_turn_on(flash=flash)

    async def async_notify(self, duration: float, **kwargs: Any) -> None:
        """Show a colour or effect for a while, leaving the state alone."""
        look = self._look_with({ATTR_EFFECT: NO_EFFECT} | self._native(kwargs))
        await self._async_notify(look, duration)

    async def async_show_level(self, level: float, **kwargs: Any) -> None:
        """Fill the pixels to a percentage."""
        params = self._native(kwargs)
        look = replace(self._look_with(params), effect=LEVEL, level=level)
        await self._async_set(look, params)

    async def async_set_pixels(self, pixels: list[object], **kwargs: Any) -> None:
        """Give each pixel a colour. Those left out go dark."""
        colors = read_pixels(pixels, self._lamp.spec)
        params = self._native(kwargs)
        look = replace(self._look_with(params), effect=PIXELS, pixels=colors)
        await self._async_set(look, params)

    def _native(self, params: dict[str, Any]) -> dict[str, Any]:
        """Convert an action's colour and brightness as `light.turn_on` would."""
        if ATTR_COLOR_NAME in params:
            params[ATTR_RGB_COLOR] = read_color(params.pop(ATTR_COLOR_NAME))
        preprocess_turn_on_alternatives(self.hass, params)
        return process_turn_on_params(self.hass, self, params)

    def _look_with(self, params: dict[str, Any]) -> Look:
        return turned_on(self._lamp.look, self._lamp.spec, params)

    async def _async_set(self, look: Look, params: dict[str, Any]) -> None:
        transition = params.get(ATTR_TRANSITION, self._lamp.spec.transition)
        powered = self.coordinator.display.supply.ready
        if not (powered or look.on):
            transition = 0
        self._lamp.set(look, self.coordinator.now, transition)
        if not powered:  # the wait may be seconds long
            self.async_write_ha_state()
        try:
            await self.coordinator.async_commit()
        finally:
            self.async_write_ha_state()

    async def _async_notify(self, look: Look, duration: float) -> None:
        await self.coordinator.async_power_up()
        self._lamp.notify(look, self.coordinator.now, duration)
        await self.coordinator.async_commit()

    @override
    async def _async_disabled(self) -> None:
        self._lamp.settle()
        self._lamp.set(replace(self._lamp.look, on=False), self.coordinator.now)
        await self.coordinator.async_try_commit()

    @override
    def _handle_coordinator_update(self) -> None:
        self._take_wiring()
        super()._handle_coordinator_update()

    def _take_wiring(self) -> None:
        spec = self._lamp.spec
        self._mode = COLOR_MODES[len(spec.colors)]
        self._attr_supported_color_modes = (
            {self._mode, ColorMode.COLOR_TEMP} if spec.has_two_whites else {self._mode}
        )
        self._attr_min_color_temp_kelvin = spec.warm_kelvin
        self._attr_max_color_temp_kelvin = spec.cold_kelvin
        self._attr_effect_list = effects_for(spec)
