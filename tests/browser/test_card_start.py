"""The card in a front end that is still starting, or that lacks a part."""

from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack
import json
import time

from cards import attributes
from playwright.sync_api import expect
import requests

from devtools.browser import open_page
from devtools.instance import free_port, running

# Home Assistant sets this integration up after the front end, and before ours.
GATE = "mqtt_eventstream"
WAITING = """
import asyncio, os
async def async_setup(hass, config):
    while os.path.exists(hass.config.path("closed")):
        await asyncio.sleep(0.1)
    return True
"""
WITHOUT_FEATURES = """
const other = (name) => (name === "hui-card-features" ? "never-defined" : name);
const isOurs = () => new Error().stack.includes("/etek_led/");
setInterval(() => {
  if (!window.loadCardHelpers || customElements.isHiding) return;
  customElements.isHiding = true;
  for (const method of ["get", "whenDefined"]) {
    const real = customElements[method].bind(customElements);
    const value = (name) => real(isOurs() ? other(name) : name);
    Object.defineProperty(customElements, method, { value });
  }
});
"""


def wait_for_front_end(url):
    session = requests.Session()
    session.trust_env = False
    for _ in range(600):
        try:
            return session.get(url, timeout=30).raise_for_status()
        except requests.RequestException:
            time.sleep(0.3)
    raise TimeoutError


def test_a_dashboard_that_is_opened_during_the_start(browser, tmp_path):
    port = free_port()
    with running(tmp_path, port) as (client, _):
        entry_id = client.add_chip("Hall", "et6038", "ring")
        card = {"type": "custom:etek-led-card", "entity": "light.hall_ring"}
        client.add_dashboard("wall-tablet", "Wall", [[card]])
    gate = tmp_path / "custom_components" / GATE
    gate.mkdir()
    (gate / "__init__.py").write_text(WAITING)
    manifest = {"domain": GATE, "name": "Gate", "version": "1.0.0"}
    (gate / "manifest.json").write_text(json.dumps(manifest))
    with (tmp_path / "configuration.yaml").open("a") as configuration:
        configuration.write(f"{GATE}:\n")
    (tmp_path / "closed").touch()

    with ExitStack() as stack, ThreadPoolExecutor() as pool:
        started = pool.submit(stack.enter_context, running(tmp_path, port))
        wait_for_front_end(client.url)
        page = open_page(browser, client, "/wall-tablet", 800, 800)
        stack.callback(page.close)
        expect(page.locator("hui-error-card")).to_be_visible()
        (tmp_path / "closed").unlink()
        client, _ = started.result()
        expect(page.locator("etek-led-card .spot")).to_have_count(12)
        expect(page.locator("hui-error-card")).to_have_count(0)

        assert len(client.command("lovelace/resources")) == 1
        client.request("DELETE", f"/api/config/config_entries/entry/{entry_id}")
        assert client.command("lovelace/resources") == []


def test_plain_controls_stand_in_for_the_tile_cards(client, show, shoot, spare_chip):
    client.add_light(spare_chip[0], "Plain", "1-10", "RGBCW")
    page, card = show({"width": 390}, entity="light.plain")
    page.add_init_script(WITHOUT_FEATURES)
    page.reload()
    brightness = card.locator("label", has_text="Brightness").get_by_role("slider")
    brightness.fill("40")
    expect(card.locator(".state")).to_have_text("On · 40%")
    card.get_by_role("slider", name="Colour temperature").fill("3000")
    card.get_by_role("combobox", name="Effect").select_option(label="Breathe")
    expect(card.locator(".state")).to_have_text("On · 40% · Breathe")
    assert attributes(client, "light.plain")["color_temp_kelvin"] == 3000
    shoot(page, "plain-controls")
    client.action(
        "light.turn_on", entity_id="light.plain", brightness=255, effect="off"
    )
    expect(brightness).to_have_value("100")
    expect(card.get_by_role("combobox", name="Effect")).to_have_value("off")
