"""The live preview at the foot of an indicator's form, which follows the fields."""

from collections.abc import Callable
from contextlib import ExitStack
from typing import Any

import voluptuous as vol

from homeassistant.components import websocket_api
from homeassistant.components.websocket_api import ActiveConnection
from homeassistant.core import HomeAssistant, callback
from homeassistant.helpers.event import async_track_state_change_event
from homeassistant.helpers.translation import async_get_translations
from homeassistant.util.hass_dict import HassKey

from ..const import DOMAIN, SUBENTRY_INDICATOR
from ..indicators.only_while import OnlyWhile
from ..indicators.source import exists
from ..lights.groups import members_of
from ..typed.errors import FormError
from .indicator_preview import Draft, async_texts, preview

# For each open form, by flow ID: a function that reads its input and changes nothing.
DATA_FORMS: HassKey[dict[str, Callable[[dict[str, Any]], Draft]]] = HassKey(
    f"{DOMAIN}_indicator_forms"
)
_ERRORS = f"component.{DOMAIN}.config_subentries.{SUBENTRY_INDICATOR}.error"


async def async_following(hass: HomeAssistant, draft: Draft) -> OnlyWhile:
    """Follow a draft's conditions, or raise FormError if they cannot work."""
    only_while = OnlyWhile(hass, draft.settings.only_while)
    await only_while.async_set_up()
    missing = [e for e in sorted(only_while.entity_ids) if not exists(hass, e)]
    if only_while.error or missing:
        only_while.stop()
        if missing:
            raise FormError("only_while", "no_such_entity", entity=missing[0])
        raise FormError("only_while", "bad_condition", error=only_while.error)
    return only_while


@websocket_api.require_admin
@websocket_api.websocket_command(
    {
        vol.Required("type"): f"{DOMAIN}/start_preview",
        vol.Required("flow_id"): str,
        vol.Required("flow_type"): str,
        vol.Required("user_input"): dict,
    }
)
@websocket_api.async_response
async def ws_start_preview(
    hass: HomeAssistant, connection: ActiveConnection, msg: dict[str, Any]
) -> None:
    """Send the sentence for a form's present input, and again when it changes."""
    subscriptions = ExitStack()
    connection.subscriptions[msg["id"]] = subscriptions.close
    if not (read := hass.data.get(DATA_FORMS, {}).get(msg["flow_id"])):
        connection.send_result(msg["id"])  # the browser's request came after Submit
        return
    text, language = await async_texts(hass), hass.config.language
    errors = await async_get_translations(hass, language, "config_subentries", [DOMAIN])

    def send(sentence: str) -> None:
        # Home Assistant shows it as an entity's row, so the sentence is a state.
        attributes = {"friendly_name": " ", "icon": "mdi:led-on"}
        event = {"state": sentence, "attributes": attributes, "domain": "sensor"}
        connection.send_event(msg["id"], event)

    try:
        draft = read(msg["user_input"])
        only_while = await async_following(hass, draft)
    except (vol.Invalid, FormError) as err:
        connection.send_result(msg["id"])
        if isinstance(err, FormError):
            send(errors[f"{_ERRORS}.{err.key}"].format_map(err.details))
        else:
            send(text("preview_incomplete"))
        return

    @callback
    def update(_event: object = None) -> None:
        now = draft._replace(is_allowed=only_while.holds)
        send(preview(hass, now, text, markdown=False))

    settings = draft.settings
    watched = {settings.source, *members_of(hass, settings.source)}
    only_while.on_change = update
    subscriptions.callback(only_while.stop)
    subscriptions.callback(async_track_state_change_event(hass, watched, update))
    connection.send_result(msg["id"])
    update()
    if msg["id"] not in connection.subscriptions:  # it has closed meanwhile
        subscriptions.close()
