"""Restarts, reloads, stops and removal."""

from asyncio import CancelledError, all_tasks, create_task, sleep
from contextlib import suppress
import threading

import pytest
from pytest import approx

from homeassistant.config_entries import ConfigEntryDisabler
from homeassistant.exceptions import HomeAssistantError
from homeassistant.helpers import entity_registry as er
from tests.support.bench import act, add_chip, found
from tests.support.home import home_assistant

LAMP = "light.chip_rgb_1"

pytestmark = pytest.mark.usefixtures("clock", "hass_storage")


def bus_threads():
    return [thread for thread in threading.enumerate() if "etek_led" in thread.name]


async def test_lights_shine_through_a_restart_and_a_reload(wire, model):
    async with home_assistant() as hass:
        bench = await add_chip(hass, wire, model)
        await bench.on(rgb_color=(255, 120, 0))
        await bench.on("light.chip_rgb_2", brightness=60)
        await act(hass, "number.set_value", "number.chip_brightness_cap", value=80)
        trace = bench.record()
    async with home_assistant() as hass:
        bench = found(hass, wire)
        await sleep(15)
        await bench.reload()
        await sleep(15)
        assert bench.attributes(LAMP)["rgb_color"] == (255, 120, 0)
    assert any(trace[0][1])
    assert all(currents == trace[0][1] for _, currents in trace)


async def test_a_state_of_on_is_lit_after_a_restart_with_a_power_cut(wire, model):
    async with home_assistant() as hass:
        bench = await add_chip(hass, wire, model)
        await bench.on()
    bench.chip.power_cycle()
    async with home_assistant() as hass:
        assert hass.states.get(LAMP).state == "on"
        assert bench.shares(3) == approx([1, 1, 1])


@pytest.mark.parametrize("unplugged", [False, True])
async def test_restarted_while_off_it_remembers_all(wire, model, unplugged):
    async with home_assistant() as hass:
        bench = await add_chip(hass, wire, model)
        await bench.on(rgb_color=(0, 255, 9), brightness=77, effect="candle")
        await bench.off()
        if unplugged:
            wire.cut_power(bench.address)
            await sleep(12)
    wire.unpowered.clear()
    async with home_assistant() as hass:
        bench = found(hass, wire)
        assert bench.lit() == {}
        await bench.on()
        remembered = {"rgb_color": (0, 255, 9), "brightness": 77, "effect": "candle"}
        assert remembered.items() <= bench.attributes(LAMP).items()


@pytest.mark.parametrize(("start_state", "before"), [("on", "off"), ("off", "on")])
async def test_state_at_start_applies_to_a_start_and_not_a_reload(
    wire, start_state, before
):
    async with home_assistant() as hass:
        bench = await add_chip(hass, wire, layout="none")
        lamp = await bench.add_light("W", start_state=start_state)
        assert bench.lit() == {}
        await getattr(bench, before)(lamp)
        await bench.reload()
        assert bench.state(lamp) == before
    async with home_assistant() as hass:
        assert hass.states.get(lamp).state == start_state
        assert bool(bench.lit()) == (start_state == "on")


@pytest.mark.parametrize("end", ["stop", "unload", "reload"])
@pytest.mark.parametrize("activity", ["fade", "notify", "identify", "test"])
async def test_ending_in_mid_activity_leaves_nothing_behind(
    kernel, wire, activity, end
):
    tasks = all_tasks()
    async with home_assistant() as hass:
        bench = await add_chip(hass, wire)
        await bench.on(
            rgb_color=(255, 0, 0), transition=60 if activity == "fade" else 0
        )
        action = create_task(
            {
                "fade": lambda: sleep(0),
                "notify": lambda: bench.on(bench.lights(), flash="long"),
                "identify": lambda: act(
                    hass,
                    "etek_led.identify_output",
                    device_id=bench.device_id,
                    output=9,
                ),
                "test": lambda: bench.press("test_leds"),
            }[activity]()
        )
        await sleep(0.005)
        assert bench.lit() != approx({1: 18.6375})
        if end == "unload":
            await hass.config_entries.async_unload(bench.entry.entry_id)
            assert not kernel.files
            assert not bus_threads()
        elif end == "reload":
            await bench.reload()
    with suppress(HomeAssistantError, CancelledError):
        await action
    # A fade is left where it is, to go on from there.
    assert bench.lit() == approx({1: 18.6375 / (1020 if activity == "fade" else 1)})
    assert bench.chip.registers[0x40] == 0
    assert (kernel.files, bus_threads(), all_tasks()) == ({}, [], tasks)


async def test_a_stop_leaves_an_effect_lit_and_a_dark_chip_asleep(kernel, wire, model):
    async with home_assistant() as hass:
        bench = await add_chip(hass, wire, model)
        dark = await add_chip(hass, wire, "et6037", name="Dark", address=0x27)
        await bench.on(effect="blink")
        while bench.lit():  # noqa: ASYNC110
            await sleep(0.1)
        await dark.on("light.dark_rgb_1")
        await dark.off("light.dark_rgb_1")
    assert bench.shares(3) == approx([1, 1, 1])
    assert dark.chip.registers[:2] == b"\x01\x00"
    assert (kernel.files, bus_threads()) == ({}, [])


async def test_an_effect_runs_on_through_a_reload(hass, ring):
    await ring.on("light.chip_ring", effect="rainbow")
    await sleep(1)
    before = ring.shares()
    await ring.reload()
    assert ring.shares() == approx(before, abs=0.05)
    await sleep(1)
    assert ring.shares() != approx(before, abs=0.05)


async def test_a_stuck_bus_does_not_hold_up_the_stop(clock, wire):
    async with home_assistant() as hass:
        bench = await add_chip(hass, wire)
        await bench.on(effect="breathe")
        wire.fail_when = lambda _: wire.sleep(500)
        await sleep(1)
        start = clock.now
    assert clock.now - start < 4
    (thread,) = bus_threads()
    assert thread.daemon
    wire.fail_when = lambda _: False
    await sleep(500)
    thread.join()


@pytest.mark.parametrize("how", ["remove", "disable"])
async def test_a_removed_or_disabled_chip_goes_dark(hass, kernel, rgb, how):
    await rgb.on(rgb.lights())
    if how == "remove":
        await hass.config_entries.async_remove(rgb.entry.entry_id)
    else:
        await hass.config_entries.async_set_disabled_by(
            rgb.entry.entry_id, ConfigEntryDisabler.USER
        )
    assert (rgb.lit(), kernel.files) == ({}, {})


async def test_a_new_entity_id_changes_nothing_on_the_leds(hass, et6038):
    await et6038.on(brightness=50)
    et6038.sent()
    er.async_get(hass).async_update_entity(LAMP, new_entity_id="light.desk")
    await hass.async_block_till_done()
    assert et6038.attributes("light.desk")["brightness"] == 50
    assert not et6038.sent()


async def test_a_stop_leaves_a_colour_loop_at_its_hue(clock, wire):
    async with home_assistant() as hass:
        bench = await add_chip(hass, wire)
        await bench.on(effect="colorloop")
        await sleep(27 - hass.loop.time() % 20)
        before = bench.shares(3)
    assert before[1] == approx(1)
    assert bench.shares(3) == approx(before, abs=0.02)
