"""The current and heat that a chip's settings give, shown before they are saved."""

from dataclasses import replace
from math import inf

from homeassistant.core import HomeAssistant
from homeassistant.helpers.translation import async_get_translations

from ..const import DOMAIN
from ..storage.entries import ChipConfig
from ..typed.resistor import format_ohms
from .fields import LEAST_BUDGET, milliamps

SMALL_LED_MILLIAMPS = 30
# The heat estimate's assumptions, which its text states: RGB LEDs on 5 V.
SUPPLY_VOLTS = 5
MEAN_LED_VOLTS = 2.6
# The datasheets give no safe wattage, so the form advises a trial from this budget.
TRIAL_BUDGET = 200


async def async_summary(hass: HomeAssistant, config: ChipConfig) -> dict[str, str]:
    """Return the placeholders for the resulting current and heat."""
    driver, settings = config.driver, config.settings
    full = driver.ladder(settings).full
    most = driver.ladder(replace(settings, max_current=inf)).full
    total = full * len(driver.outputs)
    drawn = min(total, settings.current_limit)
    trial = min(TRIAL_BUDGET, max(round(drawn), LEAST_BUDGET))
    details = {
        "ohms": format_ohms(driver.resistance(settings)),
        "largest": format_ohms(driver.largest_r_ext or 0),
        "asked": milliamps(settings.max_current),
        "most": milliamps(most),
        "current": milliamps(full),
        "total": f"{total:.0f}",
        "budget": milliamps(settings.current_limit),
        "watts": _watts(drawn),
        "trial_budget": milliamps(trial),
        "trial_watts": _watts(trial),
    }
    applies = {
        "above_chip": settings.max_current > 1.02 * most,
        "above_small_leds": settings.max_current > SMALL_LED_MILLIAMPS,
        "below_range": driver.resistance(settings) > (driver.largest_r_ext or inf),
    }
    # Forms have no warnings, and an error would block the form. So we add them as text.
    texts = await async_get_translations(hass, hass.config.language, "config", [DOMAIN])
    warnings = (
        texts[f"component.{DOMAIN}.config.error.{key}"].format(**details)
        for key, is_so in applies.items()
        if is_so
    )
    return details | {"warnings": "".join(f"\n\n⚠️ {text}" for text in warnings)}


def _watts(total_milliamps: float) -> str:
    """Write the heat that the chip gives off when its outputs draw this much."""
    return f"{total_milliamps / 1000 * (SUPPLY_VOLTS - MEAN_LED_VOLTS):.2g}"
