"""Finds the fields of an entry or a subentry that this release cannot read.

Such a record is never guessed at or rewritten: a wrong guess could overdrive its LEDs.
"""

from collections.abc import Container, Iterable, Mapping
from typing import Any

import voluptuous as vol

from .values import Rule

TEXT = vol.Schema(str)
YES_OR_NO = vol.Schema(bool)


def follows(rule: Rule, value: object) -> bool:
    """Return whether a rule accepts a value."""
    try:
        rule(value)
    except vol.Invalid:
        return False
    return True


def wrong_fields(
    data: Mapping[str, Any], rules: Mapping[str, Rule], required: Container[str]
) -> list[str]:
    """Return the fields that break their rule or are missing. Others are ignored."""
    return [
        name
        for name, rule in rules.items()
        if (not follows(rule, data[name]) if name in data else name in required)
    ]


def without(data: Mapping[str, Any], names: Container[str]) -> dict[str, Any]:
    """Return a copy of a record without these fields."""
    return {name: value for name, value in data.items() if name not in names}


def name_fields(names: Iterable[str]) -> str:
    """Write the names of fields for a message."""
    return ", ".join(names)
