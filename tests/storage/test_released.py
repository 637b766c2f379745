"""What a release has stored must always load. Never edit a fixture: add another."""

import json
from pathlib import Path

import pytest
from pytest import approx

from custom_components.etek_led.simulator.chips import SimulatedET6037, SimulatedET6038
from homeassistant.config_entries import ConfigEntryState
from homeassistant.helpers import entity_registry as er
from tests.support.bench import Bench, act
from tests.support.home import home_assistant
from tests.support.wire import FaultyWire

FIXTURE = Path(__file__).parents[1] / "fixtures" / "storage_1.1.json"
HALL, RING = "01MABGEP2XB8MYP9H1M151241E", "01MABGEP4R3FR2053MBRDEBJ7P"


@pytest.fixture
def stored(clock, hass_storage, wire, bridge):
    wire.chips[0x38] = SimulatedET6038(12000)
    bridge.chips[0x23] = SimulatedET6037(620)
    hass_storage.update(json.loads(FIXTURE.read_text()))
    return hass_storage


@pytest.fixture
def bridge(kernel):
    """In another socket and at another number than when it was stored."""
    return kernel.plug(5, FaultyWire(), "CP2112 SMBus Bridge on hidraw2", "2-1", "A1")


def restored(stored, entity_id):
    states = stored["core.restore_state"]["data"]
    return next(state for state in states if state["state"]["entity_id"] == entity_id)


def hall(hass, wire):
    return Bench(hass, wire, hass.config_entries.async_get_entry(HALL))


async def test_version_1_1_opens_whole(stored, wire, bridge):
    async with home_assistant() as hass:
        bench = hall(hass, wire)
        assert bench.lit() == approx(
            {2: 10.65, 4: 5.325, 6: 10.65, 7: 15.975, 8: 5.325}, abs=0.03
        )
        assert (bench.chip.registers[0x00], bench.chip.registers[0x46]) == (0x05, 0xC0)
        assert bridge.chips[0x23].registers[:7] == bytes([0, 0x3F, 22, 22, 0, 0, 0])
        await bench.on("light.lamp")
        look = {"rgbw_color": (1, 2, 3, 255), "brightness": 77, "effect": "candle"}
        assert look.items() <= bench.attributes("light.lamp").items()

        entities = er.async_entries_for_config_entry(er.async_get(hass), HALL)
        assert {
            ("light.ring", f"{RING}_light"),
            ("binary_sensor.ring_led_problem", f"{RING}_led_problem"),
            ("binary_sensor.hall_limiting", f"{HALL}_limiting"),
            ("button.hall_reset_chip", f"{HALL}_reset"),
            ("button.hall_test_leds", f"{HALL}_test_leds"),
            ("number.hall_brightness_cap", f"{HALL}_brightness_cap"),
            ("sensor.hall_bus_errors", f"{HALL}_bus_errors"),
            ("sensor.hall_estimated_current", f"{HALL}_estimated_current"),
            ("sensor.hall_open_outputs", f"{HALL}_open_outputs"),
            ("sensor.hall_shorted_outputs", f"{HALL}_shorted_outputs"),
        } <= {(entity.entity_id, entity.unique_id) for entity in entities}


@pytest.mark.parametrize("damage", [None, "?", -5, 1e99, [1, 2], [[300] * 5], {"a": 1}])
@pytest.mark.parametrize("whole", [False, True])
async def test_damaged_state_falls_back_to_the_defaults(stored, wire, damage, whole):
    for entity_id in ("light.lamp", "light.reading", "number.hall_brightness_cap"):
        state = restored(stored, entity_id)
        parts = dict.fromkeys(state["extra_data"], damage)
        state["extra_data"] = damage if whole else parts
    async with home_assistant() as hass:
        bench = hall(hass, wire)
        assert (bench.state("light.lamp"), bench.state("light.reading")) == ("off",) * 2
        await bench.on(["light.lamp", "light.reading"])
        assert bench.currents()[8:12] == approx([0, 0, 0, 21.3])  # the white LED
        assert bench.attributes("light.reading")["color_temp_kelvin"] == 3000


async def test_one_damaged_part_does_not_lose_the_others(stored, wire):
    restored(stored, "light.reading")["extra_data"]["brightness"] = 0
    async with home_assistant() as hass:
        assert hall(hass, wire).currents()[6:8] == approx([15.975, 5.325], abs=0.03)


async def test_an_entry_from_a_later_major_version_is_left_alone(stored, wire):
    stored["core.config_entries"]["data"]["entries"][0]["version"] = 2
    async with home_assistant() as hass:
        assert hall(hass, wire).entry.state is ConfigEntryState.MIGRATION_ERROR
    assert not wire.log


async def test_a_look_waits_for_a_chip_that_is_away(stored, wire):
    async with home_assistant() as hass:
        pass
    del stored["etek_led"]
    stored["core.restore_state"] = json.loads(FIXTURE.read_text())["core.restore_state"]
    wire.cut_power(0x38)
    async with home_assistant() as hass:
        await act(hass, "etek_led.dismiss", "light.ring")
        wire.unpowered.clear()
        await hall(hass, wire).reload()
        assert hall(hass, wire).state("light.ring") == "on"
