"""The current budget, its sensors, and the brightness cap."""

from asyncio import gather, sleep
from itertools import pairwise

import pytest
from pytest import approx
from pytest_homeassistant_custom_component.common import async_capture_events

from homeassistant.core import callback
from homeassistant.helpers import entity_registry as er
from homeassistant.helpers.event import async_track_state_change_event
from tests.support.bench import act, add_chip
from tests.support.home import home_assistant
from tests.support.wire import FaultyWire

CURRENT = "sensor.chip_estimated_current"
LIMITING = "binary_sensor.chip_limiting"
CAP = "number.chip_brightness_cap"


async def test_the_default_is_880_ma(hass, wire):
    bench = await add_chip(hass, wire, max_current=26.7)  # 36 outputs ask for 958.5
    trace = bench.record()
    await bench.on(bench.lights())
    assert 870 < max(sum(currents) for _, currents in trace) <= 880


@pytest.mark.parametrize("deep", [True, False])
@pytest.mark.parametrize("budget", [300, 880, 1000])
@pytest.mark.parametrize("kind", ["plain", "mcp2221"])
async def test_the_pulses_never_pass_the_ground_pins_1000_ma(
    hass, kernel, deep, budget, kind
):
    bench = await add_chip(hass, kernel.plug(1, FaultyWire(kind)), max_current=42.6)
    await bench.set_options(current_limit=budget, deep_dimming=deep)
    pulses, lights, dice = [], bench.lights(), bench.wire.random
    bench.wire.watchers.append(
        lambda _: pulses.append(sum(map(bench.chip.pulse, range(1, 37))))
    )
    await bench.on()
    assert bench.currents(3) == approx([42.6] * 3)
    await bench.on(lights)
    assert len(set(bench.currents())) == 1
    # Alike, 36 outputs can have two of the four current steps: 36 x 21.3 mA.
    assert sum(bench.currents()) == approx(min(budget, 766.8), rel=0.02)
    await bench.off(lights[:5])
    await gather(bench.on(lights[:7]), bench.off(lights[7:]))
    for _ in range(25):
        await gather(
            *(bench.on(x, brightness=dice.choice([0, 9, 200, 255])) for x in lights)
        )
    await bench.reload()
    await bench.on(lights, brightness=255, transition=0.3)
    await sleep(0.4)
    assert 300 < max(pulses) <= 1000


async def test_outputs_scale_alike_and_the_sensors_say_why(rgb):
    await rgb.set_options(current_limit=50)
    await rgb.on(rgb_color=(255, 186, 0))
    await sleep(1.1)
    assert rgb.state(LIMITING) == "off"
    await rgb.on(rgb.lights()[1:3], rgb_color=(255, 255, 0))
    await sleep(1.1)
    red, green, _, other = rgb.currents(4)
    assert 47.5 <= sum(rgb.currents()) <= 50
    assert (green / red, other / red) == approx((0.5, 1), abs=0.015)
    assert rgb.state(LIMITING) == "on"
    assert float(rgb.state(CURRENT)) == approx(sum(rgb.currents()), abs=0.01)
    await rgb.off(rgb.lights())
    await sleep(1.1)
    assert (rgb.state(LIMITING), rgb.state(CURRENT)) == ("off", "0.0")


async def test_no_byte_of_a_swap_fade_or_effect_passes_the_budget(hass, rgb):
    await rgb.set_options(current_limit=40)
    first, second = rgb.lights()[:2]
    trace = rgb.record()
    await rgb.on(second)
    await gather(rgb.on(first), rgb.off(second))
    await rgb.on(rgb.lights(), transition=1)
    await sleep(1.1)
    await rgb.on(rgb.lights()[:4], effect="colorloop")
    await sleep(2)
    await rgb.on(first, effect="blink")
    await sleep(2)
    assert 38 < max(sum(currents) for _, currents in trace) <= 40 + 1e-9


async def test_limiting_is_steady(ring):
    await ring.set_options(current_limit=100)
    await ring.on("light.chip_ring", effect="rainbow")
    totals = []
    for _ in range(100):
        await sleep(0.03)
        totals.append(sum(ring.currents()))
    assert 98 < min(totals) <= max(totals) <= 100


