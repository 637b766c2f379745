"""What is on disk, and when."""

from asyncio import sleep
from copy import deepcopy
from itertools import pairwise
import logging
from unittest.mock import patch

import pytest
from pytest import approx

from custom_components.etek_led.simulator.chips import SimulatedET6038
from homeassistant.helpers.storage import Store
from tests.support.bench import act, add_chip, chip_flow, found
from tests.support.home import home_assistant
from tests.support.wire import FaultyWire

LAMP, OTHER = "light.chip_rgb_1", "light.chip_rgb_2"
CAP, OPEN = "number.chip_brightness_cap", "sensor.chip_open_outputs"

pytestmark = pytest.mark.usefixtures("clock")


@pytest.fixture
def writes(clock, hass_storage):
    """The time of each write of our file."""
    times, write = [], Store._async_write_data  # noqa: SLF001

    async def note(store, data):
        if store.key == "etek_led":
            times.append(clock.now)
        await write(store, data)

    with patch.object(Store, "_async_write_data", note):
        yield times


async def fill(hass, wire):
    bench = await add_chip(hass, wire)
    bench.chip.open_leds, bench.chip.shorted_leds = {5}, {21}
    await bench.press("test_leds")
    await act(hass, "etek_led.save_effect", name="Mine", steps=["lime"])
    await bench.on(LAMP, effect="Mine")
    await bench.on(OTHER, rgb_color=(255, 0, 0))
    await act(hass, "number.set_value", CAP, value=50)
    data = {"id": "leak", "color_name": "blue", "until_dismissed": True}
    await act(hass, "etek_led.notify", "light.chip_rgb_3", **data)
    return bench


async def test_all_is_on_disk_within_15_seconds(hass_storage, wire):
    async with home_assistant() as hass:
        await (await add_chip(hass, wire, "et6037", name="Old")).on("light.old_rgb_1")
    async with home_assistant() as hass:
        bench = await fill(hass, wire)
        await bench.off("light.old_rgb_1")
        await sleep(15)
        disk, before = deepcopy(hass_storage), bench.currents()
        await bench.off(bench.lights())
    hass_storage.update(disk)
    bench.chip.power_cycle()
    async with home_assistant() as hass:
        bench = found(hass, wire)
        assert (bench.state("light.old_rgb_1"), found(hass, wire, "Old").lit()) == (
            "off",
            {},
        )
        assert (bench.pixels(4), bench.currents()) == ([*"GRB."], before)
        await sleep(30)  # other outputs pass meanwhile
        assert bench.attributes(OPEN)["outputs"] == [5]
        assert bench.state("sensor.chip_shorted_outputs") == "1"


async def test_one_write_in_ten_seconds_and_none_for_nothing(hass, writes, et6038):
    for brightness in range(1, 201):
        await et6038.on(brightness=brightness)
        await sleep(0.3)
    assert len(writes) >= 5
    assert min(b - a for a, b in pairwise(writes)) >= 10
    await et6038.on(OTHER, effect="candle", transition=1800, brightness=20)
    await et6038.press("test_leds")
    await sleep(40)
    writes.clear()
    for _ in range(5):
        await et6038.on(brightness=200)
        await act(hass, "etek_led.notify", LAMP)
        await act(hass, "number.set_value", CAP, value=100)
        await et6038.reload()
        await sleep(20)
    assert not writes


def places(tree, path=()):
    """The path to every value in a tree."""
    for key, value in tree.items() if isinstance(tree, dict) else enumerate(tree):
        yield (*path, key)
        if isinstance(value, dict | list):
            yield from places(value, (*path, key))


