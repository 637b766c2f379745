"""A chip's options: its budget, its power switch and its advanced settings."""

from typing import Any, override

import voluptuous as vol

from homeassistant.config_entries import ConfigFlowResult, OptionsFlow
from homeassistant.helpers.selector import (
    EntitySelector,
    EntitySelectorConfig,
    SelectSelector,
)

from ..const import CONF_POWER_SETTLE, CONF_POWER_SWITCH
from ..driver import et6038
from ..driver.settings import GROUND_LIMIT
from ..storage.entries import ChipConfig
from .fields import LEAST_BUDGET, Checkbox, FoldedSection, dropdown, number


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
        config = ChipConfig.from_entry(self.config_entry)
        advanced = FoldedSection(
            {
                vol.Required(name, default=getattr(config.settings, name)): selector
                for name, selector in ADVANCED_SETTINGS.items()
                if name in config.driver.settings_used
            }
        )
        if user_input is not None:
            folded = advanced(user_input.pop(ADVANCED, {}))
            return self.async_create_entry(data=user_input | folded)
        budget = vol.Required("current_limit", default=config.settings.current_limit)
        switch = vol.Optional(
            CONF_POWER_SWITCH, description={"suggested_value": config.power_switch}
        )
        settle = vol.Required(CONF_POWER_SETTLE, default=config.power_settle)
        fields = {
            budget: number(LEAST_BUDGET, GROUND_LIMIT, "mA"),
            switch: EntitySelector(
                EntitySelectorConfig(domain=["switch", "input_boolean"])
            ),
            settle: number(0, 5, "s"),
            vol.Optional(ADVANCED): advanced,
        }
        return self.async_show_form(step_id="init", data_schema=_Form(fields))
