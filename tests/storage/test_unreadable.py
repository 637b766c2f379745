"""An entry, a light or an extension that this release cannot read costs only itself."""

from asyncio import sleep
from copy import deepcopy
import logging

import pytest
from pytest import approx

from homeassistant.config_entries import ConfigEntryDisabler, ConfigEntryState
from homeassistant.helpers import issue_registry as ir
from tests.support.bench import DOMAIN, Bench, act, add_chip, chip_flow, found, submit
from tests.support.home import home_assistant
from tests.support.indicators import SOURCE, add_indicator, put

GONE = object()
CLEAN_UP_SECONDS = 21  # the device registry tidies up after a deletion
RING, EXTENSION = "light.ring", "Ring + OUT0-5"
RING_FORM = {"name": "Ring", "outputs": "1-6", "colors": "RGB"}


@pytest.fixture(autouse=True)
def expected_set_up_error(monkeypatch):
    """Home Assistant logs even a worded set-up error with its traceback."""

    def is_unexpected(record):
        return "These stored settings cannot be read" not in record.getMessage()

    for name in ("homeassistant.config_entries", f"custom_components.{DOMAIN}"):
        monkeypatch.setattr(logging.getLogger(name), "filters", [is_unexpected])


@pytest.fixture
async def records(clock, wire, hass_storage):
    """The stored chips and subentries of a home, by their names.

    Chip has Ring and Lamp. More has Spot, and the ring's other two pixels.
    """
    async with home_assistant() as hass:
        chip = await add_chip(hass, wire, layout="none")
        await chip.light_flow(RING_FORM)
        await chip.add_light("CW", skip=6)
        more = await add_chip(hass, wire, "et6037", "none", name="More")
        await more.add_light("W", name="Spot", skip=6)
        await more.extend(RING, "0-5")
        await chip.light_flow(RING_FORM | {"first_pixel": 4}, edit="Ring")
    wire.log.clear()
    entries = hass_storage["core.config_entries"]["data"]["entries"]
    return {r["title"]: r for e in entries for r in (e, *e["subentries"])}


def spoil(fields, name, value):
    if value is GONE:
        del fields[name]
    else:
        fields[name] = value


def repairs(hass):
    return {
        issue.translation_key: issue.translation_placeholders
        for issue in ir.async_get(hass).issues.values()
        if issue.active
    }


def entry_named(hass, title):
    return next(
        e for e in hass.config_entries.async_entries(DOMAIN) if e.title == title
    )


def shown(form):
    """What a browser puts into a form's fields."""
    return {
        str(key): (key.description or {}).get(
            "suggested_value", key.default() if callable(key.default) else None
        )
        for key in form["data_schema"].schema
    }


@pytest.mark.parametrize(
    ("where", "name", "value"),
    [
        ("data", "model", "et6099"),
        ("data", "model", ["et6038"]),
        ("data", "model", GONE),
        ("data", "bus", GONE),
        ("data", "adapter", GONE),
        ("data", "address", GONE),
        ("data", "address", "0x20"),
        ("data", "address", [58]),
        ("data", "r_ext", 0),
        ("data", "r_ext", "6k"),
        ("data", "max_current", GONE),
        ("data", "max_current", None),
        ("data", "internal_resistor", "no"),
        ("options", "current_limit", 5000),
        ("options", "oscillator", "16"),
        ("options", "power_switch", ["switch.a", "switch.b"]),
        ("options", "power_settle", "1 s"),
    ],
)
async def test_a_chip_is_skipped_until_it_is_reconfigured(
    wire, records, where, name, value
):
    spoil(records["Chip"][where], name, value)
    before = deepcopy(records["Chip"])
    async with home_assistant() as hass:
        entry, more = entry_named(hass, "Chip"), found(hass, wire, "More")
        assert entry.state is ConfigEntryState.SETUP_ERROR
        assert repairs(hass)["unreadable_chip"] == {"chip": "Chip", "fields": name}
        await more.on("light.spot")
        assert more.lit() == approx({6: 19.9475})
        await add_chip(hass, wire, name="New", address=0x38)
        assert 0x3A not in {message.address for message in wire.log}
        assert (entry.data, entry.options) == (before["data"], before["options"])

        first = {"bus": "1"} | ({"model": "et6038"} if name == "model" else {})
        form = await chip_flow(hass, first, entry=entry)
        assert form["errors"] == ({"base": "unreadable"} if where == "data" else {})
        flows = hass.config_entries.flow
        form = await submit(flows, form, {"address": "0x3a"})
        warnings = form["description_placeholders"]["warnings"]
        assert (f"defaults: `{name}`" in warnings) == (where == "options")
        await submit(flows, form, {})
        await act(hass, "etek_led.set_pixels", RING, pixels="red, blue, off, off")
        assert (list(more.lit()), list(Bench(hass, wire, entry).lit())) == ([3, 6], [3])
        assert not repairs(hass)


