"""Voice timers, with a stand-in for their entity. A browser test has the real one."""

from asyncio import sleep
from datetime import timedelta
import logging
from types import SimpleNamespace

from homeassistant.helpers.entity import Entity
from homeassistant.helpers.entity_component import EntityComponent
from homeassistant.util import dt as dt_util
from tests.support.bench import act
from tests.support.indicators import RING, add_indicator, status

TIMERS = "timer_list.kitchen"


class TimerList(Entity):
    _attr_should_poll = False
    _attr_state = 0
    entity_id = TIMERS

    def __init__(self):
        self.timers, self.listeners = [], []

    def async_subscribe_updates(self, listener):
        self.listeners.append(listener)
        return lambda: self.listeners.remove(listener)

    async def hold(self, *timers):
        """Take timers of two minutes, each given by its status and its seconds left."""
        now = dt_util.utcnow()
        self.timers = [
            SimpleNamespace(
                status=state,
                total_duration=timedelta(minutes=2),
                finishes_at=now + timedelta(seconds=left),
                paused_remaining=timedelta(seconds=left),
                ended_at=now,
            )
            for state, left in timers
        ]
        for listener in self.listeners:
            listener(None)
        await sleep(0.05)


async def test_voice_timers(hass, ring):
    component = EntityComponent(logging.getLogger(__name__), "timer_list", hass)
    await component.async_add_entities([timers := TimerList()])
    switch = await add_indicator(ring, TIMERS, color=[0, 255, 0], effect="off")
    await timers.hold(("paused", 10), ("active", 90), ("active", 60))
    assert ring.pixels().count("G") == 6
    await timers.hold(("paused", 10), ("cancelled", 0))
    assert (ring.pixels().count("G"), status(ring, switch)) == (1, (True, "paused"))

    await timers.hold(("finished", 0), ("active", 120))
    assert ring.pixels() == ["R"] * 12
    await sleep(10.5)
    assert ring.pixels().count("G") == 11
    await timers.hold(("finished", 0), ("active", 30))
    await act(hass, "etek_led.dismiss", RING)
    assert ring.pixels().count("G") == 3

    # A reload of the satellite makes a new entity.
    await component.async_remove_entity(TIMERS)
    await sleep(0.05)
    assert ring.lit() == {}
    await component.async_add_entities([reloaded := TimerList()])
    await reloaded.hold(("active", 40))
    assert (ring.pixels().count("G"), timers.listeners) == (4, [])
