"""From a hidden wiring to a saved light, whose pixels are then where they should be."""

from random import Random

import pytest

from tests.mapper.boards import OUTPUTS, RGB_OUTPUTS, regular, scrambled
from tests.support.bench import act, add_chip

PRIMARIES = {"R": "red", "G": "lime", "B": "blue"}


async def assert_in_place(hass, light, wirings):
    """Light each place in each colour, and look at the LEDs. Takes {bench: wiring}."""
    for place, color in {led for wiring in wirings.values() for led in wiring.values()}:
        pixels = ["black"] * place + [PRIMARIES[color]]
        await act(hass, "etek_led.set_pixels", light, pixels=pixels)
        lit = [wiring[out] for bench, wiring in wirings.items() for out in bench.lit()]
        assert lit == [(place, color)]


def stored(bench, title):
    return dict(bench.entry.subentries[bench.subentry_id(title)].data)


def titles(bench):
    return [subentry.title for subentry in bench.entry.subentries.values()]


@pytest.mark.parametrize("way", [1, -1, "scrambled"])
async def test_a_new_light(hass, bare, model, open_page, way):
    outputs, page = RGB_OUTPUTS[model], open_page(bare)
    if way == "scrambled":
        wiring = scrambled(Random(1), OUTPUTS[model], "RGB", len(outputs) // 3)
    else:
        wiring = regular(outputs, "BRG", start=1, way=way)
    (plan,) = (await page.solve(wiring))["plans"]
    assert not bare.entry.subentries
    await page.save(plan)
    await assert_in_place(hass, "light.ring", {bare: wiring})
    assert stored(bare, "Ring")["reverse"] == (way == -1)


async def test_a_regular_ring_is_stored_plainly(ring, open_page):
    page = open_page(ring, "light.chip_ring")
    step = await page.solve(regular(range(1, 37), "GRB", start=3, way=-1))
    await page.save(step["plans"][0])
    assert stored(ring, "Ring") == {
        "outputs": list(range(1, 37)),
        "colors": "GRB",
        "reverse": True,
        "first_pixel": 9,
    }


@pytest.mark.parametrize("light", ["light.lamp", None])
async def test_a_correction_keeps_entity_tuning_and_indicators(
    hass, wire, open_page, light
):
    bench = await add_chip(hass, wire, "et6037", "none")
    await bench.add_light("RGB", 6, gamma=1.5, max_current=10)
    hass.states.async_set("binary_sensor.door", "off")
    form = {"source": "binary_sensor.door", "lights": ["light.lamp"]}
    await bench.light_flow(form, {"effect": "off"}, kind="indicator")
    wiring, page = scrambled(Random(2), range(18), "RGB", 6), open_page(bench, light)
    plan = (await page.solve(wiring))["plans"][0]
    assert (plan["name"], plan["losses"]) == ("Lamp", [])
    await page.save(plan)
    await assert_in_place(hass, "light.lamp", {bench: wiring})
    assert {"gamma": 1.5, "max_current": 10}.items() <= stored(bench, "Ring").items()
    hass.states.async_set("binary_sensor.door", "on")
    await hass.async_block_till_done()
    assert len(bench.attributes("light.lamp")["notifications"]) == 1


async def test_other_lights_lose_only_what_the_page_said(hass, wire, open_page):
    bench = await add_chip(hass, wire, "et6037", "none")
    await bench.add_light("RGB", name="Gone", max_current=5)
    shorter = {"name": "Shorter", "outputs": "8-16", "colors": "RGB", "first_pixel": 3}
    await bench.light_flow(shorter)
    await bench.add_light("W", name="Spared", skip=17)
    wiring, page = regular(range(9), "RGB"), open_page(bench)
    plan, *corrections = (await page.solve(wiring))["plans"]
    assert [correction["name"] for correction in corrections] == ["Gone", "Shorter"]
    losses = {loss["name"]: loss["kept"] for loss in plan["losses"]}
    assert (losses, plan["inherited_limit"]) == ({"Gone": "", "Shorter": "11-16"}, 5)
    await page.save(plan)
    assert titles(bench) == ["Shorter", "Spared", "Ring"]
    assert stored(bench, "Shorter")["outputs"] == [11, 12, 13, 14, 15, 16]
    assert stored(bench, "Shorter")["first_pixel"] == 2  # still OUT14-16
    await bench.on("light.ring", rgb_color=(255, 0, 0))
    assert list(bench.lit()) == [0, 3, 6]
    assert max(bench.currents()) <= 5


async def test_an_extension_that_loses_outputs_is_renamed(hass, wire, ring, open_page):
    other = await add_chip(hass, wire, "et6037", "none", name="Other")
    await other.extend("light.chip_ring", "0-17")
    page = open_page(other)
    (plan,) = (await page.solve(regular(range(6), "RGB")))["plans"]
    await page.save(plan)
    assert titles(other) == ["Chip ring + OUT6-17", "Ring"]


async def test_a_refusal_changes_nothing(et6038, open_page):
    page, before = open_page(et6038), dict(et6038.entry.subentries)
    plan = (await page.solve(regular(range(1, 37), "RGB")))["plans"][0]
    assert (await page.save(plan, " "))["error"]["translation_key"] == "no_name"
    assert et6038.entry.subentries == before


async def test_a_light_added_meanwhile_is_not_deleted_unseen(bare, model, open_page):
    page = open_page(bare)
    (plan,) = (await page.solve(regular(RGB_OUTPUTS[model], "RGB")))["plans"]
    await bare.add_light("W")
    assert (await page.save(plan))["error"]["code"] == "plan_changed"
    assert titles(bare) == ["Lamp"]
