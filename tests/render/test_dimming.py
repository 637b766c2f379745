"""The brightness curve, on each chip's real steps."""

from itertools import groupby, pairwise
import random

import pytest
from pytest import approx


async def curve(bench, lamp):
    currents = []
    for brightness in range(256):
        await bench.on(lamp, brightness=brightness)
        currents += bench.currents(1)
    return currents


async def test_the_curve_starts_lit_never_falls_and_follows_gamma(bare):
    currents = await curve(bare, await bare.add_light("W"))
    assert currents[0] == 0 < currents[1]
    assert currents == sorted(currents)
    assert currents[255] == approx(bare.full)
    for brightness in range(90, 256):
        assert currents[brightness] / bare.full == approx(
            (brightness / 255) ** 2.2, abs=0.0064
        )
    # Plain gamma would hold an ET6037's first step for thirty values.
    assert max(len(list(run)) for _, run in groupby(currents)) <= 7


@pytest.mark.parametrize("model", ["et6038"])
async def test_deep_dimming(bare):
    lamp = await bare.add_light("W")
    currents = await curve(bare, lamp)
    assert len(set(currents[1:])) == 255
    assert currents[255] / currents[1] == approx(1020)

    await bare.set_options(deep_dimming=False)
    pulses = set()
    bare.wire.watchers.append(lambda _: pulses.add(round(bare.chip.pulse(1), 4)))
    currents = await curve(bare, lamp)
    assert currents[255] / currents[1] == approx(255)
    assert pulses == {0, 18.6375}


@pytest.mark.parametrize("gamma", [1, 4])
async def test_other_gammas(bare, gamma):
    currents = await curve(bare, await bare.add_light("W", gamma=gamma))
    assert all(0 < a <= b for a, b in pairwise(currents[1:]))
    assert currents[204] / bare.full == approx(0.8**gamma, abs=0.0064)


async def test_hue_holds_to_within_half_a_step(rgb):
    await rgb.on(brightness=1)
    step = rgb.currents()[0]
    for brightness in range(1, 100):
        await rgb.on(brightness=brightness, rgb_color=(255, 160, 0))
        red, green, blue = rgb.currents(3)
        assert green == approx(red * (160 / 255) ** 2.2, abs=step / 2)
        assert blue == 0 < red


async def test_no_byte_is_brighter_than_both_old_and_new(rgb):
    dice = random.Random(1)
    trace = rgb.record()
    for _ in range(150):
        old = rgb.currents()
        trace.clear()
        color = [dice.randrange(256) for _ in "RGB"]
        lights = dice.sample(rgb.lights(), 3)
        await rgb.on(lights, rgb_color=color, brightness=dice.choice([0, 99, 180, 255]))
        most = list(map(max, old, rgb.currents(), strict=True))
        for _, currents in trace:
            assert all(mA <= limit for mA, limit in zip(currents, most, strict=True))
