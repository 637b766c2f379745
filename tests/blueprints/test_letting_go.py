"""What a blueprint's automation has lit never outlasts its reason."""

from asyncio import sleep
from pathlib import Path
from unittest.mock import patch

import pytest

from custom_components.etek_led import blueprints
from homeassistant.helpers import entity_registry as er
from homeassistant.setup import async_setup_component
from tests.support.bench import act, add_chip, add_group, found
from tests.support.home import home_assistant

from .test_automations import RING, SOURCES, TIMER, automation, filled

RELEASED = sorted((Path(__file__).parents[1] / "fixtures/blueprints_1.1").iterdir())
LEFT, RIGHT = "light.chip_rgb_1", "light.chip_rgb_2"
UNRELATED = {"id": "x", "triggers": [], "actions": []}


def made(name, light=RING, **inputs):
    inputs |= {"always": True} if name == "level" and not inputs else {}
    return automation(name, light, **inputs) | {"id": name}


async def automate(hass, *automations):
    """Load these automations, or reload if there are some already."""
    config = {"automation": list(automations)}
    if "automation" in hass.config.components:
        with patch("homeassistant.config.async_hass_config_yaml", return_value=config):
            await act(hass, "automation.reload")
    else:
        assert await async_setup_component(hass, "timer", {"timer": TIMER})
        assert await async_setup_component(hass, "automation", config)
    await sleep(0.1)


async def put(hass, name, state, **attributes):
    hass.states.async_set(SOURCES[name], state, attributes)
    await sleep(0.1)


async def activate(hass):
    await put(hass, "alert", "on")
    await put(hass, "voice_assistant", "listening")
    await put(hass, "level", "playing", volume_level=0.5)
    await act(hass, "timer.start", "timer.eggs")
    await act(hass, "timer.pause", "timer.eggs")
    await sleep(0.1)


def standing(hass, light=RING):
    return hass.states.get(light).attributes["notifications"]


@pytest.fixture(autouse=True)
def _no_automation_complains(caplog):
    yield
    logged = caplog.get_records("call")
    assert not [
        record.message
        for record in logged
        if record.levelno > 20 and record.name.startswith("homeassistant")
        if "custom integration" not in record.message
    ]


@pytest.fixture(params=SOURCES)
def name(request):
    return request.param


async def test_off_and_on_again(hass, ring, name):
    await automate(hass, made(name))
    await activate(hass)
    for _ in range(2):
        await act(hass, "automation.turn_off", f"automation.{name}")
        await sleep(0.1)
        assert (standing(hass), ring.lit()) == ([], {})
        await act(hass, "automation.turn_on", f"automation.{name}")
        await sleep(0.1)
        assert standing(hass) == [f"automation.{name}"]


@pytest.mark.parametrize("new", ["automation.new", "automation." + "long" * 20])
async def test_a_rename_leaves_no_orphan_and_no_twin(hass, ring, name, new):
    await automate(hass, made(name))
    await activate(hass)
    er.async_get(hass).async_update_entity(f"automation.{name}", new_entity_id=new)
    await sleep(10)
    assert standing(hass) == [new[-64:]]
    await automate(hass, made(name), UNRELATED)
    assert standing(hass) == [new[-64:]]
    for source in ("alert", "voice_assistant", "level"):
        await put(hass, source, "unavailable")
    await act(hass, "timer.cancel", "timer.eggs")
    await sleep(0.1)
    assert ring.lit() == {}


@pytest.mark.parametrize("way", ["in the editor", "in YAML"])
async def test_deleting_it(hass, ring, way):
    await automate(hass, made("alert"))
    await put(hass, "alert", "on")
    if way == "in YAML":
        await automate(hass)
    else:
        er.async_get(hass).async_remove("automation.alert")
        await sleep(0.1)
    assert ring.lit() == {}


@pytest.mark.parametrize("has_id", [False, True])
async def test_an_edit_does_not_blink(hass, ring, has_id):
    make = made if has_id else automation
    await automate(hass, make("alert", effect="off"))
    await put(hass, "alert", "on")
    trace = ring.record()
    await automate(hass, make("alert", effect="off", priority=70))
    await sleep(30)
    assert all(currents[0] for _, currents in trace)
    assert standing(hass) == ["automation.alert"]


async def test_choosing_another_light(hass, et6038, name):
    await automate(hass, made(name, LEFT))
    await activate(hass)
    await automate(hass, made(name, RIGHT))
    assert (standing(hass, LEFT), len(standing(hass, RIGHT))) == ([], 1)


async def test_changing_a_groups_members(hass, et6038):
    group = await add_group(hass, "Group", LEFT)
    await automate(hass, made("alert", group, effect="off"))
    await put(hass, "alert", "on")
    (entry,) = hass.config_entries.async_entries("group")
    options = {**entry.options, "entities": [RIGHT]}
    hass.config_entries.async_update_entry(entry, options=options)
    await hass.config_entries.async_reload(entry.entry_id)
    await sleep(0.1)
    assert et6038.pixels(2) == [".", "R"]


