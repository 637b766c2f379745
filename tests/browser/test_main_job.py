"""The integration's main job, from an empty Home Assistant through a restart."""

from fields import Fields
from forms import INTEGRATION, Form
from playwright.sync_api import expect
import pytest

from devtools.instance import free_port, running

LIGHT, SUPPLY = "light.hall_ring", "input_boolean.supply"


class Home:
    """A Home Assistant that can be restarted on the same folder and port."""

    def __init__(self, config):
        self._config, self._port = config, free_port()

    def start(self):
        self._run = running(self._config, self._port)
        self.client, _ = self._run.__enter__()

    def stop(self):
        self._run.__exit__(None, None, None)


@pytest.fixture
def home(tmp_path):
    home = Home(tmp_path)
    home.start()
    yield home
    home.stop()


@pytest.fixture
def client(home):
    return home.client


def test_the_main_job(home, client, visit, shoot):
    client.command("input_boolean/create", name="Supply")
    page = visit("/config/integrations/dashboard")
    form = Form(page, shoot)
    fields = Fields(form.dialog)
    page.get_by_role("button", name="Add integration").click()
    brands = page.locator("dialog-add-integration")
    brands.get_by_role("textbox").fill("Etek")
    brands.get_by_text("Etek LED Driver").click()
    fields.fill_all({"bus": "Simulated bus", "model": "ET6038"})
    form.submit()
    form.shows("Be sure of the address", "main-address")
    form.submit()
    form.shows("full brightness will be 18.64 mA", "main-layout")
    fields.fill_all({"name": "Hall", "layout": "one ring", "color_order": "RGB"})
    form.submit()
    form.dialog.get_by_role("button", name="Skip and finish").click()

    page.goto(INTEGRATION)
    page.get_by_role("button", name="Configure", exact=True).click()
    fields.fill_some({"power_switch": "Supply"})
    form.submit()
    expect(fields.selectors).to_have_count(0)

    (entry,) = client.get("/api/config/config_entries/entry?domain=etek_led")
    board = {
        "type": "custom:etek-led-card",
        "device_id": client.device_id(entry["entry_id"]),
    }
    rows = {"type": "entities", "entities": [LIGHT, "button.hall_test_leds"]}
    client.add_dashboard("main-job", "Hall", [[rows], [board]])
    page.goto("/main-job")
    assert client.get(f"/api/states/{SUPPLY}")["state"] == "off"
    page.locator("ha-entity-toggle ha-switch").last.click()
    expect(page.get_by_label("OUT1 18.6 mA")).to_be_visible()
    assert client.get(f"/api/states/{SUPPLY}")["state"] == "on"
    page.get_by_role("button", name="Press").click()
    expect(page.get_by_text("OUT5 (green) open")).to_be_visible()
    shoot(page, "main-lit")

    client.action("etek_led.save_effect", name="Sea", steps=["blue"])
    client.action("light.turn_on", entity_id=LIGHT, effect="Sea")
    page.close()
    home.stop()
    home.start()
    page = visit("/main-job")
    expect(page.get_by_label("OUT3 18.6 mA")).to_be_visible()
    expect(page.get_by_label("OUT1 18.6 mA")).to_have_count(0)
    assert home.client.get(f"/api/states/{LIGHT}")["attributes"]["effect"] == "Sea"
    shoot(page, "main-restarted")
