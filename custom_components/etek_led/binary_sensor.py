"""Binary sensors for the current budget and for broken LEDs."""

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
from .driver.inspection import BROKEN, Verdict
from .entity import EtekEntity, MeterEntity, async_add_per_light
from .lights.led_names import COLOR_NAMES
from .lights.light import Light
from .storage.subentries import Part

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
    async_add_per_light(
        coordinator,
        async_add_entities,
        ProblemSensor,
        lambda light: light.has_readable_chip,
    )


class LimitingSensor(MeterEntity, BinarySensorEntity):
    """A sensor that is on while the lights ask for more than the current budget."""

    @property
    @override
    def is_on(self) -> bool:
        return self._chip.reading.limiting


class ProblemSensor(EtekEntity, BinarySensorEntity):
    """A sensor that is on while one of a light's LEDs is broken.

    It is unknown while no LED is broken but some have not been tested.
    """

    def __init__(self, coordinator: EtekCoordinator, light: Light) -> None:
        super().__init__(coordinator, LED_PROBLEM, light.key)
        self._light = light

    @property
    @override
    def is_on(self) -> bool | None:
        verdicts = {verdict for _, _, verdict in self._light.verdicts()}
        if not verdicts.isdisjoint(BROKEN):
            return True
        return None if Verdict.UNTESTED in verdicts else False

    @property
    @override
    def extra_state_attributes(self) -> dict[str, Any]:
        verdicts = self._light.verdicts()
        return {
            "faults": [
                self._describe(part, output, verdict)
                for fault in BROKEN
                for part, output, verdict in verdicts
                if verdict is fault
            ],
            "untested_outputs": [
                output for _, output, verdict in verdicts if verdict is Verdict.UNTESTED
            ],
        }

    def _describe(self, part: Part, output: int, fault: Verdict) -> dict[str, Any]:
        color = COLOR_NAMES[part.color_of(output)]
        described = {"output": output, "color": color, "fault": fault.value}
        if part.is_extension and (
            chip := self.hass.config_entries.async_get_entry(part.entry_id)
        ):
            described["chip"] = chip.title
        return described
