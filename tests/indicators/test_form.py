"""The form, as a browser and as a program fill it in."""

from asyncio import sleep

import pytest

from tests.support.bench import submit
from tests.support.indicators import (
    RING,
    SOURCE,
    add_indicator,
    edit_indicator,
    filled_in,
    indicator_flow,
    names,
    put,
    second_page,
    send,
    stored,
)

CO2 = "sensor.co2"
SECTIONS = ["time", "condition", "look"]
COMMON = [
    "color",
    "effect",
    "only_pixels",
    "brightness",
    "priority",
    "urgent",
    "show_no_data",
]


@pytest.fixture(autouse=True)
async def sources(hass):
    await put(hass, SOURCE, "on", friendly_name="Front door", device_class="door")
    await put(hass, CO2, 900, device_class="carbon_dioxide", unit_of_measurement="ppm")


async def test_two_pages(ring):
    assert names(await indicator_flow(ring)) == ["name", "source", "lights"]
    page = await second_page(ring, SOURCE)
    top = page["data_schema"].schema
    assert list(top) == ["show", "states", *COMMON, "attribute", *SECTIONS]
    assert all(top[name].options["collapsed"] for name in SECTIONS)
    assert names(page)[10:] == [
        *("show_after", "keep_for", "stale_after", "until_dismissed"),
        *("only_while", "state_colors"),
    ]
    assert (await send(ring, page))["title"] == "Front door"
    page = await second_page(ring, CO2)
    assert names(page)[:5] == ["show", "minimum", "maximum", "style", "coloring"]
    assert page["description_placeholders"]["preview"].startswith(
        "“co2” is **900 ppm** now, so 31 % of the light will be filled with green."
    )


async def test_a_select_offers_its_own_options(hass, ring):
    await put(hass, "select.a", "Wash", options=["Wash", "Done", "Off"])
    schema = (await second_page(ring, "select.a"))["data_schema"].schema
    offered = [option["value"] for option in schema["states"].config["options"]]
    assert offered == ["Wash", "Done", "Off"]


async def test_a_users_text_is_not_markdown(hass, ring):
    await put(hass, "sensor.a", "<b>{x}\n# y", friendly_name="![a](http://b.c) *d*")
    preview = (await second_page(ring, "sensor.a"))["description_placeholders"][
        "preview"
    ]
    assert preview.startswith(r"“\!\[a\](http\://b\.c) \*d\*” is **\<b\>{x} \# y** now")


async def test_another_show_brings_its_own_fields_and_defaults(ring):
    page = await send(ring, await second_page(ring, CO2), show="alert", only_pixels="2")
    assert names(page)[:4] == ["show", "above", "below", "hysteresis"]
    values = filled_in(page)
    assert [values[k] for k in ("above", "priority", "only_pixels")] == [1200, 60, "2"]
    data = (await send(ring, page, above=None, below=500))["data"]
    assert (data["above"], data["below"], data["color"]) == (None, 500, [255, 0, 0])


async def test_bad_input_on_a_page_that_was_left_is_dropped(ring):
    page = await send(ring, await second_page(ring, CO2), show="alert", minimum=9000)
    assert (await send(ring, page))["type"] == "create_entry"


async def test_a_whole_page_with_the_fields_of_another(ring):
    page = await second_page(ring, CO2)
    form = filled_in(page) | {"show": "alert", "below": 500}
    data = (await submit(ring.hass.config_entries.subentries, page, form))["data"]
    assert (data["above"], data["below"], data["priority"]) == (None, 500, 60)


async def test_a_second_limit_beside_the_suggested_one(ring):
    page = await send(ring, await second_page(ring, CO2), show="alert")
    data = (await send(ring, page, below=500))["data"]
    assert (data["above"], data["below"]) == (1200, 500)


async def test_a_new_color_replaces_a_scale(ring):
    await send(ring, await second_page(ring, CO2), color=[0, 0, 255])
    await sleep(0.05)
    assert ring.pixels(5) == ["B", "B", "B", "B", "."]


async def test_an_attribute_brings_its_own_fields(hass, ring):
    await put(hass, SOURCE, "on", battery_level=10)
    page = await send(ring, await second_page(ring, SOURCE), attribute="battery_level")
    assert filled_in(page)["coloring"] == "red_to_green"
    page = await send(ring, page, attribute=None)
    assert filled_in(page)["states"] == ["on"]


