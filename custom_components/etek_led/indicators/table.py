"""The table of defaults. A new kind of source is a new row.

A row holds the settings that differ from those of a plain alert. The first row that
matches a source is used.
"""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from functools import cache
from typing import Any

from homeassistant.const import STATE_UNAVAILABLE, STATE_UNKNOWN

from ..render.colors import Color
from .colors import (
    BLUE,
    BY_SIGN,
    BY_STATE,
    CYAN,
    GREEN,
    ORANGE,
    PURPLE,
    RED,
    WHITE,
    YELLOW,
)
from .read import as_number, converted
from .source import Source

# In place of a domain: any source, or attribute, whose value is a number.
ANY_NUMBER = "#"
ARMED = tuple(
    f"armed_{mode}" for mode in ("home", "away", "night", "vacation", "custom_bypass")
)
# Their state is the time of their last press.
PRESSES = ("event", "button", "input_button")


@dataclass(frozen=True)
class Row:
    """One kind of source, and its defaults."""

    domains: str  # separated by spaces, as the next field is
    kinds: str = ""  # device classes, units or attribute names. Empty matches all
    settings: Mapping[str, Any] = field(default_factory=dict)
    offered: tuple[str, ...] = ()  # states that the form offers besides the default
    colors: Mapping[str, Color] = field(default_factory=dict)  # by state
    # These states pulse, and show even if a milder state has been acknowledged.
    grave: tuple[str, ...] = ()
    are_related: bool = False  # a dismissal of one state covers the others
    is_open: bool = False  # the source can have states that the row does not list
    is_signed: bool = False  # zero is a value like any other, as for a temperature
    is_fitted: bool = False  # the present value decides the maximum
    attribute: str | None = None  # what to read in place of the state


def _binary(classes: str, state: str, color: Color, *, urgent: bool = False) -> Row:
    settings: dict[str, Any] = {"states": (state,), "color": color}
    if urgent:
        settings |= {"urgent": True, "priority": 100}
    return Row("binary_sensor", classes, settings, ("on", "off"))


def _states(
    domains: str, colors: Mapping[str, Color], quiet: Mapping[str, Color], **more: Any
) -> Row:
    """An alert for the states in `colors`. Those in `quiet` are only offered."""
    # The form shows `color` too, so it must be one that the light really shows.
    first = next(iter(colors.values()))
    settings = {"states": tuple(colors), "coloring": BY_STATE, "color": first}
    every = {**colors, **quiet}
    return Row(domains, settings=settings, offered=tuple(quiet), colors=every, **more)


def _gauge(kinds: str, least: float, most: float, unit: str | None, **more: Any) -> Row:
    """A gauge. `above` or `below` is the limit if the user asks for an alert."""
    settings = {"show": "gauge", "minimum": least, "maximum": most, "unit": unit}
    return Row(ANY_NUMBER, kinds, settings | more)


def _signed(row: Row) -> Row:
    return replace(row, is_signed=True)


def _fitted(row: Row) -> Row:
    return replace(row, is_fitted=True)


_RISING: dict[str, Any] = {"coloring": "green_to_red", "color": YELLOW}
_FALLING: dict[str, Any] = {"coloring": "red_to_green", "color": YELLOW}
_WARMTH: dict[str, Any] = {"coloring": "blue_to_red", "color": YELLOW}
_FLOW: dict[str, Any] = {"coloring": BY_SIGN, "style": "both_ways", "color": ORANGE}

_BAROMETER = _gauge("atmospheric_pressure", 970, 1050, "hPa")
_PRESSURE = _fitted(_gauge("pressure hPa mbar", 0, 1, None))
_PRICE = _signed(_fitted(_gauge("/kWh /MWh", 0, 0.6, None, **_RISING)))
_TIME_LEFT = Row("", settings={"show": "timer"}, is_open=True)
# Any other source is a text. `notable.py` guesses its states.
TEXT = Row("", is_open=True)

