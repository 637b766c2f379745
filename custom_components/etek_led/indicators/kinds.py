"""The kinds of value that a setting can have, on disk and in the form."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from sys import float_info
from typing import Any, NamedTuple

import voluptuous as vol

from homeassistant.helpers import config_validation as cv
from homeassistant.helpers.selector import selector

from ..storage.values import Rule, between, sequence
from ..typed.outputs import format_outputs
from ..typed.text import whole_characters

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

    def selector(self, offer: Offer) -> Any:
        """Return the selector for a form."""
        return selector(self.config(offer))

    def accepted(self, offer: Offer) -> Rule:
        """Return the rule for a value that was sent to a form."""
        return self.typed or vol.All(self.selector(offer), self.stored)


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


ENTITY = Kind(vol.All(str, cv.entity_id))
ENTITIES = Kind(sequence(ENTITY.stored))
UNIT = Kind(vol.Maybe(str))
SHOW = Kind(_TEXT, lambda offer: _select("show", offer.options["show"]))
FLAG = Kind(vol.Schema(bool), lambda _: {"boolean": {}}, cv.boolean)
COLOR = Kind(_RGB, lambda _: {"color_rgb": {}})
STATES = Kind(
    sequence(str),
    lambda offer: {
        "select": {
            "options": offer.options["states"],
            "multiple": True,
            "custom_value": True,
        }
    },
    _states,
    may_be_empty=True,
)
ATTRIBUTE = Kind(
    vol.Maybe(str),
    lambda offer: {"attribute": {"entity_id": offer.entity_id}},
    vol.All(_TEXT, lambda name: name.strip() or None),
    may_be_empty=True,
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
