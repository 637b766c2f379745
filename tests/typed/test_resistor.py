"""Resistors as makers write them, through the form."""

from hypothesis import given, strategies as st
import pytest
from pytest import approx

from custom_components.etek_led.simulator.chips import SimulatedET6038
from custom_components.etek_led.typed.errors import FormError
from custom_components.etek_led.typed.resistor import format_ohms, parse_ohms
from tests.support.bench import add_chip, chip_flow

ET6038 = {"bus": "simulated", "model": "et6038"}
SPELLINGS = {
    4700: ["4k7", "4K7", "4,7k", "4.7 kΩ", "4700", 4700, "4 700", "4k7Ω", "4k7 1%"],
    6000: ["6 kΩ", "6k\u2126", " 6 kOhm ", "6 kiloohms", "６ｋ", "6千欧", "6k ±0.5 %"],
    1240: ["1k24", "1.240k", "1240.0", "1240 ohms", "1'240", 1240.0],
    620: ["620R", "620r", "620 Ω", "620E", "0.62k", "k62", "620R0"],
}


@pytest.mark.parametrize("ohms", SPELLINGS)
async def test_every_spelling_is_the_same_resistor(hass, ohms):
    for typed in SPELLINGS[ohms]:
        result = await chip_flow(hass, ET6038, {"r_ext": typed})
        shown = result["description_placeholders"]["ohms"]
        assert shown == ("620 Ω" if ohms == 620 else f"{ohms / 1000:g} kΩ"), typed


async def test_a_4k7_board_stays_within_20_ma(hass, wire):
    wire.chips[0x3A] = SimulatedET6038(4700)
    bench = await add_chip(hass, wire, r_ext="4k7")
    await bench.on()
    assert bench.entry.data["r_ext"] == 4700
    assert bench.currents(1) == approx([16.99], abs=0.01)  # 5/16 of 54.4 mA


@pytest.mark.parametrize(
    ("error", "spellings"),
    [
        ("r_ext_ambiguous", ["4,700", "4.700", "1,240 Ω", "12.000R", "0603"]),
        (
            "r_ext_unreadable",
            ["", "k", "68C", "4k7k", "-6k", "nan", "6m", "4 7", "1e3"],
        ),
        ("r_ext_too_low", ["47", "4.7", "472", "4R7", 6]),
        ("r_ext_too_high", ["4M7", "4700k", "9" * 5000]),
        ("r_ext_zero", ["0", "0R", 0]),
    ],
)
async def test_refusals_keep_the_text_and_suggest_no_value(hass, error, spellings):
    for typed in spellings:
        result = await chip_flow(hass, ET6038, {"r_ext": typed})
        assert result["errors"] == {"r_ext": error}, typed
        (field,) = [key for key in result["data_schema"].schema if key == "r_ext"]
        assert field.description["suggested_value"] == typed
        for name, detail in result["description_placeholders"].items():
            assert name == "model" or detail == typed or parse_ohms(detail) < 500


@given(st.floats(1, 1e6))
def test_what_the_form_shows_reads_back_the_same(ohms):
    assert parse_ohms(format_ohms(ohms)) == approx(ohms)


@given(st.text() | st.text("0123456789kKRM.,' Ω%"))
def test_any_text_is_a_resistance_or_a_message(text):
    try:
        ohms = parse_ohms(text)
    except FormError:
        return
    assert 0 < ohms <= 1e6