TABLE = (
    _binary("smoke gas carbon_monoxide", "on", RED, urgent=True),
    _binary("moisture", "on", BLUE, urgent=True),
    _binary("connectivity plug power", "off", RED),
    _binary("door garage_door window opening lock", "on", ORANGE),
    _binary("battery_charging running", "on", GREEN),
    _binary("cold light motion moving occupancy presence update", "on", BLUE),
    _binary("", "on", RED),
    Row("update", "", {"states": ("on",), "color": BLUE}, ("off",)),
    Row(
        "switch input_boolean light fan siren automation script schedule calendar",
        settings={"states": ("on",)},
        offered=("off",),
    ),
    Row("alert", "", {"states": ("on",)}, ("off", "idle")),
    Row(" ".join(PRESSES), "", {"color": BLUE, "keep_for": 10}),
    _states(
        "climate",
        {"heating": ORANGE, "preheating": ORANGE, "cooling": BLUE},
        {"drying": YELLOW, "defrosting": CYAN, "fan": WHITE}
        | dict.fromkeys(("idle", "off"), GREEN),
        kinds="hvac_action",
    ),
    _states(
        "climate",
        {"heat": ORANGE, "cool": BLUE},
        {"heat_cool": PURPLE, "auto": GREEN, "dry": YELLOW, "fan_only": WHITE}
        | {"off": GREEN},
        attribute="hvac_action",
    ),
    Row(
        "vacuum",
        settings={"states": ("error",)},
        offered=("cleaning", "docked", "idle", "paused", "returning"),
    ),
    Row(
        "lawn_mower",
        settings={"states": ("error",)},
        offered=("mowing", "docked", "idle", "paused", "returning"),
    ),
    _states(
        "lock",
        dict.fromkeys(("unlocked", "unlocking", "open", "opening"), ORANGE)
        | {"jammed": RED},
        {"locked": GREEN, "locking": YELLOW},
        grave=("jammed",),
        are_related=True,
    ),
    _states(
        "cover valve",
        {"open": ORANGE, "opening": YELLOW, "closing": YELLOW},
        {"closed": GREEN},
        are_related=True,
    ),
    _states(
        "alarm_control_panel",
        {"triggered": RED, "pending": ORANGE, "arming": YELLOW}
        | dict.fromkeys(ARMED, PURPLE),
        {"disarmed": GREEN, "disarming": YELLOW},
        grave=("triggered", "pending"),
        are_related=True,
    ),
    _states(
        "person device_tracker", {"home": GREEN}, {"not_home": ORANGE}, is_open=True
    ),
    Row(
        "media_player",
        settings={"show": "volume", "states": ("playing",)},
        offered=("paused", "buffering", "idle", "standby", "on", "off"),
    ),
    Row("timer", "", {"show": "timer", "states": ("active",)}, ("paused", "idle")),
    Row("timer_list", "", {"show": "timer", "above": 0}, is_open=True),
    Row(
        "assist_satellite",
        settings={"show": "voice", "states": ("listening",)},
        offered=("processing", "responding", "idle"),
    ),
    _gauge("battery battery_level", 0, 100, "%", below=20, **_FALLING),
    _gauge("carbon_dioxide ppm", 400, 2000, "ppm", above=1200, **_RISING),
    _gauge("carbon_monoxide", 0, 50, "ppm", above=9, **_RISING),
    _gauge("pm1 pm25 pm4", 0, 75, "μg/m³", above=35, **_RISING),
    _gauge("pm10", 0, 150, "μg/m³", above=50, **_RISING),
    _gauge("nitrogen_dioxide ozone", 0, 200, "μg/m³", above=100, **_RISING),
    _gauge("volatile_organic_compounds", 0, 3000, "μg/m³", above=1000, **_RISING),
    _gauge("volatile_organic_compounds_parts", 0, 660, "ppb", above=220, **_RISING),
    _gauge("radon", 0, 300, "Bq/m³", above=100, **_RISING),
    _gauge("aqi", 0, 200, None, above=100, **_RISING),
    _signed(_gauge("temperature_delta", -10, 10, "°C", style="both_ways")),
    _signed(
        _gauge(
            "temperature current_temperature °C °F", 10, 30, "°C", above=26, **_WARMTH
        )
    ),
    _gauge("humidity current_humidity", 0, 100, "%", above=65),
    _gauge("moisture", 0, 100, "%", below=20, **_FALLING),
    _gauge("power W kW", 0, 5000, "W", above=3000, **_FLOW),
    _gauge("current A", 0, 16, "A", above=13, **_FLOW),
    _gauge("energy energy_storage Wh kWh", 0, 20, "kWh"),
    _gauge("illuminance lx", 0, 1000, "lx", color=YELLOW),
    _BAROMETER,
    _PRESSURE,
    _PRICE,
    _signed(_gauge("signal_strength dBm", -100, -40, "dBm", below=-85, **_FALLING)),
    _gauge("sound_pressure", 30, 100, "dB", above=80, **_RISING),
    _gauge("wind_speed", 0, 75, "km/h", above=50, **_RISING),
    _gauge("wind_direction", 0, 360, "°", style="dot"),
    _gauge("ph", 0, 14, None),
    _gauge("brightness", 0, 255, None),
    _gauge("volume_level", 0, 1, None),
    _gauge("", 0, 100, None),
)


