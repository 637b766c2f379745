"""What saving a guess would change, and making those changes."""

from dataclasses import dataclass
from itertools import batched
from types import MappingProxyType
from typing import Any

from homeassistant.config_entries import ConfigSubentry
from homeassistant.core import HomeAssistant

from ..const import CONF_LIGHT_ID, SUBENTRY_LIGHT
from ..flows.checks import check_light, count_pixels, read_name
from ..lights.registry import DATA_LIGHTS
from ..storage.entries import ChipConfig
from ..storage.subentries import extensions_of, limit_of, parts_of
from ..typed.outputs import format_outputs, name_outputs
from .arrangement import arrange
from .inference.steps import Guess
from .subject import Subject


@dataclass(frozen=True)
class Loss:
    """Another light or extension, which loses each pixel whose output is taken."""

    part: ConfigSubentry
    kept: list[int]  # the outputs of its other pixels. With none, it is deleted
    limit: float | None  # its current limit


@dataclass(frozen=True)
class Plan:
    """One way to save a guess: as a new light, or over an existing one."""

    subject: Subject
    data: dict[str, Any]
    losses: list[Loss]

    def describe(self) -> dict[str, Any]:
        """Return all that the page must show before the user saves."""
        light, hass = self.subject.light, self.subject.hass
        limit = self.data.get("max_current")
        own_limit = light.data.get("max_current") if light else None
        return {
            "light": light.subentry_id if light else None,
            "name": light.title if light else None,
            "outputs": format_outputs(self.data["outputs"]),
            "colors": self.data["colors"],
            "inherited_limit": limit if limit != own_limit else None,
            "losses": [
                {
                    "id": loss.part.subentry_id,
                    "name": loss.part.title,
                    "kept": format_outputs(loss.kept),
                    "extended": bool(extensions_of(hass, loss.part.subentry_id)),
                }
                for loss in self.losses
            ],
        }

    def save(self, name: str) -> str:
        """Return the light's subentry ID. On a FormError, nothing has been changed."""
        hass, entry, light = self.subject.hass, self.subject.entry, self.subject.light
        title, chip = read_name(name), ChipConfig.from_entry(entry)
        check_light(hass, chip, light.subentry_id if light else "", self.data)
        # The others let go first, so that no output ever belongs to two lights.
        for loss in self.losses:
            self._take_from(loss)
        if light:
            hass.config_entries.async_update_subentry(
                entry, light, title=title, data=self.data
            )
            return light.subentry_id
        light = ConfigSubentry(
            data=MappingProxyType(self.data),
            subentry_type=SUBENTRY_LIGHT,
            title=title,
            unique_id=None,
        )
        hass.config_entries.async_add_subentry(entry, light)
        return light.subentry_id

    def _take_from(self, loss: Loss) -> None:
        hass, entry, part = self.subject.hass, self.subject.entry, loss.part
        if not loss.kept:
            hass.config_entries.async_remove_subentry(entry, part.subentry_id)
            return
        title, data = part.title, {**part.data, "outputs": loss.kept}
        if part.subentry_type != SUBENTRY_LIGHT:  # its title names its outputs
            old_outputs = name_outputs(part.data["outputs"])
            title = title.replace(old_outputs, name_outputs(loss.kept))
        elif data.get("first_pixel", 1) > count_pixels(hass, part.subentry_id, data):
            data["first_pixel"] = 1
        hass.config_entries.async_update_subentry(entry, part, title=title, data=data)


def plans_for(subject: Subject, guess: Guess) -> list[Plan]:
    """Return the ways to save a guess. The first is the one to suggest.

    A new light may instead correct a light whose outputs it takes. If the new light
    would replace exactly one, we suggest correcting that one, which keeps its entity.
    """
    plan = _plan(subject, guess)
    if subject.light:
        return [plan]
    hass = subject.hass
    corrections = [
        _plan(Subject(hass, subject.entry, loss.part), guess)
        for loss in plan.losses
        if loss.part.subentry_type == SUBENTRY_LIGHT
        and not extensions_of(hass, loss.part.subentry_id)
    ]
    if len(plan.losses) == 1 and not plan.losses[0].kept:
        return [*corrections, plan]
    return [plan, *corrections]


def _plan(subject: Subject, guess: Guess) -> Plan:
    stored = subject.light.data if subject.light else {}
    data = {**stored, **arrange(guess, stored)}
    taken = set(data["outputs"])
    losses = [
        _loss(subject.hass, part, taken)
        for part in parts_of(subject.entry)
        if part is not subject.light and taken.intersection(part.data["outputs"])
    ]
    # A limit was set for the LEDs, so it must follow them into their new light.
    limits = [data.get("max_current"), *(loss.limit for loss in losses)]
    if known := [limit for limit in limits if limit is not None]:
        data["max_current"] = min(known)
    return Plan(subject, data, losses)


def _loss(hass: HomeAssistant, part: ConfigSubentry, taken: set[int]) -> Loss:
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
    return Loss(part, kept, limit_of(hass, light_id, part.data.get("max_current")))
