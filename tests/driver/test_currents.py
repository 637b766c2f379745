"""Properties of the current maths, against the datasheets' formulas written out."""

from hypothesis import assume, given, strategies as st
from pytest import approx

from custom_components.etek_led.driver.et6037 import ET6037
from custom_components.etek_led.driver.et6038 import ET6038
from custom_components.etek_led.driver.settings import Settings
from custom_components.etek_led.render.budget import WantedCurrents, fit

ROUNDING = 1e-6
limits = st.floats(0.1, 100)


@given(st.floats(100, 20_000), limits, st.sampled_from([("3v3", 30), ("5v", 45)]))
def test_et6037_full_is_the_highest_code_within_both_limits(r_ext, asked, supply):
    settings = Settings(r_ext=r_ext, max_current=asked, supply_voltage=supply[0])
    gains = [*range(65), *range(66, 192, 2)]
    currents = [1.24 / r_ext * 12.625 * gain * 10 for gain in gains]
    ladder, most = ET6037.ladder(settings), min(asked, supply[1])
    top = ladder.levels[-1].code
    assert [level.current for level in ladder.levels] == approx(currents[: top + 1])
    assert currents[top] <= most + ROUNDING
    assert top == 127 or currents[top + 1] > most


@given(st.floats(500, 100_000), limits, st.booleans())
def test_et6038_full_is_the_highest_pulse_within_both_limits(r_ext, asked, deep):
    ladder = ET6038.ladder(Settings(r_ext=r_ext, max_current=asked, deep_dimming=deep))
    # m is lowered only where n cannot be.
    steps = [(1, 0), (1, 1), (1, 2), (1, 3), *((n, 4) for n in range(1, 17))]
    pulses = [1200 / r_ext * 213 * n / 16 * m / 4 for n, m in steps]
    fitting = [pulse for pulse in pulses if pulse <= min(asked, 42.6) + 1e-9]
    assert ladder.full == approx(max(fitting))
    currents = [level.current for level in ladder.levels]
    assert currents == sorted(set(currents))
    assert all(level.code <= 255 and level.step <= 4 for level in ladder.levels)


@given(
    chip=st.sampled_from([ET6037, ET6038]),
    shares=st.lists(st.floats(0, 1), min_size=18, max_size=18),
    colors=st.sampled_from(["W", "RGB"]),
    budget=st.floats(5, 1000),
)
def test_a_frame_fits_the_budget_and_uses_it(chip, shares, colors, budget):
    assume(all(share == 0 or share > 1e-9 for share in shares))
    ladder = chip.ladder(Settings(r_ext=chip.example_r_ext, max_current=45))
    layer = WantedCurrents(range(18), len(colors), ladder, shares, ladder.full)
    frame = fit([layer], len(chip.outputs), budget)
    currents = [level.current for level in frame.levels[:18]]
    assert sum(currents) == approx(frame.total)
    assert frame.total <= budget
    if frame.limited:
        # Like outputs step together, and the coarsest step is 4 of the finest.
        assert frame.total >= min(
            0.95 * budget, budget - 18 * 4 * ladder.dimmest.current
        )
    scale = max(currents) / (max(shares) or 1)
    alike = [share * scale for share in shares]
    assert currents == approx(alike, abs=6 * ladder.dimmest.current)
