"""Nothing ordinary hides or dims an urgent alert."""

from asyncio import create_task, sleep
from pathlib import Path

import pytest
from pytest import approx

from homeassistant.exceptions import HomeAssistantError, ServiceValidationError
from tests.support.bench import act, add_chip
from tests.support.relay import SWITCH, Relay
from tests.support.wire import FaultyWire

RING, ALARM = "light.chip_ring", "light.alarm"
RED = {"color_name": "red"}


async def alarm(hass, light=RING, **data):
    data = {"id": "smoke", "urgent": True, "until_dismissed": True, **data}
    await act(hass, "etek_led.notify", light, **data)


async def identify(bench, output):
    data = {"device_id": bench.device_id, "output": output, "duration": 60}
    await act(bench.hass, "etek_led.identify_output", **data)


@pytest.mark.parametrize("effect", ["off", "blink", "breathe"])
async def test_it_gets_the_budget_first(hass, bare, effect):
    strip = await bare.add_light("RGB", 3, name="Strip")
    await bare.add_light("RGB", 2, name="Alarm", skip=9)
    await bare.set_options(current_limit=60)
    await bare.on(strip)
    trace = bare.record()
    await alarm(hass, ALARM, effect=effect, **RED)
    assert bare.shares(15)[9:] == approx([1, 0, 0] * 2, abs=0.01)
    assert 15 < sum(bare.currents(9)) < 23
    await sleep(5)
    await act(hass, "etek_led.dismiss", ALARM)
    assert sum(bare.currents(9)) > 58
    assert max(sum(currents) for _, currents in trace) <= 60


async def test_its_own_lights_other_pixels_give_way(hass, ring):
    await ring.set_options(current_limit=60)
    await ring.on(RING)
    await alarm(hass, only_pixels="1-3", **RED)
    assert ring.currents(9) == approx([18.6375, 0, 0] * 3)
    assert 3 < sum(ring.currents()[9:]) <= 60 - 3 * 18.6375
    assert ring.state("binary_sensor.chip_limiting") == "on"


async def test_it_takes_all_of_a_budget_that_it_would_pass(hass, bare):
    await bare.on(await bare.add_light("RGB", 3, name="Strip"))
    await bare.add_light("RGB", 2, name="Alarm", skip=9)
    await bare.set_options(current_limit=5)
    await alarm(hass, ALARM, **RED)
    assert bare.currents(15) == approx([0] * 9 + [2.45, 0, 0] * 2, abs=0.06)


async def test_some_of_it_shows_on_the_least_budget(hass, wire):
    bench = await add_chip(hass, wire, "et6037", "ring", r_ext=310)
    await bench.set_options(current_limit=5)
    await alarm(hass, color_name="white")
    assert bench.lit() == approx(dict.fromkeys(range(9), 0.505))


async def test_a_slow_countdown_keeps_its_pace_beside_a_dimmed_lamp(hass, wire):
    bench = await add_chip(hass, wire, layout="none")
    await bench.add_light("W", name="Alarm", gamma=1)
    await bench.on(await bench.add_light("W", 35, skip=1))
    await bench.set_options(current_limit=20)
    await alarm(hass, ALARM, until_dismissed=False, countdown=True, duration=100)
    for tenths in range(9, 0, -1):
        await sleep(10)
        assert bench.shares(1) == approx([tenths / 10], abs=0.005)


async def test_it_shows_although_32_notifications_stand(hass, ring):
    for n in range(32):
        await alarm(hass, id=f"plain {n}", urgent=False, color_name="blue")
    await alarm(hass, **RED)
    assert ring.pixels() == ["R"] * 12
    await alarm(hass, id="plain 0", urgent=False)  # an update still works
    await ring.on(RING, flash="short")
    with pytest.raises(ServiceValidationError, match="at most 32 notifications"):
        await alarm(hass, id="one more", urgent=False)
    for n in range(31):
        await alarm(hass, id=f"urgent {n}")
    with pytest.raises(ServiceValidationError, match="at most 32 urgent"):
        await alarm(hass, id="one more")


@pytest.mark.parametrize("color", [(255, 0, 0), (4, 0, 0)])
@pytest.mark.parametrize("is_on", [True, False])
async def test_a_dim_lamp_does_not_make_it_dim(hass, rgb, color, is_on):
    await rgb.on(brightness=3, rgb_color=color)
    if not is_on:
        await rgb.off()
    await alarm(hass, "light.chip_rgb_1")
    assert rgb.shares(3) == approx([1, 0, 0])
    await alarm(hass, "light.chip_rgb_1", brightness=128)
    assert rgb.shares(3) == approx([0.2195, 0, 0], abs=0.005)


