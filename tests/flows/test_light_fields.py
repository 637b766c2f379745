"""The light's fields for its kind of LED, its direction and its first pixel."""

import pytest

from tests.support.bench import add_chip, submit

RING = {"name": "Ring", "outputs": "1-36", "colors": "rgb"}


@pytest.fixture
async def bench(hass, wire):
    return await add_chip(hass, wire, layout="none")


def stored(bench, *keys):
    data = bench.entry.subentries[bench.subentry_id("Ring")].data
    return [data[key] for key in keys]


def shown(result):
    """What the form holds when it opens."""
    return {
        str(key): (key.description or {}).get("suggested_value")
        or (key.default() if callable(key.default) else None)
        for key in result["data_schema"].schema
    }


async def test_a_new_ring_is_not_turned(bench):
    await bench.light_flow(RING)
    assert stored(bench, "reverse", "first_pixel") == [False, 1]


@pytest.mark.parametrize("more", [{}, {"tuning": {"gamma": 1}}])
async def test_an_edit_without_the_turn_keeps_it(bench, more):
    await bench.light_flow(RING | {"reverse": True, "first_pixel": 12})
    form = shown(await bench.light_flow(edit="Ring"))
    assert (form["reverse"], form["first_pixel"]) == (True, 12)
    await bench.light_flow(RING | {"colors": "GRB"} | more, edit="Ring")
    assert stored(bench, "colors", "reverse", "first_pixel") == ["GRB", True, 12]
    await bench.light_flow(RING | {"reverse": False, "first_pixel": 1}, edit="Ring")
    assert stored(bench, "reverse", "first_pixel") == [False, 1]


@pytest.mark.parametrize("number", [0, -1, 13, 2.5, 1e9])
async def test_the_first_pixel_must_exist(bench, number):
    result = await bench.light_flow(RING | {"first_pixel": number})
    assert result["errors"] == {"first_pixel": "no_such_first_pixel"}
    assert result["description_placeholders"]["count"] == "12"


async def test_the_first_pixel_may_be_on_an_extension(hass, wire, bench):
    await bench.light_flow(RING)
    other = await add_chip(hass, wire, "et6037", "none", name="Other")
    await other.extend("light.ring", "0-5")
    result = await bench.light_flow(RING | {"first_pixel": 15}, edit="Ring")
    assert result["description_placeholders"]["count"] == "14"
    await submit(hass.config_entries.subentries, result, RING | {"first_pixel": 14})
    assert stored(bench, "first_pixel") == [14]


@pytest.mark.parametrize(
    ("kind", "colors"),
    [
        ({"colors": "r"}, "R"),
        ({"colors": "g"}, "G"),
        ({"colors": "b"}, "B"),
        ({"colors": "w g r b"}, "WGRB"),
        ({"colors": "other", "color_order": " wgrb "}, "WGRB"),
        ({"colors": "grb", "color_order": "grb"}, "GRB"),
    ],
)
async def test_kinds_are_picked_or_typed(bench, kind, colors):
    await bench.light_flow(RING | kind)
    assert stored(bench, "colors") == [colors]


@pytest.mark.parametrize(
    ("kind", "error"),
    [
        ({"colors": "other"}, "invalid_colors"),
        ({"colors": "other", "color_order": "RGX"}, "invalid_colors"),
        ({"colors": "rgb", "color_order": "WGRB"}, "two_kinds"),
    ],
)
async def test_a_typed_order_is_never_ignored(bench, kind, error):
    assert (await bench.light_flow(RING | kind))["errors"] == {"color_order": error}


async def test_editing_a_light_whose_order_is_not_listed(bench):
    await bench.light_flow(RING | {"colors": "WGRB"})
    form = shown(await bench.light_flow(edit="Ring"))
    assert (form["colors"], form["color_order"]) == ("other", "WGRB")
    await bench.light_flow(RING | {"colors": "other"}, edit="Ring")
    assert stored(bench, "colors") == ["WGRB"]
    await bench.light_flow(RING | {"color_order": "WGRB"}, edit="Ring")
    assert stored(bench, "colors") == ["RGB"]
