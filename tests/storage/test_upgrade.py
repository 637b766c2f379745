"""A whole home, as release 1.0 (commit a4daa07) stored it. Never edit the fixture.

That release's own code wrote the files, and after a restart on them it gave the
fixture's states and the currents below.
"""

from asyncio import sleep
from copy import deepcopy
from datetime import UTC, datetime
import json
from pathlib import Path

import pytest
from pytest import approx

from custom_components.etek_led.simulator.chips import CHIPS
from homeassistant.helpers import device_registry as dr, entity_registry as er
from homeassistant.helpers.json import json_dumps
from tests.support.bench import found
from tests.support.home import home_assistant
from tests.support.wire import FaultyWire

RELEASED = json.loads(
    (Path(__file__).parents[1] / "fixtures" / "release_1.0.json").read_text()
)
# An ET6038 with every option changed, under a cap of 80 %.
HALL = (
    {1: 1.335, 2: 6.762, 4: 1.335, 5: 6.762, 7: 0.215, 8: 1.077}  # a level, tuned
    | {13: 8.959, 20: 8.959, 22: 0.919, 23: 8.959}  # RGBW pixels
    | {25: 6.834, 27: 0.287, 28: 1.493}  # an RGBW colour, under a new entity ID
    | {29: 1.838, 30: 2.756}  # 2500 K
    | {34: 8.959}  # left off, but set to start on
)
# An ET6037, seven seconds into a colour loop.
RING = dict.fromkeys((1, 4, 7, 10, 13, 16), 17.675)
# An ET6034AY on a USB bridge, held to a budget of 15 mA.
DESK = {0: 6.186, 1: 1.136, 7: 1.389, 15: 6.186}
# The first start converts what is stored, and the later ones read the result.
STARTS = range(3)


@pytest.fixture
def bridge(kernel):
    return kernel.plug(5, FaultyWire(), "CP2112 SMBus Bridge on hidraw2", "2-1", "A1")


@pytest.fixture(autouse=True)
def _stored(clock, hass_storage, wire, bridge):
    wire.chips[0x38] = CHIPS["et6038"](12000)
    wire.chips[0x23] = CHIPS["et6037"](620)
    bridge.chips[0x25] = CHIPS["et6034ay"](1240)
    hass_storage.update(deepcopy(RELEASED["storage"]))
    # The next day, since Home Assistant drops restored states after a week.
    clock.wall_offset = datetime(2026, 12, 22, tzinfo=UTC).timestamp() - clock.now


def released(file, key):
    return RELEASED["storage"][f"core.{file}"]["data"][key]


def plain(value):
    return json.loads(json_dumps(value))


def picked(records, *names):
    return {record["id"]: [record[name] for name in names] for record in records}


async def test_the_currents_are_the_same(wire, bridge):
    for _ in STARTS:
        for chip in (*wire.chips.values(), *bridge.chips.values()):
            chip.power_cycle()
        async with home_assistant() as hass:
            await sleep(27 - hass.loop.time() % 20)
            hall = found(hass, wire, "Hall")
            assert hall.lit() == approx(HALL, abs=0.001)
            assert found(hass, wire, "Ring").lit() == approx(RING, abs=0.001)
            assert found(hass, bridge, "Desk").lit() == approx(DESK, abs=0.001)
            # The options that no current shows.
            assert [hall.chip.registers[n] for n in (0x00, 0x46)] == [0x05, 0x41]


async def test_the_states_are_the_same():
    for _ in STARTS:
        async with home_assistant() as hass:
            for entity_id, (state, attributes) in RELEASED["states"].items():
                now = hass.states.get(entity_id)
                assert now.state == state, entity_id
                # A later release may add attributes and colour modes, but drop none.
                shown = plain(now.attributes)
                for name, value in attributes.items():
                    if name == "supported_color_modes":
                        assert set(value) <= set(shown[name]), entity_id
                    else:
                        assert shown[name] == value, (entity_id, name)


@pytest.mark.parametrize("restarts", [0, 2])
async def test_a_light_left_off_keeps_its_colour(wire, restarts):
    for _ in range(restarts):
        async with home_assistant():
            pass
    async with home_assistant() as hass:
        hall = found(hass, wire, "Hall")
        await hall.on("light.spare")
        assert hall.lit() == approx(HALL | {32: 1.149, 33: 0.115}, abs=0.001)


async def test_entities_devices_and_the_users_names_are_the_same(hass_storage):
    entity = ("entity_id", "unique_id", "device_id", "config_subentry_id")
    entity += ("name", "icon", "disabled_by")
    device = ("identifiers", "via_device_id", "name", "name_by_user", "area_id")
    for _ in STARTS:
        async with home_assistant() as hass:
            sofa = er.async_get(hass).async_get("light.sofa")
            assert (sofa.name, sofa.icon) == ("By the sofa", "mdi:sofa")
            gauge = er.async_get(hass).async_get("light.gauge")
            tank = dr.async_get(hass).async_get(gauge.device_id)
            assert (tank.name_by_user, tank.area_id) == ("Water tank", "study")
            await sleep(200)  # the registries are written late
        for file, key, names in (
            ("entity_registry", "entities", entity),
            ("device_registry", "devices", device),
        ):
            now = hass_storage[f"core.{file}"]["data"][key]
            # A later release may add entities, but change or drop none.
            before = picked(released(file, key), *names)
            assert before.items() <= picked(now, *names).items()
        # Release 1.0 had no model IDs, so these are the files as rewritten.
        assert all(record["model_id"] for record in now)


async def test_the_entries_are_the_same(hass_storage):
    for _ in STARTS:
        async with home_assistant():
            pass
        entries = hass_storage["core.config_entries"]["data"]["entries"]
        assert entries == released("config_entries", "entries")
