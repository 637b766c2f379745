"""A home with all four blueprints, as release 1.1 (commit d1eeb7e) stored it.

That release's own code wrote the files, and after a restart on them it gave the
fixture's states and currents. Never edit the fixture.
"""

from asyncio import sleep
from copy import deepcopy
from functools import partial
import json
from pathlib import Path

import pytest
from pytest import approx

from custom_components.etek_led.simulator.chips import CHIPS
from homeassistant.helpers import entity_registry as er, issue_registry as ir
from homeassistant.helpers.json import json_dumps
from tests.support.bench import act, found
from tests.support.home import home_assistant

FIXTURE = Path(__file__).parents[1] / "fixtures" / "release_1.1_home.json"
RELEASED = json.loads(FIXTURE.read_text())
RING = "light.hall_ring"


@pytest.fixture
def start(clock, hass_storage, hass_config_dir, wire):
    wire.chips |= {0x3A: CHIPS["et6038"](6000), 0x23: CHIPS["et6037"](1240)}
    hass_storage.update(deepcopy(RELEASED["storage"]))
    clock.wall_offset = RELEASED["saved_at"] + 60 - clock.now
    folder = Path(hass_config_dir, "blueprints", "automation", "etek_led")
    folder.mkdir(parents=True)
    for name, text in RELEASED["blueprints"].items():
        (folder / name).write_text(text)
    # An updated blueprint reloads its automations from this file.
    configuration = json.dumps(RELEASED["configuration"])
    Path(hass_config_dir, "configuration.yaml").write_text(configuration)
    return partial(home_assistant, hass_config_dir, **RELEASED["configuration"])


async def test_it_opens_whole_and_again_after_a_restart(start, wire):
    registered = RELEASED["storage"]["core.entity_registry"]["data"]["entities"]
    for _ in range(2):
        async with start() as hass:
            await sleep(2)
            for title, currents in RELEASED["currents"].items():
                expected = {int(output): mA for output, mA in currents.items()}
                assert found(hass, wire, title).lit() == approx(expected, abs=0.001)
            for entity_id, released in RELEASED["states"].items():
                state = json.loads(json_dumps(hass.states.get(entity_id)))
                assert released.items() <= state.items()
            entities = er.async_get(hass).entities.values()
            # A later release may add entities, but change or drop none.
            assert {(e.entity_id, e.unique_id) for e in entities} >= {
                (e["entity_id"], e["unique_id"]) for e in registered
            }
            assert not ir.async_get(hass).issues


async def test_its_four_automations_work_and_let_go(start, wire):
    async with start() as hass:
        hall = found(hass, wire, "Hall")

        async def shown():
            await sleep(1)
            return hall.pixels()[1:3]

        assert await shown() == ["R", "B"]  # the alert, above the level
        await act(hass, "timer.start", "timer.eggs")
        assert await shown() == ["R", "G"]
        hass.states.async_set("assist_satellite.kitchen", "listening")
        assert await shown() == ["RB", "RB"]
        await act(hass, "timer.cancel", "timer.eggs")
        await sleep(120)
        assert await shown() == ["R", "B"]
        await act(hass, "automation.turn_off", "automation.alert")
        assert await shown() == ["B", "B"]
        await act(hass, "input_number.set_value", "input_number.volume", value=0)
        assert await shown() == [".", "."]
