"""The forms that add or reconfigure a chip."""

from itertools import permutations

import voluptuous as vol

from homeassistant.const import CONF_ADDRESS, CONF_MODEL, CONF_NAME
from homeassistant.helpers.selector import BooleanSelector, TextSelector
from homeassistant.helpers.typing import VolDictType

from ..const import CONF_BUS, SIMULATED
from ..driver.adapters import Adapter
from ..driver.chip import Chip
from ..driver.et6037 import OUTPUT_LIMITS
from ..driver.et6038 import ET6038
from ..driver.models import MODELS
from ..driver.settings import Settings
from .fields import choice, dropdown, number
from .layouts import LAYOUTS


def bus_form(adapters: list[Adapter], *, with_model: bool) -> vol.Schema:
    """The adapters found, the simulator, or whatever is typed."""
    labels = {a.path: f"{a.path} ({a.name})" if a.name else a.path for a in adapters}
    labels[SIMULATED] = SIMULATED
    fields: VolDictType = {
        vol.Required(CONF_BUS): dropdown(labels, custom=True, translation_key="bus")
    }
    if with_model:
        fields[vol.Required(CONF_MODEL)] = choice(MODELS, "model")
    return vol.Schema(fields)


def chip_form(chip: type[Chip]) -> vol.Schema:
    """The address, and what sets the current."""
    addresses = [f"{address:#04x}" for address in chip.addresses]
    fields: VolDictType = {
        vol.Required(CONF_ADDRESS, default=addresses[0]): choice(addresses, "address"),
        vol.Required("r_ext", default=chip.example_r_ext): number(0, 1_000_000, "Ω"),
    }
    if chip is ET6038:
        internal = vol.Required("internal_resistor", default=Settings.internal_resistor)
        fields[internal] = BooleanSelector()
    else:
        voltage = vol.Required("supply_voltage", default=Settings.supply_voltage)
        fields[voltage] = choice(OUTPUT_LIMITS, "supply_voltage")
    most = vol.Required("max_current", default=Settings.max_current)
    fields[most] = number(0, 1000, "mA")
    return vol.Schema(fields)


def layout_form(name: str) -> vol.Schema:
    """The chip's name and first lights."""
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
