"""Rings across chips."""

from asyncio import sleep
from itertools import pairwise

import pytest
from pytest import approx

from homeassistant.config_entries import ConfigEntryDisabler
from homeassistant.helpers import (
    device_registry as dr,
    entity_registry as er,
    issue_registry as ir,
)
from tests.support.bench import act, add_chip, chip_flow, found
from tests.support.home import home_assistant
from tests.support.relay import SWITCH, Relay
from tests.support.wire import FaultyWire

RING = "light.chip_ring"
PROBLEM = "binary_sensor.chip_ring_led_problem"


async def join(hass, wire, other_wire, model="et6037", **form):
    """Six pixels on an ET6037, and six more on another bus."""
    first = await add_chip(hass, wire, "et6037", "ring")
    second = await add_chip(hass, other_wire, model, "none", bus="2", name="More")
    await second.extend(RING, "1-18" if second.first else "0-17", **form)
    return first, second


@pytest.fixture
def other_wire(kernel):
    return kernel.plug(2, FaultyWire())


@pytest.fixture(params=["et6037", "et6038"])
async def pair(hass, wire, other_wire, request):
    return await join(hass, wire, other_wire, request.param)


def currents(pair):
    return pair[0].currents() + pair[1].currents(18)


def steady(trace):
    return all(currents == trace[0][1] for _, currents in trace)


async def test_levels_and_patterns_run_over_the_whole_ring(hass, pair):
    assert hass.states.async_entity_ids("light") == [RING]
    await act(hass, "etek_led.show_level", RING, level=75, color_name="red")
    assert pair[0].pixels() + pair[1].pixels(6) == [*"RRRRRRRRR..."]
    await act(hass, "etek_led.set_pixels", RING, pixels=["off"] * 5 + ["lime", "blue"])
    assert pair[0].pixels() + pair[1].pixels(6) == [*".....GB....."]
    device = dr.async_get(hass).async_get(er.async_get(hass).async_get(RING).device_id)
    outputs = "1-18" if pair[1].first else "0-17"
    assert device.model_id == f"12 px: Chip OUT0-17 + More OUT{outputs}"


