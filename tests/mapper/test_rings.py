"""A ring over several chips is mapped, checked and saved as a whole."""

from asyncio import sleep
from random import Random

import pytest

from tests.mapper.boards import RGB_OUTPUTS, regular
from tests.mapper.test_saving import assert_in_place, stored, titles
from tests.support.bench import act, add_chip
from tests.support.relay import SWITCH, Relay

RING = "light.chip_ring"


@pytest.fixture
async def own(hass, wire):
    return await add_chip(hass, wire, "et6037", "ring")


@pytest.fixture
async def other(hass, wire, own):
    bench = await add_chip(hass, wire, "et6037", "none", name="Other", address=0x25)
    await bench.extend(RING, "0-17")
    return bench


def extensions(bench):
    """Return each extension's fields, but for its light's ID."""
    found = (dict(subentry.data) for subentry in bench.entry.subentries.values())
    return [data for data in found if data.pop("light_id", None)]


async def map_and_save(hass, page, wirings):
    plan = (await page.solve(wirings[page.bench], wirings))["plans"][0]
    assert (await page.save(plan, "Chip ring"))["success"]
    await assert_in_place(hass, RING, wirings)
    return plan


@pytest.mark.parametrize(("way", "first_pixel"), [(1, 10), (-1, 9)])
async def test_wired_grb_and_set_up_as_rgb(
    hass, own, other, open_page, way, first_pixel
):
    await own.on(RING)
    wirings = {
        own: regular(range(18), "GRB", 3, way, places=12),
        other: regular(range(18), "GRB", 3 + 6 * way, way, places=12),
    }
    page = open_page(own, RING)
    await map_and_save(hass, page, wirings)
    assert len(page.answers) + 1 == 11
    assert stored(own, "Chip ring") == {
        "outputs": list(range(18)),
        "colors": "GRB",
        "reverse": way == -1,
        "first_pixel": first_pixel,
    }
    assert extensions(other) == [{"outputs": list(range(18)), "order": 1}]


async def test_the_check_lights_every_led_of_every_chip(own, other, open_page):
    wirings = {
        own: regular(range(18), "RGB", places=12),
        other: regular(range(18), "RGB", 6, places=12),
    }
    await open_page(own, RING).solve(wirings[own], wirings)
    traces = [own.record(), other.record()]
    await sleep(16)
    for trace in traces:
        lit = {out for _, currents in trace for out, mA in enumerate(currents) if mA}
        assert lit == set(range(18))


async def test_a_half_that_runs_the_other_way(hass, own, other, open_page):
    wirings = {
        own: regular(range(18), "RGB", places=12),
        other: regular(range(18), "GRB", 11, -1, places=12),
    }
    plan = await map_and_save(hass, open_page(own, RING), wirings)
    assert plan["extensions"] == [
        {"chip": "Other", "outputs": "17-0", "colors": "BRG", "inherited_limit": None}
    ]
    assert titles(other) == ["Chip ring + OUT17-0"]


@pytest.mark.parametrize("seed", range(3))
async def test_scrambled_halves_of_other_sizes(hass, own, other, open_page, seed):
    random = Random(seed)
    wirings = {
        own: regular(random.sample(range(18), 15), "RGB", 7, places=9),
        other: regular(random.sample(range(18), 12), "RGB", 3, places=9),
    }
    await map_and_save(hass, open_page(own, RING), wirings)


async def test_four_chips_in_the_wrong_order(hass, wire, own, other, open_page):
    third = await add_chip(hass, wire, "et6034ay", "none", name="Third", address=0x26)
    fourth = await add_chip(hass, wire, "et6038", "none", name="Fourth")
    await third.extend(RING, "0-5")
    await fourth.extend(RING, "1-6")
    wirings = {
        own: regular(range(18), "RGB", 2, places=18),
        fourth: regular(range(4, 10), "BGR", 8, places=18),
        other: regular(range(18), "RGB", 10, places=18),
        third: regular(RGB_OUTPUTS["et6034ay"], "RGB", 16, places=18),
    }
    await map_and_save(hass, open_page(own, RING), wirings)
    assert extensions(fourth) == [
        {"outputs": [4, 5, 6, 7, 8, 9], "colors": "BGR", "order": 1}
    ]


