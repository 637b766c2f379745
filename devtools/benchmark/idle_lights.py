"""Lights that do nothing, to show what a command costs in Home Assistant itself."""

from typing import Any

from homeassistant.components.light import (
    DATA_COMPONENT,
    ColorMode,
    LightEntity,
    LightEntityFeature,
)
from homeassistant.core import HomeAssistant


class IdleLight(LightEntity):
    """An RGB light with no device. It only remembers its colour."""

    _attr_should_poll = False
    _attr_color_mode = ColorMode.RGB
    _attr_supported_color_modes = frozenset({ColorMode.RGB, ColorMode.COLOR_TEMP})
    _attr_supported_features = LightEntityFeature.EFFECT | LightEntityFeature.TRANSITION
    _attr_min_color_temp_kelvin, _attr_max_color_temp_kelvin = 2000, 6500
    _attr_is_on, _attr_brightness = True, 255

    async def async_turn_on(self, **kwargs: Any) -> None:
        """Write the new colour into the state, as any light must."""
        self._attr_rgb_color = kwargs.get("rgb_color")
        self.async_write_ha_state()


async def add_idle_lights(hass: HomeAssistant, count: int) -> list[str]:
    """Add some, and return their entity IDs."""
    lights = [IdleLight() for _ in range(count)]
    await hass.data[DATA_COMPONENT].async_add_entities(lights)
    return [light.entity_id for light in lights]
