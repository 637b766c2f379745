"""A chip's options."""

import pytest

from homeassistant.helpers import entity_registry as er
from tests.support.bench import add_chip, submit
from tests.support.indicators import SOURCE, add_indicator, put

EVERYDAY = {"current_limit": 500, "power_settle": 1}
FOLDED = {
    "deep_dimming": False,
    "over_temperature": False,
    "open_threshold": "100",
    "short_threshold": "800",
    "oscillator": "4",
    "spread_spectrum": True,
    "spread_cycle": "2000",
    "headroom": True,
}


async def test_everyday_fields_come_first_and_the_rest_is_folded(hass, bare):
    result = await hass.config_entries.options.async_init(bare.entry.entry_id)
    fields = result["data_schema"].schema
    assert list(fields) == ["current_limit", "power_switch", "power_settle", "advanced"]
    assert fields["advanced"].options["collapsed"]
    assert list(fields["advanced"].schema.schema) == (
        list(FOLDED) if bare.first else ["burst_writes"]
    )


@pytest.mark.parametrize("form", [{"advanced": FOLDED}, FOLDED], ids=["folded", "flat"])
async def test_options_are_stored_flat_as_released(et6038, form):
    await et6038.set_options(**EVERYDAY, **form)
    assert et6038.entry.options == EVERYDAY | FOLDED
    await et6038.on()
    assert [et6038.chip.registers[n] for n in (0x00, 0x46)] == [0x05, 0x41]


async def test_the_released_name_for_bursts_is_still_taken(hass, wire):
    bench = await add_chip(hass, wire, "et6037")
    await bench.set_options(**EVERYDAY, burst_writes=True)
    assert bench.entry.options == EVERYDAY | {"burst_writes": True}


@pytest.mark.parametrize("form", [{}, {"advanced": {}}, {"headroom": True}])
async def test_folded_fields_that_are_not_sent_are_kept(et6038, form):
    await et6038.set_options(**EVERYDAY, advanced=FOLDED)
    await et6038.set_options(current_limit=300, **form)
    assert et6038.entry.options == EVERYDAY | FOLDED | {"current_limit": 300}


@pytest.mark.parametrize("how", ["entity ID", "registry ID", "group"])
async def test_an_indicators_switch_is_no_power_switch(hass, ring, how):
    await put(hass, SOURCE, "off")
    chosen = switch = await add_indicator(ring)
    if how == "registry ID":
        chosen = er.async_get(hass).async_get(switch).id
    elif how == "group":
        flows = hass.config_entries.flow
        first = await flows.async_init("group", context={"source": "user"})
        group = {"name": "All", "entities": [switch]}
        await submit(flows, first, {"next_step_id": "switch"}, group)
        chosen = "switch.all"
    form = await ring.set_options(**EVERYDAY, power_switch=chosen, advanced=FOLDED)
    assert form["errors"] == {"power_switch": "switch_is_indicator"}
    assert not ring.entry.options

    fields = form["data_schema"].schema
    assert fields["power_switch"].config["exclude_entities"] == [switch]
    kept = {
        key.schema: (key.description or {}).get("suggested_value")
        for key in (*fields, *fields["advanced"].schema.schema)
    }
    assert (EVERYDAY | FOLDED).items() <= kept.items()
    await submit(hass.config_entries.options, form, EVERYDAY | FOLDED)
    assert ring.entry.options == EVERYDAY | FOLDED
