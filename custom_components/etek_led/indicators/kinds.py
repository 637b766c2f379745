"""The kinds of value that a setting can have, on disk and in the form."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from sys import float_info
from typing import Any, NamedTuple

import voluptuous as vol

from homeassistant.exceptions import ServiceValidationError
from homeassistant.helpers import config_validation as cv
from homeassistant.helpers.selector import selector

from ..storage.values import Rule, between, sequence
from ..typed.errors import ECHO_IN_FORM, FormError
from ..typed.outputs import format_outputs
from ..typed.text import whole_characters
from ..typed.times import read_seconds

MOST_DAYS = 366
_HUGE = 1e15
_FINITE = between(-float_info.max, float_info.max)
_TEXT = vol.All(str, whole_characters)
_RGB = vol.All(sequence(vol.All(int, vol.Range(0, 255))), vol.Length(3, 3))


class Offer(NamedTuple):
    """What the selectors need to know about the source."""

    entity_id: str
    unit: str | None
    options: Mapping[str, Sequence[Any]]  # for each setting that is a choice


@dataclass(frozen=True)
class Kind:
    """One kind of value."""

    stored: Rule  # checks a value from the disk, and gives it the setting's type
    config: Callable[[Offer], dict[str, Any]] = lambda _: {}  # of its selector
    typed: Rule | None = None  # reads a form's value, in place of the two above
    shown: Callable[[Any], Any] = lambda value: value  # from the disk to the form
    may_be_empty: bool = False
    fits_any_source: bool = True  # unlike a limit or a state
    # Takes the field's name and a typed value. It raises an error that the form shows.
    read: Callable[[str, Any], Any] = lambda _, value: value

    def selector(self, offer: Offer) -> Any:
        """Return the selector for a form."""
        return selector(self.config(offer))

    def accepted(self, offer: Offer) -> Rule:
        """Return the rule for a value that was sent to a form."""
        return self.typed or vol.All(self.selector(offer), self.stored)


def plain(value: Any) -> Any:
    """Return a copy with lists in place of tuples, as JSON would have it."""
    if isinstance(value, Mapping):
        return {key: plain(part) for key, part in value.items()}
    return list(map(plain, value)) if isinstance(value, list | tuple) else value


def _box(least: float, most: float, unit: str | None, step: Any) -> dict[str, Any]:
    config = {"min": least, "max": most, "step": step, "mode": "box"}
    return {"number": config | ({"unit_of_measurement": unit} if unit else {})}


def number(least: float, most: float, unit: str) -> Kind:
    """A number within limits."""
    return Kind(between(least, most), lambda _: _box(least, most, unit, "any"))


def whole_number(least: int, most: int) -> Kind:
    """A whole number within limits."""
    rule = vol.All(between(least, most), vol.Coerce(int))
    return Kind(rule, lambda _: _box(least, most, None, 1))


def quantity(least: float = -_HUGE, *, may_be_empty: bool = False) -> Kind:
    """A number in the source's unit."""
    return Kind(
        vol.Maybe(_FINITE) if may_be_empty else _FINITE,
        lambda offer: _box(least, _HUGE, offer.unit, "any"),
        may_be_empty=may_be_empty,
        fits_any_source=False,
    )


def _select(name: str, options: Sequence[str], **more: Any) -> dict[str, Any]:
    config = {"options": list(options), "translation_key": f"indicator_{name}"}
    return {"select": config | more}


def choice(name: str, options: Sequence[str]) -> Kind:
    """One of these words."""
    return Kind(vol.In(options), lambda _: _select(name, options))


def dropdown(name: str, known: Sequence[str]) -> Kind:
    """One of these words, of which the form lists only those that suit the source."""
    return Kind(
        vol.In(known),
        lambda offer: _select(name, offer.options[name], mode="dropdown"),
        vol.In(known),
    )


def _states(value: Any) -> tuple[str, ...]:
    typed = (_TEXT(cv.string(state)).strip() for state in cv.ensure_list(value))
    return tuple(dict.fromkeys(filter(None, typed)))


