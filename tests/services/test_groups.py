"""Groups and scenes, with a ring of four and a single LED."""

from asyncio import sleep

import pytest
from pytest import approx

from homeassistant.components.light import ColorMode, LightEntity
from homeassistant.core import Context
from homeassistant.exceptions import ServiceValidationError, Unauthorized
from homeassistant.helpers import area_registry as ar, entity_registry as er
from homeassistant.setup import async_setup_component
from tests.support.bench import act, add_chip, add_group
from tests.support.relay import SWITCH, Relay
from tests.support.wire import FaultyWire

RING, LED, GROUP = "light.ring", "light.led", "light.group"


@pytest.fixture
async def bench(hass, wire):
    bench = await add_chip(hass, wire, layout="none")
    await bench.add_light("RGB", 4, name="Ring")
    await bench.add_light("W", name="LED", skip=12)
    hass.states.async_set("light.strip", "off", {"effect_list": ["Fireworks"]})
    await add_group(hass, "Group", RING, LED, "light.strip")
    assert await async_setup_component(hass, "scene", {})
    await hass.async_block_till_done()  # its actions come with a platform
    return bench


async def test_a_light_that_lacks_the_effect_takes_the_rest(bench, caplog):
    await bench.on(LED, effect="blink")
    await bench.on(GROUP, effect="rainbow", brightness=128)
    assert [bench.attributes(e)["effect"] for e in (RING, LED)] == ["rainbow", "off"]
    assert bench.shares()[12] == approx(0.2195, abs=0.002)
    await bench.on(GROUP, effect="Fireworks")
    assert bench.attributes(RING)["effect"] == "off"
    assert "No light has" not in caplog.text


async def test_a_groups_snapshot_comes_back(hass, bench):
    await act(hass, "etek_led.show_level", RING, level=50, color_name="red")
    await act(hass, "scene.create", scene_id="kept", snapshot_entities=[GROUP])
    await bench.off(GROUP)
    await act(hass, "scene.turn_on", "scene.kept")
    assert bench.pixels(5) == [*"RR..R"]


@pytest.mark.parametrize("effect", ["None", "Solid", "none", " OFF ", "Static", False])
async def test_none_and_its_like(hass, bench, effect):
    await bench.on(GROUP, effect="candle")
    await act(hass, "scene.apply", entities={GROUP: {"state": "on", "effect": effect}})
    assert bench.shares(13) == approx([1] * 13)


async def test_an_unknown_effect_is_a_warning_but_an_error_in_ours(hass, bench, caplog):
    await bench.on(LED, effect="disco")
    assert (bench.state(LED), list(bench.lit())) == ("on", [13])
    assert "No light has the effect 'disco'" in caplog.text
    with pytest.raises(ServiceValidationError, match=r"no effect “disco”.*rainbow"):
        await act(hass, "etek_led.notify", GROUP, effect="disco")


@pytest.mark.parametrize("way", ["group", "nested", "area", "all"])
async def test_our_actions_reach_through_groups(hass, bench, way):
    target = {"entity_id": "all" if way == "all" else GROUP}
    if way == "nested":
        target = {"entity_id": await add_group(hass, "Outer", GROUP, RING)}
    elif way == "area":
        target = {"area_id": ar.async_get(hass).async_create("Hall").id}
        er.async_get(hass).async_update_entity(GROUP, **target)
    await act(hass, "etek_led.set_pixels", pixels="red, lime", **target)
    assert bench.pixels(5) == [*"RG..R"]
    await act(hass, "etek_led.notify", color_name="blue", only_pixels="2-3", **target)
    assert bench.pixels(5) == [*"RBB.R"]
    await act(hass, "etek_led.dismiss", **target)
    await act(hass, "etek_led.show_level", level=0, **target)
    assert bench.lit() == {}


@pytest.mark.parametrize("action", ["notify", "dismiss"])
async def test_no_light_of_ours_is_said(hass, bench, action):
    for target in (
        "light.strip",
        "light.nothing",
        await add_group(hass, "X", "light.strip"),
    ):
        with pytest.raises(ServiceValidationError, match="no enabled Etek LED light"):
            await act(hass, f"etek_led.{action}", target)


async def test_a_group_gives_no_more_permission(hass, bench, hass_read_only_user):
    async def notify(target):
        context = Context(user_id=hass_read_only_user.id)
        data = {"entity_id": target, "id": "x"}
        await hass.services.async_call("etek_led", "notify", data, True, context)
        return context

    hass_read_only_user.mock_policy(
        {"entities": {"entity_ids": {GROUP: True, LED: True}}}
    )
    with pytest.raises(Unauthorized):
        await notify(GROUP)
    assert bench.lit() == {}
    context = await notify("all")
    assert (list(bench.lit()), hass.states.get(LED).context) == ([13], context)


async def test_all_targets_start_together(hass, kernel, bench):
    far = await add_chip(hass, kernel.plug(2, FaultyWire()), bus="2", name="Far")
    Relay(hass, far.wire)
    await far.set_options(power_switch=SWITCH, power_settle=2)
    await sleep(31)
    traces = bench.record(), far.record()
    await act(hass, "etek_led.notify", [GROUP, "light.far_rgb_1"], effect="blink")
    await sleep(6)
    near, distant = ([t for t, currents in trace if currents[0]] for trace in traces)
    assert (near[0], near[-1]) == approx((distant[0], distant[-1]), abs=0.02)


@pytest.mark.parametrize("nested", [False, True])
@pytest.mark.parametrize("reloaded", [False, True])
async def test_a_group_whose_chip_is_lost_can_be_dismissed(
    hass, bench, nested, reloaded
):
    group = await add_group(hass, "Ours", RING, LED)
    if nested:
        group = await add_group(hass, "Outer", group)
    await act(hass, "etek_led.notify", group, id="leak", until_dismissed=True)
    bench.wire.cut_power(bench.address)
    await (bench.reload() if reloaded else sleep(11))
    await sleep(1)
    assert bench.state(group) == "unavailable"
    with pytest.raises(ServiceValidationError, match=r"light\.led, light\.ring"):
        await act(hass, "etek_led.notify", group)
    await act(hass, "etek_led.dismiss", group)
    bench.wire.unpowered.clear()
    await sleep(30)
    assert (bench.state(RING), bench.lit()) == ("off", {})


async def test_an_areas_scene_is_not_a_group(hass, bench):
    hall = ar.async_get(hass).async_create("Hall").id
    entities = er.async_get(hass)
    scene = entities.async_get_or_create("scene", "test", "1").entity_id
    hass.states.async_set(scene, "unknown", {"entity_id": [RING]})
    for entity_id in (scene, await add_group(hass, "Small", LED)):
        entities.async_update_entity(entity_id, area_id=hall)
    await act(hass, "etek_led.notify", area_id=hall)
    assert list(bench.lit()) == [13]


async def test_a_foreign_member_that_raises_costs_nothing(hass, bench):
    class Foreign(LightEntity):
        entity_id = "light.foreign"
        _attr_supported_color_modes = frozenset({ColorMode.ONOFF})
        is_broken = False

        @property
        def extra_state_attributes(self):
            return {"ratio": 1 / (not self.is_broken)}

    await hass.data["light"].async_add_entities([foreign := Foreign()])
    group = await add_group(hass, "Mixed", foreign.entity_id, LED)
    foreign.is_broken = True
    await act(hass, "etek_led.notify", group)
    assert list(bench.lit()) == [13]
