"""What the feeds say of notifications and indicators, and to whom."""

from asyncio import sleep

from pytest import approx

from homeassistant.setup import async_setup_component
from tests.card.conftest import send
from tests.support.bench import act, add_chip
from tests.support.indicators import RING, SOURCE, add_indicator, put


async def test_a_notification_has_its_colour_pixels_and_end(hass, ring, picture):
    red = {"id": "a", "color_name": "red", "only_pixels": "1-3", "duration": 60}
    await act(hass, "etek_led.notify", RING, **red)
    await act(hass, "etek_led.notify", RING, only_pixels="3-4", effect="rainbow")
    await act(hass, "light.turn_on", RING, flash="long")
    await sleep(2)
    seen = await picture()
    unnamed, named = seen["notifications"]
    assert (unnamed["id"], len(unnamed["colors"])) == (None, 4)
    assert named["colors"] == [{"R": 1, "G": 0, "B": 0}]
    assert named["pixels"] == [0, 1, 2]
    assert named["end"] - seen["clock"] == approx(58, abs=0.2)


async def test_the_unnamed_notification_is_dismissed_alone(
    hass, hass_ws_client, ring, guest
):
    standing = {"until_dismissed": True, "color_name": "red"}
    await act(hass, "etek_led.notify", RING, id="a", only_pixels=1, **standing)
    await act(hass, "etek_led.notify", RING, only_pixels=2, **standing)
    assert ring.attributes(RING)["notifications"] == ["a"]

    reader = await hass_ws_client(hass, guest(RING))
    answer = await send(reader, "dismiss_unnamed", entity_id=RING)
    assert answer["error"]["code"] == "unauthorized"
    assert list(ring.lit()) == [1, 4]
    client = await hass_ws_client(hass)
    answer = await send(client, "dismiss_unnamed", entity_id="light.other")
    assert answer["error"]["code"] == "not_found"
    assert (await send(client, "dismiss_unnamed", entity_id=RING))["success"]
    assert list(ring.lit()) == [1]


async def test_a_source_is_only_for_those_who_may_read_it(hass, ring, picture, guest):
    await put(hass, "sensor.tank", "25", unit_of_measurement="%")
    switch = await add_indicator(ring, "sensor.tank", name="Tank")
    seen = await picture(token=guest(RING, "sensor.tank"))
    (note,), (indicator,) = seen["notifications"], seen["indicators"]
    assert (note["name"], note["source"], note["level"]) == ("Tank", "sensor.tank", 25)
    assert (note["id"], note["needs_switch"]) == (indicator["id"], True)

    seen = await picture(token=guest(RING))
    (note,) = seen["notifications"]
    assert note["id"] == switch
    assert set(note) == {
        *("id", "colors", "pixels", "lit", "hides", "on_top"),
        *("is_alert", "is_capped", "needs_switch"),
    }
    assert seen["indicators"] == []


async def test_a_blueprints_alert_names_its_source(hass, ring, picture, guest):
    await put(hass, SOURCE, "off")
    inputs = {"light": RING, "source": SOURCE}
    blueprint = {"path": "etek_led/alert.yaml", "input": inputs}
    config = {"automation": [{"alias": "a", "use_blueprint": blueprint}]}
    assert await async_setup_component(hass, "automation", config)
    await put(hass, SOURCE, "on")
    assert (await picture())["notifications"][0]["source"] == SOURCE
    assert "source" not in (await picture(token=guest(RING)))["notifications"][0]


async def test_follows_alerts_that_take_turns_in_one_colour(hass, hass_ws_client, ring):
    for name in ("a", "b"):
        await put(hass, f"binary_sensor.{name}", "on")
        await add_indicator(ring, f"binary_sensor.{name}", name=name)
    client = await hass_ws_client(hass)
    await send(client, "subscribe_light", entity_id=RING)
    on_top, start = [], hass.loop.time()
    for _ in range(2):
        notes = (await client.receive_json())["event"]["notifications"]
        on_top += [note["name"] for note in notes if note["on_top"]]
    assert sorted(on_top) == ["a", "b"]
    assert hass.loop.time() - start < 3.2


async def test_a_paused_timer_has_its_time_left(hass, ring, picture):
    await put(hass, "timer.tea", "paused", duration="0:10:00", remaining="0:02:30")
    await add_indicator(ring, "timer.tea")
    assert (await picture())["notifications"][0]["paused_seconds"] == 150


async def test_follows_a_covered_timer_to_its_end(hass, hass_ws_client, ring):
    await put(hass, "timer.tea", "paused", duration="0:10:00", remaining="0:02:30")
    await add_indicator(ring, "timer.tea")
    await act(hass, "etek_led.notify", RING, priority=100, until_dismissed=True)
    client = await hass_ws_client(hass)
    await send(client, "subscribe_light", entity_id=RING)
    await client.receive_json()
    await sleep(1)
    await put(hass, "timer.tea", "idle", last_transition="finished")
    _, timer = (await client.receive_json())["event"]["notifications"]
    assert (timer["reason"], timer["needs_switch"]) == ("finished", False)


async def test_a_broken_led_has_its_pixel(ring, picture):
    ring.chip.open_leds = {5}
    await ring.press("test_leds")
    assert (await picture())["faults"] == [
        {"pixel": 1, "color": "G", "output": 5, "verdict": "open"}
    ]


async def test_a_panel_has_only_the_lights_that_may_be_read(et6038, picture, guest):
    def lights(seen):
        return [light["entity_id"] for light in seen["layout"]["lights"]]

    one, two, gone = "light.chip_rgb_1", "light.chip_rgb_2", "light.gone"
    seen = await picture("subscribe_panel", device_id=et6038.device_id)
    assert lights(seen) == [f"light.chip_rgb_{number}" for number in range(1, 13)]
    seen = await picture("subscribe_panel", entity_ids=[two, gone, one])
    assert lights(seen) == [two, gone, one]
    assert seen[gone] == {"available": False}
    for choice in ({"entity_ids": [one, two]}, {"device_id": et6038.device_id}):
        seen = await picture("subscribe_panel", guest(two), **choice)
        assert (lights(seen), one in seen) == ([two], False)


async def test_a_panel_sends_only_the_light_that_changed(hass, hass_ws_client, wire):
    bench = await add_chip(hass, wire)
    client = await hass_ws_client(hass)
    for bad, code in (({}, "invalid_format"), ({"device_id": "none"}, "not_found")):
        assert (await send(client, "subscribe_panel", **bad))["error"]["code"] == code
    await send(client, "subscribe_panel", device_id=bench.device_id)
    await client.receive_json()
    await bench.on("light.chip_rgb_3")
    assert list((await client.receive_json())["event"]) == ["light.chip_rgb_3"]


async def test_names_only_the_caps_that_dim_something(hass, ring, picture):
    async def caps(**percents):
        for kind, value in percents.items():
            await act(hass, "number.set_value", f"number.chip_{kind}_cap", value=value)
        return (await picture())["caps"]

    assert await caps(brightness=40, notification=20) == {}
    await ring.on(RING, brightness_pct=40)
    await act(hass, "etek_led.notify", RING, id="a", urgent=True, until_dismissed=True)
    assert await caps() == {}
    await act(hass, "etek_led.notify", RING, brightness=255, until_dismissed=True)
    assert await caps() == {"notifications": 20}
    assert await caps(notification=100) == {"brightness": 40}
    assert await caps(brightness=30, notification=0) == {
        "brightness": 30,
        "notifications": 0,
    }
    notes = (await picture())["notifications"]
    assert [note["is_capped"] for note in notes] == [False, True]
