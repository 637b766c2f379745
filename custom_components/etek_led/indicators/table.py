"""The table of defaults. A new kind of source is a new row.

A row holds the settings that differ from those of a plain alert. The first row that
matches a source is used.
"""

from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cache
from typing import Any

from ..render.colors import Color
from .colors import (
    BLUE,
    BY_SIGN,
    BY_STATE,
    GREEN,
    ORANGE,
    PURPLE,
    RED,
    YELLOW,
)
from .source import Source

# In place of a domain: any source, or attribute, whose value is a number.
ANY_NUMBER = "#"
ARMED = tuple(
    f"armed_{mode}" for mode in ("home", "away", "night", "vacation", "custom_bypass")
)
# The states of a text or an enum that an alert is most likely meant for.
NOTABLE_WORDS = (
    *("done", "finished", "error", "complete", "completed", "end", "ended"),
    *("alarm", "alert", "failed", "failure", "fault", "problem", "warning", "on"),
)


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


def _binary(classes: str, state: str, color: Color, *, urgent: bool = False) -> Row:
    settings: dict[str, Any] = {"states": (state,), "color": color}
    if urgent:
        settings |= {"urgent": True, "priority": 100}
    return Row("binary_sensor", classes, settings, ("on", "off"))


def _states(
    domains: str, colors: Mapping[str, Color], quiet: Mapping[str, Color], *grave: str
) -> Row:
    """An alert for the states in `colors`. Those in `quiet` are only offered."""
    # The form shows `color` too, so it must be one that the light really shows.
    first = next(iter(colors.values()))
    settings = {"states": tuple(colors), "coloring": BY_STATE, "color": first}
    return Row(domains, "", settings, tuple(quiet), {**colors, **quiet}, grave)


def _gauge(kinds: str, least: float, most: float, unit: str | None, **more: Any) -> Row:
    """A gauge. `above` or `below` is the limit if the user asks for an alert."""
    settings = {"show": "gauge", "minimum": least, "maximum": most, "unit": unit}
    return Row(ANY_NUMBER, kinds, settings | more)


_RISING: dict[str, Any] = {"coloring": "green_to_red", "color": YELLOW}
_FALLING: dict[str, Any] = {"coloring": "red_to_green", "color": YELLOW}
_WARMTH: dict[str, Any] = {"coloring": "blue_to_red", "color": YELLOW}
_FLOW: dict[str, Any] = {"coloring": BY_SIGN, "style": "both_ways", "color": ORANGE}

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
    _states(
        "lock",
        dict.fromkeys(("unlocked", "unlocking", "open", "opening"), ORANGE)
        | {"jammed": RED},
        {"locked": GREEN, "locking": YELLOW},
        "jammed",
    ),
    _states(
        "cover valve",
        {"open": ORANGE, "opening": YELLOW, "closing": YELLOW},
        {"closed": GREEN},
    ),
    _states(
        "alarm_control_panel",
        {"triggered": RED, "pending": ORANGE, "arming": YELLOW}
        | dict.fromkeys(ARMED, PURPLE),
        {"disarmed": GREEN, "disarming": YELLOW},
        "triggered",
        "pending",
    ),
    _states("person device_tracker", {"home": GREEN}, {"not_home": ORANGE}),
    Row(
        "media_player",
        settings={"show": "volume", "states": ("playing",)},
        offered=("paused", "buffering", "idle", "on", "off"),
    ),
    Row("timer", "", {"show": "timer", "states": ("active",)}, ("paused", "idle")),
    Row("timer_list", "", {"show": "timer", "above": 0}),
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
    _gauge("temperature current_temperature °C °F", 10, 30, "°C", above=26, **_WARMTH),
    _gauge("humidity current_humidity", 0, 100, "%", above=65),
    _gauge("moisture", 0, 100, "%", below=20, **_FALLING),
    _gauge("power W kW", 0, 5000, "W", above=3000, **_FLOW),
    _gauge("current A", 0, 16, "A", above=13, **_FLOW),
    _gauge("energy energy_storage Wh kWh", 0, 20, "kWh"),
    _gauge("illuminance lx", 0, 1000, "lx", color=YELLOW),
    _gauge("atmospheric_pressure hPa", 970, 1050, "hPa"),
    _gauge("signal_strength dBm", -100, -40, "dBm", below=-85, **_FALLING),
    _gauge("sound_pressure", 30, 100, "dB", above=80, **_RISING),
    _gauge("wind_speed", 0, 75, "km/h", above=50, **_RISING),
    _gauge("wind_direction", 0, 360, "°", style="dot"),
    _gauge("ph", 0, 14, None),
    _gauge("brightness", 0, 255, None),
    _gauge("volume_level", 0, 1, None),
    _gauge("", 0, 100, None),
)
# Any other source is a text. Its default states come from NOTABLE_WORDS.
TEXT = Row("")


@cache
def row_of_domain(domain: str | None) -> Row:
    """Return the row for a domain's entities, whatever their device class."""
    rows = (row for row in TABLE if domain in row.domains.split() and not row.kinds)
    return next(rows, TEXT)


def row_of(source: Source) -> Row:
    """Return a source's row. Its device class counts for more than its unit."""
    rows = [row for row in TABLE if source.domain in row.domains.split()]
    kind = source.attribute or source.device_class
    if not rows:
        numbers = [row for row in TABLE if row.domains == ANY_NUMBER]
        is_known = any(kind in row.kinds.split() for row in numbers)
        if source.is_number or (is_known and source.value is None):
            rows = numbers
    for wanted in (kind, source.unit):
        if found := [row for row in rows if wanted in row.kinds.split()]:
            return found[0]
    return next((row for row in rows if not row.kinds), TEXT)


def offered_states(source: Source) -> list[str]:
    """Return the states that the form offers. The user can type any other."""
    row = row_of(source)
    known = [*source.options, *row.settings.get("states", ()), *row.offered]
    if isinstance(source.value, bool):
        known += ["on", "off"]
    elif source.value not in {None, ""}:
        known.append(str(source.value))
    return list(dict.fromkeys(known))
