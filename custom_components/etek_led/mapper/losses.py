"""What other lights and extensions lose when a mapped light takes their outputs."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from itertools import batched
from typing import Any

from homeassistant.config_entries import ConfigEntry, ConfigSubentry
from homeassistant.core import HomeAssistant

from ..const import CONF_LIGHT_ID, SUBENTRY_LIGHT
from ..lights.registry import DATA_LIGHTS
from ..storage.subentries import extensions_of, limit_of, parts_of
from ..typed.outputs import format_outputs, name_outputs


@dataclass(frozen=True)
class Loss:
    """Another light or extension, which loses each pixel whose output is taken."""

    entry: ConfigEntry
    part: ConfigSubentry
    kept: list[int]  # the outputs of its other pixels. With none, it is deleted
    limit: float | None  # its current limit

    def describe(self, hass: HomeAssistant) -> dict[str, Any]:
        """Return the loss as the page needs it."""
        return {
            "id": self.part.subentry_id,
            "name": self.part.title,
            "kept": format_outputs(self.kept),
            "extended": bool(extensions_of(hass, self.part.subentry_id)),
        }


def losses_on(hass: HomeAssistant, entry: ConfigEntry, taken: set[int]) -> list[Loss]:
    """Return what a chip's lights and extensions lose if these outputs are taken."""
    return [
        _loss(hass, entry, part, taken)
        for part in parts_of(entry)
        if taken.intersection(part.data["outputs"])
    ]


def take(hass: HomeAssistant, losses: Iterable[Loss]) -> None:
    """Take the pixels away, and delete each part that has none left."""
    for loss in losses:
        if loss.kept:
            data = {**loss.part.data, "outputs": loss.kept}
            if loss.part.subentry_type == SUBENTRY_LIGHT:
                data["first_pixel"] = _first_pixel_after(hass, loss)
            rewire(hass, loss.entry, loss.part, data)
        else:
            hass.config_entries.async_remove_subentry(loss.entry, loss.part.subentry_id)


def rewire(
    hass: HomeAssistant,
    entry: ConfigEntry,
    part: ConfigSubentry,
    data: Mapping[str, Any],
) -> None:
    """Store a part's new data."""
    title = part.title
    if part.subentry_type != SUBENTRY_LIGHT:  # its title names its outputs
        old_outputs = name_outputs(part.data["outputs"])
        title = title.replace(old_outputs, name_outputs(data["outputs"]))
    hass.config_entries.async_update_subentry(entry, part, title=title, data=data)


def _first_pixel_after(hass: HomeAssistant, loss: Loss) -> int:
    """Return the `first_pixel` that keeps a light's top LED.

    If that LED is lost, the next one round the ring takes its place.
    """
    spec = hass.data[DATA_LIGHTS].by_key[loss.part.subentry_id].spec
    own = loss.part.data["outputs"][:: len(spec.colors)]
    lost = {wired for wired, output in enumerate(own) if output not in loss.kept}
    kept = [spec.place_of(n) for n in range(spec.pixel_count) if n not in lost]
    if spec.reverse:
        kept.reverse()
    return kept.index(min(kept)) + 1


def _loss(
    hass: HomeAssistant, entry: ConfigEntry, part: ConfigSubentry, taken: set[int]
) -> Loss:
    light_id = part.data.get(CONF_LIGHT_ID, part.subentry_id)
    light = hass.data[DATA_LIGHTS].by_key.get(light_id)
    # An extension whose light is gone may not know how many outputs make a pixel.
    width = len(part.data.get("colors") or (light.spec.colors if light else "W"))
    kept = [
        output
        for pixel in batched(part.data["outputs"], width, strict=False)
        if taken.isdisjoint(pixel)
        for output in pixel
    ]
    limit = limit_of(hass, light_id, part.data.get("max_current"))
    return Loss(entry, part, kept, limit)
