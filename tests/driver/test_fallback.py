"""Adapters that cannot do all that they say."""

from asyncio import sleep
import errno

import pytest
from pytest import approx
from pytest_homeassistant_custom_component.common import async_capture_events
from smbus2 import I2cFunc

from custom_components.etek_led.diagnostics import async_get_config_entry_diagnostics
from custom_components.etek_led.simulator.chips import SimulatedET6038
from devtools.rig import QUIRKS
from tests.support.bench import add_chip, chip_flow
from tests.support.wire import FaultyWire


async def in_use(bench):
    report = await async_get_config_entry_diagnostics(bench.hass, bench.entry)
    return {k: tuple(v.values()) for k, v in report["adapter"]["in_use"].items()}


@pytest.mark.parametrize("kind", QUIRKS)
async def test_every_chip_lights_with_no_error_in_sight(hass, kernel, model, kind):
    events = async_capture_events(hass, "state_changed")
    bench = await add_chip(hass, kernel.plug(1, FaultyWire(kind)), model, "channels")
    assert bench.state(bench.lights()[0]) == "off"
    await bench.set_options(
        current_limit=100, **({} if bench.first else {"burst_writes": True})
    )
    events.clear()
    trace, lights = bench.record(), bench.lights()
    for _ in range(8):  # past the times at which the best method is tried again
        await bench.on(lights, brightness=255)
        assert sum(bench.currents()) == approx(100, rel=0.03)
        await bench.off(lights[1:])
        assert bench.shares(2) == approx([1, 0])
        await sleep(70)
    assert max(sum(currents) for _, currents in trace) <= 100
    assert "unavailable" not in {e.data["new_state"].state for e in events}


@pytest.mark.parametrize(
    ("kind", "write", "read"),
    [
        ("plain", ("plain", 56), ("plain", 56)),
        ("ch341_short_reads", ("plain", 56), ("plain", 32)),
        ("ch341_short_messages", ("plain", 24), ("plain", 24)),
        ("cp2112_revision_1", ("plain", 56), ("block", 32)),
        ("mcp2221", ("plain", 4), ("plain", 56)),
    ],
)
async def test_diagnostics_show_the_best_that_works(hass, kernel, kind, write, read):
    bench = await add_chip(hass, kernel.plug(1, FaultyWire(kind)))
    for brightness in (255, 1, 255):
        await bench.on(bench.lights(), brightness=brightness)
    bench.chip.open_leds = {7}
    await bench.press("test_leds")
    assert bench.attributes("sensor.chip_open_outputs")["outputs"] == [7]
    assert await in_use(bench) == {"write": write, "read": read}


@pytest.mark.parametrize("trouble", [0.2, 0.6, "unplugged", "long messages"])
async def test_trouble_does_not_leave_a_good_adapter_slow(et6038, trouble):
    wire = et6038.wire
    await et6038.on(et6038.lights(), effect="breathe")
    if trouble == "unplugged":
        wire.cut_power(0x3A)
    elif trouble == "long messages":
        wire.fail_when = lambda sent: len(sent) > 8
    else:
        wire.failure_rate = trouble
    await sleep(20)
    wire.failure_rate, wire.fail_when = 0, lambda _: False
    wire.unpowered.clear()
    await sleep(45 if trouble == "long messages" else 12)
    await et6038.on(et6038.lights(), effect="off", brightness=240)
    et6038.sent()
    await et6038.on(et6038.lights(), brightness=255)
    assert et6038.writes() == [[0x10, *[255] * 36]]


@pytest.mark.parametrize("lack", ["refuses", "no reads"])
async def test_an_adapter_that_cannot_serve_is_named(hass, wire, lack):
    wire.chips[0x3A] = SimulatedET6038(6000)
    if lack == "refuses":
        wire.error, wire.failure_rate = errno.EOPNOTSUPP, 1
    else:
        wire.funcs = I2cFunc.SMBUS_WRITE_BYTE_DATA
    result = await chip_flow(hass, {"bus": "1", "model": "et6038"}, {})
    assert result["errors"] == {"base": "unsupported_adapter"}
