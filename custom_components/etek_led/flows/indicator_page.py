"""The two pages of an indicator's form, built from the declared settings."""

from typing import Any, override

import voluptuous as vol

from homeassistant.const import CONF_NAME
from homeassistant.core import HomeAssistant
from homeassistant.helpers import config_validation as cv, selector

from ..indicators.defaults import offered_shows
from ..indicators.kinds import Offer
from ..indicators.settings import COMMON, DECLARED, Settings, as_plain
from ..indicators.source import Source
from ..indicators.table import offered_states
from ..indicators.ways import WAYS
from ..lights.registry import DATA_LIGHTS
from ..render.effects import BUILT_IN, NO_EFFECT
from .indicator_preview import state_label

_ON_SECOND_PAGE = DECLARED.keys() - {"source", "lights", "unit"}


class _AnyEntity(selector.EntitySelector):
    """An entity picker. A wrong choice gets a message from the flow, which names it."""

    @override
    def __call__(self, data: Any) -> Any:
        return cv.entity_ids(data) if self.config["multiple"] else cv.entity_id(data)


def first_page() -> vol.Schema:
    """Return the page for the name, the source and the lights."""
    lights = selector.EntitySelectorConfig(
        multiple=True,
        filter=[
            {"integration": name, "domain": "light"} for name in ("etek_led", "group")
        ],
    )
    return vol.Schema(
        {
            vol.Optional(CONF_NAME): selector.TextSelector(),
            vol.Required("source"): _AnyEntity(),
            vol.Required("lights"): _AnyEntity(lights),
        }
    )


def fields_for(hass: HomeAssistant, settings: Settings) -> list[str]:
    """Return the names of the fields that apply, in the order of the page."""
    source = Source.describe(hass, settings.source, settings.attribute)
    names = {"show", *COMMON, *WAYS[settings.show].fields(settings, source)}
    return [name for name in DECLARED if name in names]


class SettingsPage(vol.Schema):
    """The second page, filled in with the settings and with any input that was refused.

    It checks the type of every setting, also of those that only a program would send
    here. It adds no defaults.
    """

    def __init__(
        self, hass: HomeAssistant, settings: Settings, refused: dict[str, Any]
    ) -> None:
        self.names = fields_for(hass, settings)
        offer, plain = _offer(hass, settings), as_plain(settings)
        shown = {}
        for name in self.names:
            kind = DECLARED[name].kind
            value = refused.get(name, kind.shown(plain[name]))
            value = list(value) if isinstance(value, tuple) else value
            is_blank = value in ("", []) and name not in refused
            suggested = {"suggested_value": None if is_blank else value}
            marker = (
                vol.Optional(name, description=suggested)
                if kind.may_be_empty
                else vol.Required(name, default=value)
            )
            shown[marker] = kind.selector(offer)
        super().__init__(shown)
        self._accepted = vol.Schema(
            {name: DECLARED[name].kind.accepted(offer) for name in _ON_SECOND_PAGE}
        )

    @override
    def __call__(self, data: Any, **_: Any) -> Any:
        return self._accepted(data)

    def emptied(self, form: dict[str, Any]) -> dict[str, Any] | None:
        """Return the fields that were left empty, or None if a required one is missing.

        A browser sends the whole page, except for the fields that are empty.
        """
        missing = {name: DECLARED[name] for name in self.names if name not in form}
        if all(declared.kind.may_be_empty for declared in missing.values()):
            return {name: d.kind.shown(d.default) for name, d in missing.items()}
        return None


def _offer(hass: HomeAssistant, settings: Settings) -> Offer:
    source = Source.describe(hass, settings.source, settings.attribute)
    shows = [*offered_shows(Source.describe(hass, settings.source)), settings.show]
    effects = [NO_EFFECT, *BUILT_IN, *hass.data[DATA_LIGHTS].memory.effects]
    effects += filter(None, [settings.effect])  # which may have been deleted
    states = [
        {"value": state, "label": state_label(hass, source, state)}
        for state in dict.fromkeys([*offered_states(source), *settings.states])
    ]
    options: dict[str, Any] = {
        "show": dict.fromkeys(shows),
        "states": states,
        "coloring": WAYS[settings.show].colorings,
        "effect": dict.fromkeys(effects),
    }
    return Offer(settings.source, settings.unit, options)
