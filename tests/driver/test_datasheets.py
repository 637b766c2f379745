"""Bytes and currents against the datasheets' own figures."""

from asyncio import sleep

import pytest
from pytest import approx

from tests.support.bench import add_chip

# The ET6037's and ET6034AY's gain table: percent, by code, sixteen to a row.
# fmt: off
GAIN = [
      0,   1,   2,   3,   4,   5,   6,   7,   8,   9,  10,  11,  12,  13,  14,  15,
     16,  17,  18,  19,  20,  21,  22,  23,  24,  25,  26,  27,  28,  29,  30,  31,
     32,  33,  34,  35,  36,  37,  38,  39,  40,  41,  42,  43,  44,  45,  46,  47,
     48,  49,  50,  51,  52,  53,  54,  55,  56,  57,  58,  59,  60,  61,  62,  63,
     64,  66,  68,  70,  72,  74,  76,  78,  80,  82,  84,  86,  88,  90,  92,  94,
     96,  98, 100, 102, 104, 106, 108, 110, 112, 114, 116, 118, 120, 122, 124, 126,
    128, 130, 132, 134, 136, 138, 140, 142, 144, 146, 148, 150, 152, 154, 156, 158,
    160, 162, 164, 166, 168, 170, 172, 174, 176, 178, 180, 182, 184, 186, 188, 190,
]
# fmt: on


@pytest.mark.parametrize("model", ["et6034ay", "et6037"])
async def test_all_128_rows_of_the_gain_table(hass, wire, model):
    bench = await add_chip(hass, wire, model, "none", max_current=30)
    lamp = await bench.add_light("W")
    await bench.on(lamp)
    for code, percent in reversed(list(enumerate(GAIN))):
        current = 12.625 * percent / 100
        if code:
            form = {"name": "Lamp", "outputs": "0", "colors": "W"}
            await bench.light_flow(
                form | {"tuning": {"max_current": current}}, edit="Lamp"
            )
        else:
            await bench.off(lamp)
        await sleep(1.1)
        assert bench.chip.registers[0x02] == code
        assert bench.currents(1) == approx([current])
        estimate = float(bench.state("sensor.chip_estimated_current"))
        assert estimate == approx(current, abs=0.0051)


@pytest.mark.parametrize(
    ("form", "code", "current"),
    [
        ({"r_ext": 1240, "max_current": 12.625}, 0x52, 12.625),
        ({"r_ext": 620, "max_current": 25.25}, 0x52, 25.25),
        ({"r_ext": 1240, "max_current": 20}, 0x6F, 19.9475),
        ({"r_ext": 1240, "max_current": 100}, 0x7F, 23.9875),
        # 0x7F would be 48 mA here.
        ({"r_ext": 620, "max_current": 100, "supply_voltage": "5v"}, 0x79, 44.945),
        ({"r_ext": 620, "max_current": 100}, 0x5B, 29.795),
    ],
)
async def test_et6037_worked_currents(hass, wire, form, code, current):
    bench = await add_chip(hass, wire, "et6037", "channels", **form)
    await bench.on("light.chip_out17")
    assert bench.chip.registers[0x13] == code
    assert bench.lit() == approx({17: current})


@pytest.mark.parametrize(
    ("form", "control2", "step", "current"),
    [
        ({"r_ext": 6000, "max_current": 42.6}, 0x9F, 3, 42.6),
        ({"r_ext": 6000, "max_current": 40}, 0x9D, 3, 39.9375),
        ({"r_ext": 6000, "max_current": 21.3}, 0x8F, 3, 21.3),
        ({"r_ext": 6000, "max_current": 20}, 0x8D, 3, 18.6375),
        ({"r_ext": 6000, "max_current": 5.33}, 0x83, 3, 5.325),
        ({"r_ext": 6000, "max_current": 2.67}, 0x81, 3, 2.6625),
        ({"r_ext": 6000, "max_current": 1.5}, 0x81, 1, 1.33125),
        ({"r_ext": 12000, "max_current": 50}, 0x9F, 3, 21.3),
        ({"r_ext": 30000, "max_current": 50}, 0x9F, 3, 8.52),
        ({"r_ext": 3000, "max_current": 100}, 0x8F, 3, 42.6),
        ({"r_ext": 1, "internal_resistor": True, "max_current": 50}, 0x9F, 3, 21.3),
    ],
)
async def test_et6038_worked_currents(hass, wire, form, control2, step, current):
    bench = await add_chip(hass, wire, "et6038", "channels", **form)
    await bench.on("light.chip_out36")
    registers = bench.chip.registers
    assert (registers[0x01], registers[0x0F] >> 6, registers[0x33]) == (
        control2,
        step,
        255,
    )
    assert bench.lit() == approx({36: current})


async def test_et6034ay_skips_its_two_missing_registers(hass, wire):
    bench = await add_chip(hass, wire, "et6034ay", "channels")
    await bench.on("light.chip_out0")
    registers = []
    for output in range(1, 16):
        bench.sent()
        await bench.on(f"light.chip_out{output}")
        ((register, _),) = bench.writes()
        registers.append(register)
    assert registers == [
        3,
        4,
        5,
        6,
        7,
        8,
        9,
        0x0C,
        0x0D,
        0x0E,
        0x0F,
        0x10,
        0x11,
        0x12,
        0x13,
    ]


@pytest.mark.parametrize(
    ("options", "register", "value"),
    [
        ({}, 0x46, 0x80),
        ({"over_temperature": False}, 0x46, 0x00),
        ({"headroom": True}, 0x46, 0xC0),
        ({"spread_spectrum": True}, 0x46, 0x81),
        ({"spread_cycle": "1000"}, 0x46, 0x82),
        ({"oscillator": "2"}, 0x00, 0x03),
        ({"oscillator": "8"}, 0x00, 0x07),
        ({"open_threshold": "400"}, 0x40, 0x30),
        ({"open_threshold": "200", "short_threshold": "600"}, 0x40, 0x14),
        ({"short_threshold": "200"}, 0x40, 0x0C),
    ],
)
async def test_et6038_options_reach_their_bits_unseen(et6038, options, register, value):
    await et6038.on()
    trace = et6038.record()
    await et6038.set_options(**options)
    assert et6038.chip.registers[register] == value
    assert all(currents == trace[0][1] for _, currents in trace)


@pytest.mark.parametrize(
    ("model", "order"),
    [
        ("et6034ay", [[0x01, 0x00], [0x00, 0x01]]),
        ("et6037", [[0x01, 0x00], [0x00, 0x01]]),
        ("et6038", [[0x01, 0x8C], [0x00, 0x00]]),
    ],
)
async def test_a_dark_chip_shuts_down_in_order_and_wakes_unseen(rgb, order):
    await rgb.on(rgb_color=(255, 0, 0))
    await rgb.off()
    rgb.sent()
    await sleep(2.9)
    assert rgb.writes() == []
    await sleep(0.2)
    assert rgb.writes() == order

    trace = rgb.record()
    await rgb.on("light.chip_rgb_2", brightness=9)
    end = rgb.currents()
    assert end[3] > 0
    assert all(
        mA in {0, end[i]} for _, currents in trace for i, mA in enumerate(currents)
    )
