"""Reading stored values that may be damaged, or may come from a later release."""

from collections.abc import Callable, Container, Iterator, Mapping
from contextlib import contextmanager
from typing import Any

import voluptuous as vol

type Rule = Callable[[Any], Any]


def between(least: float, most: float) -> Rule:
    """Return a rule for a number within these limits."""
    return vol.All(vol.Any(int, float), vol.Range(least, most))


def sequence(item: Any) -> Rule:
    """Return a rule for a list of such items. The rule gives the list as a tuple."""
    return vol.All(vol.Any(list, tuple), vol.Coerce(list), [item], vol.Coerce(tuple))


COLOR = vol.All(
    sequence(vol.All(int, vol.Range(0, 255))),
    vol.Any(vol.Length(3, 3), vol.Length(5, 5)),
)


class Reader:
    """A checker of stored values, which skips the bad ones and notes their places.

    A place is written like a path, for example `effects/Police`.
    """

    def __init__(self) -> None:
        self.damaged: list[str] = []
        self.unknown: list[str] = []  # fields that this release does not have
        self._path: list[str] = []

    @contextmanager
    def inside(self, *names: str) -> Iterator[None]:
        """Add these names to the place of all that is skipped within the block."""
        outer, self._path = self._path, [*self._path, *names]
        try:
            yield
        finally:
            self._path = outer

    def valid(self, rule: Rule, value: object) -> Any:
        """Return the checked value, or None if it is damaged."""
        try:
            return rule(value)
        except vol.Invalid, OverflowError:
            self.damaged.append("/".join(self._path) or "*")
            return None

    def mapping(self, value: object) -> dict[str, Any]:
        """Return the value if it is a dictionary, or else an empty one."""
        return self.valid(_DICT, value) or {}

    def items(self, value: object) -> list[Any]:
        """Return the value if it is a list, or else an empty one."""
        return self.valid(_LIST, value) or []

    def known(self, names: Container[Any], value: Any) -> Any:
        """Return a dictionary without its unknown fields, or any other value as is."""
        if not isinstance(value, dict):
            return value
        self.unknown += ["/".join([*self._path, k]) for k in value if k not in names]
        return {name: part for name, part in value.items() if name in names}

    def record(self, rules: Mapping[Any, Any], value: object) -> Any:
        """Return a dictionary's known fields, or None if any of them is damaged."""
        return self.valid(vol.Schema(rules), self.known(rules, value))

    def fields(self, rules: Mapping[str, Rule], value: object) -> dict[str, Any]:
        """Return those of a dictionary's known fields that are not damaged."""
        found = {}
        for name, part in self.known(rules, self.mapping(value)).items():
            with self.inside(name):
                found[name] = self.valid(rules[name], part)
        return {name: part for name, part in found.items() if part is not None}


_DICT, _LIST = vol.Schema(dict), vol.Schema(list)
