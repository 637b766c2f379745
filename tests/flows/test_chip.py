"""Adding and reconfiguring a chip."""

from asyncio import sleep
import errno

import pytest
from pytest import approx
from smbus2 import I2cFunc

from custom_components.etek_led.simulator.chips import (
    CHIPS,
    SimulatedET6037,
    SimulatedET6038,
)
from homeassistant.config_entries import ConfigEntryState
from homeassistant.data_entry_flow import InvalidData
from homeassistant.helpers.translation import async_get_translations
from tests.support.bench import ADDRESS, R_EXT, act, add_chip, chip_flow, submit
from tests.support.wire import FaultyWire

ET6038 = {"bus": "1", "model": "et6038"}


def field(result, name):
    return next((k, v) for k, v in result["data_schema"].schema.items() if k == name)


def suggested(result, name):
    return field(result, name)[0].description["suggested_value"]


async def wording(hass, result, key):
    """A text of the form, as the user reads it."""
    texts = await async_get_translations(hass, "en", "config", ["etek_led"])
    text = texts[f"component.etek_led.config.{key}"]
    return text.format(**result["description_placeholders"])


async def test_lists_the_adapters_by_name_without_touching_them(hass, kernel, wire):
    kernel.plug(11, FaultyWire(), "MCP2221 usb-i2c bridge", usb="1-2")
    result = await chip_flow(hass)
    assert [o["label"] for o in field(result, "bus")[1].config["options"]] == [
        "/dev/i2c-1 (bcm2835 (i2c@7e804000))",
        "/dev/i2c-11 (MCP2221 usb-i2c bridge)",
        "simulated",
    ]
    assert not wire.log


async def test_without_an_adapter_the_simulator_still_works(hass, model):
    assert (await chip_flow(hass))["step_id"] == "no_adapter"
    await chip_flow(hass, {"bus": " Simulated", "model": model}, {}, {"name": "Try"})
    await act(hass, "light.turn_on", "light.try_rgb_1")
    assert hass.states.get("light.try_rgb_1").state == "on"


async def test_the_simulated_et6038_has_two_broken_leds(hass):
    await chip_flow(hass, {"bus": "simulated", "model": "et6038"}, {}, {})
    await act(hass, "button.press", "button.et6038_test_leds")
    assert hass.states.get("sensor.et6038_open_outputs").attributes["outputs"] == [5]
    assert hass.states.get("sensor.et6038_shorted_outputs").attributes["outputs"] == [
        21
    ]


@pytest.mark.parametrize(
    "typed", ["1", " 01 ", "i2c-1", "I2C 1", "/dev/i2c-1", "/DEV/I2C - 1"]
)
async def test_every_spelling_is_the_same_bus(hass, et6038, typed):
    result = await chip_flow(hass, {"bus": typed, "model": "et6038"}, {})
    assert result["errors"] == {"address": "already_configured"}


@pytest.mark.parametrize(
    ("typed", "error"),
    [
        ("2", "bus_not_found"),
        ("", "invalid_bus"),
        ("-1", "invalid_bus"),
        ("/dev/sda1", "invalid_bus"),
        ("9" * 5000, "invalid_bus"),
    ],
    ids=range(5),
)
async def test_a_wrong_bus_can_be_corrected(hass, wire, typed, error):
    result = await chip_flow(hass, {"bus": typed, "model": "et6037"})
    assert result["errors"] == {"bus": error}
    assert suggested(result, "model") == "et6037"
    result = await submit(
        hass.config_entries.flow, result, {"bus": "1", "model": "et6037"}
    )
    assert result["step_id"] == "write_only_chip"


async def test_no_permission(hass, wire):
    wire.permitted = False
    assert (await chip_flow(hass, ET6038))["errors"] == {"bus": "no_permission"}


async def test_an_adapter_that_cannot_write_registers(hass, wire):
    wire.funcs = I2cFunc.SMBUS_QUICK
    assert (await chip_flow(hass, ET6038))["errors"] == {"bus": "unsupported_adapter"}


@pytest.mark.parametrize(
    "code",
    [
        errno.EREMOTEIO,
        errno.ENXIO,
        errno.ETIMEDOUT,
        errno.EIO,
        errno.ENODEV,
        errno.EBUSY,
    ],
)
async def test_no_answer_tries_the_chosen_address_only(hass, wire, model, code):
    wire.error = code
    result = await chip_flow(hass, {"bus": "1", "model": model}, {"max_current": 7})
    assert result["errors"] == {"base": "no_answer"}
    assert suggested(result, "max_current") == 7
    assert {message.address for message in wire.log} == {ADDRESS[model]}


