"""Choosing a node as a chip's bus."""

import asyncio
from dataclasses import replace
import json
import subprocess
import sys

import pytest
from pytest_homeassistant_custom_component.common import MockConfigEntry

from custom_components.etek_led.diagnostics import async_get_config_entry_diagnostics
from homeassistant.config_entries import SOURCE_IGNORE, ConfigEntryDisabler
from homeassistant.helpers import entity_registry as er
from tests.support.bench import DOMAIN, add_chip, chip_flow
from tests.support.node import ACTION, KEY, StandInNode

HALL = {"bus": "esphome:hall", "model": "et6038"}


def buses(form):
    options = form["data_schema"].schema["bus"].config["options"]
    return {option["value"]: option["label"] for option in options}


def suggested_bus(form):
    (field,) = (key for key in form["data_schema"].schema if key == "bus")
    return (field.description or {}).get("suggested_value")


async def test_enabled_nodes_are_listed_by_name(hass, node):
    off = StandInNode("attic", "02:00:00:00:e7:02").add_to(hass)
    await hass.config_entries.async_set_disabled_by(
        off.entry.entry_id, ConfigEntryDisabler.USER
    )
    MockConfigEntry(domain="esphome", source=SOURCE_IGNORE).add_to_hass(hass)
    form = await chip_flow(hass)
    assert list(buses(form)) == ["esphome:hall", "simulated"]
    assert buses(form)["esphome:hall"] == "esphome:hall (Hall)"
    assert not node.requests


async def test_i2c_is_explained_unless_a_node_has_the_package(hass, node):
    assert (await chip_flow(hass))["step_id"] == "no_adapter"
    hass.services.async_register("esphome", "hall_etek_led_round", lambda call: None)
    assert (await chip_flow(hass))["step_id"] == "user"


async def test_two_nodes_of_one_name_go_by_mac_address(hass, network, node):
    twin = StandInNode(mac="02:00:00:00:e7:02", host="192.0.2.11").add_to(hass)
    network.append(twin)
    form = await chip_flow(hass, HALL)
    assert form["errors"] == {"bus": "node_unknown"}
    assert "esphome:02:00:00:00:e7:01" in buses(form)
    await add_chip(hass, twin.wire, bus="esphome:02:00:00:00:e7:02")
    assert not node.requests


@pytest.mark.parametrize("text", ["esphome:hall", " ESPHome: Hall "])
async def test_a_chip_is_stored_under_the_mac_address(hass, node, text):
    bench = await add_chip(hass, node.wire, bus=text)
    assert bench.entry.unique_id == "esphome:02:00:00:00:e7:01|0x3a"
    assert bench.entry.data["bus"] == "esphome:hall"
    await bench.on(rgb_color=[255, 0, 0])
    assert bench.lit() == {1: pytest.approx(18.6375)}
    assert {message.address for message in node.wire.log} == {0x3A}


async def test_the_key_goes_to_the_client_and_nowhere_else(hass, node, caplog):
    caplog.set_level("DEBUG", f"custom_components.{DOMAIN}")
    bench = await add_chip(hass, node.wire, bus="esphome:hall")
    (client,) = node.clients
    assert client.options["noise_psk"] == KEY
    assert client.options["expected_mac"] == "02000000e701"
    report = await async_get_config_entry_diagnostics(hass, bench.entry)
    assert report["adapter"]["allowed_addresses"] == ["0x3a", "0x27", "0x23"]
    assert report["data"]["adapter"] == "esphome:**REDACTED**"

    node.key = "another"  # the stand-in's error quotes the wrong key
    node.die()
    node.boot()
    await asyncio.sleep(15)
    refused = await async_get_config_entry_diagnostics(hass, bench.entry)
    assert refused["read_registers"] == "node_key_refused"
    written = json.dumps([report, refused, dict(bench.entry.data)], default=str)
    assert KEY not in written + caplog.text
    assert node.host not in written


