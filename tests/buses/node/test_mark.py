"""A node shows the mark by itself when it loses Home Assistant."""

from asyncio import sleep
import random

import pytest

from homeassistant.config_entries import ConfigEntryDisabler
from tests.support.bench import act, add_chip
from tests.support.indicators import add_indicator, put
from tests.support.relay import SWITCH, Relay

RING, LAMP = "light.ring", "light.lamp"
DOOR, SMOKE = "binary_sensor.door", "binary_sensor.smoke"
RED, BLUE = [255, 0, 0], [0, 0, 255]
DOOR_OPEN, MARK = ["B", "B", "B", "B", "G"], ["RGB", ".", ".", ".", "G"]


def pixels(bench):
    """The ring's four pixels, and the lamp."""
    lit = iter(bench.currents(15))
    return ["".join(c for c in "RGB" if next(lit)) or "." for _ in range(5)]


async def hall_chip(hass, node, model, **options):
    bench = await add_chip(hass, node.wire, model, "none", bus="esphome:hall")
    if options:
        await bench.set_options(**options)
    await bench.add_light("RGB", 4, name="Ring", max_current=10)
    await bench.add_light("RGB", name="Lamp", skip=12)
    await bench.on(LAMP, rgb_color=[0, 255, 0])
    hass.states.async_set(DOOR, "on")
    hass.states.async_set(SMOKE, "off")
    bench.door = await add_indicator(
        bench, DOOR, [RING], "Door", color=BLUE, effect="off"
    )
    await sleep(1)
    return bench


@pytest.fixture
async def hall(hass, node, model):
    """A ring that shows an open door, and a green lamp."""
    return await hall_chip(hass, node, model)


async def add_smoke_alarm(bench):
    settings = {"color": RED, "effect": "blink", "urgent": True, "only_pixels": "2-3"}
    await add_indicator(bench, SMOKE, [RING], "Smoke", **settings)


async def cut_off(node):
    node.freeze()
    await sleep(30)


async def test_the_mark_shows_and_all_is_put_right_afterwards(node, hall):
    before = hall.currents()
    await cut_off(node)
    assert pixels(hall) == MARK
    assert sum(hall.currents(3)) <= 10 / 5
    assert hall.currents()[12:] == before[12:]
    hall.sent()
    await sleep(60)
    assert not hall.sent()
    node.wake()
    await sleep(15)
    assert (pixels(hall), hall.currents()) == (DOOR_OPEN, before)
    await cut_off(node)
    assert pixels(hall) == MARK


async def test_the_own_look_and_a_new_urgent_alert_stay(hass, node, hall):
    await add_smoke_alarm(hall)
    await hall.on(RING, rgb_color=[0, 255, 0])  # beneath the door's alert
    await put(hass, SMOKE, "on")
    await cut_off(node)
    assert pixels(hall) == ["RGB", "R", "R", "G", "G"]


async def test_an_urgent_alert_that_has_ended_does_not_return(hass, node, hall):
    await act(hass, "etek_led.notify", RING, rgb_color=RED, urgent=True, duration=17)
    await sleep(17.1)
    await cut_off(node)
    assert pixels(hall) == MARK


@pytest.mark.parametrize(
    ("cap", "shown"), [("brightness", ["."] * 5), ("notification", [*"....", "G"])]
)
async def test_the_caps_apply(hass, node, hall, cap, shown):
    await act(hass, "number.set_value", f"number.chip_{cap}_cap", value=0)
    await cut_off(node)
    assert pixels(hall) == shown


async def test_with_its_indicator_switched_off_a_chip_is_left_alone(hass, node, hall):
    await put(hass, DOOR, "off")
    await act(hass, "switch.turn_off", hall.door)
    await sleep(0.1)
    hall.sent()
    await cut_off(node)
    assert not hall.sent()


async def test_an_idle_indicator_wakes_its_sleeping_chip(hass, node, hall):
    await put(hass, DOOR, "off")
    await act(hass, "light.turn_off", LAMP)
    await sleep(20)
    await cut_off(node)
    assert pixels(hall) == ["RGB", *"...."]


@pytest.mark.parametrize("seed", range(6))
async def test_the_limits_hold_whatever_the_chip_holds(hass, node, model, seed):
    """It holds any frame within the limits, or has had a power cut."""
    bench, dice = (
        await hall_chip(hass, node, model, current_limit=30),
        random.Random(seed),
    )
    await put(hass, DOOR, "off")

    async def paint():
        colors = dice.choices(["black", "white", "red", "#000040"], k=4)
        await act(hass, "etek_led.set_pixels", RING, pixels=colors)
        await act(hass, "light.toggle", LAMP)

    await paint()
    earlier = bench.chip.registers.copy()
    await paint()
    node.freeze()
    bench.chip.registers[:] = earlier if seed else bench.chip.power_on_state
    trace, pulses = bench.record(), [0]
    if model == "et6038":
        node.wire.watchers.append(
            lambda _: pulses.extend(map(bench.chip.pulse, range(1, 13)))
        )
    await sleep(30)
    assert pixels(bench)[0] == "RGB"
    node.wake()
    await sleep(15)
    assert max(sum(currents) for _, currents in trace) <= 30.001
    assert max(*pulses, *(max(currents[:12]) for _, currents in trace)) <= 10