async def test_an_address_held_by_a_kernel_driver_gets_no_byte(hass, wire, model):
    wire.kernel_held.add(ADDRESS[model])
    result = await chip_flow(hass, {"bus": "1", "model": model}, {})
    assert result["errors"] == {"base": "address_busy"}
    assert not wire.log


async def test_another_device_is_not_taken_for_an_et6038(hass, wire):
    wire.chips[0x3A] = SimulatedET6038(6000)
    wire.chips[0x3A].registers[1] = 0xFF
    result = await chip_flow(hass, ET6038, {})
    assert result["errors"] == {"base": "not_et6038"}
    assert [(m.sent, m.read) for m in wire.log] == [(b"\x01", 1)]

    wire.chips[0x3B] = SimulatedET6038(6000)
    result = await submit(hass.config_entries.flow, result, {"address": "0x3b"}, {})
    assert result["result"].state is ConfigEntryState.LOADED


@pytest.mark.parametrize(
    ("funcs", "sent"),
    [
        (I2cFunc.I2C, b"\x01"),
        (I2cFunc.SMBUS_BYTE | I2cFunc.SMBUS_BYTE_DATA, b"\x01"),
        (I2cFunc.SMBUS_BYTE_DATA, b"\x01\x3f"),
    ],
)
async def test_a_write_only_chip_is_probed_without_a_change(hass, wire, funcs, sent):
    wire.funcs = funcs
    wire.chips[0x23] = SimulatedET6037(1240)
    result = await chip_flow(hass, {"bus": "1", "model": "et6037"}, {})
    assert result["step_id"] == "layout"
    assert [message.sent for message in wire.log] == [sent]


@pytest.mark.parametrize(
    ("model", "addresses"),
    [
        ("et6034ay", ["0x23", "0x25", "0x26", "0x27"]),
        ("et6037", ["0x23", "0x25", "0x26", "0x27"]),
        ("et6038", ["0x3a", "0x38", "0x39", "0x3b"]),
    ],
)
async def test_offers_the_models_four_addresses(hass, wire, model, addresses):
    result = await chip_flow(hass, {"bus": "1", "model": model})
    assert field(result, "address")[1].config["options"] == addresses


async def test_proposes_an_address_that_is_free_on_this_bus(hass, kernel, wire):
    kernel.plug(2, FaultyWire())
    await add_chip(hass, wire, "et6037", "none")
    second = await add_chip(hass, wire, "et6037", "none", name="Two", address=0x25)
    # The two write-only models share their addresses.
    for bus, address in (("1", "0x26"), ("2", "0x23")):
        result = await chip_flow(hass, {"bus": bus, "model": "et6034ay"})
        assert suggested(result, "address") == address
    result = await chip_flow(hass, {"bus": "1"}, entry=second.entry)
    assert suggested(result, "address") == "0x25"


async def test_a_taken_address_names_its_chip(hass, wire):
    await add_chip(hass, wire, layout="none", name="Hall")
    await add_chip(hass, wire, layout="none", name="Porch", address=0x38)
    result = await chip_flow(hass, ET6038, {"address": "0x38"})
    assert result["errors"] == {"address": "already_configured"}
    assert "“Porch”" in await wording(hass, result, "error.already_configured")


async def test_every_model_warns_before_its_first_byte(hass, wire, model):
    # Even the ET6038's read writes a register number, which switches a relay board.
    result = await chip_flow(hass, {"bus": "1", "model": model})
    text = await wording(hass, result, f"step.{result['step_id']}.description")
    assert text.startswith("**Be sure of the address.**")
    assert "relay board" in text
    assert not wire.log


@pytest.mark.parametrize(
    ("model", "form", "errors", "details"),
    [
        ("et6037", {"r_ext": 1.24}, {"r_ext": "r_ext_too_low"}, {"ohms": "1.24 Ω"}),
        ("et6038", {"r_ext": 120}, {"r_ext": "r_ext_too_low"}, {"ohms": "120 Ω"}),
        ("et6038", {"r_ext": 0}, {"r_ext": "r_ext_zero"}, {}),
        (
            "et6037",
            {"max_current": 0.1},
            {"max_current": "current_too_low"},
            {"least": "0.13"},
        ),
        (
            "et6038",
            {"max_current": 0},
            {"max_current": "current_too_low"},
            {"least": "0.67"},
        ),
    ],
)
async def test_impossible_currents(hass, wire, model, form, errors, details):
    result = await chip_flow(hass, {"bus": "1", "model": model}, form)
    assert result["errors"] == errors
    assert details.items() <= result["description_placeholders"].items()
    assert not wire.log


