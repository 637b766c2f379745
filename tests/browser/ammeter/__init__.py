"""An integration for the tests alone. It reads the currents of the simulated chips."""

from homeassistant.components import websocket_api
from homeassistant.core import callback
from homeassistant.helpers import config_validation as cv

CONFIG_SCHEMA = cv.empty_config_schema("ammeter")


@websocket_api.websocket_command({"type": "ammeter/read", "address": int})
@callback
def read(hass, connection, msg):
    chip = hass.data["etek_led_buses"].simulated.chips[msg["address"]]
    connection.send_result(msg["id"], chip.currents())


async def async_setup(hass, config):
    websocket_api.async_register_command(hass, read)
    return True
