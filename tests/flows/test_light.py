"""Adding, editing and removing lights."""

from asyncio import sleep

import pytest
from pytest import approx
from pytest_homeassistant_custom_component.common import async_capture_events

from custom_components.etek_led.simulator.chips import SimulatedET6038
from homeassistant.helpers import device_registry as dr, entity_registry as er
from homeassistant.helpers.translation import async_get_translations
from tests.support.bench import act, add_chip, chip_flow, submit

BALANCES = ["red_balance", "green_balance", "blue_balance"]


@pytest.fixture
async def bench(hass, wire):
    bench = await add_chip(hass, wire, layout="none")
    await bench.add_light("RGB", name="Taken", skip=29)
    return bench


@pytest.mark.parametrize(
    ("typed", "outputs"),
    [
        ("1-3, 7", [1, 2, 3, 7]),
        ("OUT4–OUT6; 9 10", [4, 5, 6, 9, 10]),
        ("12-1", [12, 11, 10, 9, 8, 7, 6, 5, 4, 3, 2, 1]),
        (" out 2 - Out 4,,\t08, ", [2, 3, 4, 8]),
        ("１－３，７、９", [1, 2, 3, 7, 9]),
        ("36..34", [36, 35, 34]),
    ],
)
async def test_outputs_as_people_type_them(hass, bench, typed, outputs):
    await bench.light_flow({"name": "Bar", "outputs": typed, "colors": "w"})
    for place, output in enumerate(outputs):
        await act(hass, "etek_led.set_pixels", "light.bar", pixels=[0] * place + [255])
        assert list(bench.lit()) == [output]


@pytest.mark.parametrize(
    ("form", "errors", "details"),
    [
        (
            {"outputs": "0-2"},
            {"outputs": "output_out_of_range"},
            {"output": "0", "first": "1"},
        ),
        (
            {"outputs": "1-99999999999"},
            {"outputs": "output_out_of_range"},
            {"output": "99999999999"},
        ),
        (
            {"outputs": "1-" + "9" * 9000},
            {"outputs": "output_out_of_range"},
            {"last": "36"},
        ),
        ({"outputs": "1-3 2"}, {"outputs": "output_repeated"}, {"output": "2"}),
        (
            {"outputs": "28-30"},
            {"outputs": "output_in_use"},
            {"output": "30", "light": "Taken"},
        ),
        (
            {"outputs": "1-5"},
            {"outputs": "count_does_not_fit"},
            {"count": "5", "spare": "4-5"},
        ),
        ({"outputs": "1, two"}, {"outputs": "unreadable_outputs"}, {"text": "two"}),
        ({"outputs": "1.5"}, {"outputs": "unreadable_outputs"}, {"text": "1.5"}),
        ({"outputs": "1-2-3"}, {"outputs": "unreadable_outputs"}, {"text": "1-2-3"}),
        ({"outputs": " , "}, {"outputs": "no_outputs"}, {}),
        ({"colors": "RGG"}, {"colors": "invalid_colors"}, {}),
        ({"colors": "RGW"}, {"colors": "invalid_colors"}, {}),
        ({"colors": ""}, {"colors": "invalid_colors"}, {}),
        ({"name": " "}, {"name": "no_name"}, {}),
        (
            {"outputs": "1-2", "colors": "CW", "tuning": {"warm_kelvin": 6500}},
            {"base": "kelvin_order"},
            {},
        ),
        ({"outputs": "1"}, {"colors": "one_output"}, {"size": "3"}),
        (
            {"outputs": "1-8"},
            {"outputs": "count_does_not_fit"},
            {"kind": "Colour and white (RGBW)"},
        ),
        (
            {"outputs": "1-7"},
            {"outputs": "count_does_not_fit"},
            {"kind": "Single LED, white or another colour (W)"},
        ),
        (
            {"outputs": "1-2"},
            {"outputs": "count_does_not_fit"},
            {"kind": "Cold and warm white (CW)"},
        ),
        (
            {"tuning": {"max_current": 4}},
            {"base": "current_too_low"},
            {"least": "4.66"},
        ),
        (
            {"tuning": {"max_current": 0}},
            {"base": "current_too_low"},
            {"least": "4.66"},
        ),
    ],
)
async def test_refusals_name_the_cause_and_keep_the_input(
    hass, bench, form, errors, details
):
    good = {"name": "New", "outputs": "1-3", "colors": "RGB"}
    result = await bench.light_flow(good | form)
    assert result["errors"] == errors
    assert details.items() <= result["description_placeholders"].items()
    kept = {
        key: key.description["suggested_value"]
        for key in result["data_schema"].schema
        if key in good
    }
    assert kept.items() <= (good | form).items()
    result = await submit(hass.config_entries.subentries, result, good)
    assert result["type"] == "create_entry"


async def test_the_form_shows_the_free_outputs(bench):
    assert (await bench.light_flow())["description_placeholders"][
        "free"
    ] == "1-29, 33-36"
    assert (await bench.light_flow(edit="Taken"))["description_placeholders"][
        "free"
    ] == "1-36"


async def test_a_full_chip_says_so(et6038):
    assert (await et6038.light_flow())["reason"] == "no_free_outputs"


async def test_a_light_has_its_own_device_under_the_chip(hass, bench):
    entity = er.async_get(hass).async_get("light.taken")
    device = dr.async_get(hass).async_get(entity.device_id)
    assert (device.name, device.via_device_id) == ("Taken", bench.device_id)


