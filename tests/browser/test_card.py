"""The card: its bench view, its editor, and the demo's dashboard."""

import re

from cards import MARKUP, RED
from forms import pick
from playwright.sync_api import expect
import pytest


def test_a_newcomer_logs_in_to_moving_lights(visit, shoot, client):
    client.action("button.press", entity_id="button.et6038_test_leds")
    page = visit("/", width=1400, height=880, logged_in=False)
    page.locator("input[name=username]").fill("demo")
    page.locator("input[name=password]").fill("demo")
    page.keyboard.press("Enter")
    cards = page.locator("etek-led-card", has=page.get_by_role("meter"))
    expect(cards.locator("h2")).to_have_text(["ET6037", "ET6034AY", "ET6038"])
    expect(cards.locator(".output")).to_have_count(36 + 18 + 16)
    expect(cards.last.locator(".circle .glow")).to_have_count(8)
    expect(cards.last.get_by_text("OUT21 (blue) shorted")).to_be_visible()
    expect(cards.last.locator(".total")).to_have_text(re.compile(r" of 880 mA"))
    pixel = cards.last.locator(".circle .glow").first
    expect(pixel).not_to_have_attribute("style", pixel.get_attribute("style"))
    expect(cards.first.locator(".circle .glow")).to_have_count(12)
    page.get_by_role("button", name="Start").click()
    client.action("input_boolean.turn_on", entity_id="input_boolean.door_open")
    standing = page.locator(".notifications .name")
    expect(standing).to_have_text(["Front door", "Tea", "CO2"])
    expect(page.locator(".spot").nth(9)).to_have_css("background-color", "rgb(0, 0, 0)")
    shoot(page, "dashboard")
    page.get_by_role("button", name="Ask").click()
    expect(standing).to_have_text(["Assistant", "Front door", "Tea", "CO2"])
    page.locator("hui-tile-card").get_by_role("slider").press("End")
    stale_air = page.locator(".panel li", has_text="Stale air")
    expect(stale_air).to_contain_text("CO2 · 2,000 ppm")
    expect(stale_air.locator(".lamp")).not_to_contain_class("dark")


@pytest.mark.parametrize(("scheme", "locale"), [("light", "en"), ("dark", "zh-CN")])
def test_fits_a_phone(visit, shoot, scheme, locale):
    page = visit("/etek-led", 320, 3200, color_scheme=scheme, locale=locale)
    expect(page.locator("etek-led-card .output")).to_have_count(70)
    for card in page.locator("etek-led-card ha-card").all():
        assert card.evaluate("card => card.scrollWidth <= card.clientWidth")
    word = "Free outputs" if locale == "en" else "空闲的输出"
    expect(page.get_by_text(word)).to_be_visible()
    shoot(page, f"phone-{scheme}")


def test_works_by_keyboard_while_an_effect_runs(client, show, spare_chip):
    entry_id, device_id = spare_chip
    client.add_light(entry_id, "Typed", "1-6", "RGB")
    page, card = show(device_id=device_id)
    card.get_by_role("button", name="Typed").focus()
    client.action("light.turn_on", entity_id="light.typed", effect="rainbow")
    expect(card.locator(".total")).not_to_have_text("0.0 of 880 mA")
    for _ in range(7):
        page.keyboard.press("Tab")
    expect(card.get_by_role("button", name="Blink OUT7")).to_be_focused()
    page.keyboard.press("Enter")
    expect(card.get_by_label("OUT7 4.1 mA")).to_be_visible()
    for _ in range(7):
        page.keyboard.press("Shift+Tab")
    page.keyboard.press("Space")
    expect(page.get_by_role("slider", name="Brightness")).to_be_visible()


def test_blinks_a_used_output(show, spare_chip, halo):
    _, card = show(device_id=spare_chip[1])
    card.get_by_role("button", name="Blink OUT14").click()
    expect(card.get_by_label("OUT14 4.1 mA")).to_be_visible()


def test_both_views_follow_a_turned_ring(client, show, spare_chip):
    entry_id, device_id = spare_chip
    client.add_light(entry_id, "Turned", "1-36", "RGB", reverse=True)
    client.action("etek_led.set_pixels", entity_id="light.turned", pixels="red")
    _, card = show(device_id=device_id)
    expect(card.get_by_label("OUT34 18.6 mA")).to_be_visible()
    expect(card.locator(".circle .glow").first).to_have_css("background-color", RED)
    client.action("button.press", entity_id="button.spare_test_leds")
    _, card = show(entity="light.turned")
    expect(card.locator(".spot").first).to_have_css("background-color", RED)
    expect(card.locator(".spot.faulty")).to_have_text(["6", "11"])


