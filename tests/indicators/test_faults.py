"""One bad record, value or source costs only its own indicator."""

from asyncio import sleep
from datetime import timedelta

import pytest

from homeassistant.components.repairs import repairs_flow_manager
from homeassistant.config_entries import ConfigEntryDisabler, ConfigEntryState
from homeassistant.const import EVENT_STATE_CHANGED
from homeassistant.helpers import entity_registry as er, issue_registry as ir
from homeassistant.setup import async_setup_component
from homeassistant.util import dt as dt_util
from tests.support.bench import DOMAIN, act, add_chip, found, submit
from tests.support.home import home_assistant
from tests.support.indicators import (
    DARK,
    RING,
    SMOKE,
    SOURCE,
    add_indicator,
    add_smoke_alarm,
    edit_indicator,
    fill,
    indicator_flow,
    put,
    repairs,
    send,
    status,
)


@pytest.mark.parametrize(
    "damage",
    [
        {"show": "weather"},
        {"source": ...},
        {"source": 5},
        {"lights": ...},
        {"lights": "light.chip_ring"},
        {"color": "red"},
        {"priority": 1e999},
        {"minimum": 100},
        {"only_while": "dark"},
        {"state_colors": [{"state": "on"}]},
        {"registry_ids": []},
    ],
)
async def test_an_unreadable_indicator(clock, wire, hass_storage, damage):
    async with home_assistant() as hass:
        ring = await add_chip(hass, wire, layout="ring")
        await put(hass, SOURCE, "on")
        await add_indicator(ring, name="Bad", only_pixels="1")
        await add_indicator(ring, name="Good", only_pixels="2")
    (entry,) = hass_storage["core.config_entries"]["data"]["entries"]
    bad = next(one for one in entry["subentries"] if one["title"] == "Bad")
    data = bad["data"] = {
        k: v for k, v in (bad["data"] | damage | {"later": 1}).items() if v is not ...
    }
    async with home_assistant() as hass:
        ring = found(hass, wire)
        await put(hass, SOURCE, "on")
        assert ring.entry.state is ConfigEntryState.LOADED
        assert ring.pixels(2) == [".", "R"]
        assert ring.entry.subentries[ring.subentry_id("Bad")].data == data
        (issue,) = ir.async_get(hass).issues.values()
        assert issue.translation_key == "indicator_unreadable"
        assert issue.translation_placeholders["name"] == "Bad"

        await edit_indicator(ring, "Bad", {"source": SOURCE, "lights": [RING]})
        assert (ring.pixels(2), repairs(hass)) == (["R", "R"], [])
        assert ring.entry.subentries[ring.subentry_id("Bad")].data["later"] == 1


@pytest.mark.parametrize(
    "attributes",
    [
        {"finishes_at": "2026-13-45T00:00:00"},
        {"finishes_at": "0001-01-01T00:00:00+14:00"},
        {"finishes_at": ["soon"]},
    ],
)
async def test_a_time_that_cannot_be_read(hass, ring, attributes):
    await put(hass, "timer.tea", "idle")
    timer = await add_indicator(ring, "timer.tea")
    await put(hass, "timer.tea", "active", duration="0:01:00", **attributes)
    smoke = await add_smoke_alarm(ring)
    assert status(ring, timer) == (False, "no_data")
    assert (status(ring, smoke), ring.pixels()) == ((True, "alert"), ["R"] * 12)


async def test_the_wall_clock_steps_forward_while_a_timer_runs(hass, clock, ring):
    end = (dt_util.utcnow() + timedelta(seconds=600)).isoformat()
    await put(hass, "timer.tea", "active", duration="0:10:00", finishes_at=end)
    await add_indicator(ring, "timer.tea")
    await sleep(300)
    clock.wall_offset += 3600
    await ring.reload()
    await sleep(1)
    assert ring.pixels() == ["GB"] * 6 + ["."] * 6


async def test_a_step_back_does_not_revive_a_voice_phase(hass, clock, ring):
    await put(hass, "assist_satellite.a", "listening")
    switch = await add_indicator(ring, "assist_satellite.a")
    await sleep(121)
    clock.wall_offset -= 3600
    await ring.reload()
    await put(hass, "assist_satellite.a", "listening", other=1)
    assert (ring.pixels(), status(ring, switch)) == (DARK, (False, "timed_out"))


