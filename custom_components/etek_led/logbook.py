"""Puts the start, the acknowledgement and the end of each alert into the logbook."""

from collections.abc import Callable
from typing import Any

from homeassistant.components.logbook import (
    LOGBOOK_ENTRY_ENTITY_ID,
    LOGBOOK_ENTRY_MESSAGE,
    LOGBOOK_ENTRY_NAME,
)
from homeassistant.const import ATTR_ENTITY_ID, ATTR_NAME
from homeassistant.core import Event, HomeAssistant, callback
from homeassistant.helpers.translation import async_get_cached_translations

from .const import DOMAIN
from .indicators.journal import EVENT_ALERT

type Describe = Callable[[Event], dict[str, Any]]


@callback
def async_describe_events(
    hass: HomeAssistant, async_describe_event: Callable[[str, str, Describe], None]
) -> None:
    """Describe our event. The logbook itself adds the user who caused it."""

    @callback
    def describe(event: Event) -> dict[str, Any]:
        data = event.data
        texts = async_get_cached_translations(
            hass, hass.config.language, "common", DOMAIN
        )
        text = texts.get(f"component.{DOMAIN}.common.logbook_{data['type']}")
        # Names, since the front end cuts an entity ID out if that entity is the cause.
        sources = data["members"] or [data["source"]]
        source = ", ".join(s.name if (s := hass.states.get(e)) else e for e in sources)
        return {
            LOGBOOK_ENTRY_NAME: data[ATTR_NAME],
            LOGBOOK_ENTRY_MESSAGE: text.format(source=source) if text else data["type"],
            LOGBOOK_ENTRY_ENTITY_ID: data[ATTR_ENTITY_ID],
            "source_entity_id": data["source"],
        }

    async_describe_event(DOMAIN, EVENT_ALERT, describe)
