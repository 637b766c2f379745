"""The forms that add or reconfigure a chip."""

from collections.abc import Mapping
from itertools import permutations
from typing import Any

import voluptuous as vol

from homeassistant.const import CONF_ADDRESS, CONF_MODEL, CONF_NAME
from homeassistant.helpers.selector import TextSelector
from homeassistant.helpers.typing import VolDictType

from ..buses.node.directory import Node
from ..const import CONF_BUS, SIMULATED
from ..driver.adapters import Adapter
from ..driver.base import Driver
from ..driver.et6037 import OUTPUT_LIMITS
from ..driver.models import MODELS
from ..driver.settings import Settings
from ..storage.entries import address_choices
from ..typed.resistor import format_ohms
from .fields import MAX_CURRENT, Checkbox, TextOrNumber, choice, dropdown
from .layouts import LAYOUTS

CURRENT_FIELDS = {
    "internal_resistor": Checkbox(),
    "supply_voltage": choice(OUTPUT_LIMITS, "supply_voltage"),
    "max_current": MAX_CURRENT,
}


def bus_form(
    adapters: list[Adapter], nodes: Mapping[str, Node], *, with_model: bool
) -> vol.Schema:
    """Return the form for the bus, which can be picked from a list or typed."""
    labels = {a.path: f"{a.path} ({a.name})" if a.name else a.path for a in adapters}
    labels |= {bus: f"{bus} ({node.title})" for bus, node in nodes.items()}
    labels[SIMULATED] = SIMULATED
    # A required select arrives with its first option chosen, and the first bus can hold
    # the host's power management chip. So these are optional, and the flow checks them.
    fields: VolDictType = {
        vol.Optional(CONF_BUS): dropdown(labels, custom=True, translation_key="bus")
    }
    if with_model:
        fields[vol.Optional(CONF_MODEL)] = choice(MODELS, "model")
    return vol.Schema(fields)


def chip_form(driver: type[Driver], stored: Mapping[str, Any]) -> vol.Schema:
    """Return the form for the address and current. Stored values are its defaults."""
    addresses = address_choices(driver)
    address = stored.get(CONF_ADDRESS, addresses[0])
    r_ext = format_ohms(stored.get("r_ext", driver.example_r_ext))
    fields: VolDictType = {
        vol.Required(CONF_ADDRESS, default=address): choice(addresses, "address"),
        vol.Required("r_ext", default=r_ext): TextOrNumber(),
    }
    for name, selector in CURRENT_FIELDS.items():
        if name in driver.settings_used:
            default = stored.get(name, getattr(Settings, name))
            fields[vol.Required(name, default=default)] = selector
    return vol.Schema(fields)


def layout_form(name: str) -> vol.Schema:
    """Return the form for the chip's name and its first lights."""
    orders = ["".join(order) for order in permutations("RGB")]
    return vol.Schema(
        {
            vol.Required(CONF_NAME, default=name): TextSelector(),
            vol.Required("layout", default=LAYOUTS[0]): choice(LAYOUTS, "layout"),
            vol.Required("color_order", default=orders[0]): dropdown(
                {order: order for order in orders}
            ),
        }
    )