async def test_mending_a_chip_keeps_all_that_could_be_read(wire, records):
    records["Chip"]["data"] |= {"model": "et6099", "max_current": 5, "later": 1}
    records["Chip"]["options"] |= {"current_limit": 100, "oscillator": "16"}
    async with home_assistant() as hass:
        entry = entry_named(hass, "Chip")
        await chip_flow(hass, {"bus": "1", "model": "et6038"}, {}, {}, entry=entry)
        assert entry.state is ConfigEntryState.LOADED
        assert (entry.data["max_current"], entry.data["later"]) == (5, 1)
        assert entry.options == {"current_limit": 100}


@pytest.mark.parametrize("how", ["model", "version"])
async def test_the_other_forms_say_why_and_it_can_be_deleted(wire, records, how):
    if how == "model":
        records["Chip"]["data"]["model"] = "et6099"
    else:
        records["Chip"] |= {"version": 2, "data": {"address": "0x3a"}}
    async with home_assistant() as hass:
        entries, entry = hass.config_entries, entry_named(hass, "Chip")
        ring = {"source": "reconfigure", "subentry_id": records["Ring"]["subentry_id"]}
        for kind, context in (
            ("light", {"source": "user"}),
            ("extension", {"source": "user"}),
            ("light", ring),
        ):
            end = await entries.subentries.async_init(
                (entry.entry_id, kind), context=context
            )
            assert end["reason"] == "unreadable_chip"
        end = await entries.options.async_init(entry.entry_id)
        assert end["reason"] == "unreadable_chip"
        if how == "version":
            assert (await chip_flow(hass, entry=entry))["reason"] == "later_release"
        again = await chip_flow(hass, {"bus": "1", "model": "et6038"}, {})
        assert again["errors"] == {"address": "already_configured"}

        for disabler in (ConfigEntryDisabler.USER, None) if how == "model" else ():
            await entries.async_set_disabled_by(entry.entry_id, disabler)
            assert ("unreadable_chip" in repairs(hass)) == (not disabler)
        assert repairs(hass)["unreadable_chip"]["fields"] == how
        await entries.async_remove(entry.entry_id)
        assert set(repairs(hass)) == {"dark_extension"}
        await sleep(CLEAN_UP_SECONDS)
    assert 0x3A not in {message.address for message in wire.log}


@pytest.mark.parametrize(
    ("name", "value"),
    [
        ("outputs", GONE),
        ("outputs", "1-6"),
        ("outputs", []),
        ("outputs", [1, 2]),
        ("outputs", [1, 1, 2]),
        ("outputs", [0, 1, 2]),
        ("outputs", [[1, 2, 3]]),
        ("colors", GONE),
        ("colors", ""),
        ("colors", "RGBA"),
        ("colors", ["R", "G", "B"]),
        ("max_current", "5 mA"),
        ("gamma", 0),
        ("red_balance", 300),
        ("warm_kelvin", None),
        ("transition", {"seconds": 1}),
        ("start_state", "last"),
        ("reverse", "no"),
        ("first_pixel", 1.5),
    ],
)
async def test_a_light_is_skipped_until_it_is_edited(wire, records, name, value):
    spoil(records["Ring"]["data"], name, value)
    before = deepcopy(records["Ring"])
    async with home_assistant() as hass:
        chip, more = found(hass, wire), found(hass, wire, "More")
        details = {"chip": "Chip", "name": "Ring", "fields": name}
        assert repairs(hass)["unreadable_part"] == details
        await chip.on(["light.lamp", "light.spot"])
        assert (list(chip.lit()), list(more.lit())) == ([7, 8], [6])
        await chip.add_light("W", name="New", skip=20)
        for bench in (chip, more):
            end = await chip_flow(hass, {"bus": "1"}, {}, {}, entry=bench.entry)
            assert end["reason"] == "reconfigure_successful"
        assert chip.entry.subentries[before["subentry_id"]].data == before["data"]

        form = await chip.light_flow(edit="Ring")
        assert form["errors"] == {"base": "unreadable"}
        assert shown(form)["outputs"] == ("" if name == "outputs" else "1-6")
        await submit(hass.config_entries.subentries, form, RING_FORM)
        await chip.on(RING, color_name="red")
        assert (list(chip.lit()), list(more.lit())) == ([1, 4, 7, 8], [0, 3, 6])
        assert not repairs(hass)


