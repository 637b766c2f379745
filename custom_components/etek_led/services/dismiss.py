"""The action `dismiss`, which ends notifications and acknowledges alerts."""

from collections.abc import Collection

import voluptuous as vol

from homeassistant.core import HomeAssistant, ServiceCall
from homeassistant.helpers import config_validation as cv
from homeassistant.helpers.typing import VolDictType

from ..indicators.registry import DATA_INDICATORS
from ..lights import changes
from ..lights.commands import Change, async_apply, unchanged
from ..lights.light import Light
from ..lights.registry import DATA_LIGHTS
from ..render.stack import Notification
from ..render.visible import find_visible
from .fields import WEEK_SECONDS, read_name, seconds
from .targets import async_reached

DISMISS: VolDictType = {
    vol.Optional("id"): cv.string,
    vol.Optional("topmost", default=False): cv.boolean,
    vol.Optional("duration"): seconds(1, WEEK_SECONDS),
}


async def async_dismiss(call: ServiceCall) -> None:
    """End notifications, also on an unavailable light, which would show them later."""
    indicators, name = call.hass.data[DATA_INDICATORS], call.data.get("id")
    if name is not None and not indicators.find(name):  # an entity ID can be longer
        name = read_name(name)
    lights, snooze = (await async_reached(call)).values(), call.data.get("duration")
    change: Change = unchanged
    if not call.data["topmost"]:
        indicators.acknowledge(lights, name, call.context, snooze)
        change = changes.dismiss(name)
    elif top := _topmost(call.hass, lights, name):
        if top.from_indicator:
            indicators.acknowledge(lights, top.id, call.context, snooze)
        else:
            change = _without(top)
    await async_apply(
        call.hass.data[DATA_LIGHTS],
        dict.fromkeys(lights, change),
        call.context,
        asks_for_light=False,
    )


def _topmost(
    hass: HomeAssistant, lights: Collection[Light], name: str | None
) -> Notification | None:
    """Return the highest thing that these lights show and that can be dismissed."""

    def can_go(note: Notification) -> bool:
        if not note.from_indicator:
            return True
        indicator = hass.data[DATA_INDICATORS].find(note.id)
        return bool(indicator and indicator.can_acknowledge)

    def is_capped_away(light: Light, note: Notification) -> bool:
        chips = [hass.data[DATA_LIGHTS].memory.chip(p.entry_id) for p in light.parts]
        return not note.urgent and all(0 in (c.cap, c.notification_cap) for c in chips)

    seen = [
        note
        for light in lights
        for count in [light.spec.pixel_count]
        for note, *_ in find_visible(
            light.stack.notifications, range(count), count, hass.loop.time()
        ).notes
        if name in {None, note.id} and can_go(note) and not is_capped_away(light, note)
    ]
    return max(seen, key=lambda note: note.rank, default=None)


def _without(top: Notification) -> Change:
    return lambda stack, _now, _start: stack.without(
        lambda note: top.replaces(note) and note.urgent == top.urgent
    )
