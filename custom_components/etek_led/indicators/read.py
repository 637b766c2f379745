"""The first stage: reading a source as a word or a number, or finding no data."""

from contextlib import suppress
from functools import cache
from math import isfinite
import re
from typing import Any

from homeassistant.components.sensor.const import UNIT_CONVERTERS
from homeassistant.const import (
    ATTR_DEVICE_CLASS,
    ATTR_UNIT_OF_MEASUREMENT,
    STATE_OFF,
    STATE_ON,
    STATE_UNAVAILABLE,
    STATE_UNKNOWN,
)
from homeassistant.core import State
from homeassistant.util import dt as dt_util
from homeassistant.util.unit_conversion import BaseUnitConverter, TemperatureConverter

from .settings import Settings

_SAME_WORDS = {"true": STATE_ON, "false": STATE_OFF}
# "1:30" is left out, since it could be hours and minutes, or minutes and seconds.
_LENGTH_OF_TIME = re.compile(r"(\d+ days?, )?\d+:\d\d:\d\d(\.\d+)?")
_HOME_UNIT_DOMAINS = {"climate", "water_heater"}


def value_of(state: State | None, attribute: str | None) -> str | float | None:
    """Return the state or the attribute, or None if there is nothing to read."""
    if state is None or state.state == STATE_UNAVAILABLE:
        return None
    value = state.attributes.get(attribute) if attribute else state.state
    if not isinstance(value, str | int | float):
        return None
    return None if value in {STATE_UNAVAILABLE, STATE_UNKNOWN} else value


def as_word(value: object) -> str:
    """Write a value so that "Done" matches "done", True matches "on", and 2.0 "2"."""
    if (number := as_number(value)) is not None:
        return repr(number)
    word = str(value).strip().casefold()
    return _SAME_WORDS.get(word, word)


def as_number(value: object) -> float | None:
    """Return a finite number, or None."""
    if isinstance(value, bool) or not isinstance(value, str | int | float):
        return None
    try:
        number = float(value)
    except ValueError, OverflowError:
        return None
    return number if isfinite(number) else None


def as_timestamp(value: object) -> float | None:
    """Read a date with a time. One with no offset is in the home's time zone."""
    with suppress(ValueError, OverflowError):
        if as_number(value) is None and (moment := dt_util.parse_datetime(str(value))):
            return dt_util.as_utc(moment).timestamp()
    return None


def as_seconds(value: object) -> float | None:
    """Read a length of time such as `0:47:00`."""
    if not _LENGTH_OF_TIME.fullmatch(str(value)):
        return None
    with suppress(ValueError, OverflowError):
        if (duration := dt_util.parse_duration(str(value))) is not None:
            return duration.total_seconds()
    return None


def unit_of(state: State, attribute: str | None, temperature_unit: str) -> Any:
    """Return the unit of a state or an attribute, given the home's temperature unit."""
    if not attribute:
        return state.attributes.get(ATTR_UNIT_OF_MEASUREMENT)
    if "temp" not in attribute:
        return state.attributes.get(f"{attribute}_unit")
    if state.domain in _HOME_UNIT_DOMAINS:
        return temperature_unit
    return state.attributes.get("temperature_unit")


def number_of(
    state: State | None, settings: Settings, temperature_unit: str
) -> float | None:
    """Return the source's number in the unit of the settings."""
    number = as_number(value_of(state, attribute := settings.attribute))
    if state is None or number is None:
        return None
    unit = unit_of(state, attribute, temperature_unit)
    kind = attribute or state.attributes.get(ATTR_DEVICE_CLASS)
    return converted(number, unit, settings.unit, kind)


def converted(
    number: float, unit: object, wanted: str | None, device_class: object
) -> float:
    """Convert a number. It stays as it is if the two units have nothing in common."""
    if unit == wanted or not isinstance(unit, str) or not wanted:
        return number
    if converter := _converter(unit, wanted, str(device_class)):
        with suppress(ZeroDivisionError):  # as from 0 km/kWh to kWh/100km
            # Rounded, so that 77 °F is not a hair above a limit of 25 °C.
            return float(f"{converter.convert(number, unit, wanted):.12g}")
    return number


@cache
def _converter(
    unit: str, wanted: str, device_class: str
) -> type[BaseUnitConverter] | None:
    # The class's own goes first: each gas has another factor from ppb to μg/m³.
    converters = [UNIT_CONVERTERS.get(device_class, TemperatureConverter)]
    converters += UNIT_CONVERTERS.values()
    return next((c for c in converters if {unit, wanted} <= c.VALID_UNITS), None)
