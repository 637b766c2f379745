"""From the input on an indicator's second page to its settings."""

from dataclasses import replace
from typing import Any

from homeassistant.core import HomeAssistant

from ..indicators.defaults import default_settings
from ..indicators.settings import COMMON, DECLARED, Settings
from ..indicators.source import Source
from ..indicators.ways import WAYS
from ..lights.effect_names import known_effect
from ..lights.groups import lights_behind
from ..render.effects import LEVEL, PIXELS
from ..typed.errors import ECHO_IN_FORM, FormError
from ..typed.outputs import format_outputs, parse_outputs
from .indicator_page import fields_for, shows_for, usual_for
from .indicator_start import changed, choices
from .indicator_words import meant_attribute, with_meant_states

# The pages that the user has turned away from, by `show` and `attribute`.
type LeftPages = dict[tuple[str, str | None], Settings]


def answered(
    hass: HomeAssistant, page: Settings, chosen: dict[str, Any], left: LeftPages
) -> tuple[Settings, bool]:
    """Apply the user's changes to a page. Also return whether it has become another.

    Another `show` or `attribute` has other fields, which the user must see first.
    """
    show, attribute = chosen.get("show"), chosen.get("attribute", page.attribute)
    if (new := turned(hass, page, show, attribute)) is page:
        return changed(page, chosen), False
    here = {"show": page.show, "attribute": page.attribute}
    left[page.show, page.attribute] = changed(page, chosen | here)
    new = left.get((new.show, new.attribute), new)
    kept = set(fields_for(hass, new)) & chosen.keys()
    if new.attribute != page.attribute:
        kept = {name for name in kept if DECLARED[name].kind.fits_any_source}
    return changed(new, {name: chosen[name] for name in kept}), True


def turned(
    hass: HomeAssistant, page: Settings, show: str | None, attribute: str | None
) -> Settings:
    """Return the page for an attribute, shown in its usual way or else as `show`."""
    if show in {None, page.show} and attribute == page.attribute:
        return page
    if show and "attribute" not in fields_for(hass, replace(page, show=show)):
        attribute = None
    new = default_settings(Source.describe(hass, page.source, attribute), show)
    chosen = choices(page, usual_for(hass, page))
    return changed(new, {k: v for k, v in chosen.items() if k in {"lights", *COMMON}})


def checked(hass: HomeAssistant, settings: Settings) -> Settings:
    """Return settings that can light, with states as meant, or raise FormError."""
    if settings.minimum >= settings.maximum:
        raise FormError("minimum", "empty_range")
    source = Source.describe(hass, settings.source, settings.attribute)
    names = fields_for(hass, settings)
    if "states" in names:
        settings = with_meant_states(hass, settings, source)
    WAYS[settings.show].check(settings, source)
    if not any(settings.color):
        raise FormError("color", "black")
    # The pixels may be from before a change of the lights.
    _read_pixels(hass, settings, format_outputs(settings.only_pixels))
    if settings.per_member:
        room = len(settings.only_pixels) or _most_pixels(hass, settings)
        if (count := len(source.members)) > room:
            raise FormError("per_member", "too_many_members", count=count, pixels=room)
    return settings


def looked_up(
    hass: HomeAssistant, page: Settings, form: dict[str, Any]
) -> dict[str, Any]:
    """Return the input as the settings have it, or raise FormError."""
    given = {
        name: DECLARED[name].kind.read(name, value) for name, value in form.items()
    }
    if "only_pixels" in form:
        given["only_pixels"] = _read_pixels(hass, page, form["only_pixels"])
    if form.get("effect") is not None:
        given["effect"] = _read_effect(hass, form["effect"])
    if form.get("attribute") not in {None, page.attribute}:
        given["attribute"] = meant_attribute(hass, page.source, form["attribute"])
    wanted = replace(page, attribute=given.get("attribute", page.attribute))
    shows = [*shows_for(hass, wanted), page.show]
    if form.get("show", page.show) not in shows:
        raise FormError(
            "show", "unsuited_show", choices=", ".join(dict.fromkeys(shows))
        )
    return given


def _most_pixels(hass: HomeAssistant, settings: Settings) -> int:
    lights = lights_behind(hass, settings.lights)
    return max((light.spec.pixel_count for light in lights), default=1)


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
    count = _most_pixels(hass, settings)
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