async def test_device_pages_say_where_things_are(hass, bench):
    devices = dr.async_get(hass)
    chip = devices.async_get(bench.device_id)
    assert (chip.model, chip.model_id) == ("ET6038", "/dev/i2c-1, 0x3a")
    device_id = er.async_get(hass).async_get("light.taken").device_id
    assert devices.async_get(device_id).model_id == "1 px: Chip OUT30-32"

    form = {"name": "Taken", "outputs": "1-6, 9, 12", "colors": "GRBW"}
    await bench.light_flow(form, edit="Taken")
    light = devices.async_get(device_id)
    assert (light.model, light.model_id) == ("GRBW", "2 px: Chip OUT1-6, 9, 12")
    bench.wire.chips[0x38] = SimulatedET6038(6000)
    await chip_flow(hass, {"bus": "1"}, {"address": "0x38"}, {}, entry=bench.entry)
    assert devices.async_get(bench.device_id).model_id == "/dev/i2c-1, 0x38"


@pytest.mark.parametrize(
    ("colors", "own"),
    [
        ("W", []),
        ("R", []),
        ("CW", ["warm_kelvin", "cold_kelvin"]),
        ("GRB", BALANCES),
        ("RGBW", [*BALANCES, "warm_kelvin"]),
        ("RGBC", [*BALANCES, "cold_kelvin"]),
        ("RGBCW", [*BALANCES, "warm_kelvin", "cold_kelvin"]),
    ],
)
async def test_editing_shows_only_the_tuning_that_applies(bare, colors, own):
    await bare.add_light(colors)
    tuning = (await bare.light_flow(edit="Lamp"))["data_schema"].schema["tuning"]
    common = ["max_current", "start_state", "transition", "gamma"]
    assert list(tuning.schema.schema) == common + own


async def test_one_led_as_rgb_is_told_the_kind_that_fits(hass, bench):
    form = {"name": "Dot", "outputs": "1", "colors": "rgb"}
    result = await bench.light_flow(form)
    texts = await async_get_translations(hass, "en", "config_subentries", ["etek_led"])
    labels = await async_get_translations(hass, "en", "selector", ["etek_led"])
    error = result["errors"]["colors"]
    # By the very words that the list of kinds has for it.
    assert (
        labels["component.etek_led.selector.kind.options.w"]
        in texts[f"component.etek_led.config_subentries.light.error.{error}"]
    )
    await submit(hass.config_entries.subentries, result, form | {"colors": "w"})
    await bench.on("light.dot")
    assert bench.lit() == approx({1: 18.6375})


async def test_editing_keeps_the_entity_and_leaves_the_others_alone(hass, bare):
    lamp = await bare.add_light("RGB")
    other = await bare.add_light("W", name="Other", skip=10)
    await bare.on(lamp, rgb_color=(255, 0, 0))
    await bare.on(other, transition=10)
    await sleep(5)
    trace, events = bare.record(), async_capture_events(hass, "state_changed")

    outputs = f"{bare.first + 3}-{bare.first + 6}"
    await bare.light_flow(
        {"name": "New", "outputs": outputs, "colors": "WGRB"}, edit="Lamp"
    )
    await sleep(1)

    assert bare.shares(7) == approx([0, 0, 0, 0, 0, 1, 0])
    assert bare.attributes(lamp)["supported_color_modes"] == [
        "color_temp",
        "rgb",
        "rgbw",
    ]
    assert bare.attributes(lamp)["friendly_name"] == "New"
    fade = [currents[10] for _, currents in trace]
    assert bare.shares()[10] == approx(0.6**2.2, abs=0.02)
    assert (
        min(fade) > 0.9 * fade[0] * 0.5
    )  # an ET6038's change of step dips for one byte
    assert other not in {event.data["entity_id"] for event in events}


async def test_editing_keeps_or_clears_the_tuning(bench):
    lamp = await bench.add_light("W", max_current=10, gamma=1)
    form = {"name": "Lamp", "outputs": "2", "colors": "W"}
    await bench.on(lamp, brightness=51)
    await bench.light_flow(form, edit="Lamp")
    assert bench.lit() == approx({2: 18.6375 / 2 / 5})
    await bench.light_flow(form | {"tuning": {}}, edit="Lamp")
    assert bench.lit() == approx({2: 18.6375 / 5})


async def test_an_edit_drops_what_the_new_wiring_cannot_show(bench):
    lamp = await bench.add_light("RGBW", 3)
    await bench.on(lamp, rgbw_color=(0, 0, 0, 255), effect="spinner")
    await bench.light_flow(
        {"name": "Lamp", "outputs": "1-3", "colors": "RGB"}, edit="Lamp"
    )
    assert bench.attributes(lamp)["effect"] == "off"
    assert bench.shares(4) == approx([1, 1, 1, 0])


async def test_removing_a_light_turns_its_outputs_off(hass, rgb):
    await rgb.on(["light.chip_rgb_1", "light.chip_rgb_2"])
    trace = rgb.record()
    hass.config_entries.async_remove_subentry(rgb.entry, rgb.subentry_id("Chip RGB 1"))
    await hass.async_block_till_done()
    assert rgb.shares(6) == approx([0, 0, 0, 1, 1, 1])
    assert {currents[3] for _, currents in trace} == {trace[0][1][3]}
    assert hass.states.get("light.chip_rgb_1") is None


@pytest.mark.parametrize("what", ["light", "chip"])
async def test_saving_what_was_deleted_meanwhile_says_so(hass, ring, what):
    form, entries = await ring.light_flow(edit="Chip ring"), hass.config_entries
    if what == "light":
        entries.async_remove_subentry(ring.entry, ring.subentry_id("Chip ring"))
    else:
        await entries.async_remove(ring.entry.entry_id)
    sent = {"name": "Ring", "outputs": "1-3", "colors": "rgb"}
    end = await entries.subentries.async_configure(form["flow_id"], sent)
    assert end["reason"] == "deleted"
