"""`reverse` and `first_pixel` move the pixels, and leave their colours alone."""

import pytest

from tests.support.bench import act, add_chip

RING = "light.chip_ring"


async def turn(bench, **fields):
    subentry = bench.entry.subentries[bench.subentry_id("Chip ring")]
    bench.hass.config_entries.async_update_subentry(
        bench.entry, subentry, data={**subentry.data, **fields}
    )
    await bench.hass.async_block_till_done()


@pytest.mark.parametrize(
    ("fields", "expected"),
    [
        ({"reverse": True}, "..........BR"),
        ({"first_pixel": 4}, "...RB......."),
        ({"first_pixel": 12}, "B..........R"),
        ({"reverse": True, "first_pixel": 4}, ".......BR..."),
    ],
)
@pytest.mark.parametrize("more", [{}, {"only_pixels": "1-2"}])
async def test_twelve_pixels(hass, ring, fields, expected, more):
    await act(hass, "etek_led.notify", RING, pixels="red, blue", **more)
    await turn(ring, **fields)
    assert "".join(ring.pixels()) == expected


async def test_the_whole_ring_turns_with_its_extension(hass, wire, ring):
    more = await add_chip(hass, wire, "et6037", "none", name="More")
    await more.extend(RING, "0-5", colors="GRB")
    await turn(ring, reverse=True)
    await act(hass, "etek_led.set_pixels", RING, pixels="red, blue, lime")
    assert (list(more.lit()), list(ring.lit())) == ([2, 4], [35])