@pytest.mark.parametrize("damage", [None, "?", -1e99, [[300]], {"a": 1}])
async def test_damage_anywhere_spares_the_rest(hass_storage, wire, caplog, damage):
    async with home_assistant() as hass:
        bench = await fill(hass, wire)
        await bench.on(OTHER, rgb_color=(255, 1, 0), brightness=200, transition=9999)
        await bench.on("light.chip_rgb_12")
        spared = bench.subentry_id("Chip RGB 12")
        keys = [bench.subentry_id(f"Chip RGB {n}") for n in (2, 3)]
    disk = deepcopy(hass_storage)
    stored = disk["etek_led"]["data"]
    stored["lights"] = {key: stored["lights"][key] for key in (*keys, spared)}
    stored["blueprints"] = {}
    paths = [p for p in places(stored) if spared not in p and p != ("lights",)]
    for path in wire.random.sample(paths, 12):
        hass_storage.update(deepcopy(disk))
        node = hass_storage["etek_led"]["data"]
        for key in path[:-1]:
            node = node[key]
        node[path[-1]] = damage
        wire.random.seed(str(path))
        caplog.clear()
        async with home_assistant() as hass:
            assert found(hass, wire).pixels()[11] == "RGB", path
        ours = [r for r in caplog.records if r.name.startswith("custom_components")]
        assert len([r for r in ours if r.levelno >= logging.WARNING]) <= 1


@pytest.mark.parametrize("part", ["countdown", "mix", "weights"])
async def test_damage_that_is_in_range_stops_no_frame(hass_storage, wire, part):
    async with home_assistant() as hass:
        bench = await add_chip(hass, wire)
        key = bench.subentry_id("Chip RGB 1")
        await bench.on()
    span = {"start": hass_storage["etek_led"]["data"]["saved_at"], "seconds": 9999}
    note = {"id": "a", "priority": 1, "only_pixels": [], "look": {"on": True}}
    hass_storage["etek_led"]["data"]["lights"][key] |= {
        "countdown": {
            "notifications": [span | note | {"seconds": None, "countdown": True}]
        },
        "mix": {"blending": span | {"source": {"mix": [1.5] * 3}}},
        "weights": {"dimming": span | {"source": [[255, 1], [254, 1]]}},
    }[part]
    async with home_assistant() as hass:
        await sleep(11)
        assert found(hass, wire).currents(3) == approx([18.64] * 3, abs=0.01)


async def test_a_damaged_light_is_one_line_in_the_log(hass_storage, wire, caplog):
    async with home_assistant() as hass:
        key = (await fill(hass, wire)).subentry_id("Chip RGB 2")
    hass_storage["etek_led"]["data"]["lights"][key]["look"] |= {"color": 7, "speed": 0}
    for _ in range(2):
        async with home_assistant() as hass:
            assert found(hass, wire).pixels(3) == ["G", "RGB", "B"]
    assert caplog.text.count("Passed over 2 damaged part(s)") == 1


@pytest.mark.parametrize("change", [{"data": "?"}, {"version": "?"}, {"version": 2}])
async def test_a_file_that_cannot_be_read_costs_no_light(hass_storage, wire, change):
    async with home_assistant() as hass:
        await fill(hass, wire)
    hass_storage["etek_led"] |= change
    before = deepcopy(hass_storage["etek_led"])
    async with home_assistant() as hass:
        bench = found(hass, wire)
        await bench.on()
        assert bench.shares(4) == approx([1, 1, 1, 0])
    assert (hass_storage["etek_led"] == before) == (change == {"version": 2})


async def test_deleting_deletes_the_data(hass_storage, wire):
    async with home_assistant() as hass:
        bench = await fill(hass, wire)
        key = bench.subentry_id("Chip RGB 2")
        hass.config_entries.async_remove_subentry(bench.entry, key)
        await sleep(15)
        data = hass_storage["etek_led"]["data"]
        assert key not in data["lights"]
        assert "5" not in data["chips"][bench.entry.entry_id]["verdicts"]
        await hass.config_entries.async_remove(bench.entry.entry_id)
        await sleep(15)
        data = hass_storage["etek_led"]["data"]
        assert (data["lights"], data["chips"]) == ({}, {})
        assert (await add_chip(hass, wire)).lit() == {}


@pytest.mark.parametrize(("bus", "address"), [("1", 0x38), ("2", 0x3A)])
async def test_verdicts_outlast_a_reload_but_not_a_move(
    hass, kernel, wire, bus, address
):
    bench = await fill(hass, wire)
    await bench.set_options(current_limit=500)
    assert bench.state(OPEN) == "1"
    wires = {"1": wire, "2": kernel.plug(2, FaultyWire())}
    wires[bus].chips[address] = SimulatedET6038(6000)
    await chip_flow(
        hass, {"bus": bus}, {"address": hex(address)}, {}, entry=bench.entry
    )
    assert bench.state(OPEN) == "unknown"
