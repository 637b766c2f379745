"""Changes the stacks of lights, and has their chips show the result."""

import asyncio
from collections.abc import Awaitable, Callable, Collection, Mapping

from homeassistant.core import Context, callback
from homeassistant.helpers.dispatcher import async_dispatcher_send
from homeassistant.util.async_ import create_eager_task

from ..const import SIGNAL_CHANGED
from ..render.stack import WAITING, Stack
from .light import Light
from .registry import DrawingChip, LightRegistry

# Takes a stack, the present time, and the time at which new fades and notifications
# start, which is WAITING while a chip has no power. Returns the new stack.
type Change = Callable[[Stack, float, float], Stack]
type Errors = dict[str, Exception]


def unchanged(stack: Stack, _now: float, _start: float) -> Stack:
    """Change nothing, for a caller that only wants to wait for the chips."""
    return stack


@callback
def show_soon(lights: LightRegistry, stacks: Mapping[Light, Stack]) -> None:
    """Give lights new stacks, with no caller who waits for the chips.

    A chip whose outputs do not change gets no message, and a light's state is written
    only if its list of notifications changes.
    """
    for light, stack in stacks.items():
        if stack == light.stack:
            continue
        ids = light.notification_ids
        light.update(stack)
        for part in light.parts:
            if chip := lights.chips.get(part.entry_id):
                chip.show_soon()
        if light.notification_ids != ids:
            # Later than the frame, which should not have to wait for the state.
            lights.hass.loop.call_soon(light.publish)
        else:  # the card also lists what is covered, which makes no new frame
            async_dispatcher_send(lights.hass, SIGNAL_CHANGED, light.entry_id)


async def async_apply(
    lights: LightRegistry,
    changes: Mapping[Light, Change],
    context: Context,
    *,
    asks_for_light: bool = True,
) -> None:
    """Change all the lights at one instant, or none if a change raises.

    Only a failure of a light's own chip raises. A light is still of use when one of its
    extensions is lost. A command that only takes light away, such as `dismiss`, does
    not wait for a power switch, so it works while the switch is failing.
    """
    chips = {
        part.entry_id: chip
        for light in changes
        for part in light.parts
        if (chip := lights.chips.get(part.entry_id)) and chip.available
    }
    now = lights.hass.loop.time()
    start = now if all(chip.is_ready for chip in chips.values()) else WAITING
    stacks = [
        change(light.stack.at(now), now, start) for light, change in changes.items()
    ]
    for light, stack in zip(changes, stacks, strict=True):
        light.begin_command(context)
        # An update is stored. On a light whose chip has never loaded, even an empty
        # one would hide the look that release 1.0 left for `Light.take_over`.
        if stack is not light.stack:
            light.update(stack)
    try:
        if start == WAITING and asks_for_light:
            # Shielded, because an automation that restarts cancels its action, and
            # the lights would then wait for ever.
            work = _async_show_when_powered(lights, changes, chips)
            errors = await asyncio.shield(lights.hass.async_create_task(work))
        else:
            errors = await _async_each(chips, lambda chip: chip.async_commit())
    finally:
        for light in changes:
            light.end_command()
    for light in changes:
        if error := errors.get(light.entry_id):
            raise error


async def _async_show_when_powered(
    lights: LightRegistry, changed: Collection[Light], chips: dict[str, DrawingChip]
) -> Errors:
    for light in changed:  # the wait may be seconds long
        light.end_command()
    errors = await _async_each(chips, lambda chip: chip.async_power_up_for(changed))
    now = lights.hass.loop.time()
    for light in changed:
        if light.key in lights.by_key:
            light.update(light.stack.begun(now))
    # A chip may have been reloaded meanwhile.
    powered = {k: lights.chips.get(k, v) for k, v in chips.items() if k not in errors}
    return errors | await _async_each(powered, lambda chip: chip.async_commit())


async def _async_each(
    chips: dict[str, DrawingChip], work: Callable[[DrawingChip], Awaitable[None]]
) -> Errors:
    """Work on all chips at once, so that they share a round of frames."""
    errors: Errors = {}

    async def run(entry_id: str) -> None:
        try:
            await work(chips[entry_id])
        except Exception as err:  # noqa: BLE001 - the other chips must go on
            errors[entry_id] = err

    if len(chips) == 1:
        await run(*chips)
    else:
        await asyncio.gather(*(create_eager_task(run(key)) for key in chips))
    return errors
