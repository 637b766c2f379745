"""What goes over the network, and the limits on the way."""

import asyncio
from contextlib import suppress
import random

import pytest

from custom_components.etek_led.buses.node.bus import NodeBus
from custom_components.etek_led.driver.round import Batch, Message
from homeassistant.const import MATCH_ALL
from homeassistant.exceptions import HomeAssistantError
from tests.support.bench import act, add_chip
from tests.support.indicators import add_indicator

RINGS = ["light.big_ring", "light.small_ring"]
RED, BLUE = [255, 0, 0], [0, 0, 255]


async def rainbows(hass):
    await act(hass, "light.turn_on", RINGS, effect="rainbow")
    await asyncio.sleep(1)


async def test_a_change_takes_one_request_and_one_round_trip(hass, node, remote):
    await remote.on(rgb_color=RED)
    node.round_trip, start = 0.05, hass.loop.time()
    node.requests.clear()
    await remote.on(rgb_color=BLUE)
    assert list(remote.lit()) == [remote.first + 2]
    assert len(node.requests) == 1
    assert hass.loop.time() - start == pytest.approx(0.05, abs=0.002)


@pytest.mark.parametrize(("round_trip", "frames"), [(0.014, 60), (0.05, 60), (0.2, 20)])
async def test_chips_share_a_connection_and_overlapping_requests(
    hass, node, rings, round_trip, frames
):
    node.round_trip = round_trip
    await rainbows(hass)
    node.requests.clear()
    await asyncio.sleep(2)
    assert len(node.requests) == pytest.approx(2 * frames, abs=3)
    assert len(node.clients) == 1
    assert node.most_unanswered <= 4


async def test_frames_fire_no_events(hass, node, rings):
    await rainbows(hass)
    await asyncio.sleep(20)
    events = []
    hass.bus.async_listen(MATCH_ALL, events.append)
    await asyncio.sleep(10)
    assert len(events) < 10


async def test_a_ring_spans_a_local_chip_and_a_remote_one(hass, node, ring):
    far = await add_chip(
        hass, node.wire, "et6037", "none", bus="esphome:hall", name="Far"
    )
    await far.extend("light.chip_ring", "0-17")
    pixels = ["red"] * 12 + ["blue"] * 6
    await act(hass, "etek_led.set_pixels", "light.chip_ring", pixels=pixels)
    assert ring.pixels() + far.pixels() == ["R"] * 12 + ["B"] * 6


async def test_broken_leds_are_found(hass, node):
    bench = await add_chip(hass, node.wire, bus="esphome:hall")
    bench.chip.open_leds, bench.chip.shorted_leds = {5}, {21}
    await bench.press("test_leds")
    assert bench.attributes("sensor.chip_open_outputs")["outputs"] == [5]
    assert bench.attributes("sensor.chip_shorted_outputs")["outputs"] == [21]


async def test_noise_is_retried(hass, node, remote):
    node.wire.failure_rate = 0.1
    for color in [RED, BLUE] * 30:
        await remote.on(rgb_color=color)
        assert list(remote.lit()) == [remote.first + color.index(255)]


async def test_a_dead_chip_does_not_stop_its_neighbour(hass, node, rings):
    big, small = rings
    await rainbows(hass)
    node.wire.cut_power(big.address)
    await asyncio.sleep(1)
    small.sent()
    await asyncio.sleep(20)
    assert (big.state(RINGS[0]), small.state(RINGS[1])) == ("unavailable", "on")
    frames = {m.time for m in small.sent() if m.address == small.address}
    assert len(frames) > 20 * 50
    node.wire.unpowered.clear()
    await asyncio.sleep(11)
    assert big.state(RINGS[0]) == "on"
    assert big.lit()


async def run(hass, *rounds):
    """Hand the bus these rounds at once. Return the reports of each."""
    bus = NodeBus(hass, "esphome:02:00:00:00:e7:01")
    reports = [hass.loop.create_future() for _ in rounds]
    for batches, future in zip(rounds, reports, strict=True):
        bus.send(batches, future.set_result)
    await asyncio.wait(reports)
    await bus.async_close()
    return [future.result() for future in reports]


@pytest.mark.parametrize("message", [Message(0x10, bytes(36)), Message(0x10, read=6)])
async def test_a_round_too_large_for_one_request_is_split(hass, node, message):
    node.wire.fit(0x3A, "et6038", 6000)
    [[report]] = await run(hass, [Batch(0x3A, [message] * 60)])
    assert (report.done, report.error, len(node.wire.log)) == (60, None, 60)
    assert len(node.requests) == 1 + 2  # the greeting is the first


