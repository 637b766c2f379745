"""A node that dies, reboots, freezes, stalls, moves or is deleted."""

import asyncio
from contextlib import suppress
from unittest.mock import patch

import pytest

from homeassistant.components.repairs import repairs_flow_manager
from homeassistant.config_entries import ConfigEntryDisabler, ConfigEntryState
from homeassistant.exceptions import HomeAssistantError
from homeassistant.helpers import issue_registry as ir
from homeassistant.setup import async_setup_component
from tests.support.bench import DOMAIN, add_chip, submit
from tests.support.node import StandInClient, StandInNode
from tests.support.relay import SWITCH, Relay

LIGHT = "light.chip_rgb_1"
RED, BLUE = [255, 0, 0], [0, 0, 255]


def change_entry(hass, node, **data):
    hass.config_entries.async_update_entry(node.entry, data=node.entry.data | data)


@pytest.mark.parametrize("after", [0, 1.4, 5, 9.9])
@pytest.mark.parametrize("command", [{"brightness": 0}, {}, {"effect": "breathe"}])
async def test_a_dead_nodes_lights_go_unavailable(node, remote, after, command):
    await remote.on(**command)
    await asyncio.sleep(after)
    node.die()
    await asyncio.sleep(12)
    assert remote.state(LIGHT) == "unavailable"


async def test_a_dead_node_does_not_slow_other_buses(hass, node, rings, ring):
    await ring.on(["light.chip_ring", "light.big_ring"], effect="rainbow")
    node.die()
    ring.sent()
    await asyncio.sleep(20)
    assert len({message.time for message in ring.sent()}) >= 20 * 59


@pytest.mark.parametrize("away", [0, 2, 8, 13, 61, 3600])
async def test_all_is_shown_again_after_a_reboot(node, remote, away):
    await remote.on(rgb_color=RED)
    lit = remote.lit()
    node.die()
    await asyncio.sleep(away)
    node.boot()
    await asyncio.sleep(6)
    assert remote.lit() == lit
    assert remote.state(LIGHT) == "on"


@pytest.mark.parametrize(("round_trip", "handshake"), [(1.1, 0), (2.5, 0), (0.1, 45)])
@pytest.mark.parametrize("reloaded", [False, True])
async def test_a_slow_node_is_found_again(
    hass, node, remote, round_trip, handshake, reloaded
):
    await remote.on(rgb_color=RED)
    lit = remote.lit()
    node.round_trip, node.handshake_seconds = round_trip, handshake
    node.die()
    node.boot()
    if reloaded:
        await remote.reload()
    for _ in range(40):
        start = hass.loop.time()
        with suppress(HomeAssistantError):
            await remote.on(rgb_color=RED)
        assert hass.loop.time() - start < 5 or node.clients
        await asyncio.sleep(2)
    assert (remote.state(LIGHT), remote.lit()) == ("on", lit)
    node.round_trip = 0.014


@pytest.mark.parametrize(("frozen_for", "back_within"), [(5, 15), (30, 70)])
async def test_a_node_that_freezes_and_then_reboots(
    node, remote, frozen_for, back_within
):
    await remote.on(rgb_color=RED, effect="breathe")
    node.freeze()
    await asyncio.sleep(frozen_for)
    node.die()
    node.wake()
    node.boot()
    await asyncio.sleep(back_within)
    assert remote.state(LIGHT) == "on"


@pytest.mark.parametrize(
    "method",
    [
        "__init__",
        "finish_connection",
        "device_info",
        "list_entities_services",
        "execute_service",
        "force_disconnect",
    ],
)
async def test_any_error_of_the_client_is_logged_and_tried_again(
    node, remote, caplog, method
):
    await remote.on(rgb_color=RED)
    lit = remote.lit()
    with patch.object(StandInClient, method, side_effect=KeyError("surprise")):
        node.freeze()
        await asyncio.sleep(15)
        node.die()
        node.wake()
        node.boot()
        await asyncio.sleep(100)
    await asyncio.sleep(6)
    assert (remote.state(LIGHT), remote.lit()) == ("on", lit)
    assert 1 <= sum(bool(record.exc_info) for record in caplog.records) <= 4
    assert "surprise" in caplog.text
    caplog.clear()