async def add_template(hass, **templates):
    sensors = [{"name": name, "state": text} for name, text in templates.items()]
    config = {"template": [{"binary_sensor": sensors}]}
    assert await async_setup_component(hass, "template", config)
    await hass.async_block_till_done()


def while_dark(light):
    return f"{{{{ not state_attr('{light}', 'notifications') }}}}"


@pytest.mark.parametrize("through", ["source", "only_while"])
async def test_a_loop_through_a_template(hass, ring, through):
    await add_template(hass, idle=while_dark(RING))
    await put(hass, SOURCE, "on")
    writes = []
    hass.bus.async_listen(EVENT_STATE_CHANGED, writes.append)
    if through == "source":
        switch = await add_indicator(ring, "binary_sensor.idle")
    else:
        idle = {"condition": "state", "entity_id": "binary_sensor.idle", "state": "on"}
        switch = await add_indicator(ring, only_while=[idle])
    await sleep(3)
    assert (status(ring, switch), ring.lit()) == ((False, "loop"), {})
    assert repairs(hass) == ["indicator_loop"]
    assert len(writes) < 100
    writes.clear()
    await sleep(60)
    assert writes == []
    await edit_indicator(ring, first={"source": SOURCE}, only_while=None)
    assert (status(ring, switch), repairs(hass)) == ((True, "alert"), [])


async def test_a_loop_through_two_indicators(hass, et6038):
    one, two = "light.chip_rgb_1", "light.chip_rgb_2"
    lit = f"{{{{ state_attr('{one}', 'notifications') | count > 0 }}}}"
    await add_template(hass, a=while_dark(two), b=lit)
    switches = [
        await add_indicator(et6038, "binary_sensor.a", [one], "A"),
        await add_indicator(et6038, "binary_sensor.b", [two], "B"),
    ]
    await sleep(5)
    assert (False, "loop") in [status(et6038, switch) for switch in switches]


@pytest.mark.parametrize("period", [0.001, 0.01, 0.1, 0.14, 0.35])
async def test_a_source_that_is_only_quick_is_no_loop(hass, ring, period):
    await put(hass, SOURCE, "off")
    switch = await add_indicator(ring)
    followed = 0
    for state in ["off", "on"] * 300:
        hass.states.async_set(SOURCE, state)
        await sleep(period)
        followed += status(ring, switch)[0] == (state == "on")
    await sleep(0.5)
    assert followed >= 597
    assert (ring.pixels(), repairs(hass)) == (["R"] * 12, [])


async def test_a_deleted_chip_hands_its_indicators_on(hass, hass_storage, wire, ring):
    own = await add_chip(hass, wire, "et6037", "ring", name="Own")
    await put(hass, SOURCE, "on")
    await put(hass, SMOKE, "on", device_class="smoke")
    smoke = await add_indicator(own, SMOKE, name="Smoke", only_pixels="1")
    seen = await add_indicator(own, name="Seen", only_pixels="2")
    off = await add_indicator(own, name="Off", only_pixels="3")
    gone = await add_indicator(own, lights=["light.own_ring"], name="Gone")
    await act(hass, "etek_led.dismiss", RING, id=seen)
    await act(hass, "switch.turn_off", off)
    er.async_get(hass).async_update_entity(smoke, icon="mdi:fire")
    trace = ring.record()

    await hass.config_entries.async_remove(own.entry.entry_id)
    await sleep(1)
    assert all(currents[0] and not any(currents[1:]) for _, currents in trace)
    titles = [one.title for one in ring.entry.subentries.values()]
    assert titles[1:] == ["Smoke", "Seen", "Off"]
    assert [status(ring, switch)[1] for switch in (smoke, seen, off)] == [
        *("alert", "acknowledged", "switched_off")
    ]
    assert ring.attributes(smoke)["icon"] == "mdi:fire"
    assert (hass.states.get(gone), repairs(hass)) == (None, [])


