"""The blueprints, run as real automations."""

from asyncio import sleep

import pytest
from pytest import approx
from pytest_homeassistant_custom_component.common import async_capture_events

from homeassistant.setup import async_setup_component
from tests.support.bench import DOMAIN, act, add_chip, add_group, found
from tests.support.home import home_assistant

RING = "light.chip_ring"
SOURCES = {
    "voice_assistant": "assist_satellite.kitchen",
    "timer": "timer.eggs",
    "level": "media_player.radio",
    "alert": "binary_sensor.door",
}
TIMER = {"eggs": {"duration": 120, "restore": True}}
RED, GREEN, BLUE = [255, 0, 0], [0, 255, 0], [0, 0, 255]


def automation(name, light=RING, **inputs):
    inputs = {"light": light, "source": SOURCES[name], **inputs}
    path = f"etek_led/{name}.yaml"
    return {"alias": name, "use_blueprint": {"path": path, "input": inputs}}


@pytest.fixture
async def home(hass, caplog):
    class Home:
        async def automate(self, *automations):
            assert await async_setup_component(hass, "timer", {"timer": TIMER})
            config = {"automation": list(automations)}
            assert await async_setup_component(hass, "automation", config)
            self.calls = async_capture_events(hass, "call_service")

        async def set(self, name, state, **attributes):
            hass.states.async_set(SOURCES.get(name, name), state, attributes)
            await sleep(0.05)

        async def timer(self, action, **data):
            await act(hass, f"timer.{action}", "timer.eggs", **data)
            await sleep(0.05)

        def sent(self):
            calls = [call.data for call in self.calls]
            self.calls.clear()
            return [call["service"] for call in calls if call["domain"] == DOMAIN]

    yield Home()
    logged = caplog.get_records("call")
    assert not [r.message for r in logged if r.levelno > 20 and "automation" in r.name]


def filled(bench):
    return sum(pixel != "." for pixel in bench.pixels(12))


async def film(bench, seconds=2):
    trace = bench.record()
    await sleep(seconds)
    return [currents for _, currents in trace]


async def test_voice_assistant(ring, home):
    await home.automate(
        automation(
            "voice_assistant",
            listening_color=BLUE,
            thinking_color=RED,
            replying_color=GREEN,
        )
    )
    await home.set("voice_assistant", "listening")
    await sleep(119)
    assert ring.shares() == approx([0, 0, 1] * 12)
    await home.set("voice_assistant", "processing")
    assert set(ring.pixels()) == {"R", "."}
    await home.set("voice_assistant", "responding")
    assert ring.pixels() == ["G"] * 12
    await home.set("voice_assistant", "responding", friendly_name="No change of state")
    for gone in ("idle", "unavailable"):
        await home.set("voice_assistant", "listening")
        await home.set("voice_assistant", gone)
        assert ring.lit() == {}
    assert home.sent() == ["notify"] * 3 + ["notify", "dismiss"] * 2


@pytest.mark.parametrize("in_group", [False, True])
async def test_a_single_led_tells_the_voice_states_apart(hass, bare, home, in_group):
    light = await bare.add_light("W")
    if in_group:
        ring = await bare.add_light("RGB", 2, name="Ring", skip=1)
        light = await add_group(hass, "Group", light, ring)
    await home.automate(automation("voice_assistant", light))
    levels = {}
    for state in ("listening", "processing", "responding"):
        await home.set("voice_assistant", state)
        levels[state] = {round(frame[0] / bare.full, 2) for frame in await film(bare)}
    assert levels["listening"] == {1}
    assert {0, 1} <= levels["processing"]
    assert len(levels["processing"]) <= 3
    assert len(levels["responding"]) > 10


async def test_timer(ring, home):
    await home.automate(automation("timer", color=GREEN))
    await home.timer("start")
    assert ring.pixels() == ["G"] * 12
    await sleep(34)
    assert filled(ring) == 9
    await home.timer("pause")
    held = ring.currents()
    await sleep(600)
    assert (filled(ring), ring.currents()) == (9, held)
    await home.timer("start")
    await home.timer("change", duration=-40)
    assert filled(ring) == 5
    await sleep(46.2)
    frames = await film(ring)
    assert [approx(18.6375), 0, 0] * 12 in frames
    assert [0] * 36 in frames
    await sleep(8)
    assert not ring.attributes(RING)["notifications"]
    assert home.sent() == ["notify"] * 5


@pytest.mark.parametrize("paused", [False, True])
@pytest.mark.parametrize(("action", "pixel"), [("cancel", "."), ("finish", "R")])
async def test_a_timer_ended_early(ring, home, paused, action, pixel):
    await home.automate(automation("timer"))
    await home.timer("start", duration="200:00:00")
    assert filled(ring) == 12
    if paused:
        await home.timer("pause")
    await home.timer(action)
    assert ring.pixels() == [pixel] * 12


