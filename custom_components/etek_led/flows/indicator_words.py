"""States and attributes as Home Assistant words them, and as a user types them."""

from collections.abc import Iterable
from dataclasses import replace

from homeassistant.const import STATE_UNAVAILABLE, STATE_UNKNOWN
from homeassistant.core import HomeAssistant
from homeassistant.helpers import entity_registry as er
from homeassistant.helpers.translation import (
    async_get_cached_translations,
    async_translate_state,
)

from ..indicators.read import as_word
from ..indicators.settings import Settings
from ..indicators.source import Source
from ..indicators.table import has_other_states, offered_states
from ..typed.errors import ECHO_IN_FORM, FormError
from ..typed.text import plain_characters

MOST_CHOICES = 30
# A calendar has these only while it has an event.
_OF_AN_EVENT = (
    "message",
    "description",
    "location",
    "all_day",
    "start_time",
    "end_time",
)


def state_label(hass: HomeAssistant, source: Source, state: str) -> str:
    """Return a state as Home Assistant words it, such as "Open" for a door's `on`."""
    domain = source.entity_id.partition(".")[0]
    if source.attribute:
        key = f"{_attributes_of(domain)}{source.attribute}.state.{state}"
        return _texts(hass, domain).get(key, state)
    entity = er.async_get(hass).async_get(source.entity_id)
    return async_translate_state(
        hass,
        state,
        domain,
        entity.platform if entity else None,
        entity.translation_key if entity else None,
        source.device_class,
    )


def attribute_label(hass: HomeAssistant, domain: str, attribute: str) -> str:
    """Return an attribute's name as Home Assistant words it."""
    key = f"{_attributes_of(domain)}{attribute}.name"
    return _texts(hass, domain).get(key, attribute.replace("_", " "))


def with_meant_states(
    hass: HomeAssistant, settings: Settings, source: Source
) -> Settings:
    """Return settings whose states the source can have, or raise FormError."""
    offered = offered_states(source)
    known = {_loosely(state_label(hass, source, state)): state for state in offered}
    known |= {_loosely(state): state for state in offered}

    def meant(field: str, typed: str) -> list[str]:
        if state := known.get(_loosely(typed)):
            return [typed if as_word(typed) == as_word(state) else state]
        if as_word(typed) in {STATE_UNAVAILABLE, STATE_UNKNOWN}:
            raise FormError(field, "state_is_no_data", state=typed)
        parts = [part.strip() for part in plain_characters(typed).split(",")]
        is_list = len(parts) > 1 and field == "states" and settings.domain != "calendar"
        each = (
            [s for part in parts if part for s in meant(field, part)] if is_list else []
        )
        if has_other_states(source):  # whose text may hold a comma, too
            return [*each, typed]
        if not each:
            labels = (state_label(hass, source, state) for state in offered)
            text = typed[:ECHO_IN_FORM]
            raise FormError(field, "unknown_state", state=text, choices=_listed(labels))
        return each

    states = (state for typed in settings.states for state in meant("states", typed))
    rows = (
        {**row, "state": meant("state_colors", row["state"])[0]}
        for row in settings.state_colors
    )
    return replace(settings, states=(*dict.fromkeys(states),), state_colors=(*rows,))


def meant_attribute(hass: HomeAssistant, entity_id: str, typed: str) -> str:
    """Return the attribute that a user means, or raise FormError."""
    if not (state := hass.states.get(entity_id)) or state.state == STATE_UNAVAILABLE:
        return typed  # it does not tell its attributes now
    # Some come and go, such as a player's title, but the domain's texts name them.
    prefix = _attributes_of(state.domain)
    labels = {
        key.removeprefix(prefix).removesuffix(".name"): text
        for key, text in _texts(hass, state.domain).items()
        if key.startswith(prefix) and key.endswith(".name")
    }
    possible = [
        *state.attributes,
        *labels,
        *_OF_AN_EVENT * (state.domain == "calendar"),
    ]
    names = [
        name
        for name in dict.fromkeys(map(str, possible))
        if not isinstance(state.attributes.get(name), list | tuple | dict | set)
    ]
    known = {_loosely(labels.get(name, name)): name for name in names}
    known |= {_loosely(name): name for name in names}
    if typed in names:
        return typed
    if name := known.get(_loosely(typed)):
        return name
    text, choices = typed[:ECHO_IN_FORM], _listed(names)
    raise FormError("attribute", "unknown_attribute", attribute=text, choices=choices)


def _texts(hass: HomeAssistant, domain: str) -> dict[str, str]:
    language = hass.config.language
    return async_get_cached_translations(hass, language, "entity_component", domain)


def _attributes_of(domain: str) -> str:
    return f"component.{domain}.entity_component._.state_attributes."


def _loosely(text: str) -> str:
    return as_word(text).replace("_", " ")


def _listed(words: Iterable[str]) -> str:
    shown = list(dict.fromkeys(words))
    return ", ".join(shown[:MOST_CHOICES] + ["…"] * (len(shown) > MOST_CHOICES)) or "-"
