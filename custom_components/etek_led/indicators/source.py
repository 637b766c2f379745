"""What Home Assistant knows about a source, from which its defaults are chosen."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any, Self

from homeassistant.const import ATTR_DEVICE_CLASS, ATTR_UNIT_OF_MEASUREMENT
from homeassistant.core import HomeAssistant
from homeassistant.helpers import entity_registry as er

from ..lights.groups import members_of
from .read import as_number, as_seconds, as_timestamp, unit_of, value_of

_NUMBER_DOMAINS = {"number", "input_number", "counter"}
_TEXT_DOMAINS = {"select", "input_select", "text", "input_text"}
_TIME_OF_DAY_DOMAINS = {"time", "input_datetime"}


@dataclass(frozen=True, kw_only=True)
class Source:
    """A description of an entity's state, or of one of its attributes."""

    entity_id: str
    attribute: str | None
    exists: bool
    name: str
    value: str | float | None
    details: Mapping[str, Any]  # the entity's attributes, or an attribute's unit
    members: Sequence[str] = ()  # if it is a group

    @classmethod
    def describe(
        cls, hass: HomeAssistant, entity_id: str, attribute: str | None = None
    ) -> Self:
        """Look an entity up. The registry knows about one that is not loaded."""
        state = hass.states.get(entity_id)
        name = entity_id
        details: dict[str, Any] = {}
        if entry := er.async_get(hass).async_get(entity_id):
            name = er.async_get_full_entity_name(hass, entry) or name
            details = {
                **(entry.capabilities or {}),
                ATTR_DEVICE_CLASS: entry.device_class or entry.original_device_class,
                ATTR_UNIT_OF_MEASUREMENT: entry.unit_of_measurement,
            }
        if state:
            name = state.name
            details |= state.attributes
        if attribute:
            home_unit = hass.config.units.temperature_unit
            unit = state and unit_of(state, attribute, home_unit)
            details = {ATTR_UNIT_OF_MEASUREMENT: unit}
        return cls(
            entity_id=entity_id,
            attribute=attribute,
            exists=bool(state or entry),
            name=name,
            value=value_of(state, attribute),
            details=details,
            members=() if attribute else members_of(hass, entity_id),
        )

    @property
    def domain(self) -> str | None:
        """The entity's domain, which says nothing about an attribute."""
        return None if self.attribute else self.entity_id.partition(".")[0]

    @property
    def device_class(self) -> str | None:
        """Such as `door` or `carbon_dioxide`."""
        return self._text(ATTR_DEVICE_CLASS)

    @property
    def unit(self) -> str | None:
        """The unit that its state has now."""
        return self._text(ATTR_UNIT_OF_MEASUREMENT)

    @property
    def options(self) -> list[str]:
        """The states that a select or an enum sensor says it can have."""
        options = self.details.get("options")
        return list(map(str, options)) if isinstance(options, list | tuple) else []

    @property
    def is_number(self) -> bool:
        """Whether its value is a quantity, even if it is unknown just now."""
        if self.options or self.domain in _TEXT_DOMAINS:
            return False
        return (
            self.domain in _NUMBER_DOMAINS
            or bool(self.unit or self.details.get("state_class"))
            or as_number(self.value) is not None
        )

    @property
    def is_time(self) -> bool:
        """Whether its value is an end time, or a text such as `0:47:00`."""
        if self.options or self.device_class == "uptime":
            return False
        if self.device_class == "timestamp" or as_timestamp(self.value) is not None:
            return True
        is_length = as_seconds(self.value) is not None
        return is_length and self.domain not in _TIME_OF_DAY_DOMAINS

    @property
    def may_be_a_code(self) -> bool:
        """Whether only its present value says that it is a number, as for error 0."""
        is_quantity = self.unit or self.device_class or self.details.get("state_class")
        return not (is_quantity or self.domain in _NUMBER_DOMAINS)

    @property
    def own_range(self) -> tuple[float | None, float | None]:
        """The least and the most that a number or a counter can be."""
        if self.domain not in _NUMBER_DOMAINS:
            return None, None
        details = self.details
        return (
            as_number(details.get("min", details.get("minimum"))),
            as_number(details.get("max", details.get("maximum"))),
        )

    def _text(self, key: str) -> str | None:
        value = self.details.get(key)
        return str(value) if value else None


def exists(hass: HomeAssistant, entity_id: str) -> bool:
    """Whether an entity has a state, or is at least in the registry."""
    return bool(hass.states.get(entity_id) or er.async_get(hass).async_get(entity_id))
