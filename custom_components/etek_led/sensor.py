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
from .driver.inspection import BROKEN, Verdict
from .entity import EtekEntity, MeterEntity
from .lights.led_names import LedNames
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
BROKEN_LEDS = SensorEntityDescription(
    key="broken_leds", entity_category=EntityCategory.DIAGNOSTIC
)
FAULT_COUNTS = {
    verdict: SensorEntityDescription(key=key, entity_category=EntityCategory.DIAGNOSTIC)
    for verdict, key in (
        (Verdict.OPEN, "open_outputs"),
        (Verdict.SHORTED, "shorted_outputs"),
    )
}


async def async_setup_entry(
    hass: HomeAssistant,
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
        names = await LedNames.async_load(hass, entry.entry_id)
        sensors.append(BrokenLedsSensor(coordinator, names))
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


class BrokenLedsSensor(EtekEntity, SensorEntity):
    """A sensor that names the broken LEDs in words, for people to read.

    It is unknown while no LED is broken but some have not been tested.
    """

    def __init__(self, coordinator: EtekCoordinator, names: LedNames) -> None:
        super().__init__(coordinator, BROKEN_LEDS)
        self._names = names

    @property
    @override
    def native_value(self) -> str | None:
        verdicts = self._chip.verdicts
        faults = {out: its for out, its in verdicts.items() if its in BROKEN}
        if faults or set(verdicts.values()) == {Verdict.OK}:
            return self._names.list_broken(faults)
        return None
