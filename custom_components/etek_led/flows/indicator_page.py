"""The two pages of an indicator's form, built from the declared settings."""

from typing import Any, override

import voluptuous as vol

from homeassistant.const import CONF_NAME
from homeassistant.core import HomeAssistant
from homeassistant.data_entry_flow import section
from homeassistant.helpers import config_validation as cv, selector

from ..indicators.defaults import default_settings, offered_shows
from ..indicators.kinds import Offer, plain
from ..indicators.settings import COMMON, DECLARED, SECTIONS, Settings, as_plain
from ..indicators.source import Source
from ..indicators.table import offered_states
from ..indicators.ways import WAYS
from ..lights.registry import DATA_LIGHTS
from ..render.effects import BUILT_IN, NO_EFFECT
from .indicator_words import state_label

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
        self,
        hass: HomeAssistant,
        settings: Settings,
        refused: dict[str, Any],
        wrong_field: str | None = None,
    ) -> None:
        self.names = fields_for(hass, settings)
        offer, plain_settings = _offer(hass, settings), as_plain(settings)
        usual = as_plain(usual_for(hass, settings))
        parts: dict[str | None, dict[Any, Any]] = {
            name: {} for name in (None, *SECTIONS)
        }
        opened = set()  # a section must not hide an error, or what the user chose
        for name in self.names:
            _, kind, _, part = DECLARED[name]
            value = refused.get(name, kind.shown(plain_settings[name]))
            is_blank = value in ("", []) and name not in refused
            suggested = {"suggested_value": None if is_blank else plain(value)}
            marker = (
                vol.Optional(name, description=suggested)
                if kind.may_be_empty
                else vol.Required(name, default=plain(value))
            )
            parts[part][marker] = kind.selector(offer)
            if name == wrong_field or plain_settings[name] != usual[name]:
                opened.add(part)
        sections = {
            vol.Required(name): section(
                vol.Schema(part), {"collapsed": name not in opened}
            )
            for name, part in parts.items()
            if name and part
        }
        super().__init__(parts[None] | sections)
        rules = {name: DECLARED[name].kind.accepted(offer) for name in _ON_SECOND_PAGE}
        self._accepted = vol.Schema(
            rules
            | {
                part: {
                    name: rules[name]
                    for name in rules
                    if DECLARED[name].section == part
                }
                for part in SECTIONS
            }
        )

    @override
    def __call__(self, data: Any, **_: Any) -> Any:
        return self._accepted(data)

    def read(
        self, sent: dict[str, Any]
    ) -> tuple[dict[str, Any], dict[str, Any] | None]:
        """Return the fields that were sent, out of their sections, and the empty ones.

        A browser sends the whole page, except for the fields that are empty. If a
        required field is missing, the input is a program's, and no field is empty.
        """
        form = {name: value for name, value in sent.items() if name not in SECTIONS}
        for part in SECTIONS:
            form |= sent.get(part, {})
        missing = {
            name: DECLARED[name]
            for name in self.names
            if name not in form and DECLARED[name].section in {None, *sent}
        }
        if all(one.kind.may_be_empty or one.section for one in missing.values()):
            empty = {
                name: one for name, one in missing.items() if one.kind.may_be_empty
            }
            return form, {name: d.kind.shown(d.default) for name, d in empty.items()}
        return form, None

    def place_of(self, field: str) -> str:
        """Return where the error of a field is shown."""
        if field not in self.names:  # a program has sent it
            return "base"
        return DECLARED[field].section or field


def usual_for(hass: HomeAssistant, settings: Settings) -> Settings:
    """Return the defaults of the page that these settings are on."""
    source = Source.describe(hass, settings.source, settings.attribute)
    return default_settings(source, settings.show)


def shows_for(hass: HomeAssistant, settings: Settings) -> list[str]:
    """Return the ways of showing that the page offers."""
    sources = (
        Source.describe(hass, settings.source, a) for a in (None, settings.attribute)
    )
    return list(dict.fromkeys(show for s in sources for show in offered_shows(s)))


def _offer(hass: HomeAssistant, settings: Settings) -> Offer:
    source = Source.describe(hass, settings.source, settings.attribute)
    effects = [NO_EFFECT, *BUILT_IN, *hass.data[DATA_LIGHTS].memory.effects]
    effects += filter(None, [settings.effect])  # which may have been deleted
    states = [
        {"value": state, "label": state_label(hass, source, state)}
        for state in dict.fromkeys([*offered_states(source), *settings.all_states])
    ]
    options: dict[str, Any] = {
        "show": dict.fromkeys([*shows_for(hass, settings), settings.show]),
        "states": states,
        "coloring": WAYS[settings.show].colorings,
        "effect": dict.fromkeys(effects),
    }
    return Offer(settings.source, settings.unit, options)
