"""A dark light means that all is well: no data, dismissals, tests and the logbook."""

from asyncio import sleep

import pytest
from pytest_homeassistant_custom_component.common import async_capture_events
from pytest_homeassistant_custom_component.components.diagnostics import (
    get_diagnostics_for_config_entry,
)

from custom_components.etek_led.logbook import async_describe_events
from homeassistant.core import Context
from tests.support.bench import DOMAIN, act, add_chip, found
from tests.support.home import home_assistant
from tests.support.indicators import (
    DARK,
    RING,
    SMOKE,
    SOURCE,
    add_indicator,
    add_sensor_group,
    add_smoke_alarm,
    put,
    repairs,
    status,
)

RED, MARK = ["R"] * 12, ["RGB"] + ["."] * 11
LEAKS = ["binary_sensor.bath", "binary_sensor.cellar"]


async def dismiss(hass, **data):
    await act(hass, "etek_led.dismiss", RING, **data)


@pytest.mark.parametrize("gone", ["unavailable", "unknown"])
async def test_an_urgent_alert_stands_while_its_source_is_away(hass, ring, gone):
    switch = await add_smoke_alarm(ring, effect="off")
    await put(hass, SMOKE, gone)
    await sleep(3600)
    assert (ring.pixels(), repairs(hass)) == (RED, ["indicator_no_data"])
    await dismiss(hass)
    await sleep(3600)
    assert (ring.pixels(), status(ring, switch)) == (MARK, (True, "no_data"))
    await put(hass, SMOKE, "on")
    assert (ring.pixels(), repairs(hass)) == (RED, [])
    await put(hass, SMOKE, gone)
    await put(hass, SMOKE, "off")
    assert ring.pixels() == DARK


async def test_the_mark_after_two_minutes_is_beneath_every_alert(hass, ring):
    await add_smoke_alarm(ring, "off")
    await put(hass, SOURCE, "off")
    await add_indicator(ring, priority=0)
    await put(hass, SMOKE, "unavailable")
    await sleep(119)
    assert (ring.pixels(), repairs(hass)) == (DARK, [])
    await sleep(2)
    await dismiss(hass)
    assert (ring.pixels(), repairs(hass)) == (MARK, ["indicator_no_data"])
    assert sum(ring.shares()) <= 0.2
    await put(hass, SOURCE, "on")
    assert ring.pixels() == RED


async def test_no_data_never_hides_an_alert(hass, ring):
    await add_smoke_alarm(ring, "unavailable", show_no_data=True)
    await put(hass, SOURCE, "on")
    await add_indicator(ring)
    for _ in range(10):
        await sleep(1)
        assert ring.pixels() == RED


async def test_stale_after(hass, clock, ring):
    await put(hass, "sensor.a", 50)
    switch = await add_indicator(ring, "sensor.a", stale_after=600)
    await sleep(500)
    await put(hass, "sensor.a", 50)  # the same value is a report too
    clock.wall_offset += 3600
    await sleep(599)
    assert status(ring, switch) == (True, "gauge")
    await sleep(2)
    assert (ring.pixels(), status(ring, switch)) == (DARK, (False, "no_data"))
    await put(hass, "sensor.a", 50)
    assert status(ring, switch) == (True, "gauge")


async def test_a_dismissal_covers_only_the_state_that_was_seen(hass, ring):
    await put(hass, "sensor.a", "finished", options=["run", "finished", "error"])
    await add_indicator(ring, "sensor.a")
    await dismiss(hass)
    assert ring.pixels() == DARK
    await put(hass, "sensor.a", "error")
    assert ring.pixels() == RED


@pytest.mark.parametrize(
    ("source", "states"),
    [("lock.a", ["unlocking", "unlocked", "open"]), ("cover.a", ["opening", "open"])],
)
async def test_related_states_count_as_one(hass, ring, source, states):
    await put(hass, source, states[0])
    await add_indicator(ring, source)
    await dismiss(hass)
    for state in states:
        await put(hass, source, state)
        assert ring.pixels() == DARK


@pytest.mark.parametrize("nested", [False, True])
async def test_a_group_shows_the_next_leak(hass, ring, nested):
    group = await add_sensor_group(hass, "Leaks", LEAKS)
    if nested:
        group = await add_sensor_group(hass, "All", [group])
    await add_indicator(ring, group, urgent=True)
    await put(hass, LEAKS[0], "on")
    await dismiss(hass)
    await put(hass, LEAKS[1], "on")
    assert ring.pixels() == RED
    await dismiss(hass)
    await put(hass, LEAKS[0], "off")
    assert ring.pixels() == DARK
    await put(hass, LEAKS[0], "on")
    assert ring.pixels() == RED


