"""What the forms for a light and for an extension share."""

from abc import ABC, abstractmethod
from typing import Any

import voluptuous as vol

from homeassistant.config_entries import (
    ConfigSubentry,
    ConfigSubentryFlow,
    SubentryFlowResult,
)

from ..const import SUBENTRY_EXTENSION, SUBENTRY_LIGHT, mapper_path
from ..storage.entries import ChipConfig, unreadable_fields
from ..storage.part_rules import sort_parts
from ..storage.records import without
from ..typed.errors import FormError
from ..typed.outputs import format_outputs, parse_outputs
from .checks import least_limit, unreadable_error
from .fields import milliamps


class OutputsFlow(ConfigSubentryFlow, ABC):
    """The base of the flows for a light and an extension, which both use outputs.

    The flow has one form, which serves for adding and for editing.
    """

    edited: ConfigSubentry | None = None

    async def async_step_user(
        self, user_input: dict[str, Any] | None = None
    ) -> SubentryFlowResult:
        """Add a light or an extension."""
        if refusal := self._refusal():
            return refusal
        if not self._free_outputs():
            return self.async_abort(reason="no_free_outputs")
        return self._step(user_input)

    async def async_step_reconfigure(
        self, user_input: dict[str, Any] | None = None
    ) -> SubentryFlowResult:
        """Edit a light or an extension."""
        if refusal := self._refusal():
            return refusal
        self.edited = self._get_reconfigure_subentry()
        return self._step(user_input)

    @abstractmethod
    def form(self) -> vol.Schema:
        """Return the form's fields."""

    @abstractmethod
    def filled_in(self, title: str) -> dict[str, Any]:
        """Return the stored values, written as the form shows them."""

    @abstractmethod
    def read(self, form: dict[str, Any]) -> tuple[str, dict[str, Any]]:
        """Return the subentry's title and data, or raise FormError."""

    @property
    def chip(self) -> ChipConfig:
        """The chip that the outputs are on."""
        return ChipConfig.from_entry(self._get_entry())

    @property
    def stored(self) -> dict[str, Any]:
        """The readable fields of the edited subentry. A new one has none."""
        return without(self.edited.data, self._unreadable()) if self.edited else {}

    def read_outputs(self, text: str) -> list[int]:
        """Return the outputs that were typed. Refuse any that is already in use."""
        outputs, owners = parse_outputs(text, self.chip.driver.outputs), self._owners()
        for output in outputs:
            if output in owners:
                raise FormError(
                    "outputs", "output_in_use", output=output, light=owners[output]
                )
        return list(outputs)

    def _refusal(self) -> SubentryFlowResult | None:
        """End the flow if there is nothing that its form could be saved to."""
        entry = self.hass.config_entries.async_get_entry(self._entry_id)
        if not entry or (
            self.edited and self.edited.subentry_id not in entry.subentries
        ):
            return self.async_abort(reason="deleted")
        if unreadable_fields(entry):
            return self.async_abort(reason="unreadable_chip")
        return None

    def _step(self, user_input: dict[str, Any] | None) -> SubentryFlowResult:
        error, chip = None, self.chip
        edited_id = self.edited.subentry_id if self.edited else None
        details = {
            "free": format_outputs(self._free_outputs()),
            "current": milliamps(chip.driver.ladder(chip.settings).full),
            "least": least_limit(chip),
            "mapper": mapper_path(self._entry_id, edited_id),
        }
        if user_input is not None:
            try:
                title, data = self.read(user_input)
            except FormError as err:
                error = err
            else:
                if self.edited:
                    return self.async_update_and_abort(
                        self._get_entry(), self.edited, title=title, data=data
                    )
                return self.async_create_entry(title=title, data=data)
        elif self.edited:
            user_input = self.filled_in(self.edited.title)
            if wrong := self._unreadable():
                error = unreadable_error(wrong)
        return self.async_show_form(
            step_id=self.source,
            data_schema=self.add_suggested_values_to_schema(self.form(), user_input),
            errors={error.field: error.key} if error else {},
            description_placeholders=details | (error.details if error else {}),
        )

    def _unreadable(self) -> list[str]:
        """Return the fields of the edited subentry that cannot be read."""
        unreadable = sort_parts(self._get_entry(), self.chip.driver).unreadable
        return unreadable.get(self.edited.subentry_id, []) if self.edited else []

    def _owners(self) -> dict[int, str]:
        """Return, for each output in use, the name of its light or extension.

        One that is skipped for another field keeps its outputs.
        """
        entry = self._get_entry()
        unreadable = sort_parts(entry, self.chip.driver).unreadable
        return {
            output: other.title
            for key, other in entry.subentries.items()
            if other.subentry_type in {SUBENTRY_LIGHT, SUBENTRY_EXTENSION}
            and other is not self.edited
            and "outputs" not in unreadable.get(key, ())
            for output in other.data["outputs"]
        }

    def _free_outputs(self) -> list[int]:
        owners = self._owners()
        return [output for output in self.chip.driver.outputs if output not in owners]