async def test_an_edit_keeps_what_it_does_not_name(hass, ring):
    await add_indicator(ring, CO2, above=800, only_pixels="1-2", effect="blink")
    before = dict(stored(ring))
    await edit_indicator(ring)
    assert stored(ring) == before
    await edit_indicator(ring, below=500)
    assert stored(ring) == before | {"below": 500}

    first = filled_in(await indicator_flow(ring, edit="Sign"))
    page = await indicator_flow(ring, first, edit="Sign")
    await send(ring, page, only_pixels=None, effect=None, below=None)
    assert stored(ring) == before | {"only_pixels": [], "effect": None}


async def test_another_kind_of_source_gets_its_own_defaults(ring):
    await add_indicator(ring, SOURCE, only_pixels="1-6")
    await edit_indicator(ring, first={"source": CO2})
    data = stored(ring)
    assert (data["show"], data["priority"], len(data["only_pixels"])) == (
        "gauge",
        20,
        6,
    )


@pytest.mark.parametrize(
    ("first", "errors"),
    [
        ({"source": "sensor.none"}, {"source": "no_such_entity"}),
        ({"lights": []}, {"lights": "no_lights"}),
        ({"lights": [RING, "light.none"]}, {"lights": "no_such_entity"}),
        ({"lights": [CO2]}, {"lights": "holds_no_light"}),
    ],
)
async def test_errors_on_the_first_page(ring, first, errors):
    result = await indicator_flow(ring, {"source": SOURCE, "lights": [RING]} | first)
    assert result["errors"] == errors


@pytest.mark.parametrize(
    ("source", "form", "errors"),
    [
        (SOURCE, {"only_pixels": "13"}, {"only_pixels": "no_such_pixel"}),
        (SOURCE, {"only_pixels": "0"}, {"only_pixels": "no_such_pixel"}),
        (SOURCE, {"only_pixels": "1, 1"}, {"only_pixels": "pixel_repeated"}),
        (SOURCE, {"only_pixels": "top"}, {"only_pixels": "unreadable_pixels"}),
        (SOURCE, {"states": []}, {"states": "no_states"}),
        (SOURCE, {"effect": "disco"}, {"effect": "unknown_effect"}),
        (SOURCE, {"color": [0, 0, 0]}, {"color": "black"}),
        (SOURCE, {"above": 3}, {"show": "not_a_number"}),
        (CO2, {"minimum": 9, "maximum": 1}, {"minimum": "empty_range"}),
        (CO2, {"minimum": 2000}, {"minimum": "empty_range"}),
        (CO2, {"above": 5, "below": 9}, {"base": "limits_overlap"}),
        (
            CO2,
            {"above": 9, "below": 5, "hysteresis": 4},
            {"base": "hysteresis_too_large"},
        ),
    ],
)
async def test_errors_on_the_second_page(ring, source, form, errors):
    page = await second_page(ring, source, form)
    assert page["errors"] == errors
    values = filled_in(page)
    assert all(values[name] == form[name] for name in form.keys() & names(page))


async def test_a_program_that_sends_only_the_fields_of_each_page(ring):
    page = await second_page(ring, CO2, {"show": "alert", "color": [0, 0, 255]})
    assert names(page)[:4] == ["show", "above", "below", "hysteresis"]
    await submit(ring.hass.config_entries.subentries, page, {"above": 800})
    await sleep(0.05)
    assert ring.pixels() == ["B"] * 12


@pytest.mark.parametrize("source", ["lock.a", "cover.a", "person.a"])
async def test_red_can_replace_the_colors_of_the_states(hass, ring, source):
    await put(hass, source, "home" if source == "person.a" else "open")
    await send(ring, await second_page(ring, source), color=[255, 0, 0])
    await sleep(0.05)
    assert ring.pixels() == ["R"] * 12


async def test_a_text_sensor_whose_state_is_a_number_just_now(hass, ring):
    await put(hass, "sensor.error", "0")
    page = await send(ring, await second_page(ring, "sensor.error"), show="alert")
    assert "states" in names(page)
    await send(ring, page, states=["E4"])
    await put(hass, "sensor.error", "E4")
    assert ring.pixels() == ["R"] * 12


@pytest.mark.parametrize(
    "form", [{"show": "voice"}, {"show": "gauge", "coloring": "green_to_red"}]
)
async def test_a_program_that_has_said_enough_gets_no_third_page(hass, ring, form):
    await put(hass, "sensor.a", "unknown", options=["idle", "listening"])
    assert (await second_page(ring, "sensor.a", form))["type"] == "create_entry"
