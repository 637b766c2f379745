"""What saving a guess would change, and making those changes."""

from dataclasses import dataclass
from types import MappingProxyType
from typing import Any, NamedTuple

from homeassistant.config_entries import ConfigEntry, ConfigSubentry

from ..const import SUBENTRY_LIGHT
from ..flows.checks import check_inherited_limit, check_light, check_limit, read_name
from ..storage.entries import ChipConfig
from ..storage.subentries import extensions_of
from ..typed.outputs import format_outputs
from .arrangement import Fields, arrange
from .inference.steps import Guess
from .losses import Loss, losses_on, rewire, take
from .subject import Subject


class MappedExtension(NamedTuple):
    """An extension of the light, with the data that it will have."""

    entry: ConfigEntry
    subentry: ConfigSubentry
    data: Fields


@dataclass(frozen=True)
class Plan:
    """One way to save a guess: as a new light, or over an existing one."""

    subject: Subject
    data: Fields
    extensions: list[MappedExtension]
    losses: list[Loss]

    def describe(self) -> dict[str, Any]:
        """Return all that the page must show before the user saves."""
        light = self.subject.light
        return {
            "light": light.subentry_id if light else None,
            "name": light.title if light else None,
            **self._describe_part(self.subject.entry, light, self.data),
            "extensions": [self._describe_part(*part) for part in self.extensions],
            "losses": [loss.describe(self.subject.hass) for loss in self.losses],
        }

    def _describe_part(
        self, entry: ConfigEntry, old: ConfigSubentry | None, data: Fields
    ) -> Fields:
        limit = data.get("max_current")
        old_limit = old.data.get("max_current") if old else None
        return {
            "chip": entry.title,
            "outputs": format_outputs(data["outputs"]),
            "colors": data.get("colors", self.data["colors"]),
            "inherited_limit": limit if limit != old_limit else None,
        }

    def save(self, name: str) -> str:
        """Return the light's subentry ID. On a FormError, nothing has been changed."""
        hass, entry, light = self.subject.hass, self.subject.entry, self.subject.light
        title = read_name(name)
        self._check()
        # The others let go first, so that no output ever belongs to two lights.
        take(hass, self.losses)
        for extension in self.extensions:
            rewire(hass, *extension)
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

    def _check(self) -> None:
        # It is checked as a new light, since the stored extensions are replaced too.
        chip = ChipConfig.from_entry(self.subject.entry)
        check_light(self.subject.hass, chip, "", self.data)
        for entry, _, data in self.extensions:
            chip = ChipConfig.from_entry(entry)
            if "max_current" in data:
                check_limit(chip, data["max_current"])
            else:
                check_inherited_limit(chip, self.data.get("max_current"))


def plans_for(subject: Subject, guess: Guess) -> list[Plan]:
    """Return the ways to save a guess. The first is the one to suggest.

    A new light may instead correct a light whose outputs it takes. If the new light
    would replace exactly one, we suggest correcting that one, which keeps its entity.
    """
    if not guess.is_whole:
        return []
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
    parts, arranged = subject.parts, arrange(guess)
    taken: dict[ConfigEntry, set[int]] = {}
    for (entry, _), fields in zip(parts, arranged, strict=True):
        taken.setdefault(entry, set()).update(fields["outputs"])
    own = {subentry.subentry_id for _, subentry in parts if subentry}
    losses = [
        loss
        for entry, outputs in taken.items()
        for loss in losses_on(subject.hass, entry, outputs)
        if loss.part.subentry_id not in own
    ]
    data = {**(subject.light.data if subject.light else {}), **arranged[0]}
    _inherit_limit(data, None, [x for x in losses if x.entry is subject.entry])
    extensions = []
    for (entry, subentry), fields in zip(parts[1:], arranged[1:], strict=True):
        assert subentry
        more = {**subentry.data, **fields}
        if more["colors"] == data["colors"]:
            del more["colors"]  # it follows the light's order
        on_chip = [loss for loss in losses if loss.entry is entry]
        _inherit_limit(more, data.get("max_current"), on_chip)
        extensions.append(MappedExtension(entry, subentry, more))
    return Plan(subject, data, extensions, losses)


def _inherit_limit(data: Fields, default: float | None, losses: list[Loss]) -> None:
    """Lower a part's limit to those of the parts that it takes outputs from.

    A limit was set for the LEDs, so it must follow them into their new light.
    """
    limit = data.get("max_current", default)
    for loss in losses:
        if loss.limit is not None and (limit is None or loss.limit < limit):
            data["max_current"] = limit = loss.limit
