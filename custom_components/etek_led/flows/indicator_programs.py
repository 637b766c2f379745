"""The adapter for a program that sends only some fields, or fields of another page.

Such input is released, so it must keep its meaning. A browser never comes here.
"""

from dataclasses import replace
from typing import Any

from homeassistant.core import HomeAssistant

from ..indicators.defaults import default_settings
from ..indicators.settings import COMMON, Settings
from ..indicators.source import Source
from .indicator_settings import changed, turned

_LIMITS = {"above", "below"}
# The way of showing that a program means if it sends one of these, and no `show`.
_IMPLIED = {"alert": {"states", *_LIMITS}, "gauge": {"minimum", "maximum"}}


def from_program(
    hass: HomeAssistant, page: Settings, sent: dict[str, Any], chosen: dict[str, Any]
) -> tuple[Settings, bool]:
    """Return the settings that a program means, and whether it needs another page.

    `chosen` is all that was sent, less what a whole page has left as it was.
    """
    implied = (show for show, names in _IMPLIED.items() if names & chosen.keys())
    show = chosen.get("show") if "show" in sent else next(implied, None)
    attribute = chosen.get("attribute", page.attribute)
    # An alert or a gauge has fields of its own, which nobody has been asked for.
    must_ask = show in _IMPLIED.keys() - {page.show} and sent.keys() <= {
        "show",
        *COMMON,
    }
    page = turned(hass, page, show, attribute)

    limits: dict[str, Any] = {name: sent.get(name) for name in _LIMITS}
    if sent.keys() & _LIMITS:
        # Whoever sends only `below` does not also want the table's `above`.
        if chosen.keys() & _LIMITS and _has_default_limits(hass, page):
            page = replace(page, **limits)
    elif chosen.get("states"):
        page = replace(page, **limits)
    return changed(page, chosen | {"attribute": page.attribute}), must_ask


def _has_default_limits(hass: HomeAssistant, page: Settings) -> bool:
    source = Source.describe(hass, page.source, page.attribute)
    defaults = default_settings(source, page.show)
    return (page.above, page.below) == (defaults.above, defaults.below)
