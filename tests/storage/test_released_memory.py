"""Our own file and an extension, as release 1.1 stored them. Never edit the fixture."""

from asyncio import sleep
import json
from pathlib import Path

import pytest
from pytest import approx

from custom_components.etek_led.simulator.chips import CHIPS
from tests.support.bench import act, found
from tests.support.home import home_assistant

FIXTURE = Path(__file__).parents[1] / "fixtures" / "release_1.1.json"
FADE_START = 1797867182.73  # of an hour from dim red to full blue
CAPPED = 4.056  # mA, at a cap of 50 %


@pytest.fixture(autouse=True)
def _stored(clock, hass_storage, wire):
    wire.chips[0x3A] = CHIPS["et6038"](6000)
    wire.chips[0x23] = CHIPS["et6037"](1240)
    hass_storage.update(json.loads(FIXTURE.read_text()))
    clock.wall_offset = FADE_START + 1800 - clock.now


async def test_it_opens_whole_and_again_after_a_restart(wire, caplog):
    for _ in range(2):
        async with home_assistant() as hass:
            bench, more = found(hass, wire), found(hass, wire, "More")
            # A ring's pixels. The last two are on the other chip, in GRB order.
            assert bench.currents(6) == approx([CAPPED, 0, 0, 0, CAPPED, 0], abs=0.001)
            assert more.lit() == approx({2: 18.685, 4: 18.685})
            assert bench.currents()[6:9] == approx([1.096, 0, 1.096], abs=0.02)
            assert bench.pixels()[3:5] == ["G", "B"]  # a notification on one pixel
            assert bench.attributes("light.status")["notifications"] == ["leak"]
            assert bench.attributes("light.beacon")["effect"] == "Police"
            assert bench.state("number.chip_brightness_cap") == "50.0"
            # These LEDs are sound now, so only the file can say so.
            assert bench.attributes("sensor.chip_open_outputs")["outputs"] == [19]
            assert bench.attributes("sensor.chip_shorted_outputs")["outputs"] == [21]
            assert not bench.attributes("sensor.chip_open_outputs")["untested_outputs"]
    assert "damaged" not in caplog.text


async def test_the_fade_ends_on_time(wire):
    async with home_assistant() as hass:
        bench = found(hass, wire)
        await bench.off("light.beacon")  # its frames would only slow the test
        await sleep(1500)
        assert bench.pixels()[2] == "RB"
        await sleep(301)
        assert bench.currents()[6:9] == approx([0, 0, CAPPED], abs=0.001)


async def test_the_notification_keeps_its_priority_and_its_name(wire):
    async with home_assistant() as hass:
        bench = found(hass, wire)
        for priority, pixels in ((69, ["R", "B"]), (71, ["R", "R"])):
            data = {"id": "new", "color_name": "red", "priority": priority}
            await act(hass, "etek_led.notify", "light.status", **data)
            assert bench.pixels()[3:5] == pixels
        await sleep(6)
        await act(hass, "etek_led.dismiss", "light.status", id="leak")
        assert bench.pixels()[3:5] == ["G", "G"]


async def test_the_saved_effects_are_whole_and_play(wire):
    async with home_assistant() as hass:
        answer = await hass.services.async_call(
            "etek_led", "get_effects", {}, blocking=True, return_response=True
        )
        steps = [
            {"rgb_color": [255, 0, 0], "hold": 1, "fade": 0},
            {"rgb_color": [0, 0, 255], "hold": 2, "fade": 1},
        ]
        assert answer["effects"] == [
            {"name": "Police", "steps": steps, "speed": 2, "reverse": False},
            {"name": "Calm", "base": "breathe", "speed": 0.5, "reverse": True},
        ]
        bench, seen = found(hass, wire), set()
        for _ in range(20):
            await sleep(0.1)
            seen.add(bench.pixels()[5])
        assert seen == {"R", "RB", "B"}