async def test_a_failed_chips_later_rounds_never_run(hass, node):
    node.wire.fit(0x3A, "et6038", 6000)
    node.wire.fit(0x27, "et6037", 1240)
    node.wire.fail_when = lambda sent: sent[0] == 0x11

    def write(address, *registers):
        return Batch(address, [Message(register, b"\x01") for register in registers])

    first, second = await run(
        hass,
        [write(0x3A, 0x10, 0x11, 0x12), write(0x27, 2)],
        [write(0x3A, 0x13), write(0x27, 3)],
    )
    assert [m.sent[0] for m in node.wire.log] == [0x10, *[0x11] * 6, 2, 3]
    assert [(r.done, r.unsure, bool(r.error)) for r in (*first, *second)] == [
        (1, 1, True),
        (1, 0, False),
        (0, 0, True),
        (1, 0, False),
    ]


async def test_after_a_lost_request_all_on_their_way_are_unsure(hass, node):
    node.wire.fit(0x3A, "et6038", 6000)
    node.loses = lambda request: request.endswith("3a02001001")
    rounds = [[Batch(0x3A, [Message(register, b"\x01")])] for register in (0x10, 0x11)]
    reports = await run(hass, *rounds)
    assert [(report.done, report.unsure) for [report] in reports] == [(0, 1), (0, 1)]
    assert not node.wire.log


async def test_another_client_that_takes_the_ticket_costs_a_reconnection(node, remote):
    await remote.on(rgb_color=RED)
    node.firmware.draw_ticket()
    with pytest.raises(HomeAssistantError) as raised:
        await remote.on(rgb_color=BLUE)
    assert raised.value.translation_key == "node_unreachable"
    await asyncio.sleep(2)
    assert remote.state("light.chip_rgb_1") == "on"
    shown = remote.attributes("light.chip_rgb_1")["rgb_color"]
    assert list(remote.lit()) == [remote.first + shown.index(255)]


@pytest.mark.parametrize("seed", range(4))
@pytest.mark.parametrize("model", ["et6037", "et6038"])
async def test_limits_hold_after_every_byte(hass, node, model, seed):
    """Requests are lost, late, repeated and half done, with others on their way."""
    dice = random.Random(seed)
    bench = await add_chip(hass, node.wire, model, "ring", bus="esphome:hall")
    await bench.set_options(current_limit=60)
    trace, lost = bench.record(), []
    node.round_trip, node.wire.failure_rate = 0.05, 0.02
    node.loses = lambda request: dice.random() < 0.02 and not lost.append(request)

    async def command():
        pixels = dice.choices(["black", "black", "white", "red", "#200010"], k=6)
        with suppress(HomeAssistantError):
            await act(
                hass,
                "etek_led.set_pixels",
                "light.chip_ring",
                pixels=pixels,
                transition=dice.choice([0, 0, 0.2]),
            )

    for _ in range(600):
        hass.async_create_task(command())
        await asyncio.sleep(dice.choice([0.005, 0.02, 0.1]))
        if dice.random() < 0.1 and (late := dice.choice([*lost, node.requests[-1]])):
            node.run(late)
        if dice.random() < 0.02:
            node.freeze()
            hass.loop.call_later(dice.choice([0.3, 0.3, 4]), node.wake)
    assert lost
    assert len(trace) > 1000
    assert max(sum(currents) for _, currents in trace) <= 60.001
    assert max(max(currents) for _, currents in trace) <= 20

    node.wire.failure_rate, node.loses = 0, lambda request: False
    await asyncio.sleep(15)
    await act(hass, "etek_led.set_pixels", "light.chip_ring", pixels=["blue", "black"])
    assert bench.pixels(2) == ["B", "."]


async def test_an_indicator_shows_on_a_remote_ring(hass, node):
    bench = await add_chip(hass, node.wire, layout="ring", bus="esphome:hall")
    hass.states.async_set("binary_sensor.door", "off")
    await add_indicator(bench, "binary_sensor.door", color=BLUE, effect="off")
    hass.states.async_set("binary_sensor.door", "on")
    await asyncio.sleep(2)
    assert bench.pixels() == ["B"] * 12