@pytest.fixture
def dim_profile(hass):
    path = Path(hass.config.path("light_profiles.csv"))
    path.parent.mkdir(exist_ok=True)
    path.write_text("id,x,y,brightness\ngroup.all_lights.default,0.5,0.4,3\n")


async def test_a_dim_default_profile_does_not_make_it_dim(hass, dim_profile, ring):
    await alarm(hass, urgent=False, **RED)
    assert 0 < ring.shares()[0] < 0.01
    await alarm(hass, **RED)
    assert ring.shares(3) == approx([1, 0, 0])


async def test_a_painting_shows_only_after_it(hass, ring):
    await alarm(hass, only_pixels="1-2", **RED)
    await act(hass, "etek_led.set_pixels", RING, pixels="blue, black, blue")
    assert ring.shares(9) == approx([1, 0, 0] * 2 + [0, 0, 1])
    await act(hass, "etek_led.dismiss", RING)
    assert ring.pixels(3) == ["B", ".", "B"]


async def test_one_without_an_id_outlasts_a_plain_one_a_flash_and_a_reload(hass, ring):
    await act(hass, "etek_led.notify", RING, color_name="lime", duration=900)
    await act(hass, "etek_led.notify", RING, urgent=True, duration=60, **RED)
    trace = ring.record()
    await act(hass, "etek_led.notify", RING, color_name="blue", priority=100)
    await ring.on(RING, flash="long")
    await sleep(11)
    await ring.reload()
    await sleep(48)
    assert all(currents[:3] == approx([18.6375, 0, 0]) for _, currents in trace)
    await sleep(2)
    assert ring.lit() == {}


async def test_it_ends_a_blinking_output(hass, ring):
    await identify(ring, 1)
    await alarm(hass, **RED)
    trace = ring.record()
    await sleep(3)
    assert ring.shares(3) == approx([1, 0, 0])
    assert len(trace) == 1
    await act(hass, "etek_led.dismiss", RING)
    trace = ring.record()
    await sleep(2)
    assert not any(any(currents) for _, currents in trace)


async def test_the_tools_say_why_they_will_not_run(hass, ring):
    await alarm(hass, only_pixels="1", **RED)
    trace = ring.record()
    for tool in (identify(ring, 1), ring.press("test_leds"), ring.press("reset_chip")):
        with pytest.raises(ServiceValidationError, match="Chip is showing an urgent"):
            await tool
    assert all(currents[0] == approx(18.6375) for _, currents in trace)


async def test_it_ends_a_test_of_the_leds(hass, ring):
    await ring.set_options(current_limit=20)
    test = create_task(ring.press("test_leds"))
    await sleep(0.06)
    await alarm(hass, only_pixels="1", **RED)
    trace = ring.record()
    with pytest.raises(ServiceValidationError, match="urgent alert"):
        await test
    assert all(c == approx([18.6375] + [0] * 35) for _, c in trace)


async def test_it_covers_a_highlight_for_as_long_as_it_stands(hass, ring):
    ring.entry.runtime_data.chip.highlight([2])
    await alarm(hass, until_dismissed=False, duration=3, effect="blink", **RED)
    await sleep(2.2)
    assert ring.pixels() == ["R"] * 12
    await sleep(1)
    assert list(ring.lit()) == [2]


async def test_it_does_not_wait_for_another_chips_power(hass, kernel, ring):
    far = await add_chip(hass, kernel.plug(2, FaultyWire()), bus="2", name="Far")
    Relay(hass, far.wire)
    await far.set_options(power_switch=SWITCH, power_settle=5)
    await sleep(31)
    action = create_task(alarm(hass, [RING, "light.far_rgb_1"], **RED))
    await sleep(0.1)
    assert ring.pixels() == ["R"] * 12
    await action


async def test_a_failing_power_switch_is_tried_more_often(hass, ring):
    relay = Relay(hass, ring.wire)
    await ring.set_options(power_switch=SWITCH)
    await sleep(31)
    relay.drops_after = 0.2
    with pytest.raises(HomeAssistantError):
        await alarm(hass, **RED)
    await sleep(1000)
    assert len(relay.calls) < 60
    relay.drops_after = None
    await sleep(20)
    assert ring.pixels() == ["R"] * 12
