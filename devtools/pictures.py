"""The still pictures of the docs, taken from the demo."""

from pathlib import Path

from playwright.sync_api import Browser, Locator, Page, expect

from .browser import open_page
from .client import Client
from .showcase import CO2, DASHBOARD, DOOR

# Icons and fonts arrive after the cards.
LOADING_MS = 3000


def take_pictures(browser: Browser, client: Client, folder: Path) -> None:
    """Write the pictures into this folder, and close the demo's door again."""
    client.action("button.press", entity_id="button.et6038_test_leds")
    client.action("input_number.set_value", entity_id=CO2, value=1200)
    client.action("input_boolean.turn_on", entity_id=DOOR)
    page = open_page(browser, client, f"/{DASHBOARD}", 1440, 960)
    cards = page.locator("etek-led-card")
    ring = cards.filter(has=page.locator(".face"))
    expect(ring.get_by_role("slider")).to_be_visible()
    page.wait_for_timeout(LOADING_MS)
    page.screenshot(path=folder / "dashboard.png")
    ring.screenshot(path=folder / "indicator-ring.png")
    cards.filter(has=page.locator(".panel")).screenshot(path=folder / "panel.png")
    _indicator_form(page).screenshot(path=folder / "indicator-form.png")
    page.close()
    client.action("input_boolean.turn_off", entity_id=DOOR)


def _indicator_form(page: Page) -> Locator:
    """Go to the second page of *Add indicator*, for the demo's CO2."""
    page.goto("/config/integrations/integration/etek_led")
    page.get_by_role("button", name="Add indicator").click()
    chips = page.locator("dialog-pick-config-entry").get_by_role("listitem")
    chips.filter(has_text="ET6037").click()
    dialog = page.locator("dialog-data-entry-flow")
    pickers = dialog.locator("ha-entity-picker")
    for picker, name in ((pickers.first, "CO2"), (pickers.last, "Status ring")):
        page.wait_for_timeout(LOADING_MS)
        picker.click()
        page.get_by_role("option", name=name).first.click()
    page.wait_for_timeout(LOADING_MS)
    dialog.locator("ha-dialog-footer ha-button").last.click()
    expect(dialog.get_by_text("ppm now")).to_be_visible()
    page.set_viewport_size({"width": 1440, "height": 690})  # only the first fields
    page.mouse.move(0, 0)
    page.wait_for_timeout(LOADING_MS)
    return dialog.get_by_role("dialog").first