@cache
def row_of_domain(domain: str, attribute: str | None = None) -> Row:
    """Return the row for a domain's states or attribute, whatever the device class."""
    rows = (row for row in TABLE if domain in row.domains.split())
    return next((row for row in rows if row.kinds == (attribute or "")), TEXT)


def row_of(source: Source) -> Row:
    """Return a source's row. Its device class counts for more than its unit."""
    domain = source.entity_id.partition(".")[0]
    kind = source.attribute or source.device_class
    if source.attribute and (row := row_of_domain(domain, kind)) is not TEXT:
        return row
    rows = [row for row in TABLE if source.domain in row.domains.split()]
    if not rows:
        if source.is_time:
            return _TIME_LEFT
        numbers = [row for row in TABLE if row.domains == ANY_NUMBER]
        is_known = any(kind in row.kinds.split() for row in numbers)
        if source.is_number or (is_known and source.value is None):
            rows = numbers
    per = "/" + (source.unit or "").partition("/")[2].strip()  # of a price
    for wanted in (kind, source.unit, per):
        if found := [row for row in rows if wanted in row.kinds.split()]:
            return _BAROMETER if found[0] is _PRESSURE and _is_air(source) else found[0]
    return next((row for row in rows if not row.kinds), TEXT)


def _is_air(source: Source) -> bool:
    """Whether a pressure is about that of the air, as many barometers only say so."""
    if (number := as_number(source.value)) is None:
        return source.unit in {"hPa", "inHg"}
    # A boiler at 1 bar, or a tyre at 15 psi, is not.
    is_weather_unit = source.unit in {"hPa", "mbar", "inHg", "mmHg", "kPa", "Pa"}
    hpa = converted(number, source.unit, "hPa", "pressure")
    return is_weather_unit and 850 <= hpa <= 1100


def offered_states(source: Source) -> list[str]:
    """Return the states that the form offers."""
    row = row_of(source)
    known = [*source.options, *row.settings.get("states", ()), *row.offered]
    if _is_on_or_off(source):
        known += ["on", "off"]
    elif source.value not in {None, ""}:
        known.append(str(source.value))
    no_data = {STATE_UNAVAILABLE, STATE_UNKNOWN}
    return [state for state in dict.fromkeys(known) if state not in no_data]


def has_other_states(source: Source) -> bool:
    """Whether a source can have states that the form does not offer."""
    row = row_of(source)
    is_open = row.is_open or row.domains == ANY_NUMBER
    return is_open and not (source.options or _is_on_or_off(source))


def _is_on_or_off(source: Source) -> bool:
    is_group = source.domain == "group" and source.value in {"on", "off"}
    return is_group or isinstance(source.value, bool)
