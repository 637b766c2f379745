"""The forms, as a newcomer meets them."""

from forms import INTEGRATION, Form, pick
from playwright.sync_api import expect
import pytest


def test_from_a_new_chip_to_its_broken_leds(visit, shoot, client):
    page = visit(INTEGRATION)
    form = Form(page, shoot)
    page.get_by_role("button", name="Add device").click()
    form.dialog.get_by_role("button", name="I2C bus").click()
    form.dialog.get_by_role("option", name="Simulated bus").click()
    form.choose("ET6038")
    form.shows("The part number", "chip-bus")
    form.submit()
    form.choose("ADDR to SCL")
    form.type("R-EXT", "12")
    form.submit()
    form.shows("12 Ω is too low", "chip-error")
    form.type("R-EXT", "12,0k")
    form.submit()
    form.shows("R-EXT of 12 kΩ, full brightness will be 19.97 mA", "chip-layout")
    form.type("Name", "Bench")
    form.choose("No lights yet")
    form.submit()
    form.dialog.get_by_role("button", name="Skip and finish").click()

    page.goto(INTEGRATION)
    page.get_by_role("button", name="Add light").click()
    chips = page.locator("dialog-pick-config-entry").get_by_role("listitem")
    chips.filter(has_text="Bench").click()
    form.type("Name", "Porch")
    form.type("Outputs", "OUT4–OUT7")
    form.submit()
    form.shows("groups of 3, but you gave 4. Left over: 7.", "light-error")
    form.type("Outputs", "OUT4–OUT6")
    form.submit()
    expect(form.dialog.get_by_role("textbox", name="Outputs")).to_be_hidden()

    (entry,) = [
        entry
        for entry in client.get("/api/config/config_entries/entry?domain=etek_led")
        if entry["title"] == "Bench"
    ]
    device_id = client.device_id(entry["entry_id"])
    card = {"type": "custom:etek-led-card", "device_id": device_id}
    client.add_dashboard("new-chip", "Bench", [[card]])
    page.goto("/new-chip")
    page.get_by_role("button", name="Porch").click()
    page.get_by_role("button", name="Set favorite color 8").click()  # 255, 110, 84
    shoot(page, "colour-dialog")
    page.keyboard.press("Escape")
    for output in ("OUT4 20.0 mA", "OUT5 3.1 mA", "OUT6 1.7 mA"):
        expect(page.get_by_label(output)).to_be_visible()
    expect(page.locator(".led").first).to_have_css("background-color", "rgb(255, 0, 0)")
    shoot(page, "colour-card")

    page.goto(f"/config/devices/device/{device_id}")
    rows = page.locator("hui-generic-entity-row")
    expect(rows.filter(has_text="Open outputs")).to_contain_text("Unknown")
    rows.filter(has_text="Test LEDs").get_by_role("button", name="Press").click()
    expect(rows.filter(has_text="Open outputs")).to_contain_text("1")
    expect(rows.filter(has_text="Shorted outputs")).to_contain_text("0")
    shoot(page, "test-leds")
    page.goto("/new-chip")
    expect(page.get_by_text("OUT5 (green) open")).to_be_visible()
    shoot(page, "broken-led")


@pytest.mark.parametrize("locale", ["en-GB", "zh-CN"])
def test_the_other_forms_are_in_words(visit, shoot, locale):
    add, configure, edit, tuning, warning, budget, gamma = {
        "en-GB": (
            *("Add device", "Configure", "Edit light", "Fine tuning"),
            *("Be sure of the address", "Current budget", "Gamma"),
        ),
        "zh-CN": (
            *("添加设备", "配置", "编辑灯", "微调"),
            *("地址", "电流预算", "伽马"),
        ),
    }[locale]
    simulated = {"en-GB": "Simulated bus", "zh-CN": "模拟总线"}[locale]
    page = visit(INTEGRATION, width=390, height=1500, locale=locale)
    form = Form(page, shoot)
    page.get_by_role("button", name=add).click()
    form.shows("ET6037", f"{locale}-bus")
    pick(page, form.dialog.get_by_role("button", name="I2C"), simulated)
    form.choose("ET6034AY")
    form.submit()
    expect(form.dialog.get_by_role("radio", name="0x23")).to_be_visible()
    form.shows(warning, f"{locale}-write-only")

    for name, button in (("first", 0), ("last", -1)):
        page.goto(INTEGRATION)
        page.get_by_role("button", name=configure, exact=True).nth(button).click()
        form.shows(budget, f"{locale}-options-{name}")

    page.goto(INTEGRATION)
    page.get_by_role("button", name=edit).first.click()
    form.dialog.get_by_role("button", name=tuning).click()
    form.shows(gamma, f"{locale}-edit-light")


@pytest.mark.parametrize(
    ("action", "field"),
    [
        ("notify", "How long to show it"),
        ("show_level", "How much to fill"),
        ("set_pixels", "A list of colours"),
        ("identify_output", "Its number on the datasheet"),
    ],
)
def test_each_action_has_a_form(visit, shoot, action, field):
    page = visit(f"/config/tools/action?service=etek_led.{action}")
    expect(page.get_by_text(field).first).to_be_visible()
    shoot(page, f"action-{action}")
