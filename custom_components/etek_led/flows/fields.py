"""Selectors that the forms share."""

from collections.abc import Iterable
from math import ceil, inf, isfinite
from typing import Any, Literal, override

import voluptuous as vol

from homeassistant.data_entry_flow import SectionConfig, section
from homeassistant.helpers.selector import (
    NumberSelector,
    NumberSelectorConfig,
    NumberSelectorMode,
    SelectOptionDict,
    SelectSelector,
    SelectSelectorConfig,
    SelectSelectorMode,
    TextSelector,
)
from homeassistant.helpers.typing import VolDictType


class _FiniteNumber(NumberSelector):
    """NaN is neither below a minimum nor above a maximum, so it would pass."""

    @override
    def __call__(self, data: Any) -> float:
        if not isfinite(value := super().__call__(data)):
            raise vol.Invalid("Expected a number")
        return value


class TextOrNumber(TextSelector):
    """A text box, as a browser's number box drops letters and commas unannounced."""

    @override
    def __call__(self, data: Any) -> Any:
        return (
            number(0, inf)(data)
            if type(data) in {int, float}
            else super().__call__(data)
        )


class FoldedSection(section):
    """A closed section. It also takes hidden fields, which programs may still send."""

    def __init__(self, shown: VolDictType, hidden: VolDictType | None = None) -> None:
        super().__init__(vol.Schema(shown), SectionConfig(collapsed=True))
        self._all = vol.Schema(shown | (hidden or {}))

    @override
    def __call__(self, value: Any) -> Any:
        return self._all(value)


def number(
    least: float,
    most: float,
    unit: str | None = None,
    step: float | Literal["any"] = "any",
) -> NumberSelector:
    """A box for a number."""
    config = NumberSelectorConfig(
        min=least, max=most, step=step, mode=NumberSelectorMode.BOX
    )
    if unit:
        config["unit_of_measurement"] = unit
    return _FiniteNumber(config)


# A request above what the chip can give gets a warning, not a refusal.
MAX_CURRENT = number(0, 1000, "mA")


def choice(
    options: Iterable[str], translation_key: str, *, custom: bool = False
) -> SelectSelector:
    """A choice whose labels are translated."""
    config = SelectSelectorConfig(
        options=list(options), translation_key=translation_key, custom_value=custom
    )
    return SelectSelector(config)


def dropdown(
    labels: dict[str, str], *, custom: bool = False, translation_key: str | None = None
) -> SelectSelector:
    """A choice with its labels given, for those that have no translation."""
    config = SelectSelectorConfig(
        options=[SelectOptionDict(value=v, label=label) for v, label in labels.items()],
        mode=SelectSelectorMode.DROPDOWN,
        custom_value=custom,
    )
    if translation_key:
        config["translation_key"] = translation_key
    return SelectSelector(config)


def milliamps(current: float) -> str:
    """Write a current for a message."""
    return f"{round(current, 2):g}"


def least_milliamps(current: float) -> str:
    """Write a minimum, rounded up so that typing it in is accepted."""
    return f"{ceil(current * 100 - 1e-9) / 100:g}"
