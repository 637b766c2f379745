"""The ET6038's open and shorted LEDs, and its reset."""

from asyncio import CancelledError, create_task, sleep

import pytest
from pytest import approx

from homeassistant.exceptions import HomeAssistantError
from tests.support.bench import add_chip

OPEN = "sensor.chip_open_outputs"
SHORTED = "sensor.chip_shorted_outputs"
PROBLEM = "binary_sensor.chip_rgb_1_led_problem"


async def test_never_tested_is_unknown(et6038):
    await et6038.on(brightness=20)  # too dim to judge
    await sleep(60)
    assert {et6038.state(entity) for entity in (OPEN, SHORTED, PROBLEM)} == {"unknown"}


async def test_the_background_check_needs_two_readings_and_does_not_show(et6038):
    et6038.chip.open_leds, et6038.chip.shorted_leds = {2, 36}, {3}
    await et6038.on()
    trace = et6038.record()
    await sleep(11)
    assert et6038.state(OPEN) == "unknown"
    await sleep(10)
    assert (et6038.state(OPEN), et6038.attributes(OPEN)["outputs"]) == ("1", [2])
    assert (et6038.state(SHORTED), et6038.attributes(SHORTED)["outputs"]) == ("1", [3])
    assert et6038.attributes(OPEN)["untested_outputs"] == list(range(4, 37))
    assert et6038.state(PROBLEM) == "on"
    assert et6038.attributes(PROBLEM)["faults"] == [
        {"output": 2, "color": "green", "fault": "open"},
        {"output": 3, "color": "blue", "fault": "shorted"},
    ]
    assert all(currents == trace[0][1] for _, currents in trace)

    et6038.chip.open_leds = set()
    await sleep(10)
    et6038.chip.open_leds = {2}
    await sleep(10)
    assert et6038.state(OPEN) == "1"
    et6038.chip.open_leds = et6038.chip.shorted_leds = set()
    await sleep(20)
    assert (et6038.state(OPEN), et6038.state(PROBLEM)) == ("0", "off")


async def test_detection_waits_ten_milliseconds_and_reads_each_kind_apart(et6038):
    await et6038.on()
    et6038.sent()
    await sleep(11)
    *_, opens, read_opens, shorts, read_shorts, done = et6038.sent()
    assert [m.sent for m in (opens, shorts, done)] == [
        b"\x40\x02",
        b"\x40\x03",
        b"\x40\x00",
    ]
    assert read_opens.time - opens.time >= 0.01 <= read_shorts.time - shorts.time


async def test_a_dark_output_keeps_its_verdict(et6038):
    et6038.chip.open_leds = {1}
    await et6038.press("test_leds")
    await et6038.on(rgb_color=(0, 255, 255))
    await sleep(60)
    assert et6038.attributes(OPEN)["outputs"] == [1]


async def test_an_output_that_goes_dark_during_a_reading_is_not_judged(et6038):
    et6038.chip.open_leds = {1}
    await et6038.press("test_leds")
    await et6038.on("light.chip_rgb_2")
    for _ in range(3):
        await et6038.on()
        while et6038.chip.registers[0x40] != 0x02:  # noqa: ASYNC110
            await sleep(0.005)
        await et6038.off()
        await sleep(1)
    assert et6038.attributes(OPEN)["outputs"] == [1]


@pytest.mark.parametrize("budget", [1000, 20])
async def test_the_button_drives_used_outputs_gently_and_reports_at_once(
    hass, wire, budget
):
    bench = await add_chip(hass, wire, layout="none")
    await bench.set_options(current_limit=budget)
    await bench.on(await bench.add_light("RGB", 4), brightness=30)
    bench.chip.open_leds, bench.chip.shorted_leds = {1, 12, 13}, {9, 30}
    trace, start = bench.record(), hass.loop.time()
    await bench.press("test_leds")
    assert bench.attributes(OPEN)["outputs"] == [1, 12]
    assert bench.attributes(SHORTED)["outputs"] == [9]
    assert bench.currents() == trace[0][1]
    assert hass.loop.time() - start < 0.2
    peaks = list(map(max, *(currents for _, currents in trace), strict=True))
    assert peaks == approx([18.6375 / 4] * 12 + [0] * 24)
    assert max(sum(currents) for _, currents in trace) <= budget


async def test_the_lights_come_back_when_the_test_fails_halfway(et6038):
    await et6038.on(rgb_color=(255, 0, 0))
    et6038.wire.fail_when = lambda sent: sent == b"\x40\x03"
    with pytest.raises(HomeAssistantError, match="does not answer"):
        await et6038.press("test_leds")
    assert list(et6038.lit()) == [1]
    assert et6038.currents(1) == approx([18.6375])


async def test_the_lights_come_back_when_the_test_is_cancelled(et6038):
    press = create_task(et6038.press("test_leds"))
    await sleep(0.005)
    assert len(et6038.lit()) == 36
    press.cancel()
    with pytest.raises(CancelledError):
        await press
    assert et6038.lit() == {}


async def test_a_power_cut_during_the_test_is_no_clean_bill(et6038):
    press = create_task(et6038.press("test_leds"))
    await sleep(0.005)
    et6038.chip.power_cycle()
    await press
    assert et6038.state(OPEN) == "unknown"


async def test_a_removed_lights_faults_are_forgotten(hass, et6038):
    et6038.chip.open_leds = {1}
    await et6038.press("test_leds")
    hass.config_entries.async_remove_subentry(
        et6038.entry, et6038.subentry_id("Chip RGB 1")
    )
    await hass.async_block_till_done()
    assert et6038.state(OPEN) == "0"
    await et6038.add_light("W")
    assert et6038.state("binary_sensor.lamp_led_problem") == "unknown"


async def test_reset_restores_the_lights(et6038):
    await et6038.on(brightness=100)
    trace = et6038.record()
    et6038.sent()
    await et6038.press("reset_chip")
    assert et6038.writes()[0] == [0x00, 0xD8]
    assert et6038.currents() == trace[0][1]
    assert max(max(currents) for _, currents in trace) == max(trace[0][1])


@pytest.mark.parametrize("model", ["et6034ay", "et6037"])
async def test_write_only_chips_claim_no_detection(hass, rgb):
    assert hass.states.async_entity_ids(["button", "binary_sensor", "sensor"]) == [
        "binary_sensor.chip_limiting",
        "sensor.chip_estimated_current",
    ]
