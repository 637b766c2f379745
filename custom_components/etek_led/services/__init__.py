"""The actions."""

import voluptuous as vol

from homeassistant.components.light import (
    ATTR_BRIGHTNESS,
    ATTR_BRIGHTNESS_PCT,
    ATTR_COLOR_NAME,
    ATTR_COLOR_TEMP_KELVIN,
    ATTR_EFFECT,
    ATTR_RGB_COLOR,
    ATTR_TRANSITION,
    DOMAIN as LIGHT_DOMAIN,
    VALID_TRANSITION,
)
from homeassistant.const import ATTR_DEVICE_ID
from homeassistant.core import HomeAssistant, ServiceCall, callback
from homeassistant.helpers import config_validation as cv, service
from homeassistant.helpers.typing import VolDictType

from ..const import DOMAIN
from ..coordinator import EtekCoordinator
from .arguments import invalid

DEFAULT_SECONDS = 5
MOST_SECONDS = 3600


def _number(kind: type, least: float, most: float) -> vol.All[float]:
    return vol.All(vol.Coerce(kind), vol.Range(least, most))


_DURATION: VolDictType = {
    vol.Optional("duration", default=DEFAULT_SECONDS): _number(float, 0, MOST_SECONDS)
}
_TRANSITION: VolDictType = {vol.Optional(ATTR_TRANSITION): VALID_TRANSITION}
_BRIGHTNESS: VolDictType = {
    vol.Exclusive(ATTR_BRIGHTNESS_PCT, "brightness"): _number(float, 1, 100),
    vol.Exclusive(ATTR_BRIGHTNESS, "brightness"): _number(int, 1, 255),
}
_COLOR: VolDictType = {
    vol.Exclusive(ATTR_RGB_COLOR, "color"): vol.All(
        vol.Coerce(tuple), vol.ExactSequence([cv.byte] * 3)
    ),
    vol.Exclusive(ATTR_COLOR_NAME, "color"): cv.string,
    vol.Exclusive(ATTR_COLOR_TEMP_KELVIN, "color"): _number(int, 1000, 20000),
}

LIGHT_ACTIONS: dict[str, VolDictType] = {
    "notify": _DURATION | _COLOR | _BRIGHTNESS | {vol.Optional(ATTR_EFFECT): cv.string},
    "show_level": _COLOR
    | _BRIGHTNESS
    | _TRANSITION
    | {vol.Required("level"): _number(float, 0, 100)},
    "set_pixels": _BRIGHTNESS | _TRANSITION | {vol.Required("pixels"): list},
}
IDENTIFY_OUTPUT: VolDictType = _DURATION | {
    vol.Required(ATTR_DEVICE_ID): cv.string,
    vol.Required("output"): vol.Coerce(int),
}


@callback
def async_setup_services(hass: HomeAssistant) -> None:
    """Register the actions. Those on lights are methods of the light entity."""
    for name, schema in LIGHT_ACTIONS.items():
        service.async_register_platform_entity_service(
            hass,
            DOMAIN,
            name,
            entity_domain=LIGHT_DOMAIN,
            schema=schema,
            func=f"async_{name}",
        )
    # It reaches outputs that no entity, and so no permission, stands for.
    service.async_register_admin_service(
        hass, DOMAIN, "identify_output", _async_identify, vol.Schema(IDENTIFY_OUTPUT)
    )


async def _async_identify(call: ServiceCall) -> None:
    _, entry = service.async_get_device_and_config_entry(
        call.hass, DOMAIN, call.data[ATTR_DEVICE_ID]
    )
    coordinator: EtekCoordinator = entry.runtime_data
    board, output = coordinator.display.board, call.data["output"]
    if output not in board.outputs:
        raise invalid(
            "no_such_output",
            output=output,
            first=board.outputs[0],
            last=board.outputs[-1],
        )
    await coordinator.async_power_up()
    board.identify(output, coordinator.now, call.data["duration"])
    await coordinator.async_commit()
