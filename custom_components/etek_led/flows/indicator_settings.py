"""From the input on an indicator's second page to its settings."""

from dataclasses import replace
from typing import Any

from homeassistant.core import HomeAssistant

from ..indicators.colors import FIXED
from ..indicators.defaults import default_settings, in_unit
from ..indicators.source import Source
from ..indicators.values import as_number
from ..lights.effect_names import known_effect
from ..lights.groups import lights_behind
from ..render.effects import LEVEL, PIXELS
from ..storage.indicators import IndicatorSettings, Show
from ..typed.errors import ECHO_IN_FORM, FormError
from ..typed.outputs import parse_outputs
from .indicator_fields import (
    CLEARABLE,
    COLORINGS,
    fields_for,
    is_whole_page,
    page_values,
)

# These settings make sense for any source, so a user's choice outlasts a new source.
_PORTABLE = (
    *("color", "effect", "only_pixels", "brightness", "priority", "urgent"),
    "show_no_data",
)
_LIMITS = {"above", "below"}


def starting_point(
    hass: HomeAssistant, source: Source, stored: IndicatorSettings | None
) -> IndicatorSettings:
    """Return what the second page is filled in with when it opens."""
    if stored is None:
        return default_settings(source)
    old = Source.describe(hass, stored.source)
    if old.domain == source.domain and (
        old.device_class == source.device_class or not old.exists
    ):
        unit = None if stored.attribute else source.unit or stored.unit
        return replace(
            in_unit(stored, unit, source.device_class), source=source.entity_id
        )
    return _carried_over(hass, stored, default_settings(source))


def merged(
    hass: HomeAssistant, page: IndicatorSettings, form: dict[str, Any]
) -> tuple[IndicatorSettings, bool]:
    """Apply input to the settings that the page was filled in with.

    Also return whether the page must be shown again, because the user chose another
    `show` or `attribute` and has not yet seen the fields that belong to it.
    """
    names = fields_for(page, Source.describe(hass, page.source, page.attribute))
    chosen = _read(hass, page, form)
    needs_new_page = False
    if is_whole_page(form, names):
        # A browser sends every field that is not empty. Only changes are choices.
        empty = IndicatorSettings(source=page.source)
        sent = {n: getattr(empty, n) for n in names if n in CLEARABLE} | chosen
        chosen = {k: v for k, v in sent.items() if v != getattr(page, k)}
        if form.keys() <= set(names):
            needs_new_page = bool(chosen.keys() & {"show", "attribute"})
        else:  # a program has added the fields of another page
            chosen |= {k: v for k, v in sent.items() if k not in names}
    elif implied := _implied(chosen):
        chosen.setdefault("show", implied)
    elif form.keys() <= {"show", *_PORTABLE}:
        # An alert or a gauge has fields of its own, which nobody has been asked for.
        needs_new_page = form.get("show") in {Show.ALERT, Show.GAUGE} - {page.show}
    if chosen.get("show") in {Show.VOLUME, Show.TIMER}:
        chosen["attribute"] = None

    base = page
    show, attribute = chosen.get("show"), chosen.get("attribute", page.attribute)
    if attribute != page.attribute or show not in {None, page.show}:
        source = Source.describe(hass, page.source, attribute)
        base = _carried_over(hass, page, default_settings(source, show))
        if needs_new_page:
            kept = fields_for(base, source)
            chosen = {name: value for name, value in chosen.items() if name in kept}
    return _with_choices(hass, base, chosen, form), needs_new_page


def _with_choices(
    hass: HomeAssistant,
    base: IndicatorSettings,
    chosen: dict[str, Any],
    form: dict[str, Any],
) -> IndicatorSettings:
    """Apply the user's choices, and drop the defaults that would get in their way."""
    limits = {name: form.get(name) for name in _LIMITS}
    if form.keys() & _LIMITS:
        # Whoever sends only `below` does not also want the table's `above`.
        if chosen.keys() & _LIMITS and _has_default_limits(hass, base):
            chosen = limits | chosen
    elif chosen.get("states"):
        chosen = limits | chosen
    settings = replace(base, **chosen)
    # Whoever picks a colour, and says nothing else about colours, wants to see it.
    if ("color" in chosen and "coloring" not in chosen) or (
        settings.coloring not in COLORINGS.get(settings.show, ())
    ):
        settings = replace(settings, coloring=FIXED)
    return settings


