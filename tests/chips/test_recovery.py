"""Noise, power cuts and unplugged chips."""

from asyncio import sleep
import errno
import logging
from unittest.mock import patch

import pytest
from pytest import approx

from custom_components.etek_led.chips.meter import Meter
from custom_components.etek_led.render.chip_renderer import ChipRenderer
from homeassistant.config_entries import ConfigEntryDisabler, ConfigEntryState
from homeassistant.exceptions import HomeAssistantError
from homeassistant.helpers import entity_registry as er, issue_registry as ir
from tests.support.bench import add_chip
from tests.support.wire import FaultyWire

LAMP = "light.chip_rgb_1"


@pytest.mark.parametrize("kind", ["plain", "block", "byte"])
async def test_a_noisy_bus_always_ends_as_wanted(hass, kernel, model, kind):
    quiet = await add_chip(
        hass, kernel.plug(2, FaultyWire()), model, bus="2", name="Quiet"
    )
    noisy = await add_chip(hass, kernel.plug(1, FaultyWire(kind)), model)
    noisy.wire.failure_rate = 0.05
    dice = noisy.wire.random
    for _ in range(80):
        index = dice.randrange(len(noisy.lights()))
        command = {
            "rgb_color": dice.choices(range(256), k=3),
            "brightness": dice.choice([0, 30, 255]),
            "transition": dice.choice([0, 0, 0.1]),
        }
        for bench in (quiet, noisy):
            await bench.on(bench.lights()[index], **command)
        if command["transition"]:
            await sleep(0.2)
        assert noisy.currents() == quiet.currents()


async def test_after_a_failure_nothing_is_taken_as_known(rgb):
    await rgb.on()

    def brown_out(_sent):
        rgb.chip.power_cycle()
        rgb.wire.fail_when = lambda _: False
        return True

    rgb.wire.fail_when = brown_out
    await rgb.on("light.chip_rgb_2")
    assert rgb.shares(6) == approx([1] * 6)


async def test_retries_are_bounded_and_the_action_says_what_failed(hass, rgb):
    er.async_get(hass).async_update_entity("sensor.chip_bus_errors", disabled_by=None)
    await sleep(31)  # Home Assistant reloads the entry
    await rgb.on()
    rgb.sent()
    rgb.wire.cut_power(rgb.address)
    with pytest.raises(
        HomeAssistantError, match=f"{rgb.address:#x} on /dev/i2c-1 does not answer"
    ):
        await rgb.on(rgb_color=(0, 0, 255))
    assert len(rgb.sent()) == 6
    assert rgb.state(LAMP) == "unavailable"
    rgb.wire.unpowered.clear()
    await sleep(2)
    assert rgb.shares(3) == approx([0, 0, 1])
    assert rgb.attributes(LAMP)["rgb_color"] == (0, 0, 255)
    assert rgb.state("sensor.chip_bus_errors") == "6"


@pytest.mark.parametrize("outage", [0, 0.5, 7, 33, 100.5])
@pytest.mark.parametrize("timeout", [0, 1])
async def test_a_power_cut_heals_within_twelve_seconds(rgb, outage, timeout):
    rgb.wire.timeout = timeout
    await rgb.on(brightness=90)
    await sleep(0.6)
    trace = rgb.record()
    rgb.wire.cut_power(rgb.address)
    await sleep(outage)
    rgb.wire.unpowered.clear()
    await sleep(12)
    assert rgb.currents() == trace[0][1]
    assert rgb.state(LAMP) == "on"
    assert max(max(currents) for _, currents in trace) == max(trace[0][1])


async def test_a_power_cut_while_asleep_does_not_lose_the_next_turn_on(rgb):
    await sleep(5)
    rgb.chip.power_cycle()
    await rgb.on()
    assert rgb.shares(3) == approx([1, 1, 1])


async def test_the_check_does_not_show_and_mends_a_wrong_register(rgb):
    await rgb.on(brightness=90)
    trace = rgb.record()
    await sleep(30)
    assert all(currents == trace[0][1] for _, currents in trace)
    rgb.chip.registers[0x13] = 0x55
    await sleep(11)
    assert rgb.currents() == trace[0][1]


