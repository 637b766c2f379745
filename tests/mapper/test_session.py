"""What the LEDs do while the mapper's page is open, and after it."""

from asyncio import sleep

import pytest
from pytest import approx

from homeassistant.helpers import device_registry as dr
from tests.support.bench import act, add_chip
from tests.support.relay import SWITCH, Relay

RING = "light.chip_ring"


@pytest.fixture
async def red(ring):
    """The currents of the ring, which is on."""
    await ring.on(RING, rgb_color=(255, 0, 0))
    return ring.lit()


async def test_every_output_is_lit_at_a_fifth_of_full(rgb, open_page):
    assert (await open_page(rgb).ask())["ask"] == "size"
    assert rgb.shares() == approx([0.2] * len(rgb.shares()), abs=0.005)


async def test_a_high_maximum_still_gives_a_low_current(hass, wire, open_page):
    bench = await add_chip(hass, wire, max_current=42)
    await open_page(bench).ask()
    assert bench.currents() == approx([4] * 36, abs=0.05)


async def test_limits_hold_after_every_byte_and_the_cap_does_not(hass, wire, open_page):
    bench = await add_chip(hass, wire, "et6037", "none")
    await bench.add_light("W", max_current=1)
    await bench.set_options(current_limit=20)
    await act(hass, "number.set_value", "number.chip_brightness_cap", value=0)
    trace, page = bench.record(), open_page(bench)
    await page.ask()
    assert len(bench.lit()) == 18
    await page.ask(6)
    assert max(sum(currents) for _, currents in trace) <= 20
    assert max(currents[0] for _, currents in trace) <= 1


async def test_a_light_that_gets_a_limit_meanwhile(hass, wire, open_page):
    bench = await add_chip(hass, wire, "et6037", "none")
    await open_page(bench).ask()
    await bench.add_light("W", max_current=1)
    await sleep(0.1)
    assert 0 < bench.currents()[0] <= 1


@pytest.mark.parametrize("how", ["unsubscribe", "close", "silence", "reload"])
async def test_the_leds_go_back(hass, ring, red, open_page, how):
    before, state = dict(ring.entry.subentries), hass.states.get(RING)
    page = open_page(ring)
    assert (await page.ask(12, 3, "R", 4, "G"))["ask"] == "guess"
    assert list(ring.lit()) == [28]
    assert hass.states.get(RING) == state
    if how == "unsubscribe":
        await page.send("unsubscribe_events", subscription=page.subscription)
    elif how == "close":
        page.connection.async_handle_close()
    elif how == "reload":
        await ring.reload()
    await sleep(31 if how == "silence" else 0.1)
    assert ring.lit() == red
    await sleep(60)
    assert (ring.lit(), ring.entry.subentries) == (red, before)
    ended = {"silence": ["silent"], "reload": ["reloaded"]}.get(how, [])
    assert page.events("ended") == ended


async def test_a_page_that_closes_before_its_step_is_ready(ring, red, open_page):
    connection = open_page(ring).connection
    step = {"type": "etek_led/mapper/step", "entry_id": ring.entry.entry_id}
    connection.async_handle({"id": 1, "answers": [], **step})
    connection.async_handle_close()
    await sleep(1)
    assert ring.lit() == red


async def test_a_page_that_answers_keeps_the_leds(ring, open_page):
    page = open_page(ring)
    await page.ask(12)
    for _ in range(20):
        await sleep(5)
        await page.send("etek_led/mapper/keep_alive")
    assert list(ring.lit()) == [1]


async def test_a_command_meanwhile_shows_afterwards(ring, red, open_page):
    page = open_page(ring)
    await page.ask(12)
    await ring.on(RING, rgb_color=(0, 0, 255))
    assert list(ring.lit()) == [1]
    page.connection.async_handle_close()
    await sleep(0.1)
    assert ring.pixels() == ["B"] * 12


async def test_the_lights_do_not_flash_between_steps(ring, red, open_page):
    page = open_page(ring)
    await page.ask()
    trace, old = ring.record(), page.subscription
    await page.ask(12)
    await page.send("unsubscribe_events", subscription=old)
    await sleep(1)
    assert max(max(currents) for _, currents in trace) < 4
    assert list(ring.lit()) == [1]


async def test_a_second_page_takes_over(ring, open_page):
    first, second = open_page(ring), open_page(ring)
    await first.ask()
    await second.ask(12)
    first.connection.async_handle_close()
    await sleep(1)
    assert (first.events("ended"), list(ring.lit())) == (["taken_over"], [1])


async def test_behind_a_power_switch(hass, wire, ring, open_page):
    relay = Relay(hass, wire)
    await ring.set_options(power_switch=SWITCH)
    await sleep(40)
    page = open_page(ring)
    await page.ask(12)
    assert not page.events("lit")
    for _ in range(4):
        await sleep(20)
        await page.send("etek_led/mapper/keep_alive")
    assert (relay.calls, list(ring.lit())) == (["off", "on"], [1])
    page.connection.async_handle_close()
    await sleep(40)
    assert relay.calls == ["off", "on", "off"]


async def test_a_chip_that_does_not_answer_is_reported(wire, ring, open_page):
    chip, page = wire.chips.pop(ring.address), open_page(ring)
    await page.ask()
    await sleep(1)
    assert (page.events("ended"), page.events("key")) == (["failed"], ["no_answer"])
    wire.chips[ring.address] = chip
    await sleep(30)
    assert not ring.lit()


async def test_only_for_administrators(ring, open_page, hass_read_only_user):
    page = open_page(ring, user=hass_read_only_user)
    for result in (
        await page.mapper("step"),
        await page.mapper("save", name="A", plan={}),
    ):
        assert result["error"]["code"] == "unauthorized"
    await sleep(1)
    assert not ring.lit()


async def test_what_cannot_be_mapped(hass, ring, open_page):
    page = open_page(ring, "light.other")
    assert (await page.mapper("step"))["error"]["code"] == "no_light"
    result = await page.send("etek_led/mapper/step", entry_id="gone", answers=[])
    assert result["error"]["code"] == "no_chip"
    page.light, page.answers = None, [99]
    assert (await page.mapper("step"))["error"]["code"] == "answers_changed"
    await hass.config_entries.async_unload(ring.entry.entry_id)
    assert (await page.mapper("step"))["error"]["code"] == "not_loaded"


async def test_device_pages_link_to_the_mapper(hass, ring):
    page = f"homeassistant://etek-led-mapper/{ring.entry.entry_id}"
    devices = dr.async_entries_for_config_entry(dr.async_get(hass), ring.entry.entry_id)
    assert {device.configuration_url for device in devices} == {
        page,
        f"{page}?light={ring.subentry_id('Chip ring')}",
    }