async def test_an_urgent_group_with_a_member_that_is_away(hass, ring):
    group = await add_sensor_group(hass, "Leaks", LEAKS)
    await add_indicator(ring, group, urgent=True)
    await put(hass, LEAKS[0], "on")
    await put(hass, LEAKS[0], "unavailable")
    assert (ring.state(group), ring.pixels()) == ("off", RED)
    await dismiss(hass)
    await sleep(121)
    assert (ring.pixels(), repairs(hass)) == (MARK, ["indicator_no_data"])
    await put(hass, LEAKS[0], "off")
    assert (ring.pixels(), repairs(hass)) == (DARK, [])


@pytest.mark.parametrize("data", [{}, {"duration": {"hours": 8}}])
async def test_an_urgent_alert_is_back_after_ten_minutes(hass, ring, data):
    await add_smoke_alarm(ring)
    await dismiss(hass, **data)
    await sleep(599)
    assert ring.pixels() == DARK
    await sleep(2)
    assert ring.pixels() == RED


async def test_what_outlives_a_restart(clock, wire, hass_storage):
    async with home_assistant() as hass:
        ring = await add_chip(hass, wire, layout="ring")
        await add_smoke_alarm(ring, only_pixels="1")
        await put(hass, SOURCE, "on")
        await add_indicator(ring, name="Door", only_pixels="2")
        await put(hass, "media_player.a", "on", is_volume_muted=True)
        await add_indicator(ring, "media_player.a", name="Mute", only_pixels="3")
        await dismiss(hass)
        await put(hass, "binary_sensor.b", "on")
        snoozed = await add_indicator(ring, "binary_sensor.b", only_pixels="4")
        await dismiss(hass, id=snoozed, duration=300)
        await put(hass, "sensor.co2", 1100)
        await add_indicator(
            ring, "sensor.co2", name="Air", only_pixels="5", above=1000, hysteresis=200
        )
        await put(hass, "sensor.co2", 900)
        await put(hass, "binary_sensor.gas", "on", device_class="gas")
        await add_indicator(ring, "binary_sensor.gas", name="Gas", only_pixels="6")
    for _ in range(2):
        async with home_assistant() as hass:
            ring = found(hass, wire)
            for source in (SMOKE, SOURCE, "binary_sensor.b"):
                await put(hass, source, "on")
            await put(hass, "media_player.a", "on", is_volume_muted=True)
            await put(hass, "sensor.co2", 900)
            assert ring.pixels(6) == ["R", ".", ".", ".", "R", "R"]
    async with home_assistant() as hass:
        await put(hass, "binary_sensor.b", "on")
        await sleep(300)
        assert found(hass, wire).pixels(4)[3] == "R"


async def test_a_damaged_stored_alert_costs_only_itself(clock, wire, hass_storage):
    async with home_assistant() as hass:
        ring = await add_chip(hass, wire, layout="ring")
        await put(hass, SOURCE, "on")
        for pixel in (1, 2, 3):
            await add_indicator(ring, name=f"N{pixel}", only_pixels=pixel)
        await dismiss(hass)
    first, second, _ = hass_storage[DOMAIN]["data"]["alerts"].values()
    first[0]["since"], second[0]["stage"] = "yesterday", "of a later release"
    async with home_assistant() as hass:
        await put(hass, SOURCE, "on")
        assert found(hass, wire).pixels(3) == ["R", "R", "."]


async def test_a_snooze(hass, ring):
    await put(hass, SOURCE, "on")
    switch = await add_indicator(ring)
    await dismiss(hass, duration="00:30:00")
    await sleep(1799)
    assert (ring.pixels(), status(ring, switch)) == (DARK, (False, "snoozed"))
    await sleep(2)
    assert ring.pixels() == RED


async def test_topmost_takes_one_thing_at_a_time(hass, ring):
    await put(hass, "sensor.a", 100)
    await add_indicator(ring, "sensor.a", name="Gauge", color=[0, 255, 255])
    await put(hass, SOURCE, "on")
    await add_indicator(ring, name="Door", color=[0, 255, 0])
    await add_indicator(ring, name="Twin", color=[0, 255, 0])
    await add_smoke_alarm(ring)
    notify = {"color_name": "blue", "until_dismissed": True}
    await act(hass, "etek_led.notify", RING, priority=70, **notify)
    await act(hass, "etek_led.notify", RING, id="low", priority=30, **notify)
    shown = []
    for _ in range(7):
        shown += ring.pixels(1)
        await dismiss(hass, topmost=True)
    assert shown == ["R", "B", "G", "G", "B", "GB", "GB"]


