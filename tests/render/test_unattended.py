"""What the LEDs hold while Home Assistant is stopped, and after it is back."""

from asyncio import sleep

import pytest
from pytest import approx

from homeassistant.setup import async_setup_component
from tests.support.bench import act, add_chip, found
from tests.support.home import home_assistant
from tests.support.indicators import add_indicator, put
from tests.support.relay import SWITCH, Relay

pytestmark = pytest.mark.usefixtures("clock", "hass_storage")

RING, TANK, SMOKE = "light.ring", "sensor.tank", "binary_sensor.smoke"
MARK = "RGB"


async def add_ring(hass, wire, model="et6038", **tuning):
    bench = await add_chip(hass, wire, model, "none")
    await bench.add_light("RGB", 4, name="Ring", **tuning)
    return bench


async def add_gauge(bench, percent=75, light=RING):
    await put(bench.hass, TANK, percent, unit_of_measurement="%")
    green = {"coloring": "fixed", "color": [0, 255, 0]}
    return await add_indicator(bench, TANK, [light], "Tank", show="gauge", **green)


async def add_alarm(bench, **settings):
    await put(bench.hass, SMOKE, "on", device_class="smoke")
    await add_indicator(bench, SMOKE, [RING], "Smoke", urgent=True, **settings)


async def test_a_gauge_gives_way_to_the_mark_until_the_restart(wire, model):
    async with home_assistant() as hass:
        bench = await add_ring(hass, wire, model)
        await add_gauge(bench)
        assert bench.pixels(4) == ["G", "G", "G", "."]
    assert bench.pixels(4) == [MARK, ".", ".", "."]
    assert bench.shares(3) == approx([0.06] * 3, abs=0.005)
    assert sum(bench.shares()) <= 0.2
    async with home_assistant() as hass:
        await put(hass, TANK, 50, unit_of_measurement="%")
        assert found(hass, wire).pixels(4) == ["G", "G", ".", "."]


async def test_the_own_look_stays_and_other_lights_do_not_change(wire, model):
    async with home_assistant() as hass:
        bench = await add_ring(hass, wire, model)
        other = await bench.add_light("RGB", name="Other", skip=12)
        await add_gauge(bench)
        await bench.on(RING, color_name="blue")
        door = {"id": "door", "color_name": "red", "until_dismissed": True}
        await act(hass, "etek_led.notify", [RING, other], priority=100, **door)
    assert bench.pixels(5) == [MARK, "B", "B", "B", "R"]
    async with home_assistant() as hass:
        assert found(hass, wire).pixels(5) == ["R"] * 5


@pytest.mark.parametrize("effect", ["blink", "breathe", "spinner"])
@pytest.mark.parametrize("seconds", [0.1, 0.7, 2.1])
async def test_an_urgent_alert_stays_at_its_brightest(wire, effect, seconds):
    async with home_assistant() as hass:
        bench = await add_ring(hass, wire)
        await add_alarm(bench, effect=effect, color=[255, 0, 0], only_pixels="3-4")
        await sleep(seconds)
    assert bench.pixels(2) == [MARK, "."]
    assert bench.shares(12)[6:] == approx([1, 0, 0] * 2)


async def test_the_mark_hides_no_urgent_alert(wire, model):
    async with home_assistant() as hass:
        bench = await add_ring(hass, wire, model)
        await add_alarm(bench, color=[255, 0, 0], priority=0)
    assert bench.pixels(4) == ["R"] * 4


async def test_an_idle_indicator_counts_unless_it_is_switched_off(wire):
    async with home_assistant() as hass:
        bench = await add_ring(hass, wire)
        switch = await add_gauge(bench, 0)
        await sleep(10)  # the chip has gone to sleep
    assert bench.pixels(2) == [MARK, "."]
    async with home_assistant() as hass:
        await put(hass, TANK, 0, unit_of_measurement="%")
        assert bench.lit() == {}
        await act(hass, "switch.turn_off", switch)
    assert bench.lit() == {}


async def test_a_reload_shows_no_mark(wire, model):
    async with home_assistant() as hass:
        bench = await add_ring(hass, wire, model)
        await add_gauge(bench)
        trace = bench.record()
        await bench.reload()
        assert not any(currents[0] for _, currents in trace)