@pytest.mark.parametrize("is_loaded", [False, True])
@pytest.mark.parametrize(("state", "pixel"), [("on", "R"), ("off", ".")])
async def test_a_member_that_was_away(hass, wire, ring, is_loaded, state, pixel):
    far = await add_chip(hass, wire, name="Far", address=0x38)
    group = await add_group(hass, "Group", RING, "light.far_rgb_1")
    await automate(hass, made("alert", group, effect="off"))
    wire.cut_power(0x38)
    await (sleep(12) if is_loaded else far.reload())
    assert far.state("light.far_rgb_1") == "unavailable"
    await put(hass, "alert", "on")
    await put(hass, "alert", state)
    wire.unpowered.clear()
    await sleep(30)
    assert far.pixels(1) == [pixel]


async def test_a_stuck_satellite_gives_up_after_two_minutes(hass, ring):
    both = made("alert", effect="off"), made("voice_assistant")
    await automate(hass, *both)
    await put(hass, "alert", "on")
    await put(hass, "voice_assistant", "responding")
    await sleep(100)
    await automate(hass, *both, UNRELATED)
    await sleep(19)
    assert ring.pixels(1) == ["GB"]
    await sleep(1)
    assert ring.pixels(1) == ["R"]
    await automate(hass, *both)
    assert ring.pixels(1) == ["R"]


async def test_an_unrelated_reload_leaves_the_timers_blink(hass, ring):
    await automate(hass, made("timer"))
    await act(hass, "timer.start", "timer.eggs", duration=2)
    await sleep(5)
    await automate(hass, made("timer"), UNRELATED)
    await sleep(5.5)  # a timer ends on a whole second, so up to a second early
    assert standing(hass) == ["automation.timer"]
    await sleep(1.6)
    assert standing(hass) == []


async def test_an_unrelated_reload_leaves_a_brief_level(hass, ring):
    await put(hass, "level", "playing", volume_level=0.2)
    await automate(hass, made("level", duration=10))
    await put(hass, "level", "playing", volume_level=0.5)
    await sleep(4)
    await automate(hass, made("level", duration=10), UNRELATED)
    await sleep(5.5)
    assert filled(ring) == 6
    await sleep(0.5)
    assert filled(ring) == 0


@pytest.mark.parametrize(
    ("after", "pixels"),
    [
        ([made("alert", LEFT, effect="off")], "R."),
        ([made("alert", RIGHT, effect="off")], ".R"),
        ([made("alert", LEFT) | {"initial_state": False}], ".."),
        ([UNRELATED], ".."),
    ],
)
async def test_changes_made_while_home_assistant_is_down(
    clock, hass_storage, hass_config_dir, wire, after, pixels
):
    async with home_assistant(hass_config_dir) as hass:
        await add_chip(hass, wire)
    config = {"input_boolean": {"leak": {"initial": True}}}
    for automations in ([made("alert", LEFT)], after):
        for each in automations:
            if blueprint := each.get("use_blueprint"):
                blueprint["input"]["source"] = "input_boolean.leak"
        async with home_assistant(
            hass_config_dir, **config, automation=automations
        ) as hass:
            await sleep(0.5)
            shown = "".join(found(hass, wire).pixels(2))
    assert shown == pixels


@pytest.mark.parametrize("has_record", [False, True])
@pytest.mark.parametrize("is_on", [False, True])
async def test_an_automation_made_with_release_1_1(
    clock, hass_storage, hass_config_dir, wire, has_record, is_on
):
    config = {
        "input_boolean": {"leak": {"initial": True}},
        "automation": [made("alert", source="input_boolean.leak")],
    }
    with patch.object(blueprints, "_sources", lambda: RELEASED):
        async with home_assistant(hass_config_dir) as hass:
            await add_chip(hass, wire, layout="ring")
        async with home_assistant(hass_config_dir, **config) as hass:
            await sleep(0.1)
            if not is_on:
                await act(hass, "automation.turn_off", "automation.alert")
            assert standing(hass) == ["automation.alert"]
    if not has_record:
        hass_storage["etek_led"]["data"]["blueprints"] = {}
    config_yaml = patch(
        "homeassistant.config.async_hass_config_yaml", return_value=config
    )
    with config_yaml:
        async with home_assistant(hass_config_dir, **config) as hass:
            await sleep(0.1)
            assert standing(hass) == ["automation.alert"] * is_on
            await act(hass, "automation.turn_off", "automation.alert")
            await sleep(0.1)
            assert standing(hass) == []
    folder = Path(hass_config_dir, "blueprints/automation/etek_led")
    assert all("owner:" in (folder / old.name).read_text() for old in RELEASED)


@pytest.mark.parametrize("how", ["rename the light", "rename", "delete"])
async def test_an_alert_ends_when_its_automation_loses_the_light(hass, ring, how):
    light = RING if how == "rename the light" else await add_group(hass, "All", RING)
    await automate(hass, made("alert", light, effect="off"))
    await put(hass, "alert", "on")
    assert ring.pixels() == ["R"] * 12
    if how == "delete":
        (group,) = hass.config_entries.async_entries("group")
        await hass.config_entries.async_remove(group.entry_id)
    else:
        er.async_get(hass).async_update_entity(light, new_entity_id="light.renamed")
    await sleep(6)
    assert not ring.lit()


async def test_an_alert_stays_when_another_light_is_renamed(hass, et6038):
    await automate(hass, made("alert", LEFT, effect="off"))
    await put(hass, "alert", "on")
    er.async_get(hass).async_update_entity(RIGHT, new_entity_id="light.renamed")
    await sleep(6)
    assert et6038.pixels(2) == ["R", "."]
