"""A chip's options: its budget, its power switch and its advanced settings."""

from typing import Any, override

import voluptuous as vol

from homeassistant.config_entries import ConfigFlowResult, OptionsFlow
from homeassistant.helpers import entity_registry as er
from homeassistant.helpers.selector import (
    EntitySelector,
    EntitySelectorConfig,
    SelectSelector,
)

from ..chips.power_switch import holds_indicator
from ..const import CONF_POWER_SETTLE, CONF_POWER_SWITCH, DOMAIN
from ..driver import et6038
from ..driver.settings import GROUND_LIMIT
from ..storage.entries import (
    LEAST_BUDGET,
    MOST_POWER_SETTLE,
    ChipConfig,
    unreadable_fields,
)
from .fields import Checkbox, FoldedSection, dropdown, number


def _volts(millivolts: tuple[str, ...]) -> SelectSelector:
    return dropdown({value: f"{int(value) / 1000} V" for value in millivolts})


ADVANCED = "advanced"
ADVANCED_SETTINGS = {
    "burst_writes": Checkbox(),
    "deep_dimming": Checkbox(),
    "over_temperature": Checkbox(),
    "open_threshold": _volts(et6038.OPEN_THRESHOLDS),
    "short_threshold": _volts(et6038.SHORT_THRESHOLDS),
    "oscillator": dropdown({value: f"{value} MHz" for value in et6038.OSCILLATORS}),
    "spread_spectrum": Checkbox(),
    "spread_cycle": dropdown({value: f"{value} µs" for value in et6038.SPREAD_CYCLES}),
    "headroom": Checkbox(),
}


_SWITCHES = ["switch", "input_boolean"]


class _SwitchSelector(EntitySelector):
    """A picker for a power switch, which does not list the indicators' switches.

    It lets one of those through, so that the flow's error can say what is wrong.
    """

    def __init__(self, registry: er.EntityRegistry) -> None:
        ours = [
            entity.entity_id
            for entity in registry.entities.values()
            if entity.platform == DOMAIN and entity.domain in _SWITCHES
        ]
        super().__init__(EntitySelectorConfig(domain=_SWITCHES, exclude_entities=ours))

    @override
    def __call__(self, data: Any) -> str | list[str]:
        return EntitySelector(EntitySelectorConfig(domain=_SWITCHES))(data)


class _Form(vol.Schema):
    """A schema that also accepts the advanced fields outside their section.

    Programs written for release 1.0 send them at the top level.
    """

    @override
    def __call__(self, data: Any, **options: Any) -> Any:
        top = {k: v for k, v in data.items() if k not in ADVANCED_SETTINGS}
        if flat := {k: v for k, v in data.items() if k in ADVANCED_SETTINGS}:
            top[ADVANCED] = top.get(ADVANCED, {}) | flat
        return super().__call__(top, **options)


class ChipOptionsFlow(OptionsFlow):
    """The flow for a chip's options.

    Its form shows only the fields that the chip's model has. The advanced fields are
    stored beside the others, not under their section.
    """

    async def async_step_init(
        self, user_input: dict[str, Any] | None = None
    ) -> ConfigFlowResult:
        """Show and save the options."""
        if unreadable_fields(self.config_entry):
            return self.async_abort(reason="unreadable_chip")
        config = ChipConfig.from_entry(self.config_entry)
        advanced = FoldedSection(
            {
                vol.Required(name, default=getattr(config.settings, name)): selector
                for name, selector in ADVANCED_SETTINGS.items()
                if name in config.driver.settings_used
            }
        )
        errors, registry = {}, er.async_get(self.hass)
        if user_input is not None:
            chosen = user_input.get(CONF_POWER_SWITCH, "")
            # A program may send the switch's registry ID.
            if holds_indicator(
                self.hass, er.async_resolve_entity_id(registry, chosen) or chosen
            ):
                errors[CONF_POWER_SWITCH] = "switch_is_indicator"
            else:
                folded = advanced(user_input.pop(ADVANCED, {}))
                return self.async_create_entry(data=user_input | folded)
        budget = vol.Required("current_limit", default=config.settings.current_limit)
        switch = vol.Optional(
            CONF_POWER_SWITCH, description={"suggested_value": config.power_switch}
        )
        settle = vol.Required(CONF_POWER_SETTLE, default=config.power_settle)
        fields = {
            budget: number(LEAST_BUDGET, GROUND_LIMIT, "mA"),
            switch: _SwitchSelector(registry),
            settle: number(0, MOST_POWER_SETTLE, "s"),
            vol.Optional(ADVANCED): advanced,
        }
        form = self.add_suggested_values_to_schema(vol.Schema(fields), user_input)
        return self.async_show_form(
            step_id="init", data_schema=_Form(form.schema), errors=errors
        )
