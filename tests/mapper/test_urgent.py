"""An urgent alert stops the mapper, which takes no answers while it stands."""

from asyncio import sleep

import pytest

from tests.support.bench import act, add_chip

RING, SMOKE = "light.chip_ring", "binary_sensor.smoke"
UP_TO_THE_GUESS = (12, 0, "R", 1, "G")


async def notify(hass, light=RING, **more):
    fields = {"id": "smoke", "color_name": "red", "effect": "off", "urgent": True}
    await act(hass, "etek_led.notify", light, **fields | more)


@pytest.mark.parametrize("answers", [(), (12,), UP_TO_THE_GUESS])
async def test_an_indicator_stops_every_kind_of_step(hass, ring, open_page, answers):
    hass.states.async_set(SMOKE, "off", {"device_class": "smoke"})
    await ring.light_flow({"source": SMOKE, "lights": [RING]}, {}, kind="indicator")
    page = open_page(ring)
    step = await page.ask(*answers)
    hass.states.async_set(SMOKE, "on", {"device_class": "smoke"})
    await sleep(0.1)
    assert page.events("ended") == ["urgent_alert"]
    assert page.events("placeholders") == [{"chip": "Chip"}]
    beats, trace = len(page.events("lit")), ring.record()
    await sleep(5)
    assert max(max(currents) for _, currents in trace) > 18
    assert len(page.events("lit")) == beats

    hass.states.async_set(SMOKE, "off", {"device_class": "smoke"})
    await sleep(0.1)
    assert await page.ask() == step


async def test_nothing_is_asked_or_saved_during_an_alert(hass, ring, open_page):
    page = open_page(ring, RING)
    (plan,) = (await page.ask(*UP_TO_THE_GUESS))["plans"]
    await notify(hass)
    for result in (await page.mapper("step"), await page.save(plan, "Renamed")):
        assert result["error"]["code"] == "urgent_alert"
        assert result["error"]["translation_placeholders"] == {"chip": "Chip"}
    assert [part.title for part in ring.entry.subentries.values()] == ["Chip ring"]
    assert ring.pixels() == ["R"] * 12


async def test_an_alert_on_the_other_chip_of_a_ring(hass, wire, ring, open_page):
    other = await add_chip(hass, wire, "et6037", "none", name="Other")
    await other.extend(RING, "0-8")
    lamp = await other.add_light("RGB", skip=9)
    page = open_page(ring, RING)
    await page.ask()
    await notify(hass, lamp)
    await sleep(0.1)
    assert page.events("placeholders") == [{"chip": "Other"}]
    assert (list(ring.lit()), list(other.lit())) == ([], [9])


async def test_what_does_not_stop_the_mapper(hass, wire, ring, open_page):
    await add_chip(hass, wire, "et6037", "ring", name="Hall")
    page = open_page(ring)
    await page.ask(12)
    await notify(hass, urgent=False)
    await notify(hass, "light.hall_ring")
    await sleep(1)
    assert (page.events("ended"), list(ring.lit())) == ([], [1])
