"""Homes with indicators, as the releases stored them. Never edit the fixtures.

Each release's own code wrote the files. After a restart on them, it gave the currents
and reasons of the fixture's steps.

The home of 1.2 (commit e65b1e2) has every way of showing, a ring over two chips, and a
chip on a node with the package of 1.2. The home of 1.3 has every new setting, a
notification cap, and alerts that are kept, dismissed, snoozed or within a hysteresis.
"""

from copy import deepcopy
from functools import partial
import json
from pathlib import Path
from unittest.mock import patch

import pytest
from pytest import approx

from custom_components.etek_led.buses.node import connection
from homeassistant.helpers import entity_registry as er, issue_registry as ir
from tests.support.node import StandInClient, StandInNode
from tests.support.released import observe, play, restarted, solder

FIXTURES = Path(__file__).parents[1] / "fixtures"


@pytest.fixture(params=["1.2", "1.3"])
def released(request):
    return json.loads((FIXTURES / f"release_{request.param}_home.json").read_text())


@pytest.fixture
def chips(released, hass_storage, wire):
    node = StandInNode()
    node.firmware.can_hold = False  # it still has the package of 1.2
    hass_storage.update(deepcopy(released["storage"]))
    with patch.object(connection, "APIClient", partial(StandInClient, [node])):
        yield solder(wire, node)


# The first start may convert what is stored, and a later one reads the result.
@pytest.mark.parametrize("earlier_starts", [0, 2])
async def test_it_lights_the_same_currents(released, clock, chips, earlier_starts):
    for _ in range(earlier_starts):
        async with restarted(released, clock):
            pass
    async with restarted(released, clock) as hass:
        for step in released["steps"]:
            await play(hass, step)
            currents, reasons = await observe(hass, chips)
            assert reasons == step["reasons"], step["name"]
            # A sample can miss a pulse's peak, and a timer's last pixel is moving.
            expected = approx(step["currents"], rel=0.01, abs=0.025)
            assert currents == expected, step["name"]
        assert not ir.async_get(hass).issues


async def test_it_keeps_its_entities_and_their_states(released, clock, chips):
    names = ("unique_id", "config_entry_id", "config_subentry_id", "device_id")
    stored = released["storage"]["core.entity_registry"]["data"]["entities"]
    async with restarted(released, clock) as hass:
        for old in stored:
            new = er.async_get(hass).async_get(old["entity_id"])
            assert [getattr(new, n) for n in names] == [old[n] for n in names]
        for entity_id, state in released["states"].items():
            assert hass.states.get(entity_id).state == state, entity_id


async def test_it_leaves_the_entries_as_they_are(released, clock, chips, hass_storage):
    async with restarted(released, clock):
        pass
    key = "core.config_entries"
    assert hass_storage[key]["data"] == released["storage"][key]["data"]
