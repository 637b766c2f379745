"""Registers the integration's actions, and runs `identify_output`."""

import voluptuous as vol

from homeassistant.const import ATTR_DEVICE_ID, Platform
from homeassistant.core import HomeAssistant, ServiceCall, SupportsResponse, callback
from homeassistant.helpers import config_validation as cv, service
from homeassistant.helpers.typing import VolDictType

from ..chips.chip import RunningChip
from ..const import DOMAIN
from ..typed.errors import invalid
from . import dismiss, light_actions, saved_effects
from .fields import duration

IDENTIFY_OUTPUT: VolDictType = duration(3600) | {
    vol.Required(ATTR_DEVICE_ID): cv.string,
    vol.Required("output"): vol.Coerce(int),
}


@callback
def async_setup_services(hass: HomeAssistant) -> None:
    """Register the actions."""
    for name, action, fields in (
        ("notify", light_actions.async_notify, light_actions.NOTIFY),
        ("dismiss", dismiss.async_dismiss, dismiss.DISMISS),
        ("show_level", light_actions.async_show_level, light_actions.SHOW_LEVEL),
        ("set_pixels", light_actions.async_set_pixels, light_actions.SET_PIXELS),
    ):
        hass.services.async_register(
            DOMAIN, name, action, cv.make_entity_service_schema(fields)
        )
    service.async_register_platform_entity_service(
        hass,
        DOMAIN,
        "test_indicator",
        entity_domain=Platform.SWITCH,
        func="async_test",
        schema={},
    )
    # These actions target no entity, so no entity permission can guard them.
    for name, action, fields in (
        ("save_effect", saved_effects.async_save_effect, saved_effects.SAVE_EFFECT),
        (
            "delete_effect",
            saved_effects.async_delete_effect,
            saved_effects.DELETE_EFFECT,
        ),
        ("identify_output", _async_identify, IDENTIFY_OUTPUT),
    ):
        service.async_register_admin_service(
            hass, DOMAIN, name, action, vol.Schema(fields)
        )
    service.async_register_admin_service(
        hass,
        DOMAIN,
        "get_effects",
        saved_effects.async_get_effects,
        vol.Schema(saved_effects.GET_EFFECTS),
        SupportsResponse.ONLY,
    )


async def _async_identify(call: ServiceCall) -> None:
    _, entry = service.async_get_device_and_config_entry(
        call.hass, DOMAIN, call.data[ATTR_DEVICE_ID]
    )
    chip: RunningChip = entry.runtime_data.chip
    outputs, output = chip.config.driver.outputs, call.data["output"]
    if output not in outputs:
        raise invalid(
            "no_such_output", output=output, first=outputs[0], last=outputs[-1]
        )
    await chip.async_identify(output, call.data["duration"])
