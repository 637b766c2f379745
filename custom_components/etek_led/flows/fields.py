"""The selectors that the forms share, and how messages write a current."""

from collections.abc import Iterable
from math import ceil, inf, isfinite
from typing import Any, Literal, override

import voluptuous as vol

from homeassistant.data_entry_flow import SectionConfig, section
from homeassistant.helpers import config_validation as cv
from homeassistant.helpers.selector import (
    BooleanSelector,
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

from ..storage.entries import MOST_MILLIAMPS


class _FiniteNumber(NumberSelector):
    """A number box that refuses NaN, which no minimum or maximum would catch."""

    @override
    def __call__(self, data: Any) -> float:
        if not isfinite(value := super().__call__(data)):
            raise vol.Invalid("Expected a number")
        return value


class Checkbox(BooleanSelector):
    """A field for yes or no. Programs may also send a text, such as "false" or "on".

    Home Assistant's own selector would take any text for yes.
    """

    @override
    def __call__(self, data: Any) -> bool:
        return cv.boolean(data)


class TextOrNumber(TextSelector):
    """A text box for a number with a unit. Programs may also send a plain number.

    A browser's number box would silently drop the letters and commas in "4k7".
    """

    @override
    def __call__(self, data: Any) -> Any:
        return (
            number(0, inf)(data)
            if type(data) in {int, float}
            else super().__call__(data)
        )


class PixelNumber(NumberSelector):
    """A box for the number of a pixel.

    It lets any number through, so that the flow's error can name the allowed range.
    """

    def __init__(self) -> None:
        mode = NumberSelectorMode.BOX
        super().__init__(NumberSelectorConfig(min=1, step=1, mode=mode))

    @override
    def __call__(self, data: Any) -> float:
        return number(-inf, inf)(data)


class OpenChoice(SelectSelector):
    """A list with translated labels. Programs may also send a text that is not listed.

    Home Assistant's own `custom_value` would show the chosen value, not its label.
    """

    def __init__(self, options: Iterable[str], translation_key: str) -> None:
        super().__init__(choice(options, translation_key).config)

    @override
    def __call__(self, data: Any) -> Any:
        return vol.Schema(str)(data)


class FoldedSection(section):
    """A section of a form that starts closed.

    It also accepts the `hidden` fields, which are not shown but programs may send.
    """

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
    """Return a box for a number."""
    config = NumberSelectorConfig(
        min=least, max=most, step=step, mode=NumberSelectorMode.BOX
    )
    if unit:
        config["unit_of_measurement"] = unit
    return _FiniteNumber(config)


# A current above what the chip can give gets a warning, and is not refused.
MAX_CURRENT = number(0, MOST_MILLIAMPS, "mA")


def choice(options: Iterable[str], translation_key: str) -> SelectSelector:
    """Return a choice whose labels come from the translations."""
    config = SelectSelectorConfig(
        options=list(options), translation_key=translation_key
    )
    return SelectSelector(config)


def dropdown(
    labels: dict[str, str], *, custom: bool = False, translation_key: str | None = None
) -> SelectSelector:
    """Return a choice with these labels, for values that have no translation."""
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
    """Write a minimum current. It is rounded up, so the form accepts it as written."""
    return f"{ceil(current * 100 - 1e-9) / 100:g}"
