"""What is new in the files of release 1.2. Never edit the fixture."""

from asyncio import sleep
from copy import deepcopy
from functools import partial
import json
from pathlib import Path

import pytest
from pytest import approx

from custom_components.etek_led.simulator.chips import CHIPS
from homeassistant.helpers import issue_registry as ir
from tests.support.bench import act, found
from tests.support.home import home_assistant

FIXTURE = Path(__file__).parents[1] / "fixtures" / "release_1.2.json"
RELEASED = json.loads(FIXTURE.read_text())
CAPPED, FULL = 4.056, 18.638  # mA, under the cap of 50 % and without it


@pytest.fixture
def start(clock, hass_storage, hass_config_dir, wire):
    wire.chips[0x3A] = CHIPS["et6038"](6000)
    hass_storage.update(deepcopy(RELEASED["storage"]))
    clock.wall_offset = RELEASED["saved_at"] + 60 - clock.now
    return partial(home_assistant, hass_config_dir, **RELEASED["configuration"])


async def test_it_opens_whole_and_again_after_a_restart(start, wire):
    for _ in range(2):
        async with start() as hass:
            await sleep(1)
            bench = found(hass, wire)
            # The ring is reversed, so its pixel 1 is wired pixel 11.
            door, tank, urgent = {31: CAPPED}, {24: CAPPED, 27: CAPPED}, {35: FULL}
            assert bench.lit() == approx(door | tank | urgent, abs=0.001)
            assert bench.attributes("light.ring")["notifications"] == [
                *("leak", "switch.door", "switch.tank")
            ]
            assert bench.state("switch.mail") == "off"
            assert not ir.async_get(hass).issues


async def test_its_indicators_and_its_owner_still_work(start, wire):
    async with start() as hass:
        entity_ids = ["input_boolean.door", "input_boolean.guard"]
        await act(hass, "input_boolean.turn_off", entity_ids)
        await act(hass, "switch.turn_on", "switch.mail")
        await sleep(1)
        assert "".join(found(hass, wire).pixels()) == "...R...BB..."
