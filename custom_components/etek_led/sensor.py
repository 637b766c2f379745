"""Sensors for a chip's current, broken LEDs and bus errors."""

from typing import Any, override

from homeassistant.components.sensor import (
    SensorDeviceClass,
    SensorEntity,
    SensorEntityDescription,
    SensorStateClass,
)
from homeassistant.const import EntityCategory, UnitOfElectricCurrent
from homeassistant.core import HomeAssistant
from homeassistant.helpers.entity_platform import AddConfigEntryEntitiesCallback

from .coordinator import EtekConfigEntry, EtekCoordinator
from .driver.inspection import Verdict
from .entity import EtekEntity, MeterEntity
from .storage.unique_ids import CURRENT_KEY

PARALLEL_UPDATES = 0

ESTIMATED_CURRENT = SensorEntityDescription(
    key=CURRENT_KEY,
    device_class=SensorDeviceClass.CURRENT,
    state_class=SensorStateClass.MEASUREMENT,
    native_unit_of_measurement=UnitOfElectricCurrent.MILLIAMPERE,
    suggested_display_precision=1,
)
BUS_ERRORS = SensorEntityDescription(
    key="bus_errors",
    state_class=SensorStateClass.TOTAL_INCREASING,
    entity_category=EntityCategory.DIAGNOSTIC,
    entity_registry_enabled_default=False,
)
FAULT_COUNTS = {
    verdict: SensorEntityDescription(key=key, entity_category=EntityCategory.DIAGNOSTIC)
    for verdict, key in (
        (Verdict.OPEN, "open_outputs"),
        (Verdict.SHORTED, "shorted_outputs"),
    )
}


async def async_setup_entry(
    _hass: HomeAssistant,
    entry: EtekConfigEntry,
    async_add_entities: AddConfigEntryEntitiesCallback,
) -> None:
    """Add the chip's sensors."""
    coordinator = entry.runtime_data
    sensors: list[SensorEntity] = [
        CurrentSensor(coordinator, ESTIMATED_CURRENT),
        BusErrorSensor(coordinator, BUS_ERRORS),
    ]
    if coordinator.chip.config.driver.readable:
        sensors += (FaultCountSensor(coordinator, kind) for kind in FAULT_COUNTS)
    async_add_entities(sensors)


class CurrentSensor(MeterEntity, SensorEntity):
    """A sensor for the sum of the set currents. Nothing is measured."""

    @property
    @override
    def native_value(self) -> float:
        return self._chip.reading.current


class BusErrorSensor(EtekEntity, SensorEntity):
    """A sensor that counts failed tries, also those whose retry worked."""

    @property
    @override
    def native_value(self) -> int:
        return self._chip.bus_errors


class FaultCountSensor(EtekEntity, SensorEntity):
    """A sensor that counts the outputs with one kind of fault."""

    def __init__(self, coordinator: EtekCoordinator, verdict: Verdict) -> None:
        super().__init__(coordinator, FAULT_COUNTS[verdict])
        self._verdict = verdict

    @property
    @override
    def native_value(self) -> int | None:
        if set(self._chip.verdicts.values()) <= {Verdict.UNTESTED}:
            return None
        return len(self._having(self._verdict))

    @property
    @override
    def extra_state_attributes(self) -> dict[str, Any]:
        return {
            "outputs": self._having(self._verdict),
            "untested_outputs": self._having(Verdict.UNTESTED),
        }

    def _having(self, verdict: Verdict) -> list[int]:
        return [out for out, its in self._chip.verdicts.items() if its is verdict]
