"""An indicator's switch that an earlier release has stored as the power switch."""

from asyncio import sleep

import pytest

from homeassistant.helpers import issue_registry as ir
from tests.support.bench import submit
from tests.support.indicators import SOURCE, add_indicator, put


async def switch_group(hass, member):
    flows = hass.config_entries.flow
    first = await flows.async_init("group", context={"source": "user"})
    form = {"name": "All", "entities": [member]}
    await submit(flows, first, {"next_step_id": "switch"}, form)
    return "switch.all"


@pytest.mark.parametrize("in_a_group", [False, True])
async def test_it_is_never_turned_off(hass, ring, in_a_group):
    await put(hass, SOURCE, "off")
    switch = await add_indicator(ring)
    chosen = await switch_group(hass, switch) if in_a_group else switch
    hass.config_entries.async_update_entry(ring.entry, options={"power_switch": chosen})
    await sleep(200)
    assert ring.state(switch) == "on"
    (issue,) = ir.async_get(hass).issues.values()
    assert issue.translation_key == "power_switch_is_indicator"
    await put(hass, SOURCE, "on")
    assert "." not in ring.pixels()

    await ring.set_options()
    assert not ir.async_get(hass).issues


async def test_a_lamp_does_not_need_it_or_turn_it_on(hass, ring):
    await put(hass, SOURCE, "off")
    switch = await add_indicator(ring)
    hass.config_entries.async_update_entry(ring.entry, options={"power_switch": switch})
    await sleep(1)
    await hass.services.async_call("switch", "turn_off", {"entity_id": switch}, True)
    await ring.on("light.chip_ring", color_name="red")
    await sleep(60)
    assert (ring.state(switch), ring.pixels()) == ("off", ["R"] * 12)