async def test_volume_shows_briefly_and_only_when_it_changes(ring, home):
    await home.set("level", "playing", volume_level=0.2)
    await home.automate(automation("level"))
    await home.set("level", "paused", volume_level=0.2, media_position=7)
    assert not home.sent()
    await home.set("level", "paused", volume_level=0.5)
    assert ring.pixels() == ["RGB"] * 6 + ["."] * 6
    await home.set("level", "paused", volume_level=0.5, is_volume_muted=True)
    assert ring.pixels() == ["R"] * 6 + ["."] * 6
    await sleep(3)
    assert ring.lit() == {}
    assert home.sent() == ["notify"] * 2
    await home.set("level", "unavailable")
    await home.set("level", "playing", volume_level=0.9)
    assert ring.lit() == {}


@pytest.mark.parametrize(
    ("inputs", "attributes", "state", "pixels"),
    [
        ({}, {}, "25", 3),
        ({}, {}, "250", 12),
        ({}, {}, "-3", 0),
        ({}, {"min": 10, "max": 20}, "15", 6),
        ({"minimum": 0, "maximum": 60}, {"min": 10, "max": 20}, "15", 3),
        ({"minimum": -20, "maximum": 0}, {}, "-5", 9),
        ({"minimum": 100, "maximum": 0}, {}, "25", 9),
        ({"minimum": 5, "maximum": 5}, {}, "5", 12),
    ],
)
async def test_a_number_all_the_time(ring, home, inputs, attributes, state, pixels):
    await home.automate(automation("level", source="sensor.x", always=True, **inputs))
    for gap in ("unavailable", "unknown", "nan", "full"):
        await home.set("sensor.x", state, **attributes)
        await sleep(60)
        assert filled(ring) == pixels
        await home.set("sensor.x", gap)
        assert not ring.attributes(RING)["notifications"]


async def test_alert_on_some_pixels_with_a_saved_effect(hass, ring, home):
    await act(hass, f"{DOMAIN}.save_effect", name="1.50", steps=["blue"])
    await home.automate(automation("alert", effect="1.50", only_pixels="1-2, 7"))
    await ring.on(RING, color_name="lime")
    await home.set("alert", "on")
    assert "".join(ring.pixels()) == "BBGGGGBGGGGG"
    await home.set("alert", "unavailable")
    assert ring.pixels() == ["G"] * 12
    assert home.sent() == ["notify", "dismiss"]


@pytest.mark.parametrize(("colors", "pixels"), [("RGB", 5), ("W", 1), ("CW", 1)])
async def test_all_four_at_once(bare, home, colors, pixels):
    lamp = await bare.add_light(colors, pixels)
    await home.set("level", "playing", volume_level=0.2)
    await home.automate(*(automation(name, lamp) for name in SOURCES))
    await home.set("voice_assistant", "listening")
    await home.set("alert", "on")
    await home.timer("start")
    await home.set("level", "playing", volume_level=0.6)
    order = [f"automation.{n}" for n in ("voice_assistant", "alert", "level", "timer")]
    for leave in (
        home.set("voice_assistant", "idle"),
        home.set("alert", "off"),
        sleep(3),
    ):
        assert bare.attributes(lamp)["notifications"] == order
        assert bare.lit()
        await leave
        order.pop(0)
    assert bare.attributes(lamp)["notifications"] == order
    await home.timer("cancel")
    assert bare.lit() == {}


async def test_they_catch_up_when_the_light_returns(ring, home):
    await home.automate(automation("alert"), automation("timer"))
    await home.set("alert", "on")
    ring.wire.cut_power(0x3A)
    await sleep(12)
    await home.set("alert", "off")
    await home.timer("start")
    await sleep(55)
    ring.wire.unpowered.clear()
    await sleep(10)
    assert ring.attributes(RING)["notifications"] == ["automation.timer"]
    assert filled(ring) == 6
    await home.timer("cancel")


@pytest.mark.parametrize("expected_lingering_timers", [True])  # the timer's own
async def test_they_are_right_after_a_restart(
    clock, hass_storage, hass_config_dir, wire
):
    async with home_assistant(hass_config_dir) as hass:
        await add_chip(hass, wire, layout="ring")
    config = {"timer": TIMER, "automation": [automation(name) for name in SOURCES]}
    async with home_assistant(hass_config_dir, **config) as hass:
        hass.states.async_set(SOURCES["alert"], "on")
        hass.states.async_set(SOURCES["voice_assistant"], "processing")
        await act(hass, "timer.start", "timer.eggs")
        await sleep(1)
        assert len(hass.states.get(RING).attributes["notifications"]) == 3
    await sleep(64)
    async with home_assistant(hass_config_dir, **config) as hass:
        await sleep(0.1)
        assert hass.states.get(RING).attributes["notifications"] == ["automation.timer"]
        assert filled(found(hass, wire)) == 6