@pytest.mark.parametrize("model", ["et6034ay", "et6037"])
@pytest.mark.parametrize("before_the_reload", [0.1, 5])
@pytest.mark.parametrize("frames_arrive", [False, True])
@pytest.mark.parametrize(("first", "more"), [(15, (1, 2, 3)), (0, (13, 14, 15))])
async def test_the_budget_holds_over_a_reload_while_the_node_is_away(
    hass, node, model, before_the_reload, frames_arrive, first, more
):
    bench = await add_chip(hass, node.wire, model, "channels", bus="esphome:hall")
    await bench.set_options(current_limit=20)
    await bench.on(f"light.chip_out{first}")
    trace = bench.record()
    node.freeze()  # the chip keeps its registers
    for output in more:
        hass.async_create_background_task(
            try_on(bench, f"light.chip_out{output}"), "a command"
        )
    await asyncio.sleep(before_the_reload)
    await bench.reload()
    if not frames_arrive:
        node.firmware.draw_ticket()
    node.wake()
    await asyncio.sleep(30)
    assert set(bench.lit()) == {first, *more}
    assert max(sum(currents) for _, currents in trace) <= 20


async def try_on(bench, light):
    with suppress(HomeAssistantError):
        await bench.on(light)


@pytest.mark.parametrize("frozen_for", [0, 4, 60])
async def test_a_frozen_node_fails_an_action_and_later_agrees(
    hass, node, remote, frozen_for
):
    await remote.on(rgb_color=RED)
    node.freeze()
    start = hass.loop.time()
    with pytest.raises(HomeAssistantError) as raised:
        await remote.on(rgb_color=BLUE)
    assert hass.loop.time() - start < 5
    assert raised.value.translation_key == "node_unreachable"
    await asyncio.sleep(frozen_for)
    node.wake()
    await asyncio.sleep(6)
    shown = remote.attributes(LIGHT)["rgb_color"]
    assert list(remote.lit()) == [remote.first + shown.index(255)]


@pytest.mark.parametrize("after", [0, 0.5, 2.9])
async def test_an_action_behind_frozen_frames_fails_in_time(hass, node, rings, after):
    big, _ = rings
    await big.on("light.big_ring", effect="rainbow")
    node.freeze()
    await asyncio.sleep(after)
    start = hass.loop.time()
    with pytest.raises(HomeAssistantError):
        await big.on("light.small_ring")
    assert hass.loop.time() - start < 5


@pytest.mark.parametrize("stall_at", [0.1, 0.8, 1.6])
async def test_a_stall_drops_frames_and_the_fade_ends_on_time(
    hass, node, remote, stall_at
):
    trace, start = remote.record(), hass.loop.time()
    await remote.on(rgb_color=RED, transition=2)
    await asyncio.sleep(stall_at)
    node.freeze()
    before = len(node.requests)
    await asyncio.sleep(0.3)
    node.wake()
    await asyncio.sleep(0.005)
    assert len(node.requests) - before <= 4
    await asyncio.sleep(3)
    end = next(time for time, mA in trace if mA[0] == pytest.approx(remote.full))
    assert end - start == pytest.approx(2, abs=0.06)
    assert remote.state(LIGHT) == "on"


@pytest.mark.parametrize("away", [1, 100, 3600])
async def test_home_assistant_starts_first(hass, node, remote, away):
    await remote.on(rgb_color=RED)
    lit = remote.lit()
    node.die()
    await remote.reload()
    assert remote.entry.state is ConfigEntryState.SETUP_RETRY
    await asyncio.sleep(away)
    node.boot()
    await asyncio.sleep(6)
    assert remote.lit() == lit


async def test_a_waiting_chip_that_is_disabled_stops_connecting(hass, node, remote):
    node.die()
    await remote.reload()
    await hass.config_entries.async_set_disabled_by(
        remote.entry.entry_id, ConfigEntryDisabler.USER
    )
    node.boot()
    await asyncio.sleep(30)
    assert not node.clients


async def test_a_new_ip_address_is_followed_and_a_stranger_gets_nothing(
    hass, network, node, remote
):
    await remote.on(rgb_color=RED)
    lit, stranger = remote.lit(), StandInNode(mac="02:00:00:00:e7:99")
    node.die()
    node.host = "192.0.2.77"
    node.boot()
    network.append(stranger)
    await asyncio.sleep(60)
    assert remote.state(LIGHT) == "unavailable"
    change_entry(hass, node, host=node.host)
    await asyncio.sleep(1)
    assert remote.lit() == lit
    assert not stranger.requests
    assert not stranger.clients