@pytest.mark.parametrize(
    ("change", "error"),
    [
        ({"actions": []}, "node_no_package"),
        ({"actions": [replace(ACTION, args=[])]}, "node_other_version"),
        ({"mac": "02:00:00:00:e7:99"}, "node_other_device"),
        ({"key": "another"}, "node_key_refused"),
        ({"host": "192.0.2.99"}, "node_unreachable"),
        ({"powered": False}, "node_unreachable"),
    ],
)
async def test_a_node_that_cannot_be_used(hass, node, change, error):
    vars(node).update(change)
    start = hass.loop.time()
    assert (await chip_flow(hass, HALL))["errors"] == {"bus": error}
    assert hass.loop.time() - start < 5
    assert not node.requests
    assert not node.clients


async def test_a_package_of_another_version(hass, node):
    node.firmware.version = 2
    assert (await chip_flow(hass, HALL))["errors"] == {"bus": "node_other_version"}


@pytest.mark.parametrize("text", ["esphome:attic", "esphome:"])
async def test_an_unknown_node(hass, node, text):
    form = await chip_flow(hass, HALL | {"bus": text})
    assert form["errors"] == {"bus": "node_unknown"}


async def test_an_address_outside_the_nodes_list(hass, node):
    node.wire.fit(0x3B, "et6038", 6000)
    form = await chip_flow(hass, HALL, {"address": "0x3b"})
    assert form["errors"] == {"base": "node_address_refused"}
    assert not node.wire.log


async def test_a_chip_that_does_not_answer(hass, node, model):
    form = await chip_flow(hass, HALL | {"model": model}, {})
    assert form["errors"] == {"base": "no_answer"}
    assert len(node.wire.log) == 6
    assert not node.clients


async def test_a_node_that_has_just_come_back_is_tried_at_once(hass, node, rings):
    node.die()
    await asyncio.sleep(60)
    node.boot()
    assert (await chip_flow(hass, HALL))["step_id"] == "chip"


async def test_reconfigure_moves_a_chip_there_and_back(hass, node, rgb):
    await rgb.on(rgb_color=[0, 255, 0])
    lit, entities = rgb.lit(), set(er.async_get(hass).entities)
    node.wire.fit(rgb.address, rgb.entry.data["model"], rgb.chip.r_ext)
    far = node.wire.chips[rgb.address]

    await chip_flow(hass, {"bus": "esphome:hall"}, {}, {}, entry=rgb.entry)
    assert {out: mA for out, mA in far.currents().items() if mA} == lit
    assert not rgb.lit()
    assert suggested_bus(await chip_flow(hass, entry=rgb.entry)) == "esphome:hall"

    await chip_flow(hass, {"bus": "1"}, {}, {}, entry=rgb.entry)
    assert rgb.lit() == lit
    assert not any(far.currents().values())
    assert set(er.async_get(hass).entities) == entities
    assert not node.clients


async def test_a_move_to_a_node_of_the_same_name_darkens_the_old_chip(
    hass, network, node, remote
):
    await remote.on()
    twin = StandInNode(mac="02:00:00:00:e7:02", host="192.0.2.11").add_to(hass)
    network.append(twin)
    twin.wire.fit(remote.address, remote.entry.data["model"], remote.chip.r_ext)
    bus = {"bus": "esphome:02:00:00:00:e7:02"}
    await chip_flow(hass, bus, {}, {}, entry=remote.entry)
    assert any(twin.wire.chips[remote.address].currents().values())
    assert not remote.lit()


async def test_a_removed_chip_goes_dark_and_the_connection_ends(hass, node, remote):
    await remote.on()
    await hass.config_entries.async_remove(remote.entry.entry_id)
    assert not remote.lit()
    assert not node.clients


def test_without_a_node_the_client_is_never_imported():
    modules = ", ".join(
        f"custom_components.{DOMAIN}.{name}"
        for name in ("config_flow", "diagnostics", "light", "repairs")
    )
    code = f"import sys, {modules}; print('aioesphomeapi' in sys.modules)"
    assert subprocess.check_output([sys.executable, "-c", code]) == b"False\n"