async def test_two_extensions_on_one_chip(hass, wire, own, open_page):
    other = await add_chip(hass, wire, "et6037", "none", name="Other", address=0x25)
    await other.extend(RING, "0-8")
    await other.extend(RING, "9-17")
    wirings = {
        own: regular(range(18), "GBR", 5, places=12),
        other: regular(range(18), "GBR", 11, places=12),
    }
    await map_and_save(hass, open_page(own, RING), wirings)
    assert titles(other) == ["Chip ring + OUT0-8", "Chip ring + OUT9-17"]


async def test_a_ring_of_another_kind_than_was_set_up(hass, own, other, open_page):
    wirings = {
        own: regular(range(16), "GRBW", places=8),
        other: regular(range(16), "GRBW", 4, places=8),
    }
    page = open_page(own, RING)
    await page.save((await page.solve(wirings[own], wirings))["plans"][0], "Halo")
    assert titles(other) == ["Halo + OUT0-15"]
    await act(hass, "etek_led.set_pixels", RING, pixels=["black"] * 7 + ["red"])
    assert (list(own.lit()), list(other.lit())) == ([], [13])


async def test_a_limit_follows_its_leds_into_an_extension(hass, wire, own, open_page):
    other = await add_chip(hass, wire, "et6037", "none", name="Other", address=0x25)
    await other.extend(RING, "0-8")
    await other.add_light("RGB", skip=9, max_current=5)
    wirings = {
        own: regular(range(18), "RGB", places=10),
        other: regular(range(12), "RGB", 6, places=10),
    }
    plan = await map_and_save(hass, open_page(own, RING), wirings)
    assert [loss["name"] for loss in plan["losses"]] == ["Lamp"]
    assert plan["extensions"][0]["inherited_limit"] == 5
    await own.on(RING, rgb_color=(255, 0, 0))
    assert max(other.currents()) <= 5 < max(own.currents())


@pytest.mark.parametrize("reverse", [False, True])
@pytest.mark.parametrize("first_pixel", [4, 9])
@pytest.mark.parametrize("on_own_chip", [False, True])
async def test_a_ring_that_loses_pixels_keeps_its_top(
    hass, own, other, open_page, reverse, first_pixel, on_own_chip
):
    form = {"name": "Chip ring", "outputs": "0-17", "colors": "RGB"}
    turned = {"reverse": reverse, "first_pixel": first_pixel}
    await own.light_flow(form | turned, edit="Chip ring")

    async def top():
        await act(hass, "etek_led.set_pixels", RING, pixels=["red"] + ["black"] * 9)
        return list(own.lit()), list(other.lit())

    before, page = await top(), open_page(own if on_own_chip else other)
    await page.save((await page.solve(regular(range(6), "RGB")))["plans"][0], "New")
    assert await top() == before


async def test_either_chip_points_to_the_whole_ring(own, other, open_page):
    ring = {"id": own.subentry_id("Chip ring"), "name": "Chip ring"}
    for bench in (own, other):
        assert (await open_page(bench).ask())["shared_rings"] == [ring]
    step = await open_page(other, ring["id"]).ask()
    assert (step["chip"], step["board_count"], step["shared_rings"]) == ("Chip", 2, [])


async def test_half_a_ring_cannot_be_saved(own, other, open_page):
    page = open_page(own, RING)
    step = await page.ask(6, 6, 0, "R", 1, "G")
    assert (step["ask"], step["choices"], step["plans"]) == ("guess", ["no", "yes"], [])
    assert (await page.save({}))["error"]["code"] == "plan_changed"


async def test_a_chip_that_is_not_running_is_named(hass, own, other, open_page):
    await hass.config_entries.async_unload(other.entry.entry_id)
    error = (await open_page(own, RING).mapper("step"))["error"]
    assert error["code"] == "not_loaded"
    assert error["translation_placeholders"] == {"chip": "Other"}


@pytest.mark.parametrize("when", ["before", "during"])
async def test_a_lost_chip_stops_the_questions(wire, own, other, open_page, when):
    page = open_page(own, RING)
    if when == "during":
        await page.ask()
    del wire.chips[other.address]
    await sleep(15)
    if when == "before":
        await page.ask()
        await sleep(1)
        assert not page.events("lit")
    assert page.events("ended") == [{"before": "failed", "during": "chip_lost"}[when]]


async def test_a_half_behind_a_power_switch(hass, wire, own, other, open_page):
    relay = Relay(hass, wire)
    relay.leds_only = True  # or it would also cut the chip that has no switch
    await other.set_options(power_switch=SWITCH)
    await sleep(40)
    page = open_page(own, RING)
    await page.ask(6)
    await sleep(1)
    assert (relay.calls, len(other.lit()), own.lit()) == (["off", "on"], 18, {})
