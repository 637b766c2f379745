"""Keeps a light and its extensions in step when one of them is changed."""

from collections.abc import Iterable

from homeassistant.core import HomeAssistant, callback

from ..storage.subentries import Part, extension_title, extensions_of
from .light import Light
from .parts import lined_up


@callback
def async_keep_top(hass: HomeAssistant, light: Light, parts: list[Part]) -> None:
    """Store the first pixel that keeps a light's top LED, once it has these parts.

    If that LED is gone, the next one round the ring takes its place.
    """
    spec, placed = lined_up(hass, light.spec, parts)
    now = _places(placed)
    before = _places(light.parts)
    top = now[min(before.keys() & now.keys(), key=lambda led: (before[led], led))]
    first_pixel = (spec.first_pixel - 1 + top) % spec.pixel_count + 1
    if first_pixel != spec.first_pixel:
        entry = hass.config_entries.async_get_known_entry(light.entry_id)
        subentry = entry.subentries[light.key]
        data = {**subentry.data, "first_pixel": first_pixel}
        hass.config_entries.async_update_subentry(entry, subentry, data=data)


@callback
def async_follow_name(hass: HomeAssistant, light_id: str, old: str, new: str) -> None:
    """Rename a light's extensions after it, unless the user has named them."""
    for entry, extension in extensions_of(hass, light_id):
        outputs = extension.data["outputs"]
        if extension.title == extension_title(old, outputs):
            title = extension_title(new, outputs)
            hass.config_entries.async_update_subentry(entry, extension, title=title)


def _places(parts: Iterable[Part]) -> dict[tuple[str, int], int]:
    """Return the place in the light of each LED, which is a chip and an output."""
    return {
        (part.entry_id, output): part.pixel_of(output)
        for part in parts
        for output in part.outputs
    }
