"""Adding and editing an indicator: first its source and lights, then its settings."""

from contextlib import suppress
from dataclasses import replace
from typing import Any, override

import voluptuous as vol

from homeassistant.components import websocket_api
from homeassistant.config_entries import (
    SOURCE_RECONFIGURE,
    ConfigEntry,
    ConfigSubentry,
    ConfigSubentryFlow,
    SubentryFlowResult,
)
from homeassistant.const import CONF_NAME
from homeassistant.core import HomeAssistant, callback
from homeassistant.data_entry_flow import AbortFlow

from ..const import DOMAIN
from ..indicators.settings import Settings, as_plain
from ..indicators.source import Source, exists
from ..indicators.subentries import find_indicator, read_settings
from ..lights.groups import lights_behind
from ..storage.indicators import (
    SOURCE_CLASS,
    SOURCE_NAME,
    with_present_ids,
)
from ..typed.errors import FormError
from .indicator_live import DATA_FORMS, async_following, ws_start_preview
from .indicator_page import SettingsPage, first_page
from .indicator_preview import Draft, async_texts, preview
from .indicator_programs import from_program
from .indicator_settings import LeftPages, answered, checked, looked_up
from .indicator_start import has_automatic_name, starting_point


class IndicatorFlow(ConfigSubentryFlow):
    """The two pages of an indicator's form."""

    _title: str
    _settings: Settings  # what the second page was last filled in with
    _second_page: SettingsPage
    _left: LeftPages

    @staticmethod
    @override
    async def async_setup_preview(hass: HomeAssistant) -> None:
        websocket_api.async_register_command(hass, ws_start_preview)

    @callback
    @override
    def async_remove(self) -> None:
        self.hass.data.get(DATA_FORMS, {}).pop(self.flow_id, None)

    async def async_step_user(
        self, user_input: dict[str, Any] | None = None
    ) -> SubentryFlowResult:
        """Choose the source and the lights of a new indicator."""
        return await self._async_first_page(user_input, None)

    async def async_step_reconfigure(
        self, user_input: dict[str, Any] | None = None
    ) -> SubentryFlowResult:
        """Change the name, the source or the lights."""
        return await self._async_first_page(user_input, self._edited()[1])

    async def async_step_settings(
        self, user_input: dict[str, Any] | None = None
    ) -> SubentryFlowResult:
        """Choose what the lights show."""
        hass, error, refused = self.hass, None, {}
        if user_input is not None:
            try:
                settings, is_new_page = self._read_page(user_input, self._left)
                if not is_new_page:
                    draft = self._draft(checked(hass, settings))
                    (await async_following(hass, draft)).stop()
                    return self._save(draft.settings)
                self._settings = settings
            except FormError as err:
                form, emptied = self._second_page.read(user_input)
                error, refused = err, form | (emptied or {})
        wrong = error.field if error else None
        self._second_page = page = SettingsPage(hass, self._settings, refused, wrong)
        hass.data.setdefault(DATA_FORMS, {})[self.flow_id] = self._read_for_preview
        text = await async_texts(hass)
        if error:
            errors = {page.place_of(error.field): error.key}
            details = error.details | {"preview": text("preview_refused")}
        else:
            draft = await self._async_judged(self._draft(self._settings))
            errors, details = {}, {"preview": preview(hass, draft, text, markdown=True)}
        return self.async_show_form(
            step_id="settings",
            data_schema=page,
            errors=errors,
            description_placeholders=details,
            last_step=True,
            preview=DOMAIN,
        )

    def _read_page(
        self, sent: dict[str, Any], left: LeftPages
    ) -> tuple[Settings, bool]:
        page, names = self._settings, self._second_page.names
        form, emptied = self._second_page.read(sent)
        values = looked_up(self.hass, page, form | (emptied or {}))
        if emptied is not None:  # on a whole page, only the changes are choices
            values = {
                name: value
                for name, value in values.items()
                if name not in names or value != getattr(page, name)
            }
            if form.keys() <= set(names):
                return answered(self.hass, page, values, left)
        return from_program(self.hass, page, form, values)

    def _read_for_preview(self, sent: dict[str, Any]) -> Draft:
        # The preview gets the empty fields too, which a submit leaves out.
        filled = {
            name: value for name, value in sent.items() if value not in (None, "")
        }
        settings, is_new_page = self._read_page(
            self._second_page(filled), {**self._left}
        )
        if is_new_page:
            with suppress(FormError):
                return self._draft(checked(self.hass, settings))
            raise vol.Invalid("another page must be filled in")
        return self._draft(checked(self.hass, settings))

    def _draft(self, settings: Settings) -> Draft:
        return Draft(settings, self._title, self.context.get("subentry_id"), None)

    async def _async_judged(self, draft: Draft) -> Draft:
        with suppress(FormError):
            (only_while := await async_following(self.hass, draft)).stop()
            return draft._replace(is_allowed=only_while.holds)
        return draft

    async def _async_first_page(
        self, form: dict[str, Any] | None, edited: ConfigSubentry | None
    ) -> SubentryFlowResult:
        hass, error = self.hass, None
        if form is not None:
            try:
                source = self._read_source(form["source"])
                lights = self._read_lights(form["lights"])
            except FormError as err:
                error = err
            else:
                self._title = form.get(CONF_NAME, "").strip() or source.name
                settings = starting_point(hass, source, edited.data if edited else None)
                self._settings, self._left = replace(settings, lights=lights), {}
                return await self.async_step_settings()
        elif edited:
            stored = as_plain(read_settings(edited.data)[0])
            # An automatic name is left empty, so that it follows the source.
            if not has_automatic_name(hass, edited.title, edited.data):
                stored[CONF_NAME] = edited.title
            form = {name: value for name, value in stored.items() if value}
        return self.async_show_form(
            step_id=self.source,
            data_schema=self.add_suggested_values_to_schema(first_page(), form),
            errors={error.field: error.key} if error else {},
            description_placeholders=error.details if error else {},
            last_step=False,
        )

    def _read_source(self, entity_id: str) -> Source:
        if not (source := Source.describe(self.hass, entity_id)).exists:
            raise FormError("source", "no_such_entity", entity=entity_id)
        return source

    def _read_lights(self, entity_ids: list[str]) -> tuple[str, ...]:
        if not entity_ids:
            raise FormError("lights", "no_lights")
        for entity_id in entity_ids:
            if not exists(self.hass, entity_id):
                raise FormError("lights", "no_such_entity", entity=entity_id)
            if not lights_behind(self.hass, [entity_id]):
                raise FormError("lights", "holds_no_light", light=entity_id)
        return tuple(dict.fromkeys(entity_ids))

    def _edited(self) -> tuple[ConfigEntry, ConfigSubentry]:
        """Find the indicator, which may have moved or gone meanwhile."""
        if found := find_indicator(self.hass, self.context["subentry_id"]):
            return found
        raise AbortFlow("deleted")

    def _save(self, settings: Settings) -> SubentryFlowResult:
        source = Source.describe(self.hass, settings.source)
        about = {SOURCE_NAME: source.name, SOURCE_CLASS: source.device_class}
        data = with_present_ids(self.hass, as_plain(settings) | about)
        if self.source != SOURCE_RECONFIGURE:
            if not self.hass.config_entries.async_get_entry(self.handler[0]):
                raise AbortFlow("deleted")
            return self.async_create_entry(title=self._title, data=data)
        entry, edited = self._edited()
        # A later release may have stored settings that this one does not know.
        data = {**edited.data, **data}
        return self.async_update_and_abort(entry, edited, title=self._title, data=data)