@pytest.mark.parametrize("name", ["r_ext", "max_current"])
async def test_not_a_number(hass, wire, name):
    with pytest.raises(InvalidData):
        await chip_flow(hass, ET6038, {name: float("nan")})


async def test_shows_the_resulting_current(hass):
    result = await chip_flow(hass, {"bus": "simulated", "model": "et6038"}, {})
    assert result["description_placeholders"]["current"] == "18.64"


@pytest.mark.parametrize(
    ("model", "form", "shown", "warnings"),
    [
        ("et6038", {}, {"ohms": "6 kΩ", "total": "671", "watts": "1.6"}, []),
        ("et6037", {}, {"ohms": "1.24 kΩ", "budget": "880", "watts": "0.86"}, []),
        ("et6038", {"internal_resistor": True, "r_ext": "none"}, {"ohms": "12 kΩ"}, []),
        ("et6038", {"r_ext": "30k"}, {"current": "8.52"}, ["at most 8.52 mA"]),
        ("et6038", {"max_current": 40}, {"watts": "2.1"}, ["far above the 20 mA"]),
        (
            "et6038",
            {"max_current": 100},
            {},
            ["at most 42.6 mA", "100 mA is far above"],
        ),
        ("et6034ay", {"max_current": 100}, {}, ["at most 23.99 mA", "far above"]),
    ],
)
async def test_shows_heat_and_warnings(hass, model, form, shown, warnings):
    result = await chip_flow(hass, {"bus": "simulated", "model": model}, form)
    details = result["description_placeholders"]
    assert shown.items() <= details.items()
    assert details["warnings"].count("⚠️") == len(warnings)
    assert all(warning in details["warnings"] for warning in warnings)


async def test_warns_in_the_systems_language_and_when_reconfiguring(hass, et6038):
    hass.config.language = "zh-Hans"
    result = await chip_flow(
        hass, {"bus": "1"}, {"max_current": 40}, entry=et6038.entry
    )
    assert "40 mA 远高于" in result["description_placeholders"]["warnings"]


async def test_two_forms_for_one_chip_make_one_entry(hass):
    forms = ({"bus": "simulated", "model": "et6038"}, {})
    slower = await chip_flow(hass, *forms)
    await chip_flow(hass, *forms, {})
    result = await submit(hass.config_entries.flow, slower, {})
    assert result["reason"] == "already_configured"


async def test_a_second_chip_gets_another_name(hass):
    start = {"bus": "simulated", "model": "et6038"}
    assert (await chip_flow(hass, start, {}, {"name": " "}))["title"] == "ET6038"
    assert (await chip_flow(hass, start, {"address": "0x38"}, {}))[
        "title"
    ] == "ET6038 0x38"


@pytest.mark.parametrize(
    ("model", "layout", "expected"),
    [
        (
            "et6034ay",
            "rgb",
            [[0, 1, 2], [3, 4, 5], [10, 11, 12], [13, 14, 15], [6], [7], [8], [9]],
        ),
        ("et6034ay", "ring", [[0, 1, 2, 3, 4, 5, 10, 11, 12, 13, 14, 15]]),
        ("et6034ay", "channels", [[n] for n in range(16)]),
        ("et6037", "rgb", [[n, n + 1, n + 2] for n in (0, 3, 6, 9, 12, 15)]),
        ("et6037", "none", []),
        ("et6038", "ring", [list(range(1, 37))]),
        ("et6038", "channels", [[n] for n in range(1, 37)]),
    ],
)
async def test_layouts(hass, wire, model, layout, expected):
    bench = await add_chip(hass, wire, model, layout)
    assert len(bench.lights()) == len(expected)
    for light, outputs in zip(bench.lights(), expected, strict=True):
        await bench.on(light)
        assert list(bench.lit()) == outputs
        await bench.off(light)


@pytest.mark.parametrize(
    ("chip", "light"),
    [
        ("Ring", "Ring"),
        ("Hall RING 2", "Hall RING 2"),
        ("Hall", "Hall ring"),
        ("Spring", "Spring ring"),
    ],
)
async def test_a_lights_name_says_no_word_twice(hass, wire, chip, light):
    await add_chip(hass, wire, layout="ring", name=chip)
    assert [state.name for state in hass.states.async_all("light")] == [light]


async def test_colour_order(hass, wire):
    bench = await add_chip(hass, wire, color_order="GBR")
    await bench.on(rgb_color=(255, 0, 0))
    assert list(bench.lit()) == [3]