def checked(hass: HomeAssistant, settings: IndicatorSettings) -> IndicatorSettings:
    """Return settings that make sense, or raise FormError."""
    source = Source.describe(hass, settings.source, settings.attribute)
    is_alert = settings.show == Show.ALERT
    if settings.minimum >= settings.maximum:
        raise FormError("minimum", "empty_range")
    if is_alert and not (settings.states or settings.has_limits):
        if source.is_number:
            raise FormError("above", "no_limit")
        raise FormError("states", "no_states")
    if is_alert and settings.above is not None and settings.below is not None:
        if settings.below >= settings.above:
            raise FormError("below", "limits_overlap")
        if (settings.hysteresis or 0) >= settings.above - settings.below:
            raise FormError("hysteresis", "hysteresis_too_large")
    if (
        (settings.show == Show.GAUGE or (is_alert and settings.has_limits))
        and not source.is_number
        and source.value is not None
        and as_number(source.value) is None
    ):
        raise FormError("show", "not_a_number", value=str(source.value)[:ECHO_IN_FORM])
    if not any(settings.color):
        raise FormError("color", "black")
    # The pixels may be from before a change of the lights.
    _read_pixels(hass, settings, page_values(settings).get("only_pixels", ""))
    return settings


def _has_default_limits(hass: HomeAssistant, page: IndicatorSettings) -> bool:
    """Whether the limits are just the table's, and not the user's own."""
    source = Source.describe(hass, page.source, page.attribute)
    defaults = default_settings(source, page.show)
    return (page.above, page.below) == (defaults.above, defaults.below)


def _implied(given: dict[str, Any]) -> str | None:
    """Return the `show` that a program means if it sends, say, only `above`."""
    if given.keys() & {"states", *_LIMITS}:
        return Show.ALERT
    return Show.GAUGE if given.keys() & {"minimum", "maximum"} else None


def _carried_over(
    hass: HomeAssistant, old: IndicatorSettings, new: IndicatorSettings
) -> IndicatorSettings:
    """Return new defaults, with what the user chose for the old kind of source."""
    usual = default_settings(Source.describe(hass, old.source, old.attribute), old.show)
    chosen = {
        n: getattr(old, n) for n in _PORTABLE if getattr(old, n) != getattr(usual, n)
    }
    if "color" in chosen:
        chosen["coloring"] = FIXED
    return replace(new, lights=old.lights, **chosen)


def _read(
    hass: HomeAssistant, page: IndicatorSettings, form: dict[str, Any]
) -> dict[str, Any]:
    """Return the input with the types that the settings have."""
    given = dict(form)
    if "color" in form:
        given["color"] = tuple(form["color"])
    if "states" in form:
        states = (state.strip() for state in form["states"])
        given["states"] = tuple(dict.fromkeys(filter(None, states)))
    if "attribute" in form:
        given["attribute"] = form["attribute"].strip() or None
    if "only_pixels" in form:
        given["only_pixels"] = _read_pixels(hass, page, form["only_pixels"])
    if "effect" in form:
        given["effect"] = _read_effect(hass, form["effect"])
    return given


def _read_effect(hass: HomeAssistant, typed: str) -> str | None:
    if not typed.strip():
        return None
    if (effect := known_effect(hass, typed)) in {None, LEVEL, PIXELS}:
        raise FormError("effect", "unknown_effect", effect=typed[:ECHO_IN_FORM])
    return effect


def _read_pixels(
    hass: HomeAssistant, settings: IndicatorSettings, text: str
) -> tuple[int, ...]:
    """Read pixels, which must fit the largest of the lights."""
    if not text.strip():
        return ()
    lights = lights_behind(hass, settings.lights)
    count = max((light.spec.pixel_count for light in lights), default=1)
    try:
        return parse_outputs(text, range(1, count + 1))
    except FormError as err:
        pixel = err.details.get("output")
        if err.key == "output_out_of_range":
            raise FormError(
                "only_pixels", "no_such_pixel", pixel=pixel, count=count
            ) from err
        if err.key == "output_repeated":
            raise FormError("only_pixels", "pixel_repeated", pixel=pixel) from err
        raise FormError(
            "only_pixels", "unreadable_pixels", text=text[:ECHO_IN_FORM]
        ) from err