async def test_a_disabled_chip_or_source_raises_a_repair(hass, wire, ring):
    own = await add_chip(hass, wire, "et6037", "none", name="Own")
    assert await async_setup_component(
        hass, "input_boolean", {"input_boolean": {"a": {}}}
    )
    await add_indicator(own, "input_boolean.a")
    entries = hass.config_entries
    await entries.async_set_disabled_by(own.entry.entry_id, ConfigEntryDisabler.USER)
    assert repairs(hass) == ["indicator_chip_disabled"]
    await entries.async_set_disabled_by(own.entry.entry_id, None)
    await sleep(1)
    assert repairs(hass) == []
    er.async_get(hass).async_update_entity(
        "input_boolean.a", disabled_by=er.RegistryEntryDisabler.USER
    )
    await sleep(1)
    assert repairs(hass) == ["indicator_source_disabled"]


async def test_an_option_that_disappears_has_a_repair_that_opens_the_form(hass, ring):
    assert await async_setup_component(hass, "repairs", {})
    await put(hass, "select.a", "Wash", options=["Wash", "Done"])
    await add_indicator(ring, "select.a")
    await put(hass, "select.a", "Wash", options=["Wash", "Ready"])
    (issue,) = ir.async_get(hass).issues.values()
    assert issue.translation_placeholders == {
        "name": "Sign",
        "chip": "Chip",
        "entity": "select.a",
        "states": "Done",
    }
    manager = repairs_flow_manager(hass)
    form = await manager.async_init(DOMAIN, context={"issue_id": issue.issue_id})
    kind, flow_id = (await submit(manager, form, {}))["next_flow"]
    assert kind == "config_subentries_flow"
    page = await hass.config_entries.subentries.async_configure(flow_id)
    await send(ring, await send(ring, page), states=["Ready"])
    assert repairs(hass) == []


@pytest.mark.parametrize("what", ["indicator", "chip"])
async def test_saving_what_was_deleted_meanwhile(hass, ring, what):
    await put(hass, SOURCE, "on")
    await add_indicator(ring)
    pages = [await send(ring, await indicator_flow(ring, edit="Sign"))]
    pages.append(await indicator_flow(ring, edit="Sign"))
    if what == "chip":
        pages.append(await indicator_flow(ring, {"source": SOURCE, "lights": [RING]}))
        await hass.config_entries.async_remove(ring.entry.entry_id)
    else:
        hass.config_entries.async_remove_subentry(ring.entry, ring.subentry_id("Sign"))
    for page in pages:
        assert (await fill(ring, page))["reason"] == "deleted"


async def test_a_source_that_makes_its_reading_raise(hass, ring, caplog):
    class Hostile(str):
        __slots__ = ()

        def __hash__(self):
            raise RuntimeError

    await put(hass, "sensor.a", "x", status="on")
    switch = await add_indicator(ring, "sensor.a", attribute="status", states=["on"])
    for other in (1, 2):
        await put(hass, "sensor.a", "x", status=Hostile("off"), other=other)
    assert (ring.pixels(), status(ring, switch)) == (DARK, (False, "no_data"))
    assert caplog.text.count("Cannot read sensor.a") == 1
    caplog.clear()
    await put(hass, "sensor.a", "x", status="on")
    assert status(ring, switch) == (True, "alert")


async def test_a_stored_condition_that_no_longer_works(hass, ring):
    switch = await add_smoke_alarm(ring)
    subentry = ring.entry.subentries[ring.subentry_id("Smoke")]
    data = {**subentry.data, "only_while": [{"condition": "gone.is_on"}]}
    hass.config_entries.async_update_subentry(ring.entry, subentry, data=data)
    await sleep(1)
    assert status(ring, switch) == (True, "alert")
    assert repairs(hass) == ["indicator_condition_broken"]


async def test_a_stopped_loop_is_tried_again_when_its_source_moves(hass, ring):
    await put(hass, SOURCE, "on")
    idle = "not state_attr('light.chip_ring', 'notifications')"
    await add_template(hass, a=f"{{{{ is_state('{SOURCE}', 'on') and {idle} }}}}")
    switch = await add_indicator(ring, "binary_sensor.a")
    await sleep(5)
    assert status(ring, switch) == (False, "loop")
    await put(hass, SOURCE, "off")
    assert (status(ring, switch), repairs(hass)) == ((False, "normal"), [])
