"""What it costs when the sources of many indicators get their first state."""

import asyncio
from time import thread_time
from types import MappingProxyType

from devtools.hands import Board
from homeassistant.config_entries import ConfigEntry

from .indicators import add_indicator
from .lab import Setup, open_lab
from .tables import head, row

COUNTS = (200, 2000)
SETTLE_SECONDS = 2  # so that work which was put off is counted too


async def sources() -> None:
    """During Home Assistant's start, and after it, as MQTT's entities do."""
    head(
        "Sources that appear at once",
        *("Time on the event loop, during the start", "After the start"),
    )
    await _appear(1, started=False)  # the first start also imports modules
    for count in COUNTS:
        times = [await _appear(count, started=started) for started in (False, True)]
        row(f"{count:,}", *(f"{seconds * 1000:,.0f} ms" for seconds in times))


async def _appear(count: int, *, started: bool) -> float:
    entity_ids = [f"binary_sensor.door_{number}" for number in range(count)]
    async with (
        open_lab(started=started) as lab,
        lab.buses(Setup(layout="ring"), Setup(layout="none")) as [[ring], [holder]],
    ):
        hass = lab.hass
        await _add_indicators(holder, ring.lights()[0], entity_ids)
        await asyncio.sleep(SETTLE_SECONDS)
        before = thread_time()
        for entity_id in entity_ids:
            hass.states.async_set(entity_id, "off")
            await asyncio.sleep(0)
        if not started:
            await hass.async_start()
        await asyncio.sleep(SETTLE_SECONDS)
        seconds = thread_time() - before
        switches = hass.states.async_all("switch")
        assert [state.attributes["reason"] for state in switches] == ["normal"] * count
    return seconds


async def _add_indicators(board: Board, light: str, entity_ids: list[str]) -> None:
    """Add one indicator through the form, and load the chip again with copies of it.

    Sending the form 2,000 times would take minutes.
    """
    hass, old = board.hass, board.entry
    hass.states.async_set("binary_sensor.door", "off")
    assert await add_indicator(board, "binary_sensor.door", light)
    (model,) = old.subentries.values()
    # Deleted with its chip, it would move to the ring's chip.
    hass.config_entries.async_remove_subentry(old, model.subentry_id)
    await hass.config_entries.async_remove(old.entry_id)
    board.entry = ConfigEntry(
        data=old.data,
        discovery_keys=MappingProxyType({}),
        domain=old.domain,
        minor_version=old.minor_version,
        options=old.options,
        source=old.source,
        subentries_data=[
            {
                "data": model.data | {"source": entity_id},
                "subentry_type": model.subentry_type,
                "title": entity_id,
                "unique_id": None,
            }
            for entity_id in entity_ids
        ],
        title=old.title,
        unique_id=old.unique_id,
        version=old.version,
    )
    await hass.config_entries.async_add(board.entry)