def test_names_stay_text(client, show, spare_chip):
    entry_id, device_id = spare_chip
    page, card = show(device_id=device_id, title=MARKUP)
    expect(card.locator("h2")).to_have_text(MARKUP)
    client.add_light(entry_id, MARKUP, "1", "W")
    expect(card.locator(".name")).to_have_text(MARKUP)
    expect(card.locator("img")).to_have_count(0)

    page.goto("/config/integrations/integration/etek_led")
    page.get_by_role("button", name="Add light").click()
    chips = page.locator("dialog-pick-config-entry").get_by_role("listitem")
    chips.filter(has_text="Spare").click()
    page.get_by_role("textbox", name="Name").fill("Second")
    page.get_by_role("textbox", name="Outputs").fill("1-3")
    page.get_by_role("button", name="Submit").click()
    expect(page.get_by_text(f"OUT1 already belongs to “{MARKUP}”")).to_be_visible()


def test_says_when_the_chip_is_away_and_comes_back(client, show, shoot, spare_chip):
    entry_id, device_id = spare_chip
    page, card = show(device_id=device_id)
    expect(card.locator(".output")).to_have_count(36)
    client.command("config_entries/disable", entry_id=entry_id, disabled_by="user")
    expect(card.get_by_role("status")).to_have_text("The chip is unavailable.")
    expect(card.locator(".output").first).to_be_hidden()
    shoot(page, "unavailable")
    client.command("config_entries/disable", entry_id=entry_id, disabled_by=None)
    expect(card.locator(".output").first).to_be_visible()


def test_subscribes_again_after_a_lost_connection(client, show, spare_chip):
    entry_id, device_id = spare_chip
    _, card = show(device_id=device_id)
    expect(card.locator(".output")).to_have_count(36)
    card.page.locator("home-assistant").evaluate("a => a.hass.connection.reconnect()")
    client.add_light(entry_id, "Later", "1", "W")
    expect(card.locator(".name")).to_have_text("Later")


@pytest.mark.parametrize(
    ("device_id", "words"), [("", "Choose a chip"), ("gone", "not set up")]
)
def test_says_what_is_wrong_with_its_settings(show, device_id, words):
    _, card = show(device_id=device_id)
    expect(card.get_by_role("status")).to_contain_text(words)


def test_the_picker_starts_with_a_light_and_the_editor_has_every_view(
    client, visit, shoot
):
    client.add_dashboard("no-cards", "Empty", [[]])
    page = visit("/no-cards/0?edit=1")
    page.get_by_role("button", name="Add card").first.click()
    page.get_by_role("tab", name="By card").click()
    picker = page.locator("hui-card-picker")
    picker.get_by_placeholder("Search cards").fill("Etek")
    expect(picker.locator("etek-led-card .face.round")).to_be_visible()
    shoot(page, "card-picker")
    picker.locator(".card", has_text="Etek LED light").locator(".overlay").click()
    editor = page.locator("hui-dialog-edit-card")
    preview = editor.locator("etek-led-card")
    editor.get_by_role("radio", name="Bar").click()
    editor.get_by_role("switch", name="Show brightness").click(force=True)
    expect(preview.locator(".face.bar")).to_be_visible()
    expect(preview.get_by_role("slider")).to_have_count(0)
    shoot(page, "card-editor-light")

    editor.get_by_role("radio", name="Panel").click()
    pick(page, editor.locator("ha-entities-picker ha-entity-picker").last, "Desk")
    editor.get_by_role("textbox", name="Title").fill("Mine")
    expect(preview.locator("h2, .name")).to_have_text(["Mine", "Desk"])
    shoot(page, "card-editor-panel")
    editor.get_by_role("textbox", name="Title").fill("")

    editor.get_by_role("radio", name="Bench").click()
    editor.locator("ha-device-picker").click()
    expect(editor.get_by_role("option", name="ET6037")).to_have_count(1)
    editor.get_by_role("option", name="ET6037").click()
    expect(editor.locator("etek-led-card .output")).to_have_count(18)
    shoot(page, "card-editor")
    editor.get_by_role("button", name="Save").click()
    expect(page.locator("hui-view etek-led-card h2")).to_have_text("ET6037")


def test_untested_is_quiet_and_a_test_is_at_hand(client, show, shoot, spare_chip):
    entry_id, device_id = spare_chip
    client.add_light(entry_id, "Tested", "1-6", "RGB")
    page, card = show(device_id=device_id)
    expect(card.locator(".untested")).to_have_count(6)
    expect(card.locator(".mark:visible")).to_have_count(0)
    shoot(page, "untested")
    card.get_by_role("button", name="Test LEDs").click()
    expect(card.locator(".mark:visible")).to_have_text(["✕"])
    expect(card.locator(".untested")).to_have_count(0)