@pytest.mark.parametrize("running", [True, False])
async def test_nothing_lights_during_set_up(hass, wire, model, running):
    # As other software may have left it: full levels, but switched off in one way.
    chip = wire.chips[ADDRESS[model]] = CHIPS[model](R_EXT[model])
    if model == "et6038":
        chip.write(
            0x00, bytes([running, 0x1F, *[0 if running else 0xFF] * 5, *[0xFF] * 45])
        )
    else:
        chip.registers[:] = bytes([not running, 0 if running else 0x3F, *[0x7F] * 18])
    totals = []
    wire.watchers.append(lambda _: totals.append(sum(chip.currents().values())))
    await add_chip(hass, wire, model)
    await sleep(25)
    assert set(totals) == {0}


async def test_reconfigure_lowers_the_current_without_overshoot(hass, rgb):
    await rgb.on()
    trace = rgb.record()
    result = await chip_flow(hass, entry=rgb.entry)
    assert suggested(result, "bus") == "/dev/i2c-1"
    result = await submit(
        hass.config_entries.flow, result, {"bus": "1"}, {"max_current": 8.1}
    )
    current = 7.9875 if rgb.first else 8.08
    assert float(result["description_placeholders"]["current"]) == approx(
        current, abs=0.01
    )
    result = await submit(hass.config_entries.flow, result, {})
    assert result["reason"] == "reconfigure_successful"
    assert rgb.currents(3) == approx([current] * 3)
    assert max(max(currents) for _, currents in trace) == approx(rgb.full)


async def test_reconfigure_keeps_what_is_not_given(hass, wire):
    bench = await add_chip(hass, wire, address=0x39, r_ext=12000, max_current=5)
    before = dict(bench.entry.data)
    result = await chip_flow(hass, {"bus": "1"}, {}, {}, entry=bench.entry)
    assert result["reason"] == "reconfigure_successful"
    assert bench.entry.data == before


async def test_reconfigure_moves_the_lights_and_darkens_the_old_chip(
    hass, wire, et6038
):
    await et6038.on()
    entities = set(hass.states.async_entity_ids())
    new = wire.chips[0x38] = SimulatedET6038(6000)
    await chip_flow(hass, {"bus": "1"}, {"address": "0x38"}, {}, entry=et6038.entry)
    assert et6038.lit() == {}
    assert new.currents()[1] == approx(18.6375)
    assert set(hass.states.async_entity_ids()) == entities


async def test_reconfigure_refuses_another_entrys_chip(hass, wire, et6038):
    wire.chips[0x38] = SimulatedET6038(6000)
    forms = ({"bus": "1"}, {"address": "0x38"})
    slower = await chip_flow(hass, *forms, entry=et6038.entry)
    await add_chip(hass, wire, name="Other", address=0x38)
    assert (await submit(hass.config_entries.flow, slower, {}))[
        "reason"
    ] == "already_configured"
    result = await chip_flow(hass, *forms, entry=et6038.entry)
    assert result["errors"] == {"address": "already_configured"}


async def test_reconfigure_cannot_pass_a_lights_own_limit(hass, wire):
    bench = await add_chip(hass, wire, layout="none")
    await bench.add_light("W", max_current=5)
    result = await chip_flow(hass, {"bus": "1"}, {"max_current": 40}, entry=bench.entry)
    assert result["errors"] == {"max_current": "light_current_too_low"}
    assert result["description_placeholders"]["light"] == "Lamp"


@pytest.mark.parametrize(("layout", "text"), [("unknown", "unknown"), ("none", None)])
async def test_set_up_ends_with_a_link_to_the_mapper(hass, layout, text):
    result = await chip_flow(
        hass, {"bus": "simulated", "model": "et6037"}, {}, {"layout": layout}
    )
    entry = result["result"]
    assert (result["description"], entry.subentries) == (text, {})
    link = f"/etek-led-mapper/{entry.entry_id}"
    details = result["description_placeholders"]
    assert details["mapper"] == link
    assert details["link_start"] == f'<a href="{link}" target="_blank">'


@pytest.mark.parametrize(
    ("current", "budget", "advice"),
    [
        (20, 880, "lower the current budget to 200 mA. That gives about 0.48 W"),
        (20, 200, "Keep these settings"),
        (20, 60, "Keep these settings"),
        (5, 880, "Keep these settings"),
    ],
)
async def test_the_heat_advice_names_a_budget_only_if_it_is_lower(
    hass, wire, current, budget, advice
):
    bench = await add_chip(hass, wire, "et6037")
    await bench.set_options(current_limit=budget)
    forms = {"bus": "1"}, {"max_current": current}
    result = await chip_flow(hass, *forms, entry=bench.entry)
    assert advice in result["description_placeholders"]["first_step"]
