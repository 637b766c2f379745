"""Adding and editing an extension: more pixels for a light on another chip."""

from typing import Any, override

import voluptuous as vol

from homeassistant.const import Platform
from homeassistant.helpers.selector import (
    EntitySelector,
    EntitySelectorConfig,
    TextSelector,
)

from ..const import CONF_LIGHT_ID, CONF_ORDER, DOMAIN
from ..lights.light import Light
from ..lights.registry import DATA_LIGHTS
from ..storage.subentries import can_extend, extension_title, extensions_of, limit_of
from ..typed.errors import FormError
from ..typed.outputs import format_outputs, parse_colors
from .checks import check_inherited_limit, check_limit
from .fields import MAX_CURRENT, number
from .subentry import OutputsFlow


class _LightSelector(EntitySelector):
    """A picker for this integration's lights.

    It lets any entity ID through, so that the flow's error can name a wrong one.
    """

    @override
    def __call__(self, data: Any) -> str:
        text: str = vol.Schema(str)(data)
        return text


class ExtensionFlow(OutputsFlow):
    """The flow that adds or edits an extension.

    It stores the light's subentry ID, so renaming the light's entity breaks nothing.
    """

    @override
    def form(self) -> vol.Schema:
        lights = self.hass.data[DATA_LIGHTS]
        own = map(lights.entity_id, lights.of_chip(self._entry_id))
        offered = EntitySelectorConfig(
            integration=DOMAIN,
            domain=Platform.LIGHT,
            exclude_entities=list(filter(None, own)),
        )
        return vol.Schema(
            {
                vol.Required("light"): _LightSelector(offered),
                vol.Required("outputs"): TextSelector(),
                vol.Optional("colors"): TextSelector(),
                vol.Optional("max_current"): MAX_CURRENT,
                vol.Optional(CONF_ORDER): vol.All(
                    number(1, 100, step=1), vol.Coerce(int)
                ),
            }
        )

    @override
    def filled_in(self, title: str) -> dict[str, Any]:
        lights, stored = self.hass.data[DATA_LIGHTS], self.stored
        form = {**stored, "outputs": format_outputs(stored.get("outputs", ()))}
        if light := lights.by_key.get(stored.get(CONF_LIGHT_ID, "")):
            form["light"] = lights.entity_id(light)
        return form

    @override
    def read(self, form: dict[str, Any]) -> tuple[str, dict[str, Any]]:
        light, name = self._read_light(form["light"])
        colors, outputs = light.spec.colors, self.read_outputs(form["outputs"])
        if spare := len(outputs) % len(colors):
            raise FormError(
                "outputs",
                "not_whole_pixels",
                light=name,
                size=len(colors),
                spare=format_outputs(outputs[-spare:]),
            )
        data: dict[str, Any] = {CONF_LIGHT_ID: light.key, "outputs": outputs}
        if form.get("colors", "").strip():
            data["colors"] = parse_colors(form["colors"])
            if not can_extend(colors, data["colors"], len(outputs)):
                raise FormError("colors", "other_colors", light=name, colors=colors)
        if "max_current" in form:
            check_limit(self.chip, form["max_current"])
            data["max_current"] = form["max_current"]
        else:
            check_inherited_limit(self.chip, limit_of(self.hass, light.key, None))
        data[CONF_ORDER] = self._make_room(light, form.get(CONF_ORDER))
        return extension_title(name, outputs), data

    def _read_light(self, entity_id: str) -> tuple[Light, str]:
        if not (light := self.hass.data[DATA_LIGHTS].find(entity_id)):
            raise FormError("light", "not_our_light", light=entity_id)
        entry = self.hass.config_entries.async_get_known_entry(light.entry_id)
        name = entry.subentries[light.key].title
        if entry is self._get_entry():
            raise FormError("light", "same_chip", light=name)
        if not light.enabled:
            raise FormError("light", "light_disabled", light=name)
        return light, name

    def _make_room(self, light: Light, order: int | None) -> int:
        """Renumber the light's other extensions, and return this one's position."""
        others = [
            (entry, other)
            for entry, other in extensions_of(self.hass, light.key)
            if other is not self.edited
        ]
        if order is None and self.stored.get(CONF_LIGHT_ID) == light.key:
            order = self.stored.get(CONF_ORDER)
        place = min(order or len(others) + 1, len(others) + 1)
        for index, (entry, other) in enumerate(others, 1):
            data = {**other.data, CONF_ORDER: index + (index >= place)}
            self.hass.config_entries.async_update_subentry(entry, other, data=data)
        return place
