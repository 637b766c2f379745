"""Reads a chip's config entry into typed settings."""

from collections.abc import Mapping
from dataclasses import dataclass, fields
from typing import Any

import voluptuous as vol

from homeassistant.config_entries import ConfigEntry
from homeassistant.const import CONF_ADDRESS, CONF_MODEL

from ..const import (
    CONF_ADAPTER,
    CONF_BUS,
    CONF_POWER_SETTLE,
    CONF_POWER_SWITCH,
    DOMAIN,
    ENTRY_VERSION,
)
from ..driver import et6037, et6038
from ..driver.base import Driver
from ..driver.errors import DriverError
from ..driver.models import MODELS
from ..driver.settings import GROUND_LIMIT, Settings
from ..typed.resistor import MOST_OHMS
from .records import TEXT, YES_OR_NO, wrong_fields
from .values import Rule, between

DEFAULT_POWER_SETTLE = 0.5
LEAST_BUDGET = 5
MOST_MILLIAMPS = 1000
MOST_POWER_SETTLE = 5

_SETTINGS = {field.name for field in fields(Settings)}
_REQUIRED = {CONF_BUS, CONF_ADAPTER, CONF_MODEL, CONF_ADDRESS, "r_ext", "max_current"}
_RULES: dict[str, Rule] = {
    CONF_BUS: TEXT,
    CONF_ADAPTER: TEXT,
    CONF_MODEL: vol.In(list(MODELS)),
    CONF_ADDRESS: TEXT,
    "r_ext": between(1, MOST_OHMS),
    "max_current": between(0, MOST_MILLIAMPS),
    "supply_voltage": vol.In(list(et6037.OUTPUT_LIMITS)),
    "current_limit": between(LEAST_BUDGET, GROUND_LIMIT),
    CONF_POWER_SWITCH: vol.Any(None, str),
    CONF_POWER_SETTLE: between(0, MOST_POWER_SETTLE),
    "open_threshold": vol.In(et6038.OPEN_THRESHOLDS),
    "short_threshold": vol.In(et6038.SHORT_THRESHOLDS),
    "oscillator": vol.In(et6038.OSCILLATORS),
    "spread_cycle": vol.In(et6038.SPREAD_CYCLES),
    **{field.name: YES_OR_NO for field in fields(Settings) if field.type is bool},
}


def address_choices(driver: type[Driver]) -> list[str]:
    """Return the model's addresses, as the form offers and an entry stores them."""
    return [f"{address:#04x}" for address in driver.addresses]


def unreadable_fields(entry: ConfigEntry) -> list[str]:
    """Return what keeps an entry from being read. Only without any is it a chip."""
    if entry.version != ENTRY_VERSION:
        return ["version"]
    data, rules = {**entry.data, **entry.options}, dict(_RULES)
    if driver := MODELS.get(str(data.get(CONF_MODEL))):
        rules[CONF_ADDRESS] = vol.In(address_choices(driver))
    if data.get("internal_resistor") is True:  # release 1.0 took any R-EXT then
        rules["r_ext"] = between(0, MOST_OHMS)
    return wrong_fields(data, rules, _REQUIRED)


@dataclass(frozen=True)
class ChipConfig:
    """The configuration of one chip: where it is, its currents and its power switch."""

    bus: str  # as the user chose it. The bus is found again by `adapter`
    adapter: str
    model: str
    address: int
    settings: Settings
    power_switch: str | None
    power_settle: float

    @classmethod
    def from_data(cls, data: Mapping[str, Any]) -> ChipConfig:
        """Read a dictionary that holds both an entry's data and its options."""
        return cls(
            bus=data[CONF_BUS],
            adapter=data[CONF_ADAPTER],
            model=data[CONF_MODEL],
            address=int(data[CONF_ADDRESS], 16),
            settings=Settings(**{name: data[name] for name in _SETTINGS & data.keys()}),
            power_switch=data.get(CONF_POWER_SWITCH),
            power_settle=data.get(CONF_POWER_SETTLE, DEFAULT_POWER_SETTLE),
        )

    @classmethod
    def from_entry(cls, entry: ConfigEntry) -> ChipConfig:
        """Read a config entry that has no unreadable fields."""
        return cls.from_data({**entry.data, **entry.options})

    @property
    def driver(self) -> type[Driver]:
        """The model's driver class."""
        return MODELS[self.model]

    @property
    def unique_id(self) -> str:
        """An ID that is equal for any two entries that would drive the same chip."""
        return f"{self.adapter}|{self.address:#04x}"

    def has_moved_to(self, new: ChipConfig) -> bool:
        """Return whether `new` is another chip. A renamed adapter does not count."""
        return new.address != self.address or (
            new.adapter != self.adapter and new.bus != self.bus
        )

    def translate(self, err: DriverError) -> dict[str, Any]:
        """Return the arguments for an exception that shows this error, translated."""
        return {
            "translation_domain": DOMAIN,
            "translation_key": err.reason,
            "translation_placeholders": {
                "bus": self.bus,
                "address": f"{self.address:#04x}",
                "switch": self.power_switch or "",
            },
        }