@pytest.mark.parametrize(
    ("name", "value"),
    [
        ("light_id", GONE),
        ("light_id", ["a", "b"]),
        ("order", GONE),
        ("order", "last"),
        ("outputs", GONE),
        ("outputs", [16, 17, 18]),
        ("outputs", [4, 5, 6]),  # Spot has OUT6
        ("colors", 3),
        ("max_current", "5 mA"),
    ],
)
async def test_an_extension_is_skipped_until_it_is_edited(wire, records, name, value):
    spoil(records[EXTENSION]["data"], name, value)
    before = deepcopy(records[EXTENSION])
    async with home_assistant() as hass:
        chip, more = found(hass, wire), found(hass, wire, "More")
        details = {"chip": "More", "name": EXTENSION, "fields": name}
        assert repairs(hass) == {"unreadable_part": details}
        await chip.on([RING, "light.spot"], color_name="red")
        assert (list(chip.lit()), list(more.lit())) == ([1, 4], [6])
        assert more.entry.subentries[before["subentry_id"]].data == before["data"]

        form = await more.extension_flow(edit=EXTENSION)
        assert form["errors"] == {"base": "unreadable"}
        mended = {"light": RING, "outputs": "0-5"}
        await submit(hass.config_entries.subentries, form, mended)
        await act(hass, "etek_led.set_pixels", RING, pixels="red, blue, off, off")
        assert (list(more.lit()), list(chip.lit())) == ([3, 6], [3])
        assert not repairs(hass)


async def test_the_ring_can_be_edited_beside_a_skipped_extension(wire, records):
    records[EXTENSION]["data"] |= {"order": None, "outputs": None}
    async with home_assistant() as hass:
        chip, more = found(hass, wire), found(hass, wire, "More")
        end = await chip.light_flow(RING_FORM | {"name": "Halo"}, edit="Ring")
        assert end["reason"] == "reconfigure_successful"
        await more.extend(RING, "9-11")
        kept = more.entry.subentries[records[EXTENSION]["subentry_id"]]
        assert (kept.title, kept.data["order"]) == (EXTENSION, None)


@pytest.mark.parametrize(
    ("change", "fields"),
    [
        ({"subentry_type": "matrix"}, "subentry_type"),
        (
            {"data": {"outputs": [7, 8], "colors": "CW", "warm_kelvin": 6500}},
            "warm_kelvin, cold_kelvin",
        ),
    ],
)
async def test_a_skipped_subentry_can_be_deleted(wire, records, change, fields):
    records["Lamp"] |= change
    async with home_assistant() as hass:
        chip = found(hass, wire)
        assert repairs(hass)["unreadable_part"]["fields"] == fields
        hass.config_entries.async_remove_subentry(chip.entry, chip.subentry_id("Lamp"))
        assert not repairs(hass)
        await sleep(CLEAN_UP_SECONDS)


async def test_a_skipped_light_keeps_its_outputs(wire, records):
    records["Lamp"]["data"]["gamma"] = "sRGB"
    async with home_assistant() as hass:
        form = {"name": "New", "outputs": "7", "colors": "W"}
        refused = await found(hass, wire).light_flow(form)
        assert refused["errors"] == {"outputs": "output_in_use"}


async def test_fields_that_this_release_does_not_know_are_ignored(wire, records):
    records["Chip"]["data"] |= {"later": [1], "internal_resistor": True, "r_ext": 0}
    records["Lamp"]["data"] |= {"light_id": 5, "order": "x", "pixel_count": 9}
    async with home_assistant() as hass:
        chip = found(hass, wire)
        await chip.on("light.lamp")
        assert (list(chip.lit()), repairs(hass)) == ([7, 8], {})


@pytest.mark.parametrize(("record", "name"), [("Chip", "model"), ("Ring", "colors")])
async def test_an_indicator_goes_on_with_its_other_lights(
    wire, records, hass_storage, record, name
):
    async with home_assistant() as hass:
        await put(hass, SOURCE, "off")
        await add_indicator(found(hass, wire), SOURCE, [RING, "light.spot"])
    for entry in hass_storage["core.config_entries"]["data"]["entries"]:
        for stored in (entry, *entry["subentries"]):
            if stored["title"] == record:
                stored["data"][name] = "later"
    async with home_assistant() as hass:
        await put(hass, SOURCE, "on")
        await sleep(0.2)
        assert list(found(hass, wire, "More").lit()) == [6]