async def test_unplugged_chips_back_off_and_log_one_line_each_way(hass, wire, caplog):
    wire.timeout, wire.error = 1, errno.ETIMEDOUT
    stays = await add_chip(hass, wire, "et6037")
    gone = [
        await add_chip(hass, wire, name=f"C{address}", address=address)
        for address in (0x38, 0x39, 0x3A)
    ]
    await gone[0].on("light.c56_rgb_1", effect="breathe")
    await sleep(10.6)
    caplog.clear()
    for bench in gone:
        wire.cut_power(bench.address)
    await sleep(12)
    for state in hass.states.async_all():
        assert (state.state == "unavailable") == (".c5" in state.entity_id)

    await sleep(30)
    wire.log.clear()
    for brightness in range(1, 101):
        start = hass.loop.time()
        await stays.on(brightness=brightness)
        assert hass.loop.time() - start <= 3
        await sleep(start + 1 - hass.loop.time())
    assert sum(message.address == 0x38 for message in wire.log) <= 12

    wire.unpowered.clear()
    await sleep(12)
    assert not [
        state for state in hass.states.async_all() if state.state == "unavailable"
    ]
    lines = [
        r
        for r in caplog.records
        if "C56" in r.getMessage()
        and r.levelno > logging.DEBUG
        and "etek_led" in r.name
    ]
    assert [line.levelname for line in lines] == ["ERROR", "INFO"]


async def test_a_chip_missing_at_start_is_retried(hass, kernel, rgb):
    await rgb.on()
    rgb.wire.cut_power(rgb.address)
    await rgb.reload()
    assert rgb.entry.state is ConfigEntryState.SETUP_RETRY
    assert rgb.entry.error_reason_translation_key == "no_answer"
    assert not kernel.files
    rgb.wire.unpowered.clear()
    await sleep(10)
    assert rgb.shares(3) == approx([1, 1, 1])


async def test_a_stranger_in_an_et6038s_place_is_not_written_to(et6038):
    await et6038.on()
    et6038.chip.registers[:] = bytes(0x47)
    et6038.sent()
    await sleep(40)
    await et6038.reload()
    assert et6038.writes() == []
    assert et6038.entry.error_reason_translation_key == "not_et6038"


async def test_a_stuck_transfer_ends_the_action_and_heals(et6038):
    await et6038.on()

    def stick(_sent):
        et6038.wire.fail_when = lambda _: False
        et6038.wire.sleep(25)

    et6038.wire.fail_when = stick
    with pytest.raises(HomeAssistantError, match="is stuck"):
        await et6038.on(rgb_color=(255, 0, 0))
    assert et6038.state(LAMP) == "unavailable"
    await sleep(27)
    assert (et6038.state(LAMP), list(et6038.lit())) == ("on", [1])


@pytest.mark.parametrize("loaded", [True, False])
async def test_disabling_a_chip_withdraws_its_repair(hass, kernel, et6038, loaded):
    kernel.unplug(1)
    await (sleep(15) if loaded else et6038.reload())
    assert ir.async_get(hass).issues
    await hass.config_entries.async_set_disabled_by(
        et6038.entry.entry_id, ConfigEntryDisabler.USER
    )
    assert not ir.async_get(hass).issues


def breaking(owner, name, is_due):
    """Have a method raise whenever `is_due` says so of its arguments."""
    real = getattr(owner, name)

    def broken(*arguments):
        if is_due(*arguments):
            raise ZeroDivisionError("surprise")
        return real(*arguments)

    return patch.object(owner, name, broken)


@pytest.mark.parametrize("times", [1, 1000])
@pytest.mark.parametrize(
    ("owner", "name", "is_small"),
    [
        (ChipRenderer, "render", lambda renderer, *_: len(renderer.outputs) == 18),
        (ChipRenderer, "next_end", lambda renderer, *_: len(renderer.outputs) == 18),
        (Meter, "sample", lambda _, frame, *__: len(frame.levels) == 18),
    ],
)
async def test_an_error_in_one_chips_code_stops_no_other_chip(
    hass, wire, caplog, owner, name, is_small, times
):
    small = await add_chip(hass, wire, "et6037", "ring", name="Small")
    big = await add_chip(hass, wire, "et6038", "ring", name="Big")
    await big.on(["light.small_ring", "light.big_ring"], effect="rainbow")
    await sleep(1)
    left = iter(range(times))
    big.sent()
    with breaking(
        owner, name, lambda *a: is_small(*a) and next(left, None) is not None
    ):
        await sleep(5)
    assert len({m.time for m in big.sent() if m.address == big.address}) >= 5 * 58
    await sleep(11)
    small.sent()
    await sleep(1)
    assert len({m.time for m in small.sent() if m.address == small.address}) >= 45
    assert small.state("light.small_ring") == "on"
    assert "surprise" in caplog.text
    caplog.clear()


async def test_an_action_on_a_chip_that_cannot_be_rendered_says_so(rgb, caplog):
    with (
        breaking(ChipRenderer, "render", lambda *_: True),
        pytest.raises(HomeAssistantError) as raised,
    ):
        await rgb.on()
    assert raised.value.translation_key == "unexpected_error"
    await sleep(2)
    assert rgb.shares(3) == approx([1, 1, 1])
    assert "surprise" in caplog.text
    caplog.clear()
