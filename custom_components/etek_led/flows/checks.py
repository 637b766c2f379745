"""The checks that a light or an extension must pass before it is saved.

The forms and the mapper both use them. Each raises a FormError.
"""

from collections.abc import Iterable, Mapping
from typing import Any

from homeassistant.core import HomeAssistant
from homeassistant.helpers.translation import async_get_cached_translations

from ..const import DOMAIN
from ..storage.entries import ChipConfig
from ..storage.records import name_fields
from ..storage.subentries import can_extend, extensions_of, read_spec
from ..typed.errors import FormError
from ..typed.outputs import format_outputs
from .fields import least_milliamps

KIND_BY_SIZE = {5: "RGBCW", 4: "RGBW", 3: "RGB", 2: "CW"}


def read_name(text: str) -> str:
    """Return a light's name without the spaces around it. Refuse an empty one."""
    if not (name := text.strip()):
        raise FormError("name", "no_name")
    return name


def unreadable_error(fields: Iterable[str]) -> FormError:
    """Return the error with which a form opens if it could not be filled in whole."""
    return FormError("base", "unreadable", fields=name_fields(fields))


def least_limit(chip: ChipConfig) -> str:
    """Return the lowest current limit that still lights an LED, for a message."""
    return least_milliamps(chip.driver.least_limit(chip.settings))


def check_limit(chip: ChipConfig, limit: float | None) -> None:
    """Refuse a current limit under which the chip could light nothing."""
    if not chip.driver.ladder(chip.settings, limit).full:
        raise FormError("base", "current_too_low", least=least_limit(chip))


def check_inherited_limit(chip: ChipConfig, limit: float | None) -> None:
    """Refuse a light's limit if it would leave an extension on this chip dark."""
    if not chip.driver.ladder(chip.settings, limit).full:
        raise FormError("base", "extension_current_too_low", needed=least_limit(chip))


def check_light(
    hass: HomeAssistant, chip: ChipConfig, light_id: str, data: Mapping[str, Any]
) -> None:
    """Check a light's subentry data. The ID of a new light is empty."""
    _check_whole_pixels(hass, data["outputs"], data["colors"])
    spec = read_spec(chip, data)
    if spec.has_two_whites and spec.warm_kelvin >= spec.cold_kelvin:
        raise FormError("base", "kelvin_order")
    limit = data.get("max_current")
    check_limit(chip, limit)
    for entry, extension in extensions_of(hass, light_id):
        own_colors = extension.data.get("colors", "")
        if not can_extend(data["colors"], own_colors, len(extension.data["outputs"])):
            raise FormError("colors", "extension_does_not_fit", name=extension.title)
        if "max_current" not in extension.data:
            check_inherited_limit(ChipConfig.from_entry(entry), limit)


def count_pixels(hass: HomeAssistant, light_id: str, data: Mapping[str, Any]) -> int:
    """Return how many pixels a light has, together with its extensions."""
    parts = [data, *(extension.data for _, extension in extensions_of(hass, light_id))]
    return sum(len(part["outputs"]) for part in parts) // len(data["colors"])


def _check_whole_pixels(hass: HomeAssistant, outputs: list[int], colors: str) -> None:
    if len(outputs) == 1 < len(colors):
        raise FormError("colors", "one_output", colors=colors, size=len(colors))
    if spare := len(outputs) % len(colors):
        fitting = (kind for n, kind in KIND_BY_SIZE.items() if not len(outputs) % n)
        raise FormError(
            "outputs",
            "count_does_not_fit",
            count=len(outputs),
            colors=colors,
            size=len(colors),
            spare=format_outputs(outputs[-spare:]),
            kind=_label(hass, next(fitting, "W")),
        )


def _label(hass: HomeAssistant, kind: str) -> str:
    """Return a kind of LED as the form's list words it."""
    texts = async_get_cached_translations(
        hass, hass.config.language, "selector", DOMAIN
    )
    return texts.get(f"component.{DOMAIN}.selector.kind.options.{kind.lower()}", kind)
