"""The sentence in an indicator's form that says what the light will show now."""

import re

from homeassistant.core import HomeAssistant
from homeassistant.helpers import entity_registry as er
from homeassistant.helpers.translation import (
    async_get_translations,
    async_translate_state,
)

from ..const import DOMAIN
from ..indicators.colors import nearest_name
from ..indicators.loops import Circuit, looping_lights
from ..indicators.outcome import Outcome, Picture, Reason
from ..indicators.read import moment_of
from ..indicators.settings import Settings
from ..indicators.source import Source
from ..indicators.stages import advanced, drawn
from ..indicators.timing import Record
from ..indicators.ways import WAYS
from ..lights.groups import lights_behind
from ..lights.light import Light
from ..render.effects import NO_EFFECT

LONGEST_TEXT = 80
# A dot before a letter is escaped too, or "www.example.com" would become a circuit.
_MARKDOWN = re.compile(r"[\\`*_\[\]<>&~|#!:@]|\.(?=[^\W\d])")


async def async_preview(hass: HomeAssistant, settings: Settings | None) -> str:
    """Return the sentence as Markdown, in Home Assistant's language.

    Input that was refused has no settings, and gets a pointer to the error.
    """
    texts = await async_get_translations(hass, hass.config.language, "common", [DOMAIN])

    def text(key: str) -> str:
        return texts[f"component.{DOMAIN}.common.{key}"]

    if settings is None:
        return text("preview_refused")
    source = Source.describe(hass, settings.source, settings.attribute)
    moment = moment_of(hass, settings.source, hass.states.get(settings.source))
    outcome = drawn(advanced(Record(), settings, moment), settings)
    name = f"{source.name} ({source.attribute})" if source.attribute else source.name
    value = f"{state_label(hass, source, str(source.value))} {source.unit or ''}"
    details = {"source": _as_text(name), "value": _as_text(value)}
    if picture := outcome.picture:
        details["color"] = text(f"color_{nearest_name(picture.color)}")
        details["effect"] = _as_text(picture.effect)
        details["percent"] = f"{abs((picture.level or 0) - picture.level_from):.0f}"
    return text(f"preview_{_kind(hass, settings, outcome)}").format_map(details)


def state_label(hass: HomeAssistant, source: Source, state: str) -> str:
    """Return a state as Home Assistant words it, such as "Open" for a door's `on`."""
    if not source.domain:
        return state
    entity = er.async_get(hass).async_get(source.entity_id)
    return async_translate_state(
        hass,
        state,
        source.domain,
        entity.platform if entity else None,
        entity.translation_key if entity else None,
        source.device_class,
    )


def _kind(hass: HomeAssistant, settings: Settings, outcome: Outcome) -> str:
    """Choose the sentence."""
    lights = lights_behind(hass, settings.lights)
    if looping_lights(hass, {"": Circuit(settings, lights)}).get("") == lights:
        return "loop"
    if outcome.reason == Reason.NO_DATA:
        return "no_data_look" if outcome.picture else "no_data"
    if not (picture := outcome.picture):
        return WAYS[settings.show].idle_preview
    if outcome.reason in {Reason.MUTED, Reason.RUNNING}:
        return "countdown" if picture.countdown else "muted"
    return _kind_of_picture(settings, picture, lights)


def _kind_of_picture(settings: Settings, picture: Picture, lights: list[Light]) -> str:
    has_colors = any(light.spec.has_rgb for light in lights)
    if picture.level is None:
        if settings.effect not in {None, NO_EFFECT}:
            return "effect"
        return "color" if has_colors else "lit"
    if len(settings.only_pixels) == 1 or all(x.spec.pixel_count == 1 for x in lights):
        return "color" if has_colors and picture.color_tells_level else "share"
    if picture.dot:
        return "dot"
    return "level" if has_colors else "share"


def _as_text(text: str) -> str:
    """Escape a user's text, so that Markdown shows it as it is."""
    return _MARKDOWN.sub(r"\\\g<0>", " ".join(text.split())[:LONGEST_TEXT])
