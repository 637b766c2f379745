"""Whether the budget is dimming the chip, and whether a light has a broken LED."""

from functools import partial
from typing import Any, override

from homeassistant.components.binary_sensor import (
    BinarySensorDeviceClass,
    BinarySensorEntity,
    BinarySensorEntityDescription,
)
from homeassistant.const import EntityCategory
from homeassistant.core import HomeAssistant
from homeassistant.helpers.entity_platform import AddConfigEntryEntitiesCallback

from .coordinator import EtekConfigEntry, EtekCoordinator
from .entity import EtekEntity, MeterEntity, async_add_per_light
from .flows.typed_outputs import COLOR_NAMES
from .runtime.faults import FaultMonitor, Verdict

PARALLEL_UPDATES = 0

LIMITING = BinarySensorEntityDescription(key="limiting")
LED_PROBLEM = BinarySensorEntityDescription(
    key="led_problem",
    device_class=BinarySensorDeviceClass.PROBLEM,
    entity_category=EntityCategory.DIAGNOSTIC,
)


async def async_setup_entry(
    _hass: HomeAssistant,
    entry: EtekConfigEntry,
    async_add_entities: AddConfigEntryEntitiesCallback,
) -> None:
    """Add the chip's and the lights' binary sensors."""
    coordinator = entry.runtime_data
    async_add_entities([LimitingSensor(coordinator, LIMITING)])
    if faults := coordinator.faults:
        create = partial(ProblemSensor, faults=faults)
        async_add_per_light(coordinator, async_add_entities, create)


class LimitingSensor(MeterEntity, BinarySensorEntity):
    """On while the lights ask for more than the current budget."""

    @property
    @override
    def is_on(self) -> bool:
        return self.coordinator.display.meter.limiting


class ProblemSensor(EtekEntity, BinarySensorEntity):
    """On for any fault; off only when every output of the light has passed."""

    def __init__(
        self, coordinator: EtekCoordinator, light_id: str, faults: FaultMonitor
    ) -> None:
        super().__init__(coordinator, LED_PROBLEM, light_id)
        self._lamp = coordinator.display.board.lamps[light_id]
        self._faults = faults

    @property
    @override
    def is_on(self) -> bool | None:
        verdicts = set(map(self._faults.verdict, self._lamp.spec.outputs))
        if verdicts & {Verdict.OPEN, Verdict.SHORTED}:
            return True
        return None if Verdict.UNTESTED in verdicts else False

    @property
    @override
    def extra_state_attributes(self) -> dict[str, Any]:
        spec = self._lamp.spec
        return {
            "faults": [
                {
                    "output": output,
                    "color": COLOR_NAMES[spec.color_of(output)],
                    "fault": verdict.value,
                }
                for verdict in (Verdict.OPEN, Verdict.SHORTED)
                for output in self._faults.having(verdict, spec.outputs)
            ],
            "untested_outputs": self._faults.having(Verdict.UNTESTED, spec.outputs),
        }
