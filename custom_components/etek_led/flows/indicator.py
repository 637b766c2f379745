"""Adding and editing an indicator: first its source and lights, then its settings."""

from dataclasses import replace
from typing import Any

import voluptuous as vol

from homeassistant.config_entries import (
    SOURCE_RECONFIGURE,
    ConfigSubentryFlow,
    SubentryFlowResult,
)
from homeassistant.const import CONF_NAME

from ..indicators.source import Source
from ..lights.groups import lights_behind
from ..storage.indicators import IndicatorSettings, read_settings, write_settings
from ..typed.errors import FormError
from .indicator_fields import first_page, page_values, settings_page
from .indicator_preview import async_preview
from .indicator_settings import checked, merged, starting_point


class IndicatorFlow(ConfigSubentryFlow):
    """The two pages of an indicator's form."""

    _title: str
    _settings: IndicatorSettings  # what the second page was last filled in with

    async def async_step_user(
        self, user_input: dict[str, Any] | None = None
    ) -> SubentryFlowResult:
        """Choose the source and the lights of a new indicator."""
        return await self._async_first_page(user_input, None)

    async def async_step_reconfigure(
        self, user_input: dict[str, Any] | None = None
    ) -> SubentryFlowResult:
        """Change the name, the source or the lights."""
        stored = read_settings(self._get_reconfigure_subentry().data)
        return await self._async_first_page(user_input, stored)

    async def async_step_settings(
        self, user_input: dict[str, Any] | None = None
    ) -> SubentryFlowResult:
        """Choose what the lights show."""
        error = None
        if user_input is not None:
            try:
                settings, needs_new_page = merged(self.hass, self._settings, user_input)
                if not needs_new_page:
                    return self._save(checked(self.hass, settings))
                self._settings, user_input = settings, None
            except FormError as err:
                error = err
        schema = settings_page(self.hass, self._settings, user_input)
        preview = await async_preview(self.hass, None if error else self._settings)
        return self._page("settings", schema, error, preview=preview)

    async def _async_first_page(
        self, form: dict[str, Any] | None, stored: IndicatorSettings | None
    ) -> SubentryFlowResult:
        error = None
        if form is not None:
            try:
                source = self._read_source(form["source"])
                lights = self._read_lights(form["lights"])
            except FormError as err:
                error = err
            else:
                self._title = form.get(CONF_NAME, "").strip() or source.name
                settings = starting_point(self.hass, source, stored)
                self._settings = replace(settings, lights=lights)
                return await self.async_step_settings()
        elif stored:
            title = self._get_reconfigure_subentry().title
            form = {CONF_NAME: title, **page_values(stored)}
        schema = self.add_suggested_values_to_schema(first_page(), form)
        return self._page("reconfigure" if stored else "user", schema, error)

    def _read_source(self, entity_id: str) -> Source:
        if not (source := Source.describe(self.hass, entity_id)).exists:
            raise FormError("source", "no_such_entity", entity=entity_id)
        return source

    def _read_lights(self, entity_ids: list[str]) -> tuple[str, ...]:
        if not entity_ids:
            raise FormError("lights", "no_lights")
        for entity_id in entity_ids:
            if not Source.describe(self.hass, entity_id).exists:
                raise FormError("lights", "no_such_entity", entity=entity_id)
            if not lights_behind(self.hass, [entity_id]):
                raise FormError("lights", "holds_no_light", light=entity_id)
        return tuple(dict.fromkeys(entity_ids))

    def _page(
        self, step_id: str, schema: vol.Schema, error: FormError | None, **details: str
    ) -> SubentryFlowResult:
        errors = {}
        if error:  # a program may have sent a field that is not on the page
            errors[error.field if error.field in schema.schema else "base"] = error.key
        return self.async_show_form(
            step_id=step_id,
            data_schema=schema,
            errors=errors,
            description_placeholders=details | (error.details if error else {}),
            last_step=step_id == "settings",
        )

    def _save(self, settings: IndicatorSettings) -> SubentryFlowResult:
        data = write_settings(self.hass, settings)
        if self.source != SOURCE_RECONFIGURE:
            return self.async_create_entry(title=self._title, data=data)
        edited = self._get_reconfigure_subentry()
        return self.async_update_and_abort(
            self._get_entry(), edited, title=self._title, data=data
        )
