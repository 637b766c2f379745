"""The adapter for a program that sends only some fields, or fields of another page.

Such input is released, so it must keep its meaning. A browser never comes here.
"""

from dataclasses import replace
from typing import Any

from homeassistant.core import HomeAssistant

from ..indicators.settings import COMMON, Settings
from ..indicators.source import Source
from ..indicators.table import offered_states
from .indicator_page import usual_for
from .indicator_settings import turned
from .indicator_start import changed

_STATES = {"states", "state_colors"}
_LIMITS = {"above", "below"}
# The way of showing that a program means if it sends one of these, and no `show`.
_IMPLIED = {
    "alert": {*_STATES, *_LIMITS},
    "gauge": {"minimum", "maximum", "value_colors"},
}


def from_program(
    hass: HomeAssistant, page: Settings, sent: dict[str, Any], chosen: dict[str, Any]
) -> tuple[Settings, bool]:
    """Return the settings that a program means, and whether it needs another page.

    `chosen` is all that was sent, less what a whole page has left as it was.
    """
    implied = (show for show, names in _IMPLIED.items() if names & chosen.keys())
    show = chosen.get("show") if "show" in sent else next(implied, None)
    attribute = chosen.get("attribute", page.attribute)
    if "attribute" not in sent and _names_modes(hass, page, sent):
        attribute = None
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
        if any(limit is not None for limit in limits.values()):
            page = replace(page, states=(), state_colors=())
    elif any(map(chosen.get, _STATES)):
        page = replace(page, **limits)
    return changed(page, chosen | {"attribute": page.attribute}), must_ask


def _names_modes(hass: HomeAssistant, page: Settings, sent: dict[str, Any]) -> bool:
    """Whether it sends a thermostat's modes, such as `heat`, which are its states."""
    if page.attribute != "hvac_action":
        return False
    modes = offered_states(Source.describe(hass, page.source))
    states = [state.lower() for state in sent.get("states", ())]
    return bool(states) and all(state in modes for state in states)


def _has_default_limits(hass: HomeAssistant, page: Settings) -> bool:
    usual = usual_for(hass, page)
    return (page.above, page.below) == (usual.above, usual.below)
