"""The power switch."""

from asyncio import create_task, sleep
from unittest.mock import patch

import pytest
from pytest import approx

from custom_components.etek_led.render.chip_renderer import ChipRenderer
from homeassistant.exceptions import HomeAssistantError
from homeassistant.helpers import entity_registry as er
from tests.support.bench import act, add_chip, chip_flow
from tests.support.relay import SWITCH, Relay

LAMP = "light.chip_rgb_1"


@pytest.fixture
async def relay(hass, rgb):
    relay = Relay(hass, rgb.wire)
    await rgb.set_options(power_switch=SWITCH, power_settle=2)
    await sleep(31)
    assert relay.calls.pop() == "off"
    rgb.sent()
    return relay


async def test_powered_down_is_neither_unavailable_nor_polled(hass, rgb, relay):
    await sleep(60)
    await rgb.off()
    await rgb.reload()
    await sleep(60)
    assert (rgb.state(LAMP), rgb.sent(), relay.calls) == ("off", [], [])


async def test_powers_up_and_settles_before_lighting(hass, rgb, relay):
    relay.delay = 1
    start = hass.loop.time()
    await rgb.on()
    assert rgb.sent()[0].time - start == approx(3, abs=0.01)
    assert rgb.shares(3) == approx([1, 1, 1])
    await sleep(100)
    assert relay.calls == ["on"]


async def test_a_short_notify_is_not_lost_in_the_wait(hass, rgb, relay):
    await act(hass, "etek_led.notify", LAMP, duration=1)
    await sleep(0.9)
    assert rgb.lit()
    await sleep(31)
    assert relay.calls == ["on", "off"]


async def test_a_turn_off_during_the_wait_wins(rgb, relay):
    trace = rgb.record()
    turn_on = create_task(rgb.on())
    await sleep(1)
    await rgb.off()
    await turn_on
    await sleep(40)
    assert (rgb.state(LAMP), relay.calls) == ("off", ["on", "off"])
    assert not any(any(currents) for _, currents in trace)


async def test_a_turn_on_while_the_switch_is_still_turning_off(rgb, relay):
    await rgb.on()
    await rgb.off()
    relay.delay = 2
    await sleep(31)
    await rgb.on()
    await sleep(5)
    assert rgb.shares(3) == approx([1, 1, 1])


async def test_a_shared_switch_waits_for_all_its_chips(hass, wire, rgb, relay):
    await rgb.on()
    other = await add_chip(hass, wire, name="Other", address=0x38)
    await other.set_options(power_switch=SWITCH)
    await other.on("light.other_rgb_1")
    await rgb.off()
    await other.reload()
    await sleep(100)
    await other.off("light.other_rgb_1")
    await sleep(29)
    assert relay.calls == ["on"]
    await sleep(2)
    assert relay.calls == ["on", "off"]


async def test_one_chips_error_does_not_keep_a_shared_switch_off(
    hass, wire, rgb, relay, caplog
):
    await rgb.on()
    other = await add_chip(hass, wire, name="Other", address=0x38)
    await other.set_options(power_switch=SWITCH, current_limit=100)
    await rgb.off()
    await sleep(31)
    real = ChipRenderer.needs_power

    def needs_power(renderer, time):
        if renderer.budget != 100:
            raise ZeroDivisionError
        return real(renderer, time)

    with patch.object(ChipRenderer, "needs_power", needs_power):
        await other.on("light.other_rgb_1")
        assert other.shares(3) == approx([1, 1, 1])
    caplog.clear()


async def test_switched_off_by_someone_else_the_lights_come_back(rgb, relay):
    await rgb.on()
    relay.set("off")
    await sleep(13)
    assert rgb.shares(3) == approx([1, 1, 1])


