"""A home with every way of showing, as release 1.2 (commit e65b1e2) stored it.

It has a ring over two chips, and a chip on a node with the package of 1.2. That
release's own code wrote the files. After a restart on them, it gave the currents and
reasons of the fixture's steps. Never edit the fixture.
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

FIXTURE = Path(__file__).parents[1] / "fixtures" / "release_1.2_home.json"
RELEASED = json.loads(FIXTURE.read_text())


@pytest.fixture
def chips(hass_storage, wire):
    node = StandInNode()
    hass_storage.update(deepcopy(RELEASED["storage"]))
    with patch.object(connection, "APIClient", partial(StandInClient, [node])):
        yield solder(wire, node)


# The first start may convert what is stored, and a later one reads the result.
@pytest.mark.parametrize("earlier_starts", [0, 2])
async def test_it_lights_the_same_currents(clock, chips, earlier_starts):
    for _ in range(earlier_starts):
        async with restarted(RELEASED, clock):
            pass
    async with restarted(RELEASED, clock) as hass:
        for step in RELEASED["steps"]:
            await play(hass, step)
            currents, reasons = await observe(hass, chips)
            assert reasons == step["reasons"], step["name"]
            # A sample can miss a pulse's peak, and a timer's last pixel is moving.
            expected = approx(step["currents"], rel=0.01, abs=0.025)
            assert currents == expected, step["name"]
        assert not ir.async_get(hass).issues


async def test_it_keeps_its_entities_and_their_states(clock, chips):
    names = ("unique_id", "config_entry_id", "config_subentry_id", "device_id")
    stored = RELEASED["storage"]["core.entity_registry"]["data"]["entities"]
    async with restarted(RELEASED, clock) as hass:
        for old in stored:
            new = er.async_get(hass).async_get(old["entity_id"])
            assert [getattr(new, n) for n in names] == [old[n] for n in names]
        for entity_id, state in RELEASED["states"].items():
            assert hass.states.get(entity_id).state == state, entity_id


async def test_it_leaves_the_entries_as_they_are(clock, chips, hass_storage):
    async with restarted(RELEASED, clock):
        pass
    key = "core.config_entries"
    assert hass_storage[key]["data"] == RELEASED["storage"][key]["data"]