async def test_an_entry_that_changes_during_an_attempt_leaves_one_connection(
    hass, node, remote
):
    node.freeze()
    await asyncio.sleep(12)
    for port in (6054, 6055):
        change_entry(hass, node, port=port)
        await asyncio.sleep(0.1)
    node.wake()
    await asyncio.sleep(30)
    assert len(node.clients) == 1
    assert node.requests.count("81") == 4  # two for the forms, one before, one now


async def test_a_new_name_is_followed(hass, node, remote):
    await remote.on(rgb_color=RED)
    trace = remote.record()
    change_entry(hass, node, device_name="porch")
    await remote.reload()
    assert remote.entry.data["bus"] == "esphome:porch"
    assert all(currents[0] for _, currents in trace)
    await remote.off()
    assert not remote.lit()


async def test_an_address_that_is_flashed_away_and_back(hass, node, rings):
    big, small = rings
    for addresses, state in (((0x3A,), "unavailable"), ((0x3A, 0x23), "off")):
        node.die()
        node.firmware.addresses = addresses
        node.boot()
        await asyncio.sleep(6)
        assert big.state("light.big_ring") == "off"
        assert small.state("light.small_ring") == state


@pytest.mark.parametrize("loaded", [True, False])
async def test_a_disabled_entry_raises_a_repair_until_it_is_enabled(
    hass, node, remote, loaded
):
    entries, issues = hass.config_entries, ir.async_get(hass).issues
    await remote.on()
    await entries.async_set_disabled_by(node.entry.entry_id, ConfigEntryDisabler.USER)
    if not loaded:
        await remote.reload()
    await asyncio.sleep(1)
    assert [issue.translation_key for issue in issues.values()] == ["node_lost"]
    assert remote.state(LIGHT) == "unavailable"
    assert not node.clients
    await entries.async_set_disabled_by(node.entry.entry_id, None)
    await asyncio.sleep(1)
    assert not issues
    assert remote.state(LIGHT) == "on"


async def test_a_deleted_entrys_repair_leads_to_another_bus(hass, node, wire):
    assert await async_setup_component(hass, "repairs", {})
    bench = await add_chip(hass, node.wire, bus="esphome:hall")
    await hass.config_entries.async_remove(node.entry.entry_id)
    await asyncio.sleep(0.1)
    (issue,) = ir.async_get(hass).issues.values()
    repairs = repairs_flow_manager(hass)
    form = await repairs.async_init(DOMAIN, context={"issue_id": issue.issue_id})
    assert form["description_placeholders"] == {"name": "Chip", "bus": "esphome:hall"}
    _, flow_id = (await submit(repairs, form, {}))["next_flow"]
    wire.fit(0x3A, "et6038", 6000)
    await submit(hass.config_entries.flow, {"flow_id": flow_id}, {"bus": "1"}, {}, {})
    assert bench.state(LIGHT) == "off"
    assert not ir.async_get(hass).issues


async def test_an_effect_gets_its_last_frame_at_a_stop(hass, node, remote):
    await remote.on(rgb_color=RED, effect="blink")
    while remote.lit():  # noqa: ASYNC110
        await asyncio.sleep(0.1)
    await hass.async_stop()
    assert list(remote.lit()) == [remote.first]
    assert not node.clients


@pytest.fixture
async def switched_off(hass, node, remote):
    """The chip is behind a power switch that has been turned off."""
    relay = Relay(hass, node.wire)
    await remote.set_options(power_switch=SWITCH)
    await asyncio.sleep(35)
    assert relay.calls == ["off"]


@pytest.mark.usefixtures("switched_off")
async def test_a_chip_without_power_follows_its_node(node, remote):
    node.die()
    await asyncio.sleep(12)
    assert remote.state(LIGHT) == "unavailable"
    node.boot()
    await asyncio.sleep(6)
    await remote.on(rgb_color=RED)
    assert list(remote.lit()) == [remote.first]


@pytest.mark.usefixtures("switched_off")
async def test_a_chip_without_power_joins_a_link_that_is_already_down(
    hass, node, remote
):
    node.wire.unpowered.clear()
    await add_chip(
        hass, node.wire, "et6037", bus="esphome:hall", name="B", address=0x27
    )
    await hass.config_entries.async_remove(node.entry.entry_id)
    await remote.reload()
    await asyncio.sleep(12)
    assert remote.state(LIGHT) == "unavailable"
    assert len(ir.async_get(hass).issues) == 2
