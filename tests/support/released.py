"""Replays the day of a home that a release has stored, and notes what its LEDs do.

A home can have an ET6038 and an ET6037 on a local bus, and an ET6038 on a node.
"""

from asyncio import sleep
from contextlib import asynccontextmanager
from copy import deepcopy

from custom_components.etek_led.simulator.chips import CHIPS

from .bench import act
from .home import home_assistant

# Long enough for a pulse to peak, and short enough for a volume to be seen.
SETTLE_SECONDS, WATCH_SECONDS, SAMPLES = 0.5, 2, 100


def solder(wire, node):
    """Put the home's chips on their wires, and return them by name."""
    wire.chips |= {0x3A: CHIPS["et6038"](6000), 0x23: CHIPS["et6037"](1240)}
    node.wire.chips[0x3A] = CHIPS["et6038"](13000)
    return {
        "Hall": wire.chips[0x3A],
        "More": wire.chips[0x23],
        "Porch": node.wire.chips[0x3A],
    }


@asynccontextmanager
async def restarted(released, clock):
    """Start a minute after the files were saved, with the sources as they were."""
    clock.wall_offset = released["saved_at"] + 60 - clock.now
    async with home_assistant() as hass:
        await play(hass, {"states": released["sources"]})
        await sleep(1)
        yield hass
    await sleep(1)  # the node's last answers are still on their way


async def play(hass, step):
    """Set the step's states, run its action, and let its time pass."""
    for entity_id, (state, attributes) in deepcopy(step.get("states", {})).items():
        hass.states.async_set(entity_id, state, attributes)
    if action := step.get("action"):
        await act(hass, action, **step["data"])
    await sleep(step.get("wait", 0))


async def observe(hass, chips):
    """Return each lit output's highest mA over a while, and each indicator's reason."""
    await sleep(SETTLE_SECONDS)
    switches = hass.states.async_all("switch")
    reasons = {state.entity_id: state.attributes["reason"] for state in switches}
    peaks = {}
    for _ in range(SAMPLES):
        for name, chip in chips.items():
            for output, current in chip.currents().items():
                if current > peaks.get(key := f"{name} OUT{output}", 0):
                    peaks[key] = current
        await sleep(WATCH_SECONDS / SAMPLES)
    return {key: round(peak, 3) for key, peak in peaks.items()}, reasons
