"""A power switch."""

from homeassistant.exceptions import HomeAssistantError
from homeassistant.helpers import entity_registry as er

SWITCH = "switch.supply"


class Relay:
    """A switch that powers every chip on a wire, and may report late or fail."""

    def __init__(self, hass, wire):
        self.hass, self.wire = hass, wire
        self.calls, self.delay, self.broken = [], 0, False
        self.leds_only = False
        self.error = HomeAssistantError("out of reach")  # raised while it is broken
        self.drops_after = None  # seconds after each turn-on
        self.entity_id = (
            er.async_get(hass)
            .async_get_or_create(
                "switch", "test", "supply", suggested_object_id="supply"
            )
            .entity_id
        )
        for service in ("turn_on", "turn_off"):
            hass.services.async_register("switch", service, self._call)
        self.set("on")

    async def _call(self, call):
        assert call.data["entity_id"] == self.entity_id
        if self.broken:
            raise self.error
        state = call.service.removeprefix("turn_")
        self.calls.append(state)
        self.hass.loop.call_later(self.delay, self.set, state)
        if state == "on" and self.drops_after:
            self.hass.loop.call_later(self.delay + self.drops_after, self.set, "off")

    def set(self, state):
        self.wire.unpowered.clear()
        for address in self.wire.chips if state != "on" and not self.leds_only else ():
            self.wire.cut_power(address)
        self.hass.states.async_set(self.entity_id, state)