@pytest.mark.parametrize(
    ("source", "state", "color"),
    [
        (SOURCE, "off", "R"),
        (SOURCE, "unavailable", "R"),
        ("lock.a", "locked", "RG"),
        ("event.a", "unknown", "GB"),
        ("input_number.a", "0", "GB"),
        ("timer.a", "idle", "GB"),
        ("media_player.a", "off", "RGB"),
        ("assist_satellite.a", "idle", "GB"),
    ],
)
async def test_test_indicator(hass, ring, source, state, color):
    await put(hass, source, state)
    switch = await add_indicator(ring, source)
    await act(hass, "etek_led.test_indicator", switch)
    await sleep(4.9)
    assert (ring.pixels(6), status(ring, switch)) == ([color] * 6, (True, "testing"))
    await sleep(0.2)
    assert ring.pixels() == DARK


async def test_a_test_acknowledges_nothing_and_hides_no_alarm(hass, ring):
    await put(hass, SOURCE, "on")
    door = await add_indicator(ring, color=[0, 255, 0])
    await act(hass, "etek_led.test_indicator", door)
    await sleep(6)
    assert status(ring, door) == (True, "alert")
    await put(hass, LEAKS[0], "off", device_class="moisture")
    leak = await add_indicator(ring, LEAKS[0], name="Leak")
    await add_smoke_alarm(ring, priority=0)
    await act(hass, "etek_led.test_indicator", [door, leak])
    for _ in range(10):
        assert ring.pixels() == RED
        await sleep(0.5)


async def test_the_logbook(hass, hass_admin_user, ring):
    events, describers = async_capture_events(hass, "etek_led_alert"), {}
    await put(hass, "sensor.a", 10)
    await add_indicator(ring, "sensor.a", name="Gauge")
    await put(hass, "sensor.a", 20)
    await put(hass, SOURCE, "off")
    switch = await add_indicator(ring)
    for state in ("on", "unavailable", "on"):
        await put(hass, SOURCE, state)
    await ring.reload()
    by_user = Context(user_id=hass_admin_user.id)
    await hass.services.async_call(
        DOMAIN, "dismiss", {"entity_id": RING}, blocking=True, context=by_user
    )
    await put(hass, SOURCE, "off")
    assert [(e.data["type"], e.context.user_id) for e in events] == [
        ("started", None),
        ("acknowledged", hass_admin_user.id),
        ("ended", None),
    ]
    async_describe_events(hass, lambda _, name, how: describers.update({name: how}))
    assert describers["etek_led_alert"](events[0]) == {
        "name": "Sign",
        "message": "began an alert for door",
        "entity_id": switch,
        "source_entity_id": SOURCE,
    }


async def test_diagnostics(hass, hass_client, ring):
    switch = await add_smoke_alarm(ring)
    report = await get_diagnostics_for_config_entry(hass, hass_client, ring.entry)
    (about,) = report["indicators"]
    assert (about["entity_id"], about["reason"]) == (switch, "alert")
    assert (about["settings"]["source"], about["settings"]["urgent"]) == (SMOKE, True)


async def test_an_idle_indicator_has_no_timer_and_no_write(hass, hass_storage, ring):
    def timers():
        return sum(not timer.cancelled() for timer in hass.loop._scheduled)  # noqa: SLF001

    await put(hass, SOURCE, "off")
    await sleep(33)
    before = timers()
    home = {"condition": "state", "entity_id": SOURCE, "state": "off"}
    await add_smoke_alarm(ring, "off", only_while=[home], until_dismissed=True)
    await add_indicator(ring, show_after=60, keep_for=60)
    await sleep(600)
    hass_storage.pop(DOMAIN, None)
    await put(hass, SMOKE, "off", battery=5)
    await sleep(600)
    assert (timers(), DOMAIN in hass_storage) == (before, False)


async def test_a_stop_during_a_test_leaves_no_alarm(clock, wire, hass_storage):
    async with home_assistant() as hass:
        ring = await add_chip(hass, wire, layout="ring")
        await act(hass, "etek_led.test_indicator", await add_smoke_alarm(ring, "off"))
    assert ring.pixels() == MARK
