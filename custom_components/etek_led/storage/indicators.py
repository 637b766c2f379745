"""An indicator's settings, as its config subentry has them."""

from collections.abc import Mapping
from dataclasses import dataclass, fields
from enum import StrEnum
from typing import Any

from homeassistant.core import HomeAssistant
from homeassistant.helpers import entity_registry as er

# The registry's ID for the source and each light. A rename does not change it.
REGISTRY_IDS = "registry_ids"


class Show(StrEnum):
    """The ways in which an indicator can show its source."""

    ALERT = "alert"
    GAUGE = "gauge"
    VOLUME = "volume"
    TIMER = "timer"
    VOICE = "voice"


@dataclass(frozen=True, kw_only=True)
class IndicatorSettings:
    """The settings of one indicator. The names are its subentry's and its form's."""

    source: str
    lights: tuple[str, ...] = ()
    attribute: str | None = None  # read in place of the state
    show: str = Show.ALERT

    states: tuple[str, ...] = ()
    above: float | None = None
    below: float | None = None
    hysteresis: float | None = None  # None chooses one that suits the limit
    minimum: float = 0
    maximum: float = 100
    unit: str | None = None  # of the five numbers above
    style: str = "fill"
    duration: float = 3  # seconds that a volume, or the end of a timer, is shown

    coloring: str = "fixed"
    color: tuple[int, ...] = (255, 0, 0)
    effect: str | None = None  # None chooses one that suits the state
    brightness: float = 100  # percent
    only_pixels: tuple[int, ...] = ()  # from 1
    priority: int = 60
    urgent: bool = False
    show_no_data: bool = False

    @property
    def has_limits(self) -> bool:
        """Whether an alert compares a number, instead of looking for states."""
        return self.above is not None or self.below is not None


_NAMES = [field.name for field in fields(IndicatorSettings)]


def read_settings(data: Mapping[str, Any]) -> IndicatorSettings:
    """Read a subentry's data."""
    found: dict[str, Any] = {
        name: tuple(value) if isinstance(value, list) else value
        for name, value in data.items()
        if name in _NAMES
    }
    return IndicatorSettings(**found)


def write_settings(hass: HomeAssistant, settings: IndicatorSettings) -> dict[str, Any]:
    """Return a subentry's data."""
    return with_present_ids(hass, as_plain(settings))


def as_plain(settings: IndicatorSettings) -> dict[str, Any]:
    """Return the settings as JSON would have them."""
    values = {name: getattr(settings, name) for name in _NAMES}
    plain = {k: list(v) if isinstance(v, tuple) else v for k, v in values.items()}
    return plain | {"show": str(settings.show)}


def with_present_ids(hass: HomeAssistant, data: Mapping[str, Any]) -> dict[str, Any]:
    """Return a subentry's data with the entity IDs that its entities have now.

    A deleted entity keeps its last entity ID, so a new entity with that ID takes over.
    """
    registry, known = er.async_get(hass), data.get(REGISTRY_IDS, {})
    registry_ids: dict[str, str] = {}

    def present(entity_id: str) -> str:
        entity = registry.async_get(known.get(entity_id, entity_id))
        if entity := entity or registry.async_get(entity_id):
            registry_ids[entity.entity_id] = entity.id
            return entity.entity_id
        if entity_id in known:
            registry_ids[entity_id] = known[entity_id]
        return entity_id

    return {
        **data,
        "source": present(data["source"]),
        "lights": [present(light) for light in data["lights"]],
        REGISTRY_IDS: registry_ids,
    }
