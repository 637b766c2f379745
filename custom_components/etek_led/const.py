"""Names that more than one module needs."""

import logging
from typing import Final

from homeassistant.core import Context
from homeassistant.util.signal_type import SignalType, SignalTypeFormat

DOMAIN: Final = "etek_led"
LOGGER = logging.getLogger(__package__)
# Only chips carry it, which is how device pickers tell them from their lights.
MANUFACTURER: Final = "Etek Microelectronics"

ENTRY_VERSION: Final = 1
SUBENTRY_EXTENSION: Final = "extension"
SUBENTRY_INDICATOR: Final = "indicator"
SUBENTRY_LIGHT: Final = "light"
SIMULATED: Final = "simulated"
MAPPER_PANEL: Final = "etek-led-mapper"

CONF_ADAPTER: Final = "adapter"
CONF_BUS: Final = "bus"
CONF_LIGHT_ID: Final = "light_id"
CONF_ORDER: Final = "order"
CONF_POWER_SETTLE: Final = "power_settle"
CONF_POWER_SWITCH: Final = "power_switch"

# Carries the entry ID of a chip on which something that the card draws has changed.
SIGNAL_CHANGED = SignalType[str](f"{DOMAIN}_changed")
# Formatted with a light's subentry ID: the light's state may have changed. It carries
# the context of the action that changed it, if any.
SIGNAL_LIGHT = SignalTypeFormat[Context | None](f"{DOMAIN}_light_{{}}")
# Formatted with a chip's entry ID: its meter has a new reading.
SIGNAL_READING = SignalTypeFormat[()](f"{DOMAIN}_reading_{{}}")


def mapper_path(entry_id: str, light_id: str | None = None) -> str:
    """Return the address of the page that finds a chip's wiring, or one light's."""
    return f"/{MAPPER_PANEL}/{entry_id}" + (f"?light={light_id}" if light_id else "")