async def test_a_switch_that_fails(rgb, relay, caplog):
    relay.broken = True
    with pytest.raises(HomeAssistantError, match=r"switch\.supply did not turn on"):
        await rgb.on()
    assert (rgb.state(LAMP), rgb.lit()) == ("on", {})
    relay.broken = False
    await sleep(5)
    assert (rgb.state(LAMP), rgb.shares(1)) == ("on", approx([1]))

    await rgb.off()
    relay.broken = True
    await sleep(3600)
    assert caplog.text.count("Could not turn off switch.supply") == 1
    await rgb.on()
    assert rgb.shares(1) == approx([1])


async def test_a_renamed_switch_is_followed(hass, rgb, relay):
    er.async_get(hass).async_update_entity(SWITCH, new_entity_id="switch.renamed")
    relay.entity_id = "switch.renamed"
    hass.states.async_remove(SWITCH)
    relay.set("off")
    await sleep(10)
    await rgb.on()
    assert rgb.shares(1) == approx([1])


@pytest.mark.parametrize("model", ["et6038"])
@pytest.mark.parametrize("button", ["test_leds", "reset_chip"])
async def test_the_buttons_power_the_chip_for_a_while(rgb, relay, button):
    await rgb.press(button)
    assert rgb.writes()
    await sleep(31)
    assert relay.calls == ["on", "off"]


@pytest.mark.parametrize("model", ["et6038"])
async def test_reconfigure_powers_the_chip_to_check_it(hass, wire, rgb, relay):
    wire.chips[0x38] = wire.chips.pop(0x3A)
    relay.set("off")
    result = await chip_flow(hass, {"bus": "1"}, {"address": "0x38"}, entry=rgb.entry)
    assert (result["step_id"], relay.calls) == ("confirm", ["on"])


async def test_the_switch_can_be_taken_out_again(rgb, relay):
    await rgb.on()
    await rgb.set_options()
    await rgb.off()
    await sleep(60)
    assert relay.calls == ["on"]


async def test_taking_out_a_switch_that_we_turned_off_leaves_it_on(rgb, relay):
    await rgb.set_options()
    await rgb.on()
    assert (relay.calls, rgb.shares(1)) == (["on"], approx([1]))


@pytest.mark.parametrize("at_start", [True, False])
async def test_a_switch_in_an_unknown_state_is_turned_on(rgb, relay, at_start):
    relay.set("on")
    relay.set("unknown")
    if at_start:
        await rgb.reload()
    await rgb.on()
    assert (relay.calls, rgb.shares(1)) == (["on"], approx([1]))


async def test_a_switch_that_forgets_its_state_does_not_blink_the_leds(rgb, relay):
    relay.leds_only = True
    await rgb.on()
    trace = rgb.record()
    relay.set("unknown")
    await sleep(15)
    assert relay.calls == ["on", "on"]
    assert all(currents == trace[0][1] for _, currents in trace)


@pytest.mark.parametrize("transition", [0, 5])
async def test_a_light_turned_off_without_power_does_not_return_with_it(
    rgb, relay, transition
):
    relay.leds_only = True
    await rgb.on()
    relay.set("off")
    await rgb.off(transition=transition)
    await sleep(600)
    assert (relay.calls, rgb.lit()) == (["on"], {})


async def test_switched_on_by_hand_the_lights_are_back_once_settled(rgb, relay):
    await rgb.on()
    relay.set("off")
    await sleep(0.1)
    relay.set("on")
    await sleep(2.1)
    assert rgb.shares(3) == approx([1, 1, 1])


@pytest.mark.parametrize("commands", [1, 2])
async def test_a_fade_in_begins_when_the_power_is_ready(rgb, relay, commands):
    trace = rgb.record()
    for _ in range(commands):
        turn_on = create_task(rgb.on(transition=1))
        await sleep(0.7)
    assert rgb.state(LAMP) == "on"
    await turn_on
    await sleep(0.5)
    assert rgb.shares(1) == approx([0.5**2.2], abs=0.03)
    await sleep(0.55)
    assert rgb.shares(1) == approx([1])
    reds = [currents[0] for _, currents in trace]
    assert 0 < next(filter(None, reds)) < 0.01 * rgb.full