def _read_time(name: str, value: Any) -> float:
    try:
        seconds = read_seconds(value) if value else 0
    except ServiceValidationError:
        raise FormError(name, "not_a_time", text=str(value)[:ECHO_IN_FORM]) from None
    if not 0 <= seconds <= MOST_DAYS * 86400:
        raise FormError(name, "time_out_of_range", days=MOST_DAYS)
    return seconds


def _shown_time(seconds: float) -> dict[str, float] | None:
    minutes, rest = divmod(seconds, 60)
    parts = {"hours": int(minutes // 60), "minutes": int(minutes % 60)}
    return parts | {"seconds": round(rest, 3)} if seconds else None


def _as_list(value: Any) -> list[Any]:
    return cv.ensure_list(value) if value else []


def _color_rows(key: str, rule: Rule, config: Callable[[Offer], Any]) -> Kind:
    """Rows that give a colour to a state or to a number, which is under `key`."""
    stored = sequence({vol.Required(key): rule, vol.Required("color"): _RGB})

    def editor(offer: Offer) -> dict[str, Any]:
        selectors = {key: config(offer), "color": {"color_rgb": {}}}
        return {
            "object": {
                "multiple": True,
                "label_field": key,
                "description_field": "color",
                "translation_key": f"indicator_{key}_colors",
                "fields": {
                    name: {"required": True, "selector": one}
                    for name, one in selectors.items()
                },
            }
        }

    def read(name: str, value: Any) -> Any:
        try:
            rows = stored(value)
        except vol.Invalid:
            raise FormError(name, "incomplete_row") from None
        if not all(any(row["color"]) for row in rows):
            raise FormError(name, "black")
        return rows

    return Kind(
        stored, editor, _as_list, may_be_empty=True, fits_any_source=False, read=read
    )


def _state_select(offer: Offer, **more: Any) -> dict[str, Any]:
    return {"select": {"options": offer.options["states"], "custom_value": True} | more}


ENTITY = Kind(vol.All(str, cv.entity_id))
ENTITIES = Kind(sequence(ENTITY.stored))
UNIT = Kind(vol.Maybe(str))
SHOW = Kind(_TEXT, lambda offer: _select("show", offer.options["show"]), _TEXT)
FLAG = Kind(vol.Schema(bool), lambda _: {"boolean": {}}, cv.boolean)
COLOR = Kind(_RGB, lambda _: {"color_rgb": {}})
STATES = Kind(
    sequence(str),
    lambda offer: _state_select(offer, multiple=True),
    _states,
    may_be_empty=True,
    fits_any_source=False,
)
STATE_COLORS = _color_rows(
    "state", vol.All(cv.string, _TEXT, str.strip, vol.Length(1)), _state_select
)
VALUE_COLORS = _color_rows(
    "from",
    vol.All(vol.Coerce(float), _FINITE),
    lambda offer: _box(-_HUGE, _HUGE, offer.unit, "any"),
)
SECONDS = Kind(
    between(0, MOST_DAYS * 86400),
    lambda _: {"duration": {}},
    cv.match_all,
    _shown_time,
    may_be_empty=True,
    read=_read_time,
)
# They are stored as they were sent. Home Assistant checks them when they are used.
CONDITIONS = Kind(
    sequence(vol.Any(dict, str)),
    lambda _: {"condition": {}},
    _as_list,
    may_be_empty=True,
    read=lambda _, conditions: tuple(conditions),
)
ATTRIBUTE = Kind(
    vol.Maybe(str),
    lambda offer: {"attribute": {"entity_id": offer.entity_id}},
    vol.All(_TEXT, lambda name: name.strip() or None),
    may_be_empty=True,
    fits_any_source=False,
)
# The form looks these two up, because that needs the saved effects and the lights.
EFFECT = Kind(
    vol.Maybe(str),
    lambda offer: _select("effect", offer.options["effect"], mode="dropdown"),
    cv.string,
    may_be_empty=True,
)
PIXELS = Kind(
    sequence(vol.All(int, vol.Range(1))),
    lambda _: {"text": {}},
    lambda value: ",".join(map(cv.string, cv.ensure_list(value))),
    format_outputs,
    may_be_empty=True,
)