@pytest.mark.parametrize("cap", ["brightness", "notification"])
async def test_a_cap_of_0_keeps_a_bedroom_dark(wire, model, cap):
    async with home_assistant() as hass:
        bench = await add_ring(hass, wire, model)
        await add_gauge(bench)
        await add_alarm(bench, color=[255, 0, 0], only_pixels="4")
        await act(hass, "number.set_value", f"number.chip_{cap}_cap", value=0)
    assert bench.pixels(4) == [".", ".", ".", "R"]


@pytest.mark.parametrize("cap", ["brightness", "notification"])
async def test_a_low_cap_dims_the_mark(wire, cap):
    async with home_assistant() as hass:
        bench = await add_ring(hass, wire)
        await add_gauge(bench)
        await act(hass, "number.set_value", f"number.chip_{cap}_cap", value=10)
    assert bench.shares(3) == approx([0.025] * 3, abs=0.001)


async def test_the_budget_holds_after_every_byte(wire, model):
    async with home_assistant() as hass:
        bench = await add_ring(hass, wire, model)
        await bench.set_options(current_limit=10)
        await bench.on(RING, color_name="blue")
        await add_gauge(bench)
        trace = bench.record()
    assert bench.pixels(4) == [MARK, "B", "B", "B"]
    async with home_assistant() as hass:
        await put(hass, TANK, 100, unit_of_measurement="%")
        assert bench.pixels(4) == ["G"] * 4
    assert max(sum(currents) for _, currents in trace) <= 10


@pytest.mark.parametrize(
    ("tuning", "near", "far"),
    [({}, [MARK, "."], [".", "."]), ({"reverse": True}, [".", "."], [".", MARK])],
)
async def test_a_ring_over_two_chips_has_one_mark(wire, tuning, near, far):
    async with home_assistant() as hass:
        bench = await add_chip(hass, wire, layout="none")
        form = {"name": "Ring", "outputs": "1-6", "colors": "RGB"}
        await bench.light_flow(form)
        second = await add_chip(hass, wire, "et6037", "none", name="Far")
        await second.extend(RING, "0-5")
        await bench.light_flow(form | tuning, edit="Ring")
        await add_gauge(bench, 100)
        assert bench.pixels(2) + second.pixels(2) == ["G"] * 4
    assert (bench.pixels(2), second.pixels(2)) == (near, far)
    async with home_assistant() as hass:
        await put(hass, TANK, 100, unit_of_measurement="%")
        assert bench.pixels(2) + second.pixels(2) == ["G"] * 4


@pytest.mark.parametrize("colors", ["W", "CW", "RGBW"])
async def test_any_kind_of_light_can_show_it(wire, colors):
    async with home_assistant() as hass:
        bench = await add_chip(hass, wire, layout="none")
        await add_gauge(bench, light=await bench.add_light(colors))
    assert 0.03 < sum(bench.shares()) <= 0.2


async def add_idle_supply(hass, wire, model):
    """A ring with an indicator that shows nothing, whose power has been turned off."""
    bench = await add_ring(hass, wire, model)
    await put(hass, SMOKE, "off", device_class="smoke")
    await add_indicator(bench, SMOKE, [RING])
    assert await async_setup_component(hass, "switch", {})
    relay = Relay(hass, wire)
    await bench.set_options(power_switch=SWITCH)
    await sleep(31)
    assert relay.calls == ["off"]
    return bench, relay


async def test_the_power_is_turned_on_for_it_and_off_after_the_restart(wire, model):
    async with home_assistant() as hass:
        bench, relay = await add_idle_supply(hass, wire, model)
    assert (relay.calls, bench.pixels(2)) == (["off", "on"], [MARK, "."])
    async with home_assistant() as hass:
        await put(hass, SMOKE, "off", device_class="smoke")
        relay = Relay(hass, wire)
        await sleep(31)
        assert (relay.calls, bench.lit()) == (["off"], {})


async def test_a_capped_mark_needs_no_power(wire):
    async with home_assistant() as hass:
        _, relay = await add_idle_supply(hass, wire, "et6038")
        await act(hass, "number.set_value", "number.chip_notification_cap", value=0)
    assert relay.calls == ["off"]


@pytest.mark.parametrize("fault", [{"broken": True}, {"set": lambda _state: None}])
async def test_a_bad_power_switch_does_not_hold_up_the_stop(wire, fault):
    async with home_assistant() as hass:
        bench, relay = await add_idle_supply(hass, wire, "et6038")
        vars(relay).update(fault)
        began = hass.loop.time()
    assert hass.loop.time() - began < 10
    assert bench.lit() == {}
