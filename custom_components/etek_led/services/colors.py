"""Converts an action's colour and brightness for each light, like `light.turn_on`."""

from typing import Any

from homeassistant.components.light import (
    ATTR_BRIGHTNESS,
    ATTR_BRIGHTNESS_PCT,
    ATTR_COLOR_TEMP_KELVIN,
    ATTR_HS_COLOR,
    ATTR_RGB_COLOR,
    ATTR_RGBW_COLOR,
    ATTR_RGBWW_COLOR,
    ATTR_TRANSITION,
    ATTR_XY_COLOR,
    LightEntity,
)
from homeassistant.components.light.helper import (
    preprocess_turn_on_alternatives,
    process_turn_on_params,
)
from homeassistant.core import ServiceCall

from ..light import color_modes
from ..lights.light import Light
from ..typed.colors import read_rgb

_AS_IN_TURN_ON = {
    *(ATTR_BRIGHTNESS, ATTR_BRIGHTNESS_PCT, ATTR_TRANSITION, ATTR_COLOR_TEMP_KELVIN),
    *(ATTR_HS_COLOR, ATTR_XY_COLOR, ATTR_RGBW_COLOR, ATTR_RGBWW_COLOR),
}


class StandIn(LightEntity):
    """A stand-in for the entity of a light whose chip is away, for its colour modes."""

    def __init__(self, entity_id: str, light: Light) -> None:
        self.entity_id = entity_id
        self._attr_is_on = light.look.on
        self._attr_supported_color_modes = color_modes(light.spec)
        self._attr_min_color_temp_kelvin = light.spec.kelvin_range[0]
        self._attr_max_color_temp_kelvin = light.spec.kelvin_range[1]


def turn_on_params(call: ServiceCall, entity: LightEntity) -> dict[str, Any]:
    """Return the parameters that `light.turn_on` would hand to this entity."""
    params = {key: call.data[key] for key in _AS_IN_TURN_ON & call.data.keys()}
    if color := read_rgb(call.data):
        params[ATTR_RGB_COLOR] = color
    preprocess_turn_on_alternatives(call.hass, params)
    if call.data.get("urgent"):  # neither the lamp nor a default profile may dim it
        params.setdefault(ATTR_BRIGHTNESS, 255)
    return process_turn_on_params(call.hass, entity, params)
