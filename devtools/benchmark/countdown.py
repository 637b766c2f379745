"""Whether a countdown of an hour sleeps until one of its outputs changes."""

import asyncio
from collections.abc import Callable
from datetime import timedelta
from time import process_time
from typing import Any
from unittest.mock import patch

from devtools.hands import Board
from homeassistant.util import dt as dt_util

from .indicators import REFUSED, add_indicator, duty_writes
from .lab import Lab, Setup
from .tables import head, row

SECONDS = 10  # one whole check of the chip
LEFT = timedelta(seconds=2550)  # the ninth pixel of twelve is half lit


async def countdown(lab: Lab) -> None:
    """A steady ring, a timer, and a sensor that has an end time."""
    head(
        *("Ten seconds of a countdown of an hour", "Wake-ups"),
        *("Changes of an output", "Share of one core"),
    )
    for name, source in (
        ("No countdown", None),
        ("A timer", "timer.oven"),
        ("A timestamp sensor", "sensor.washer"),
    ):
        end = (dt_util.utcnow() + LEFT).isoformat()
        timer = {"duration": "1:00:00", "finishes_at": end}
        lab.hass.states.async_set("timer.oven", "active", timer)
        lab.hass.states.async_set("sensor.washer", end, {"device_class": "timestamp"})
        async with lab.buses(Setup(layout="ring")) as [[board]]:
            (light,) = board.lights()
            if not source or await add_indicator(board, source, light, show="timer"):
                row(name, *await _watch(lab, board))
            else:
                row(name, REFUSED, "", "")


async def _watch(lab: Lab, board: Board) -> tuple[int, int, str]:
    """Count every timer that fires on the event loop, whoever has set it."""
    loop, wake_ups = lab.hass.loop, 0
    call_at = loop.call_at

    def counted(when: float, job: Callable, *arguments: Any, **options: Any) -> Any:
        def wake() -> None:
            nonlocal wake_ups
            wake_ups += 1
            job(*arguments)

        return call_at(when, wake, **options)

    with patch.object(loop, "call_at", counted):
        await asyncio.sleep(5)  # the timers that were set before this have fired
        board.sent()
        wake_ups, before = -1, process_time() - lab.kernel.seconds  # less our sleep
        await asyncio.sleep(SECONDS)
        used = process_time() - lab.kernel.seconds - before
        return wake_ups, len(duty_writes(board.sent())), f"{used / SECONDS:.2%}"