async def test_the_spinner_crosses_the_seam(pair):
    await pair[0].on(RING, effect="spinner", rgb_color=(255, 0, 0), brightness=200)
    heads = []
    for _ in range(100):
        await sleep(0.02)
        heads.append(currents(pair).index(max(currents(pair))) // 3)
    assert {(b - a) % 12 for a, b in pairwise(heads)} == {0, 1}
    assert set(heads) == set(range(12))


async def test_equal_pixels_get_equal_currents_all_through_a_fade(pair):
    await pair[0].on(RING, brightness=240, transition=5)
    for _ in range(51):
        await sleep(0.1)
        assert currents(pair)[18] == approx(currents(pair)[0], abs=0.26)
    assert currents(pair) == approx([17.45] * 36, abs=0.13)


async def test_its_own_order_and_limit_keep_the_hue(hass, wire, other_wire):
    first, second = await join(
        hass, wire, other_wire, "et6038", colors="grb", max_current=10
    )
    await first.on(RING, rgb_color=(255, 186, 0))
    assert first.currents(3) == approx([19.95, 9.97, 0], abs=0.15)
    assert second.currents(3) == approx([4.66, 9.319, 0], abs=0.03)
    await first.on(RING, brightness=128)
    assert second.currents(2)[1] == approx(first.currents(1)[0], abs=0.07)


async def test_without_a_limit_of_its_own_it_has_the_lights(hass, wire, other_wire):
    first = await add_chip(hass, wire, "et6037", "none")
    await first.add_light("RGB", name="Ring", max_current=5)
    second = await add_chip(hass, other_wire, layout="none", bus="2", name="More")
    await second.set_options(deep_dimming=False)
    await second.extend("light.ring", "1-3")
    await first.on("light.ring")
    assert second.currents(3) == approx([4.66] * 3, abs=0.01)
    # CUR_SEL's lowest step, so that no pulse is higher either.
    assert second.chip.registers[0x07] & 0x3F == 0
    await first.off("light.ring")
    await act(hass, "etek_led.identify_output", device_id=second.device_id, output=1)
    assert 0 < second.currents(1)[0] < 1.1


async def test_no_form_lets_that_limit_leave_it_dark(hass, wire):
    first = await add_chip(hass, wire, "et6037", "none")
    dim = await first.add_light("W", name="Dim", max_current=2)
    second = await add_chip(hass, wire, layout="none", name="More")
    refused = [await second.extension_flow({"light": dim, "outputs": "1"})]
    await second.extend(dim, "1", max_current=5)
    await first.on(dim)
    assert second.currents(1) == approx(first.currents(1), abs=0.02)

    lamp = await first.add_light("W", skip=1, max_current=5)
    await second.extend(lamp, "2")
    form = {"name": "Lamp", "outputs": "1", "colors": "W", "tuning": {"max_current": 2}}
    refused.append(await first.light_flow(form, edit="Lamp"))
    for result in refused:
        assert result["errors"] == {"base": "extension_current_too_low"}
        assert result["description_placeholders"]["needed"] == "4.66"

    hass.config_entries.async_remove_subentry(
        second.entry, second.subentry_id("Dim + OUT1")
    )
    result = await chip_flow(
        hass, {"bus": "1"}, {"max_current": 40}, entry=second.entry
    )
    assert result["errors"] == {"max_current": "light_current_too_low"}


async def test_each_chip_keeps_its_budget_cap_and_switch(hass, other_wire, pair):
    first, second = pair
    relay = Relay(hass, other_wire)
    await second.set_options(current_limit=90, power_switch=SWITCH, power_settle=2)
    await sleep(31)
    await first.on(RING, transition=1)
    await sleep(0.5)
    assert currents(pair)[0] == approx(4.34, abs=0.3)  # it waited for the other half
    await sleep(0.6)
    assert relay.calls == ["off", "on"]
    assert first.shares() == approx([1] * 18)
    assert 87 < sum(second.currents()) <= 90
    await act(hass, "number.set_value", "number.chip_brightness_cap", value=0)
    assert (first.lit(), len(second.lit())) == ({}, 18)


async def test_the_user_sets_the_order(hass, wire, pair):
    first, second = pair
    third = await add_chip(hass, wire, layout="none", name="Third")
    title = await third.extend(RING, "6-1", colors="BGR")
    pixels = ["off"] * 6 + ["red", "lime"] + ["off"] * 4 + ["blue"]
    await act(hass, "etek_led.set_pixels", RING, pixels=pixels)
    assert (second.pixels(3), third.pixels(2)) == ([*"RG."], [*".B"])
    form = {"light": RING, "outputs": "6-1", "colors": "BGR", "order": 1}
    await third.extension_flow(form, edit=title)
    assert (third.pixels(2), second.pixels(6)) == ([*"GR"], [*"....B."])
    assert first.lit() == {}


@pytest.mark.parametrize("which", [0, 1])
async def test_a_reload_or_outage_of_one_does_not_show_on_the_other(hass, pair, which):
    troubled, other = pair[which], pair[1 - which]
    await troubled.on(RING, rgb_color=(0, 0, 255))
    await act(hass, "etek_led.notify", RING, color_name="red", duration=600)
    before, trace = troubled.currents(), other.record()
    await troubled.reload()
    await troubled.set_options(current_limit=500)
    troubled.wire.cut_power(troubled.address)
    await sleep(15)
    await troubled.reload()
    troubled.wire.unpowered.clear()
    await sleep(15)
    assert steady(trace)
    assert troubled.currents() == before


@pytest.mark.usefixtures("clock", "hass_storage")
@pytest.mark.parametrize("late", [0, 1])
async def test_a_chip_that_is_late_at_start_blinks_nothing(wire, other_wire, late):
    async with home_assistant() as hass:
        pair = await join(hass, wire, other_wire)
        await act(hass, "etek_led.show_level", RING, level=70)
        before, trace = currents(pair), pair[1 - late].record()
    pair[late].wire.cut_power(0x23)
    async with home_assistant() as hass:
        await sleep(3)
        pair[late].wire.unpowered.clear()
        await sleep(30)
        assert currents(pair) == before
        assert steady(trace)
        await found(hass, wire).off(RING)
        assert not any(currents(pair))


async def test_a_lost_extension_leaves_the_light_usable(pair):
    first, second = pair
    second.wire.cut_power(second.address)
    for color in ((255, 0, 0), (0, 255, 0)):
        await first.on(RING, rgb_color=color)
    assert (first.state(RING), first.pixels()) == ("on", [*"GGGGGG"])
    second.wire.unpowered.clear()
    await sleep(3)
    assert second.pixels(6) == [*"GGGGGG"]


@pytest.mark.parametrize("how", ["delete", "disable", "delete chip", "disable chip"])
async def test_without_its_light_it_goes_dark_and_says_so(hass, pair, how):
    first, second = pair
    entries, entities = hass.config_entries, er.async_get(hass)
    await first.on(RING)
    if how == "delete":
        entries.async_remove_subentry(first.entry, first.subentry_id("Chip ring"))
    elif how == "disable":
        entities.async_update_entity(RING, disabled_by=er.RegistryEntryDisabler.USER)
    elif how == "delete chip":
        await entries.async_remove(first.entry.entry_id)
    else:
        await entries.async_set_disabled_by(
            first.entry.entry_id, ConfigEntryDisabler.USER
        )
    await hass.async_block_till_done()
    assert not any(currents(pair))
    (issue,) = ir.async_get(hass).issues.values()
    assert issue.translation_key == "dark_extension"
    assert issue.translation_placeholders["chip"] == "More"

    if how == "disable chip":
        await entries.async_set_disabled_by(first.entry.entry_id, None)
        await hass.async_block_till_done()
        assert all(currents(pair))
    else:
        entries.async_remove_subentry(second.entry, *second.entry.subentries)
    assert not ir.async_get(hass).issues


async def test_a_new_entity_id_keeps_the_extension(hass, pair):
    er.async_get(hass).async_update_entity(RING, new_entity_id="light.halo")
    await pair[1].reload()
    await pair[0].on("light.halo")
    assert all(currents(pair))


async def test_its_faults_are_the_lights_too(hass, wire, other_wire):
    first, second = await join(hass, wire, other_wire, "et6038")
    second.chip.open_leds = {2}
    await act(hass, "button.press", "button.more_test_leds")
    assert second.attributes("sensor.more_open_outputs")["outputs"] == [2]
    assert first.attributes(PROBLEM)["faults"] == [
        {"output": 2, "color": "green", "fault": "open", "chip": "More"}
    ]
    await first.on(RING)
    hass.config_entries.async_remove_subentry(second.entry, *second.entry.subentries)
    await hass.async_block_till_done()
    assert (hass.states.get(PROBLEM), second.lit()) == (None, {})


@pytest.mark.parametrize(
    ("form", "errors", "details"),
    [
        ({"light": "light.hue"}, {"light": "not_our_light"}, {"light": "light.hue"}),
        ({"light": "number.chip_brightness_cap"}, {"light": "not_our_light"}, {}),
        ({"light": "light.lamp"}, {"light": "same_chip"}, {"light": "Lamp"}),
        ({"light": "light.dead"}, {"light": "light_disabled"}, {"light": "Dead"}),
        ({"outputs": "1-3"}, {"outputs": "output_in_use"}, {"light": "Lamp"}),
        ({"outputs": "4-7"}, {"outputs": "not_whole_pixels"}, {"spare": "7"}),
        ({"outputs": "35-37"}, {"outputs": "output_out_of_range"}, {"output": "37"}),
        ({"colors": "RGBW"}, {"colors": "other_colors"}, {"colors": "RGB"}),
        ({"max_current": 1}, {"base": "current_too_low"}, {"least": "4.66"}),
    ],
)
async def test_a_wrong_choice_is_named(hass, wire, form, errors, details):
    first = await add_chip(hass, wire, "et6034ay", "ring")
    await first.add_light("W", name="Dead", skip=6)
    er.async_get(hass).async_update_entity(
        "light.dead", disabled_by=er.RegistryEntryDisabler.USER
    )
    second = await add_chip(hass, wire, layout="none", name="More")
    await second.add_light("W")
    result = await second.extension_flow({"light": RING, "outputs": "4-6"} | form)
    assert result["errors"] == errors
    assert details.items() <= result["description_placeholders"].items()


async def test_the_light_cannot_take_a_kind_or_outputs_that_it_clashes_with(pair):
    form = {"name": "Ring", "outputs": "0-15", "colors": "RGBW"}
    result = await pair[0].light_flow(form, edit="Chip ring")
    assert result["errors"] == {"colors": "extension_does_not_fit"}
    if pair[1].first:
        result = await pair[1].light_flow({"name": "X", "outputs": "3", "colors": "W"})
        assert result["description_placeholders"]["light"] == "Chip ring + OUT1-18"
