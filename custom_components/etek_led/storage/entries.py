"""Reads a chip's config entry into typed settings."""

from collections.abc import Mapping
from dataclasses import dataclass, fields
from typing import Any

from homeassistant.config_entries import ConfigEntry
from homeassistant.const import CONF_ADDRESS, CONF_MODEL

from ..const import CONF_ADAPTER, CONF_BUS, CONF_POWER_SETTLE, CONF_POWER_SWITCH, DOMAIN
from ..driver.base import Driver
from ..driver.errors import DriverError
from ..driver.models import MODELS
from ..driver.settings import Settings

DEFAULT_POWER_SETTLE = 0.5
_SETTINGS = {field.name for field in fields(Settings)}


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
        """Read a config entry."""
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
