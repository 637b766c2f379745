"""Reading stored values that may be damaged."""

from collections.abc import Callable, Mapping
from typing import Any

import voluptuous as vol

type Rule = Callable[[Any], Any]


def between(least: float, most: float) -> Rule:
    """A number within these limits."""
    return vol.All(vol.Any(int, float), vol.Range(least, most))


def sequence(item: Any) -> Rule:
    """A list of such items, as a tuple."""
    return vol.All(vol.Any(list, tuple), vol.Coerce(list), [item], vol.Coerce(tuple))


COLOR = vol.All(
    sequence(vol.All(int, vol.Range(0, 255))),
    vol.Any(vol.Length(3, 3), vol.Length(5, 5)),
)


class Reader:
    """Passes over what is damaged, and keeps a note of it."""

    def __init__(self) -> None:
        self.damage: list[str] = []

    def valid(self, rule: Rule, value: object) -> Any:
        """Return the checked value, or None."""
        try:
            return rule(value)
        except vol.Invalid as err:
            self.damage.append(str(err))
            return None

    def mapping(self, value: object) -> dict[str, Any]:
        """Return a dictionary, or an empty one."""
        return self.valid(_DICT, value) or {}

    def items(self, value: object) -> list[Any]:
        """Return a list, or an empty one."""
        return self.valid(_LIST, value) or []

    def fields(self, rules: Mapping[str, Rule], value: object) -> dict[str, Any]:
        """Return those of a dictionary's known fields that are sound."""
        data = self.mapping(value)
        found = {
            name: self.valid(rules[name], data[name]) for name in rules.keys() & data
        }
        return {name: part for name, part in found.items() if part is not None}


_DICT, _LIST = vol.Schema(dict), vol.Schema(list)
