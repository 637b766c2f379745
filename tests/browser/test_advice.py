"""The forms' advice on rings over two chips and on the power switch."""

from fields import Fields
from forms import INTEGRATION, Form, pick
from playwright.sync_api import expect
import pytest


@pytest.fixture(scope="module")
def client(start, tmp_path_factory):
    with start(tmp_path_factory.mktemp("advice")) as (client, _):
        yield client


@pytest.fixture
def hall(client):
    """An ET6038 that is all one ring."""
    entry_id = client.add_chip("Hall", "et6038", "ring")
    yield entry_id
    client.request("DELETE", f"/api/config/config_entries/entry/{entry_id}")


def test_a_typed_device_name_outlives_the_link_to_the_mapper(client, visit, shoot):
    page = visit("/config/integrations/dashboard/add?domain=etek_led")
    form = Form(page, shoot)
    fields = Fields(form.dialog)
    page.get_by_role("button", name="OK").click()
    fields.fill_all({"bus": "Simulated bus", "model": "ET6037"})
    form.submit()
    form.shows("Be sure of the address", "advice-address")
    form.submit()
    form.shows("lower the current budget to 200 mA", "advice-heat")
    fields.fill_all({"name": "Board", "layout": "I do not know", "color_order": "RGB"})
    form.submit()
    form.type("Device name", "Shelf")
    shoot(page, "advice-last-page")
    # The new tab must not reach beyond this instance either.
    page.context.route(lambda url: not url.startswith(client.url), lambda r: r.abort())
    with page.context.expect_page() as opened:
        form.dialog.get_by_role("link", name="Find the wiring").click()
    expect(opened.value.locator("etek-led-mapper")).to_be_attached()
    opened.value.close()
    form.dialog.get_by_role("button", name="Finish").click()
    expect(form.dialog.get_by_role("textbox")).to_have_count(0)

    (device,) = [
        device
        for device in client.command("config/device_registry/list")
        if device["name"] == "Board"
    ]
    assert device["name_by_user"] == "Shelf"
    (entry,) = client.get("/api/config/config_entries/entry?domain=etek_led")
    client.request("DELETE", f"/api/config/config_entries/entry/{entry['entry_id']}")


def test_extending_a_ring(client, visit, shoot, hall, spare_chip):
    page = visit(INTEGRATION, height=1300)
    form = Form(page, shoot)
    fields = Fields(form.dialog)

    def extend_on(chip):
        page.goto(INTEGRATION)
        page.get_by_role("button", name="Extend a light").click()
        chips = page.locator("dialog-pick-config-entry").get_by_role("listitem")
        chips.filter(has_text=chip).click()

    extend_on("Hall")
    form.shows("which drives the extra LEDs", "advice-other-chip")
    extend_on("Spare")
    typed = {"outputs": "1-6", "colors": "GRB", "max_current": 10, "order": 1}
    fields.fill_all({"light": "Hall ring", **typed})
    form.shows("If the ring is on this chip", "advice-extension")
    form.submit()
    expect(fields.selectors).to_have_count(0)

    page.goto(INTEGRATION)
    page.get_by_role("button", name="Edit light").click()
    fields.fill_some({"name": "Halo", "outputs": "1-2"})
    form.submit()
    form.shows("choose “Cold and warm white (CW)”, which fits", "advice-kind")
    fields.fill_some({"outputs": "1-36"})
    form.submit()
    expect(page.get_by_text("Halo + OUT1-6")).to_be_visible()


def test_an_indicator_is_no_power_switch(client, visit, shoot, hall):
    client.command("input_boolean/create", name="Door")
    client.add_indicator(hall, "input_boolean.door", ["light.hall_ring"], "Sign")
    flow = client.post("/api/config/config_entries/flow", handler="group")
    for page in (
        {"next_step_id": "switch"},
        {"name": "All", "entities": ["switch.sign"]},
    ):
        client.post(f"/api/config/config_entries/flow/{flow['flow_id']}", **page)

    page = visit(INTEGRATION)
    form = Form(page, shoot)
    page.get_by_role("button", name="Configure", exact=True).click()
    form.type("Current budget", "300", role="spinbutton")
    pick(page, form.dialog.locator("ha-generic-picker").first, "All")
    form.submit()
    form.shows("or a group that contains one", "advice-switch")
    form.shows("the old switch stays on", "advice-switch")
    expect(form.dialog.get_by_role("spinbutton").first).to_have_value("300")


@pytest.mark.parametrize("width", [390, 1300])
def test_the_device_page_names_the_broken_leds(client, visit, shoot, hall, width):
    page = visit(f"/config/devices/device/{client.device_id(hall)}", width, 1500)
    rows = page.locator("hui-generic-entity-row")
    rows.filter(has_text="Test LEDs").get_by_role("button", name="Press").click()
    expect(rows.filter(has_text="Broken LEDs")).to_contain_text(
        "OUT5, pixel 2, green (open); OUT21, pixel 7, blue (shorted)"
    )
    shoot(page, f"broken-leds-{width}")
