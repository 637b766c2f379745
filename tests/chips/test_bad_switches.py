"""Power switches that drop out, fail, hang, forget, or go away."""

from asyncio import Event, create_task, sleep

import pytest
from pytest import approx

from homeassistant.config_entries import ConfigEntryDisabler
from homeassistant.exceptions import HomeAssistantError
from homeassistant.helpers import entity_registry as er, issue_registry as ir
from tests.support.bench import act, add_chip, found
from tests.support.home import home_assistant
from tests.support.relay import SWITCH, Relay

LAMP, OTHER = "light.chip_rgb_1", "light.chip_rgb_2"
FAILED = r"switch\.supply did not turn on"


def repairs(hass):
    return [issue.translation_key for issue in ir.async_get(hass).issues.values()]


async def rename(hass, relay):
    er.async_get(hass).async_update_entity(SWITCH, new_entity_id="switch.renamed")
    relay.entity_id = "switch.renamed"
    hass.states.async_remove(SWITCH)
    relay.set("off")
    await sleep(1)


async def test_a_cut_out_is_closed_ever_more_seldom(hass, rgb, relay):
    relay.drops_after, start = 0.2, hass.loop.time()
    with pytest.raises(HomeAssistantError, match=FAILED):
        await rgb.on()
    assert hass.loop.time() - start < 1
    await sleep(34)
    assert relay.calls == ["on"] * 4
    await sleep(3600)
    assert (len(relay.calls), repairs(hass)) == (11, ["power_switch_failing"])
    await rgb.off()
    await sleep(3600)
    assert len(relay.calls) == 11

    relay.drops_after = None
    await rgb.on()
    assert rgb.shares(3) == approx([1, 1, 1])
    await sleep(31)
    assert not repairs(hass)


@pytest.mark.parametrize("seconds", [0.6, 3])
async def test_a_cut_out_after_the_settling_time_is_spared_too(rgb, relay, seconds):
    relay.drops_after = seconds
    await rgb.on()
    await sleep(35)
    assert len(relay.calls) <= 4
    await sleep(300)
    assert (len(relay.calls), repairs(rgb.hass)) == (6, ["power_switch_failing"])


async def test_a_new_command_need_not_wait_for_the_back_off(hass, rgb, relay):
    relay.drops_after = 0.2
    with pytest.raises(HomeAssistantError):
        await rgb.on()
    await sleep(100)
    relay.drops_after, start = None, hass.loop.time()
    await rgb.on()
    assert (hass.loop.time() - start, rgb.shares(1)) == (approx(0.5), approx([1]))


async def test_no_closing_after_a_notification_has_run_out(hass, rgb, relay):
    relay.drops_after = 0.2
    with pytest.raises(HomeAssistantError):
        await act(hass, "etek_led.notify", LAMP, duration=1)
    await sleep(100)
    assert relay.calls == ["on"]


@pytest.mark.parametrize("error", [OSError("gone"), KeyError("bug"), TimeoutError()])
async def test_any_error_is_translated_and_passes(rgb, relay, error):
    relay.broken, relay.error = True, error
    with pytest.raises(HomeAssistantError, match=FAILED):
        await rgb.on()
    await sleep(100)
    relay.broken = False
    await sleep(19)
    assert rgb.shares(3) == approx([1, 1, 1])

    await rgb.off()
    relay.broken = True
    await sleep(31)
    await rgb.on()
    assert rgb.shares(3) == approx([1, 1, 1])
    await rgb.off()
    relay.broken = False
    await sleep(61)
    assert relay.calls == ["on", "off"]


@pytest.mark.parametrize("trouble", ["hangs", "is deaf", "is unavailable"])
async def test_no_wait_is_endless(hass, rgb, relay, trouble):
    async def turn_on(_call):
        if trouble == "hangs":
            await Event().wait()

    hass.services.async_register("switch", "turn_on", turn_on)
    if trouble == "is unavailable":
        relay.set("unavailable")
    start = hass.loop.time()
    with pytest.raises(HomeAssistantError, match=FAILED):
        await rgb.on()
    assert hass.loop.time() - start == approx(5)
    await rgb.off()
    await sleep(10)


async def test_a_failed_command_can_be_taken_back(rgb, relay):
    relay.broken = True
    for light in (LAMP, OTHER):
        with pytest.raises(HomeAssistantError, match=FAILED):
            await rgb.on(light)
    await rgb.off(LAMP)
    await rgb.off(OTHER)
    relay.broken = False
    await sleep(100)
    assert (rgb.state(LAMP), relay.calls, rgb.lit()) == ("off", [], {})


@pytest.mark.parametrize("state", ["unknown", "unavailable"])
async def test_dark_at_once_when_the_switch_loses_its_state(hass, rgb, relay, state):
    await rgb.on([LAMP, OTHER])
    hass.states.async_set(SWITCH, state)
    await rgb.off(LAMP)
    assert rgb.shares(6) == approx([0, 0, 0, 1, 1, 1])
    await rgb.off(OTHER)
    assert rgb.lit() == {}
    await sleep(29)
    assert relay.calls == ["on"]
    await sleep(2)
    assert relay.calls == ["on", "off"]


async def test_a_switch_that_never_tells_its_state_is_believed(hass, rgb, relay):
    relay.set("on")
    hass.states.async_set(SWITCH, "unknown")
    relay.set = lambda _state: None
    await rgb.on()
    await sleep(100)
    assert rgb.shares(1) == approx([1])
    await rgb.off()
    await sleep(600)
    assert relay.calls == ["on", "off"]


async def test_a_reload_while_the_switch_is_closing(hass, rgb, relay):
    relay.delay, start = 3, hass.loop.time()
    turn_on = create_task(rgb.on())
    await sleep(1)
    await rgb.reload()
    await turn_on
    assert hass.loop.time() - start == approx(3.5, abs=0.1)
    assert (relay.calls, rgb.shares(1)) == (["on"], approx([1]))


async def test_a_rename_while_the_chip_is_disabled(hass, rgb, relay):
    entries, entry_id = hass.config_entries, rgb.entry.entry_id
    await entries.async_set_disabled_by(entry_id, ConfigEntryDisabler.USER)
    await rename(hass, relay)
    await entries.async_set_disabled_by(entry_id, None)
    await rgb.on()
    assert (rgb.shares(1), repairs(hass)) == (approx([1]), [])


@pytest.mark.usefixtures("clock")
async def test_a_rename_while_the_integration_is_not_loaded(hass_storage, wire):
    async with home_assistant() as hass:
        bench = await add_chip(hass, wire)
        Relay(hass, wire)
        await bench.set_options(power_switch=SWITCH)
    for entity in hass_storage["core.entity_registry"]["data"]["entities"]:
        if entity["entity_id"] == SWITCH:
            entity["entity_id"] = "switch.renamed"
    async with home_assistant() as hass:
        assert found(hass, wire).entry.options["power_switch"] == "switch.renamed"


@pytest.mark.parametrize("how", ["deleted", "disabled"])
async def test_a_missing_switch_raises_a_repair(hass, rgb, relay, how):
    registry = er.async_get(hass)
    if how == "deleted":
        registry.async_remove(SWITCH)
    else:
        registry.async_update_entity(SWITCH, disabled_by=er.RegistryEntryDisabler.USER)
    hass.states.async_remove(SWITCH)
    await sleep(11)
    assert repairs(hass) == ["power_switch_missing"]
    await rgb.set_options()
    assert not repairs(hass)
