"""Adding and editing a light."""

from collections.abc import Mapping
from typing import Any

import voluptuous as vol

from homeassistant.config_entries import (
    ConfigSubentry,
    ConfigSubentryFlow,
    SubentryFlowResult,
)
from homeassistant.const import CONF_NAME
from homeassistant.data_entry_flow import SectionConfig, section
from homeassistant.helpers.selector import TextSelector
from homeassistant.helpers.typing import VolDictType

from ..render.spec import LightSpec
from ..storage.entries import ChipConfig, light_spec
from .errors import FormError
from .fields import choice, dropdown, least_milliamps, milliamps, number
from .typed_outputs import format_outputs, parse_colors, parse_outputs

USUAL_COLORS = ("RGB", "GRB", "BGR", "RGBW", "GRBW", "RGBCW", "CW", "W")
TUNING = "tuning"
TUNING_FIELDS = {
    "start_state": choice(("restore", "off", "on"), "start_state"),
    "transition": number(0, 300, "s"),
    "gamma": number(1, 4),
    "red_balance": number(1, 100, "%"),
    "green_balance": number(1, 100, "%"),
    "blue_balance": number(1, 100, "%"),
    "warm_kelvin": vol.All(number(1000, 20000, "K", 1), vol.Coerce(int)),
    "cold_kelvin": vol.All(number(1000, 20000, "K", 1), vol.Coerce(int)),
}


def _form(stored: Mapping[str, Any]) -> vol.Schema:
    tuning: VolDictType = {vol.Optional("max_current"): number(0, 1000, "mA")}
    for name, selector in TUNING_FIELDS.items():
        default = stored.get(name, getattr(LightSpec, name))
        tuning[vol.Required(name, default=default)] = selector
    return vol.Schema(
        {
            vol.Required(CONF_NAME): TextSelector(),
            vol.Required("outputs"): TextSelector(),
            vol.Required("colors"): dropdown({c: c for c in USUAL_COLORS}, custom=True),
            vol.Optional(TUNING): section(
                vol.Schema(tuning), SectionConfig(collapsed=True)
            ),
        }
    )


class LightFlow(ConfigSubentryFlow):
    """One form for both."""

    async def async_step_user(
        self, user_input: dict[str, Any] | None = None
    ) -> SubentryFlowResult:
        """Add a light."""
        if not self._free_outputs(None):
            return self.async_abort(reason="no_free_outputs")
        return self._step(None, user_input)

    async def async_step_reconfigure(
        self, user_input: dict[str, Any] | None = None
    ) -> SubentryFlowResult:
        """Edit a light."""
        return self._step(self._get_reconfigure_subentry(), user_input)

    def _step(
        self, light: ConfigSubentry | None, user_input: dict[str, Any] | None
    ) -> SubentryFlowResult:
        stored = light.data if light else {}
        config = ChipConfig.from_entry(self._get_entry())
        errors = {}
        details = {
            "free": format_outputs(self._free_outputs(light)),
            "current": milliamps(config.driver.ladder(config.settings).full),
        }
        if user_input is not None:
            try:
                data = self._validate(config, light, {TUNING: stored} | user_input)
            except FormError as err:
                errors[err.field] = err.key
                details |= err.details
            else:
                title = user_input[CONF_NAME].strip()
                if light:
                    return self.async_update_and_abort(
                        self._get_entry(), light, title=title, data=data
                    )
                return self.async_create_entry(title=title, data=data)
        elif light:
            user_input = {
                CONF_NAME: light.title,
                "outputs": format_outputs(stored["outputs"]),
                "colors": stored["colors"],
                TUNING: stored,
            }
        return self.async_show_form(
            step_id=self.source,
            data_schema=self.add_suggested_values_to_schema(_form(stored), user_input),
            errors=errors,
            description_placeholders=details,
        )

    def _owners(self, edited: ConfigSubentry | None) -> dict[int, str]:
        """Return the name of the other light on each output that has one."""
        return {
            output: light.title
            for light in self._get_entry().subentries.values()
            if light is not edited
            for output in light.data["outputs"]
        }

    def _free_outputs(self, edited: ConfigSubentry | None) -> list[int]:
        owners = self._owners(edited)
        outputs = ChipConfig.from_entry(self._get_entry()).driver.outputs
        return [output for output in outputs if output not in owners]

    def _validate(
        self, config: ChipConfig, edited: ConfigSubentry | None, form: dict[str, Any]
    ) -> dict[str, Any]:
        """Return the subentry's data."""
        if not form[CONF_NAME].strip():
            raise FormError(CONF_NAME, "no_name")
        outputs = parse_outputs(form["outputs"], config.driver.outputs)
        owners = self._owners(edited)
        for output in outputs:
            if output in owners:
                raise FormError(
                    "outputs", "output_in_use", output=output, light=owners[output]
                )
        colors = parse_colors(form["colors"])
        if spare := len(outputs) % len(colors):
            raise FormError(
                "outputs",
                "count_does_not_fit",
                count=len(outputs),
                colors=colors,
                size=len(colors),
                spare=format_outputs(outputs[-spare:]),
            )
        data = {**form[TUNING], "outputs": list(outputs), "colors": colors}
        spec = light_spec(data)
        if spec.warm_kelvin >= spec.cold_kelvin:
            raise FormError("base", "kelvin_order")
        if not config.driver.ladder(config.settings, spec.max_current).full:
            least = least_milliamps(config.driver.least_limit(config.settings))
            raise FormError("base", "current_too_low", least=least)
        return data
