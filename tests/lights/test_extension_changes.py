"""A ring keeps its top LED when extensions change, and they follow its name."""

import pytest

from tests.support.bench import act, add_chip

RING = "light.chip_ring"
FORM = {"name": "Chip ring", "outputs": "0-17", "colors": "RGB"}


@pytest.fixture
async def chips(hass, wire):
    """An ET6037 with a ring of six pixels, and two ET6038 with no lights."""
    return (
        await add_chip(hass, wire, "et6037", "ring"),
        await add_chip(hass, wire, layout="none", name="More"),
        await add_chip(hass, wire, layout="none", name="Third", address=0x38),
    )


async def turn(bench, **fields):
    end = await bench.light_flow(FORM | fields, edit="Chip ring")
    assert end["type"] == "abort", end["errors"]
    await act(bench.hass, "etek_led.notify", RING, color_name="red", only_pixels="1")


async def top(chips):
    await act(chips[0].hass, "etek_led.notify", RING, color_name="red", only_pixels="1")
    return [(bench.entry.title, output) for bench in chips for output in bench.lit()]


def delete(bench, title):
    entries = bench.hass.config_entries
    entries.async_remove_subentry(bench.entry, bench.subentry_id(title))


@pytest.mark.parametrize(
    ("reverse", "first_pixel", "output"),
    [(True, 4, 6), (True, 1, 15), (False, 4, 9), (False, 1, 0)],
)
async def test_a_top_on_the_lights_own_chip(hass, chips, reverse, first_pixel, output):
    first, more, third = chips
    await turn(first, reverse=reverse, first_pixel=first_pixel)
    trace = more.record()
    title = await more.extend(RING, "1-18")
    assert await top(chips) == [("Chip", output)]
    await third.extend(RING, "1-6", order=1)
    await more.extension_flow({"light": RING, "outputs": "1-9"}, edit=title)
    assert await top(chips) == [("Chip", output)]
    await hass.config_entries.async_remove(third.entry.entry_id)
    delete(more, "Chip ring + OUT1-9")
    assert await top(chips) == [("Chip", output)]
    assert not any(any(currents) for _, currents in trace)
    (light,) = first.entry.subentries.values()
    assert light.data["first_pixel"] == first_pixel


@pytest.mark.parametrize(
    ("reverse", "first_pixel", "next_round"), [(False, 8, 0), (True, 5, 15)]
)
async def test_a_top_in_an_extension(chips, reverse, first_pixel, next_round):
    first, more, third = chips
    title = await more.extend(RING, "1-18")
    await turn(first, reverse=reverse, first_pixel=first_pixel)
    assert await top(chips) == [("More", 4)]
    other = await third.extend(RING, "1-6", order=1)
    assert await top(chips) == [("More", 4)]
    backwards = {"light": RING, "outputs": "18-1", "colors": "BGR"}
    await more.extension_flow(backwards, edit=title)
    delete(third, other)
    assert await top(chips) == [("More", 4)]

    delete(more, "Chip ring + OUT18-1")
    assert await top(chips) == [("Chip", next_round)]
    await turn(first, name="Halo")


async def test_an_extension_that_moves_to_another_light(chips):
    first, more, third = chips
    await turn(first, reverse=True, first_pixel=4)
    title = await more.extend(RING, "1-18")
    bar = await third.add_light("RGB", 2, name="Bar")
    await more.extension_flow({"light": bar, "outputs": "1-18"}, edit=title)
    assert await top(chips) == [("Chip", 6)]


async def test_a_first_pixel_that_an_earlier_release_left_blocks_no_edit(hass, chips):
    first = chips[0]
    (light,) = first.entry.subentries.values()
    data = {**light.data, "first_pixel": 10}
    hass.config_entries.async_update_subentry(first.entry, light, data=data)
    assert await top(chips) == [("Chip", 9)]
    await turn(first)
    assert (await top(chips), light.data["first_pixel"]) == ([("Chip", 9)], 4)


async def test_extensions_follow_the_lights_name_unless_they_have_their_own(
    hass, chips
):
    first, more, third = chips
    for bench in (more, third):
        await bench.extend(RING, "1-6")
    (light,), (plain,), (named,) = (b.entry.subentries.values() for b in chips)
    hass.config_entries.async_update_subentry(third.entry, named, title="Left + OUT1-6")
    await turn(first, name="Halo")
    assert (plain.title, named.title) == ("Halo + OUT1-6", "Left + OUT1-6")
    hass.config_entries.async_update_subentry(first.entry, light, title="Moon")
    assert plain.title == "Moon + OUT1-6"
