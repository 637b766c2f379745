"""The fields of an indicator's form, and which of them apply to which source."""

from typing import Any, override

import voluptuous as vol

from homeassistant.const import CONF_NAME
from homeassistant.core import HomeAssistant
from homeassistant.helpers import config_validation as cv, selector

from ..indicators.colors import BY_SIGN, BY_STATE, FIXED, SCALES
from ..indicators.defaults import offered_shows, offered_states
from ..indicators.source import Source
from ..lights.registry import DATA_LIGHTS
from ..render.effects import BUILT_IN, NO_EFFECT
from ..render.stack import PRIORITIES
from ..storage.indicators import IndicatorSettings, Show, as_plain
from ..typed.outputs import format_outputs
from .fields import choice, dropdown, number
from .indicator_preview import state_label

STYLES = ("fill", "dot", "both_ways")
COLORINGS: dict[str, tuple[str, ...]] = {
    Show.ALERT: (FIXED, BY_STATE),
    Show.GAUGE: (FIXED, *SCALES, BY_SIGN),
    Show.VOICE: (FIXED, BY_STATE),
}
# The user may leave these empty. A browser always sends all the others.
CLEARABLE = (
    "states",
    "above",
    "below",
    "hysteresis",
    "effect",
    "only_pixels",
    "attribute",
)
_FOR_ALL = (
    *("color", "effect", "only_pixels", "brightness", "priority", "urgent"),
    "show_no_data",
)
_HUGE = 1e15


class _AnyEntity(selector.EntitySelector):
    """An entity picker. A wrong choice gets a message from the flow, which names it."""

    @override
    def __call__(self, data: Any) -> Any:
        return cv.entity_ids(data) if self.config["multiple"] else cv.entity_id(data)


class _Pixels(selector.TextSelector):
    """A text box. A program may also send a number, or a list of numbers."""

    @override
    def __call__(self, data: Any) -> str:
        return ",".join(map(cv.string, cv.ensure_list(data)))


class _Page(vol.Schema):
    """A page that shows some fields, and takes any field from a program.

    It adds no defaults to the input, so the flow can tell what was really sent.
    """

    def __init__(self, shown: dict[Any, Any], accepted: dict[str, Any]) -> None:
        super().__init__(shown)
        self._accepted = vol.Schema({vol.Optional(k): v for k, v in accepted.items()})

    @override
    def __call__(self, data: Any, **_: Any) -> Any:
        return self._accepted(data)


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


def fields_for(settings: IndicatorSettings, source: Source) -> list[str]:
    """Return the names of the fields that apply, in the order of the page."""
    own: tuple[str, ...]
    if settings.show in {Show.VOLUME, Show.TIMER}:
        return ["show", "duration", *_FOR_ALL]
    if settings.show == Show.GAUGE:
        own = ("minimum", "maximum", "style", "coloring")
    elif settings.show == Show.VOICE:
        own = ("coloring",)
    elif settings.has_limits or (source.is_number and not settings.states):
        own = ("above", "below", "hysteresis")
        if source.may_be_a_code and not settings.has_limits:
            own += ("states",)
    elif {*offered_states(source)} == {"on", "off"} and settings.coloring == FIXED:
        own = ("states",)
    else:
        own = ("states", "coloring")
    return ["show", *own, *_FOR_ALL, "attribute"]


def page_values(settings: IndicatorSettings) -> dict[str, Any]:
    """Return the settings as the form has them. Empty fields are left out."""
    values = as_plain(settings) | {"only_pixels": format_outputs(settings.only_pixels)}
    return {k: v for k, v in values.items() if v not in (None, "", [])}


def settings_page(
    hass: HomeAssistant, settings: IndicatorSettings, refused: dict[str, Any] | None
) -> vol.Schema:
    """Return the second page, filled in with the settings or with refused input."""
    source = Source.describe(hass, settings.source, settings.attribute)
    names, values = fields_for(settings, source), page_values(settings)
    if refused and is_whole_page(refused, names):
        values = {}
    values |= refused or {}
    selectors = _selectors(hass, settings, source)
    shown = {
        vol.Optional(name, description={"suggested_value": values.get(name)})
        if name in CLEARABLE
        else vol.Required(name, default=values[name]): selectors[name]
        for name in names
    }
    return _Page(
        shown,
        selectors
        | {
            "states": vol.All(cv.ensure_list, [cv.string]),
            "effect": cv.string,
            "priority": vol.All(selectors["priority"], vol.Coerce(int)),
            "coloring": vol.In(
                {name for names in COLORINGS.values() for name in names}
            ),
        },
    )


def is_whole_page(form: dict[str, Any], names: list[str]) -> bool:
    """Whether input has all that a browser sends, so that a gap means "cleared"."""
    return all(name in form or name in CLEARABLE for name in names)


def _selectors(
    hass: HomeAssistant, settings: IndicatorSettings, source: Source
) -> dict[str, Any]:
    shows = [*offered_shows(Source.describe(hass, settings.source)), settings.show]
    states = [
        selector.SelectOptionDict(value=state, label=state_label(hass, source, state))
        for state in dict.fromkeys([*offered_states(source), *settings.states])
    ]
    effects = [NO_EFFECT, *BUILT_IN, *hass.data[DATA_LIGHTS].memory.effects]
    effects += filter(None, [settings.effect])  # which may have been deleted
    quantity = number(-_HUGE, _HUGE, settings.unit)
    return {
        "show": choice(dict.fromkeys(map(str, shows)), "indicator_show"),
        "states": selector.SelectSelector(
            {"options": states, "multiple": True, "custom_value": True}
        ),
        "above": quantity,
        "below": quantity,
        "hysteresis": number(0, _HUGE, settings.unit),
        "minimum": quantity,
        "maximum": quantity,
        "style": choice(STYLES, "indicator_style"),
        "duration": number(0.5, 3600, "s"),
        "coloring": dropdown(
            {name: name for name in COLORINGS.get(settings.show, (FIXED,))},
            translation_key="indicator_coloring",
        ),
        "color": selector.ColorRGBSelector(),
        "effect": dropdown(
            {name: name for name in effects},
            translation_key="indicator_effect",
        ),
        "only_pixels": _Pixels(),
        "brightness": number(1, 100, "%"),
        "priority": number(*PRIORITIES, step=1),
        "urgent": selector.BooleanSelector(),
        "show_no_data": selector.BooleanSelector(),
        "attribute": selector.AttributeSelector({"entity_id": settings.source}),
    }