@pytest.mark.parametrize("reloaded", [False, True])
async def test_the_budget_holds_from_the_mark_back_to_the_lights(
    hass, node, model, reloaded
):
    """The door's alert takes most of the budget, which the lamp gets meanwhile."""
    bench = await hall_chip(hass, node, model, current_limit=20)
    trace = bench.record()
    node.freeze()
    if reloaded:
        await bench.reload()
    await sleep(30)
    assert pixels(bench) == MARK
    node.wake()
    await sleep(15)
    assert pixels(bench) == DOOR_OPEN
    assert max(sum(currents) for _, currents in trace) <= 20.001


@pytest.mark.parametrize("quiet", ["idle", "no polling", "switch in doubt"])
async def test_it_never_shows_while_the_node_is_reached(hass, node, hall, quiet):
    if quiet == "no polling":
        hass.config_entries.async_update_entry(hall.entry, pref_disable_polling=True)
        await hall.reload()
    if quiet == "switch in doubt":
        Relay(hass, node.wire).broken = True
        await hall.set_options(power_switch=SWITCH)
        await sleep(5)
        hass.states.async_set(SWITCH, "unavailable")
    await sleep(1)
    trace = hall.record()
    await sleep(300)
    assert all(currents == trace[0][1] for _, currents in trace)
    await cut_off(node)
    assert pixels(hall) == MARK


async def test_it_adds_no_request_and_no_byte_to_a_frame(hass, node, hall):
    node.requests.clear()
    await hall.on(LAMP, rgb_color=RED)
    await sleep(0.5)
    assert len(node.requests) == 1
    await hall.on(LAMP, effect="colorloop")
    node.requests.clear()
    await sleep(20)
    assert 100 < len(node.requests) <= 20 * 61
    assert sum(request.startswith("81") for request in node.requests) <= 2  # checks


@pytest.mark.parametrize("how", ["deleted", "disabled"])
@pytest.mark.parametrize("alone", [True, False])
async def test_a_chip_that_has_left_is_never_touched(hass, node, how, alone):
    bench = await hall_chip(hass, node, "et6038")
    if not alone:
        await add_chip(hass, node.wire, "et6037", bus="esphome:hall", name="Other")
    entries, entry_id = hass.config_entries, bench.entry.entry_id
    if how == "deleted":
        await entries.async_remove(entry_id)
    else:
        await entries.async_set_disabled_by(entry_id, ConfigEntryDisabler.USER)
    await sleep(0.1)
    bench.sent()
    await cut_off(node)
    assert not bench.sent()


async def test_a_dead_chip_costs_only_its_own_mark(hass, node):
    bench = await hall_chip(hass, node, "et6038")
    other = await add_chip(
        hass, node.wire, "et6037", "ring", bus="esphome:hall", name="Other"
    )
    await add_indicator(other, SMOKE, ["light.other_ring"], "Smoke")
    await sleep(1)
    node.freeze()
    node.wire.cut_power(bench.address)
    await sleep(27)
    assert other.pixels(2) == ["RGB", "."]
    node.wire.unpowered.clear()
    await sleep(2)
    assert pixels(bench) == MARK


async def test_it_is_handed_over_again_after_a_reboot_and_after_noise(node, hall):
    node.die()
    node.boot()
    await sleep(15)
    node.round_trip, node.wire.failure_rate = 0.05, 0.1
    await hall.on(LAMP, effect="breathe")
    await sleep(1)
    await hall.on(LAMP, rgb_color=RED, effect="off")
    node.wire.failure_rate = 0
    await cut_off(node)
    assert pixels(hall) == [*MARK[:4], "R"]


async def test_a_node_of_release_1_2_works_without_it_until_it_is_flashed(hass, node):
    node.firmware.can_hold = False
    bench = await hall_chip(hass, node, "et6038")
    await cut_off(node)
    assert pixels(bench) == DOOR_OPEN
    assert {r for r in node.requests if not r.startswith("01")} == {"81"}
    node.wake()
    await sleep(15)
    assert bench.state(RING) == "off"
    node.die()
    node.firmware.can_hold = True
    node.boot()
    await sleep(15)
    await cut_off(node)
    assert pixels(bench) == MARK


async def test_a_chip_that_the_node_no_longer_allows_costs_only_itself(hass, node):
    bench = await hall_chip(hass, node, "et6038")
    other = await add_chip(
        hass, node.wire, "et6037", "ring", bus="esphome:hall", name="Other"
    )
    await add_indicator(other, SMOKE, ["light.other_ring"], "Smoke")
    node.die()
    node.firmware.addresses = (other.address,)
    node.boot()
    await sleep(30)
    assert (bench.state(RING), other.state("light.other_ring")) == (
        "unavailable",
        "off",
    )
    await cut_off(node)
    assert other.pixels(2) == ["RGB", "."]
