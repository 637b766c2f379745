"""Names that more than one module needs."""

import logging
from typing import Final

from homeassistant.util.signal_type import SignalTypeFormat

DOMAIN: Final = "etek_led"
LOGGER = logging.getLogger(__package__)
# Only chips carry it, which is how device pickers tell them from their lights.
MANUFACTURER: Final = "Etek Microelectronics"

SUBENTRY_LIGHT: Final = "light"
SIMULATED: Final = "simulated"

CONF_ADAPTER: Final = "adapter"
CONF_BUS: Final = "bus"
CONF_POWER_SETTLE: Final = "power_settle"
CONF_POWER_SWITCH: Final = "power_switch"

# By entry ID, so that listeners outlive a reload.
SIGNAL_CHANGED = SignalTypeFormat[()](DOMAIN + "_changed_{}")
SIGNAL_LIGHT_ADDED = SignalTypeFormat[str](DOMAIN + "_light_added_{}")
