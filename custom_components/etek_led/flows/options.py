"""A chip's options: its budget, its power switch and the rest of its registers."""

from typing import Any

import voluptuous as vol

from homeassistant.config_entries import ConfigFlowResult, OptionsFlow
from homeassistant.helpers.selector import (
    BooleanSelector,
    EntitySelector,
    EntitySelectorConfig,
    SelectSelector,
)
from homeassistant.helpers.typing import VolDictType

from ..const import CONF_POWER_SETTLE, CONF_POWER_SWITCH
from ..driver import et6038
from ..driver.settings import GROUND_LIMIT
from ..storage.entries import ChipConfig
from .fields import dropdown, number


def _volts(millivolts: tuple[str, ...]) -> SelectSelector:
    return dropdown({value: f"{int(value) / 1000} V" for value in millivolts})


BUDGET = {"current_limit": number(5, GROUND_LIMIT, "mA")}
WRITE_ONLY_SETTINGS = {"burst_writes": BooleanSelector()}
ET6038_SETTINGS = {
    "deep_dimming": BooleanSelector(),
    "over_temperature": BooleanSelector(),
    "open_threshold": _volts(et6038.OPEN_THRESHOLDS),
    "short_threshold": _volts(et6038.SHORT_THRESHOLDS),
    "oscillator": dropdown({value: f"{value} MHz" for value in et6038.OSCILLATORS}),
    "spread_spectrum": BooleanSelector(),
    "spread_cycle": dropdown({value: f"{value} µs" for value in et6038.SPREAD_CYCLES}),
    "headroom": BooleanSelector(),
}


class ChipOptionsFlow(OptionsFlow):
    """One form, with the fields that the model has."""

    async def async_step_init(
        self, user_input: dict[str, Any] | None = None
    ) -> ConfigFlowResult:
        """Show and save the options."""
        if user_input is not None:
            return self.async_create_entry(data=user_input)
        config = ChipConfig.from_entry(self.config_entry)
        own = ET6038_SETTINGS if config.driver is et6038.ET6038 else WRITE_ONLY_SETTINGS
        fields: VolDictType = {
            vol.Required(name, default=getattr(config.settings, name)): selector
            for name, selector in {**BUDGET, **own}.items()
        }
        switch = vol.Optional(
            CONF_POWER_SWITCH, description={"suggested_value": config.power_switch}
        )
        fields[switch] = EntitySelector(
            EntitySelectorConfig(domain=["switch", "input_boolean"])
        )
        settle = vol.Required(CONF_POWER_SETTLE, default=config.power_settle)
        fields[settle] = number(0, 5, "s")
        return self.async_show_form(step_id="init", data_schema=vol.Schema(fields))
