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

from ..indicators.settings import Settings, as_plain, readable
from ..indicators.source import Source
from ..lights.groups import lights_behind
from ..storage.indicators import with_present_ids
from ..typed.errors import FormError
from .indicator_page import SettingsPage, first_page
from .indicator_preview import async_preview
from .indicator_programs import from_program
from .indicator_settings import answered, checked, looked_up, starting_point


class IndicatorFlow(ConfigSubentryFlow):
    """The two pages of an indicator's form."""

    _title: str
    _settings: Settings  # what the second page was last filled in with
    _second_page: SettingsPage

    async def async_step_user(
        self, user_input: dict[str, Any] | None = None
    ) -> SubentryFlowResult:
        """Choose the source and the lights of a new indicator."""
        return await self._async_first_page(user_input, None)

    async def async_step_reconfigure(
        self, user_input: dict[str, Any] | None = None
    ) -> SubentryFlowResult:
        """Change the name, the source or the lights."""
        stored = Settings(**readable(self._get_reconfigure_subentry().data))
        return await self._async_first_page(user_input, stored)

    async def async_step_settings(
        self, user_input: dict[str, Any] | None = None
    ) -> SubentryFlowResult:
        """Choose what the lights show."""
        error, refused = None, {}
        if user_input is not None:
            emptied = self._second_page.emptied(user_input)
            try:
                settings, is_new_page = self._read_page(user_input, emptied)
                if not is_new_page:
                    return self._save(checked(self.hass, settings))
                self._settings = settings
            except FormError as err:
                error, refused = err, user_input | (emptied or {})
        self._second_page = SettingsPage(self.hass, self._settings, refused)
        preview = await async_preview(self.hass, None if error else self._settings)
        return self._page("settings", self._second_page, error, preview=preview)

    def _read_page(
        self, form: dict[str, Any], emptied: dict[str, Any] | None
    ) -> tuple[Settings, bool]:
        page, names = self._settings, self._second_page.names
        values = looked_up(self.hass, page, form | (emptied or {}))
        if emptied is not None:  # on a whole page, only the changes are choices
            values = {
                name: value
                for name, value in values.items()
                if name not in names or value != getattr(page, name)
            }
            if form.keys() <= set(names):
                return answered(self.hass, page, values)
        return from_program(self.hass, page, form, values)

    async def _async_first_page(
        self, form: dict[str, Any] | None, stored: Settings | None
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
            form = {CONF_NAME: title, **as_plain(stored)}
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

    def _save(self, settings: Settings) -> SubentryFlowResult:
        data = with_present_ids(self.hass, as_plain(settings))
        if self.source != SOURCE_RECONFIGURE:
            return self.async_create_entry(title=self._title, data=data)
        edited = self._get_reconfigure_subentry()
        return self.async_update_and_abort(
            self._get_entry(), edited, title=self._title, data=data
        )
