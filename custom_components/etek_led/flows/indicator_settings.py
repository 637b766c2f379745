"""From the input on an indicator's second page to its settings."""

from dataclasses import replace
from typing import Any

from homeassistant.core import HomeAssistant

from ..indicators.colors import FIXED
from ..indicators.defaults import default_settings, in_unit
from ..indicators.settings import COMMON, Settings
from ..indicators.source import Source
from ..indicators.ways import WAYS
from ..lights.effect_names import known_effect
from ..lights.groups import lights_behind
from ..render.effects import LEVEL, PIXELS
from ..typed.errors import ECHO_IN_FORM, FormError
from ..typed.outputs import format_outputs, parse_outputs
from .indicator_page import fields_for


def starting_point(
    hass: HomeAssistant, source: Source, stored: Settings | None
) -> Settings:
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


def answered(
    hass: HomeAssistant, page: Settings, chosen: dict[str, Any]
) -> tuple[Settings, bool]:
    """Apply the user's changes to a page. Also return whether it has become another.

    Another `show` or `attribute` has other fields, which the user must see first.
    """
    show, attribute = chosen.get("show"), chosen.get("attribute", page.attribute)
    if (new := turned(hass, page, show, attribute)) is page:
        return changed(page, chosen), False
    kept = set(fields_for(hass, new)) & chosen.keys()
    return changed(new, {name: chosen[name] for name in kept}), True


def turned(
    hass: HomeAssistant, page: Settings, show: str | None, attribute: str | None
) -> Settings:
    """Return the page for an attribute, shown in its usual way or else as `show`."""
    if show in {None, page.show} and attribute == page.attribute:
        return page
    if show and "attribute" not in fields_for(hass, replace(page, show=show)):
        attribute = None
    source = Source.describe(hass, page.source, attribute)
    return _carried_over(hass, page, default_settings(source, show))


def changed(page: Settings, chosen: dict[str, Any]) -> Settings:
    """Apply changes. Whoever picks a colour and no coloring wants to see the colour."""
    settings = replace(page, **chosen)
    if ("color" in chosen and "coloring" not in chosen) or (
        settings.coloring not in WAYS[settings.show].colorings
    ):
        return replace(settings, coloring=FIXED)
    return settings


def checked(hass: HomeAssistant, settings: Settings) -> Settings:
    """Return settings that make sense, or raise FormError."""
    if settings.minimum >= settings.maximum:
        raise FormError("minimum", "empty_range")
    source = Source.describe(hass, settings.source, settings.attribute)
    WAYS[settings.show].check(settings, source)
    if not any(settings.color):
        raise FormError("color", "black")
    # The pixels may be from before a change of the lights.
    _read_pixels(hass, settings, format_outputs(settings.only_pixels))
    return settings


def looked_up(
    hass: HomeAssistant, page: Settings, form: dict[str, Any]
) -> dict[str, Any]:
    """Return the input with its pixels and its effect as the settings have them."""
    given = dict(form)
    if "only_pixels" in form:
        given["only_pixels"] = _read_pixels(hass, page, form["only_pixels"])
    if form.get("effect") is not None:
        given["effect"] = _read_effect(hass, form["effect"])
    return given


def _carried_over(hass: HomeAssistant, old: Settings, new: Settings) -> Settings:
    """Return new defaults, with what the user chose for the old kind of source."""
    usual = default_settings(Source.describe(hass, old.source, old.attribute), old.show)
    chosen = {
        n: getattr(old, n) for n in COMMON if getattr(old, n) != getattr(usual, n)
    }
    return changed(new, chosen | {"lights": old.lights})


def _read_effect(hass: HomeAssistant, typed: str) -> str | None:
    if not typed.strip():
        return None
    if (effect := known_effect(hass, typed)) in {None, LEVEL, PIXELS}:
        raise FormError("effect", "unknown_effect", effect=typed[:ECHO_IN_FORM])
    return effect


def _read_pixels(hass: HomeAssistant, settings: Settings, text: str) -> tuple[int, ...]:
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
