"""The documentation's examples and tables, run as they are printed."""

from asyncio import sleep
from pathlib import Path
import re

import pytest
from pytest import approx

from custom_components.etek_led.driver.models import MODELS
from custom_components.etek_led.driver.settings import Settings
from homeassistant.components import persistent_notification
from homeassistant.setup import async_setup_component
from homeassistant.util.yaml import parse_yaml
from tests.support.bench import DOMAIN, act, add_chip
from tests.support.indicators import add_indicator

ROOT = Path(__file__).parent.parent
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
ACTIONS = (ROOT / "docs" / "actions.md").read_text()
EXAMPLES = re.findall(r"```yaml\n(.*?)```", ACTIONS, re.S)


@pytest.fixture
async def hall(hass, wire):
    bench = await add_chip(hass, wire, layout="ring", name="Hall")
    hass.states.async_set("media_player.kitchen", "playing", {"volume_level": 0})
    automations = {"automation": [parse_yaml(example) for example in EXAMPLES]}
    assert await async_setup_component(hass, "automation", automations)
    assert await async_setup_component(hass, "persistent_notification", {})
    assert len(hass.states.async_all("automation")) == len(EXAMPLES)
    return bench


async def test_every_action_has_an_example(hass, hall):
    shown = set(re.findall(rf"action: {DOMAIN}\.(\w+)", "".join(EXAMPLES)))
    assert shown == set(hass.services.async_services_for_domain(DOMAIN))


async def test_doorbell(hass, hall):
    hass.states.async_set("binary_sensor.doorbell", "on")
    await sleep(9.25)
    assert hall.shares() == approx([0, 0, 1] * 12)
    await sleep(0.5)
    assert hall.lit() == {}
    await sleep(0.5)
    assert hall.lit() == {}


async def test_leak(hass, hall):
    hass.states.async_set("binary_sensor.leak", "on")
    await sleep(60)
    assert hall.shares() == approx([1, 0, 0] * 2 + [0] * 30)
    hass.states.async_set("binary_sensor.leak", "off")
    await sleep(0.1)
    assert hall.lit() == {}


async def test_lamp_test_and_wall_button(hass, hall):
    hass.states.async_set("binary_sensor.smoke", "off")
    await add_indicator(hall, "binary_sensor.smoke", ["light.hall_ring"], "Smoke")
    for button, color in (("lamp_test", "R"), ("seen", ".")):
        hass.states.async_set(f"input_button.{button}", "pressed")
        await sleep(0.1)
        assert hall.pixels() == [color] * 12


async def test_saving_and_renaming_an_effect(hass, hall):
    hass.states.async_set("input_button.save", "pressed")
    for color in ([1, 0, 0], [0, 0, 1], [1, 0, 0]):
        await sleep(0.25)
        assert hall.shares() == approx(color * 12)
        await sleep(0.25)
    hass.states.async_set("input_button.rename", "pressed")
    await sleep(0.1)
    effects = hass.states.get("light.hall_ring").attributes["effect_list"]
    assert {"Siren", "Police"} & set(effects) == {"Siren"}


async def test_volume(hass, hall):
    hass.states.async_set("media_player.kitchen", "playing", {"volume_level": 0.25})
    await sleep(0.3)
    assert hall.shares() == approx([0, 1, 0] * 3 + [0] * 27)
    hass.states.async_set("media_player.kitchen", "off")
    await sleep(0.3)
    assert hall.lit() == {}


async def test_doors(hass, hall):
    hass.states.async_set("binary_sensor.back_door", "on")
    await sleep(0.1)
    assert hall.shares() == approx([0, 1, 0, 1, 0, 0, 0, 0, 1] + [0] * 27)


async def test_walking_the_outputs(hass, hall):
    hass.states.async_set("input_button.check_wiring", "pressed")
    await sleep(0.25)
    for lit in ([1], [2], [3], []):
        assert list(hall.lit()) == lit
        await sleep(2)


async def test_night_mode(hass, hall):
    await hall.on("light.hall_ring")
    # At 10 % the curve is on its straight part: 25.5 of the 1020 finest steps.
    for night, share in (("on", 0.025), ("off", 1)):
        hass.states.async_set("input_boolean.night", night)
        await sleep(0.1)
        assert hall.shares() == approx([share] * 36, abs=0.001)


async def test_reporting_a_broken_led(hass, hall):
    messages = []
    persistent_notification.async_register_callback(
        hass, lambda _, added: messages.extend(n["message"] for n in added.values())
    )
    hall.chip.open_leds = {5}
    await act(hass, "button.press", "button.hall_test_leds")
    await sleep(0.1)
    assert messages == ["OUT5 (green) is open."]


def test_the_table_of_resistors():
    wiring = (ROOT / "docs" / "wiring.md").read_text()
    rows = re.findall(r"\| (\w+) \| (\d+) Ω \| ([\d.]+) mA \| (\d+) \|", wiring)
    assert rows
    for model, ohms, full, levels in rows:
        ladder = MODELS[model.lower()].ladder(Settings(r_ext=float(ohms)))
        assert round(ladder.full, 2) == float(full)
        assert len(ladder.levels) - 1 == int(levels)


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_somewhere(page):
    for target, anchor in re.findall(r"\]\(([^)#]*)#?([^)]*)\)", page.read_text()):
        path = page.parent / target if target else page
        assert path.is_file()
        if anchor:
            headings = re.findall(r"^#+ (.*)", path.read_text().lower(), re.M)
            slugs = [re.sub(r"[^\w -]", "", h).replace(" ", "-") for h in headings]
            assert anchor in slugs
