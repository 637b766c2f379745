"""Effects and `flash`."""

from asyncio import sleep
from itertools import groupby, pairwise

import pytest
from pytest import approx

RING = "light.chip_ring"
EFFECTS = ["breathe", "blink", "candle", "colorloop", "spinner", "rainbow"]


async def film(bench, seconds):
    """The shares, fifty times a second."""
    frames = []
    for _ in range(round(seconds * 50)):
        await sleep(0.02)
        frames.append(bench.shares())
    return frames


@pytest.mark.parametrize(
    ("colors", "pixels", "effects"),
    [
        ("W", 1, []),
        ("RGB", 1, ["colorloop"]),
        ("CW", 3, ["spinner"]),
        ("RGBW", 2, EFFECTS[3:]),
    ],
)
async def test_offers_what_the_wiring_can_show(bare, colors, pixels, effects):
    lamp = await bare.add_light(colors, pixels)
    assert bare.attributes(lamp)["effect_list"] == ["off", *EFFECTS[:3], *effects]


@pytest.mark.parametrize("effect", EFFECTS)
async def test_moves_slowly_follows_brightness_and_stops(ring, effect):
    await ring.on(RING, effect=effect, brightness=180, rgb_color=(255, 0, 0))
    assert ring.attributes(RING)["effect"] == effect
    frames = await film(ring, 8)
    assert len(set(map(tuple, frames))) > 1
    assert 0.35 < max(map(max, frames)) <= (180 / 255) ** 2.2 + 0.001
    if effect not in {"colorloop", "rainbow"}:
        assert not any(any(frame[1::3] + frame[2::3]) for frame in frames)
    for output in zip(*frames, strict=True):
        slopes = [b > a for a, b in pairwise(output) if a != b]
        assert sum(rising for rising, _ in groupby(slopes)) < 3 * 8

    await ring.on(RING, effect="off")
    assert {tuple(frame) for frame in await film(ring, 1)} == {tuple(ring.shares())}
    assert ring.shares() == approx([(180 / 255) ** 2.2, 0, 0] * 12, abs=0.002)

    await ring.on(RING, effect=effect)
    await ring.off(RING)
    assert not any(map(any, await film(ring, 1)))


async def test_the_spinner_goes_round_in_wiring_order(ring):
    await ring.on(RING, effect="spinner", rgb_color=(255, 0, 0))
    heads = [frame.index(max(frame)) // 3 for frame in await film(ring, 2)]
    assert {(b - a) % 12 for a, b in pairwise(heads)} == {0, 1}
    assert set(heads) == set(range(12))


async def test_a_rainbow_gives_each_pixel_its_own_hue_until_a_colour_is_set(ring):
    await ring.on(RING, effect="Rainbow")
    assert len({tuple(ring.currents()[i : i + 3]) for i in range(0, 36, 3)}) == 12
    await ring.on(RING, brightness=100)
    assert ring.attributes(RING)["effect"] == "rainbow"
    await ring.on(RING, rgb_color=(0, 0, 255))
    assert ring.attributes(RING)["effect"] == "off"


@pytest.mark.parametrize(("flash", "blinks"), [("short", 2), ("long", 10)])
@pytest.mark.parametrize("action", ["on", "off"])
async def test_flash_blinks_and_returns(rgb, action, flash, blinks):
    await getattr(rgb, action)(flash=flash)
    lit = [frame[0] > 0 for frame in await film(rgb, 11)]
    assert sum(on for on, _ in groupby(lit)) == blinks
    assert (rgb.state("light.chip_rgb_1"), rgb.lit()) == ("off", {})
