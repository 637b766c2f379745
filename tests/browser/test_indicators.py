"""The indicator's form, for each row of the table of defaults."""

from forms import INTEGRATION, Form, pick
from indicator_form import finish, open_form, put
from playwright.sync_api import expect
import pytest

CO2 = {"device_class": "carbon_dioxide", "unit_of_measurement": "ppm"}
PAUSED = {"duration": "0:10:00", "remaining": "0:05:00"}


@pytest.mark.parametrize(
    ("source", "state", "attributes", "sentence", "reason"),
    [
        ("binary_sensor.a", "on", {"device_class": "smoke"}, "will show red", "alert"),
        ("lock.a", "unlocked", {}, "will show orange", "alert"),
        ("sensor.a", "Done", {"options": ["Wash", "Done"]}, "will show red", "alert"),
        ("sensor.b", "900", CO2, "31 % of the light will be filled", "gauge"),
        ("media_player.a", "on", {"volume_level": 0.3}, "after each change", "normal"),
        ("timer.a", "paused", PAUSED, "50 % of the light will be filled", "paused"),
        ("assist_satellite.a", "listening", {}, "will show blue", "listening"),
    ],
)
def test_each_kind_of_source(
    client, halo, visit, shoot, source, state, attributes, sentence, reason
):
    name = f"My {source.replace('.', ' ').replace('_', ' ')}"
    put(client, source, state, name, **attributes)
    form = open_form(visit, shoot, name)
    form.shows(sentence, f"indicator-{source}")
    switch = finish(form, client, source)
    assert (switch["friendly_name"], switch["reason"]) == (name, reason)


def test_every_field_and_an_edit(client, halo, visit, shoot):
    name = "Air **in** <b>here</b> www.example.com"
    put(client, "sensor.air", "900", name, peak=1500, **CO2)
    form = open_form(visit, shoot, "Air **in**")
    page = form.page
    form.shows(f"“{name}” is 900 ppm now", "indicator-plain-text")
    form.type("Minimum", "3000", "spinbutton")
    form.type("Maximum", "2500", "spinbutton")
    form.choose("One dot")
    form.submit()
    form.shows("The minimum must be less than the maximum", "indicator-range-error")
    form.choose("Alert")
    form.submit()
    expect(form.dialog.get_by_role("spinbutton", name="Above")).to_have_value("1200")
    for label, value in (
        *(("Above", "800"), ("Below", "450"), ("Hysteresis", "20")),
        *(("Brightness", "50"), ("Priority", "70")),
    ):
        form.type(label, value, "spinbutton")
    form.dialog.locator("input[type=color]").fill("#0000ff")
    form.dialog.locator("ha-select").last.click()
    form.dialog.locator("ha-dropdown-item", has_text="Steady").click()
    for toggle in form.dialog.locator("ha-switch:visible").all()[:2]:
        toggle.click()
    form.type("Only these pixels", "12-13")
    form.submit()
    form.shows("There is no pixel 13", "indicator-pixel-error")
    form.type("Only these pixels", "11-12")
    assert finish(form, client, "sensor.air")["reason"] == "above"

    page.goto(INTEGRATION)
    row = page.locator("ha-config-sub-entry-row", has_text="Air **in**")
    row.get_by_role("button", name="Edit indicator").click()
    form.type("Name", "Air")
    form.submit()
    pixels = form.dialog.get_by_role("textbox", name="Only these pixels")
    expect(pixels).to_have_value("11-12")
    form.shows("so the light will show blue", "indicator-edit")
    pick(page, form.dialog.locator("ha-entity-attribute-picker"), "Peak")
    form.submit()
    form.shows("(peak)” is 1500 now", "indicator-attribute")
    assert finish(form, client, "sensor.air")["attribute"] == "peak"


def test_a_repair_leads_to_the_form(client, spare_chip, halo, visit, shoot):
    put(client, "select.oven", "Off", "Oven", options=["Off", "Done"])
    client.add_indicator(spare_chip[0], "select.oven", [halo])
    put(client, "select.oven", "Off", "Oven", options=["Off", "Ready"])
    page = visit("/config/repairs")
    page.get_by_text("“Oven” waits for an option that is gone").click(force=True)
    form = Form(page, shoot)
    form.shows("under the chip Spare", "indicator-repair")
    form.submit()
    expect(form.dialog.get_by_text("Edit the indicator")).to_be_visible()


def test_the_logbook(client, spare_chip, halo, visit, shoot):
    put(client, "binary_sensor.postbox", "on", "Postbox")
    client.add_indicator(spare_chip[0], "binary_sensor.postbox", [halo])
    client.action("etek_led.dismiss", entity_id=halo)
    put(client, "binary_sensor.postbox", "off", "Postbox")
    page = visit("/logbook?entity_id=switch.postbox")
    for line in (
        "began an alert for Postbox",
        "alert for Postbox acknowledged By Demo",
        "ended its alert for Postbox",
    ):
        expect(page.get_by_role("button", name=line)).to_be_visible(timeout=30_000)
    shoot(page, "indicator-logbook")
