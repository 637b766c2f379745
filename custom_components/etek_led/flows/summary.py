"""The current and heat that a chip's settings give, shown before they are saved."""

from collections.abc import Sequence
from dataclasses import replace
from math import inf

from homeassistant.core import HomeAssistant
from homeassistant.helpers.translation import async_get_translations

from ..const import DOMAIN
from ..storage.entries import ChipConfig
from ..storage.records import name_fields
from ..typed.resistor import format_ohms
from .fields import milliamps

SMALL_LED_MILLIAMPS = 30
# The heat estimate's assumptions, which its text states: RGB LEDs on 5 V.
SUPPLY_VOLTS = 5
MEAN_LED_VOLTS = 2.6
# The datasheets give no safe wattage, so the form advises a trial from this budget.
TRIAL_BUDGET = 200


async def async_summary(
    hass: HomeAssistant, config: ChipConfig, lost_options: Sequence[str] = ()
) -> dict[str, str]:
    """Return the placeholders for the resulting current and heat.

    `lost_options` could not be read, and `config` has their defaults.
    """
    driver, settings = config.driver, config.settings
    full = driver.ladder(settings).full
    most = driver.ladder(replace(settings, max_current=inf)).full
    total = full * len(driver.outputs)
    drawn = min(total, settings.current_limit)
    details = {
        "ohms": format_ohms(driver.resistance(settings)),
        "largest": format_ohms(driver.largest_r_ext or 0),
        "asked": milliamps(settings.max_current),
        "most": milliamps(most),
        "current": milliamps(full),
        "total": f"{total:.0f}",
        "budget": milliamps(settings.current_limit),
        "watts": _watts(drawn),
        "trial_budget": milliamps(TRIAL_BUDGET),
        "trial_watts": _watts(TRIAL_BUDGET),
        "fields": name_fields(lost_options),
    }
    applies = {
        "above_chip": settings.max_current > 1.02 * most,
        "above_small_leds": settings.max_current > SMALL_LED_MILLIAMPS,
        "below_range": driver.resistance(settings) > (driver.largest_r_ext or inf),
    }
    # Forms have no warnings, and an error would block the form. So we add them as text.
    texts: dict[str, str] = {}
    for group in ("config", "common"):
        texts |= await async_get_translations(
            hass, hass.config.language, group, [DOMAIN]
        )

    def text(key: str) -> str:
        return texts[f"component.{DOMAIN}.{key}"].format(**details)

    warnings = [text(f"config.error.{key}") for key, is_so in applies.items() if is_so]
    warnings += [text("common.lost_options")] if lost_options else []
    first_step = "lower_budget" if drawn > TRIAL_BUDGET else "keep_budget"
    return details | {
        "warnings": "".join(f"\n\n⚠️ {warning}" for warning in warnings),
        "first_step": text(f"common.{first_step}"),
    }


def _watts(total_milliamps: float) -> str:
    """Write the heat that the chip gives off when its outputs draw this much."""
    return f"{total_milliamps / 1000 * (SUPPLY_VOLTS - MEAN_LED_VOLTS):.2g}"