async def test_an_effect_does_not_flood_the_recorder(hass, et6038):
    await et6038.set_options(current_limit=30)
    events = async_capture_events(hass, "state_changed")
    await et6038.on(effect="blink")
    await sleep(300)
    changed = [event.data["entity_id"] for event in events]
    assert changed.count(CURRENT) <= 10
    assert changed.count(LIMITING) == 1
    assert float(et6038.state(CURRENT)) == approx(15, abs=0.5)


async def test_the_current_updates_at_most_once_a_second(hass, et6038):
    times = []

    def note(_event):
        times.append(hass.loop.time())

    async_track_state_change_event(hass, CURRENT, callback(note))
    for brightness in range(100, 200):
        await et6038.on(brightness=brightness)
        await sleep(0.05)
    await sleep(1)
    assert len(times) >= 5
    assert min(b - a for a, b in pairwise(times)) >= 1 - 1e-6
    assert float(et6038.state(CURRENT)) == approx(sum(et6038.currents()), abs=0.01)


async def test_the_cap_holds_brighter_lights_down(hass, rgb):
    await rgb.on()
    await rgb.on("light.chip_rgb_2", brightness=100)
    dim = rgb.currents()[3]
    await act(hass, "number.set_value", CAP, value=50)
    assert rgb.shares()[0] == approx(0.5**2.2, abs=0.004)
    assert rgb.currents()[3] == dim
    assert rgb.attributes("light.chip_rgb_1")["brightness"] == 255
    await act(hass, "number.set_value", CAP, value=0)
    assert rgb.lit() == {}
    await act(hass, "number.set_value", CAP, value=100)
    assert rgb.shares()[0] == approx(1)


@pytest.mark.parametrize(
    "command", [{"brightness": 1, "transition": 9}, {"flash": "long"}]
)
async def test_the_cap_holds_in_a_running_fade_or_flash(hass, et6038, command):
    await et6038.on()
    await et6038.on(**command)
    await sleep(1)
    await act(hass, "number.set_value", CAP, value=50)
    trace = et6038.record()
    await sleep(3)
    assert (
        0.1
        < max(currents[0] for _, currents in trace) / et6038.full
        <= 0.5**2.2 + 0.001
    )


async def test_the_current_follows_a_long_fade(et6038):
    await et6038.on(transition=300)
    await sleep(250)
    assert float(et6038.state(CURRENT)) == approx(sum(et6038.currents()), rel=0.06)


async def test_the_current_falls_when_a_notice_ends_beside_an_effect(hass, et6038):
    await et6038.on(effect="candle", brightness=40)
    await act(hass, "etek_led.notify", "light.chip_rgb_2", duration=130)
    await sleep(133)
    assert float(et6038.state(CURRENT)) < 3


async def test_a_disabled_cap_holds_nothing_down(hass, rgb):
    await rgb.on()
    await act(hass, "number.set_value", CAP, value=0)
    er.async_get(hass).async_update_entity(
        CAP, disabled_by=er.RegistryEntryDisabler.USER
    )
    await sleep(1)
    assert rgb.shares(3) == approx([1, 1, 1])


async def test_identify_shows_under_any_cap(hass, et6038):
    await act(hass, "number.set_value", CAP, value=0)
    await act(hass, "etek_led.identify_output", device_id=et6038.device_id, output=1)
    assert et6038.shares(2) == approx([0.22, 0], abs=0.01)


@pytest.mark.usefixtures("clock", "hass_storage")
async def test_the_budget_holds_when_a_restart_brings_another_picture(wire, model):
    async with home_assistant() as hass:
        bench = await add_chip(hass, wire, model, "none")
        await bench.set_options(current_limit=30)
        lamp = await bench.add_light("RGB", 3)
        await bench.on(lamp)
        await act(hass, "etek_led.notify", lamp, id="a", color_name="blue", duration=60)
        trace = bench.record()
    await sleep(60)
    async with home_assistant():
        assert bench.currents(9) == approx([30 / 9] * 9, rel=0.05)
    assert max(sum(currents) for _, currents in trace) <= 30
