"""What the action editor's colour pickers make can be run."""

from forms import pick
from playwright.sync_api import expect
import pytest


def add_row(page, color, **numbers):
    page.get_by_role("button", name="Add", exact=True).click()
    dialog = page.locator("dialog-form")
    dialog.locator("input[type=color]").fill(color)
    for name, number in numbers.items():
        dialog.get_by_role("spinbutton", name=name).fill(number)
    dialog.locator("ha-dialog-footer ha-button").last.click()
    expect(dialog.get_by_role("dialog")).to_be_hidden()


@pytest.mark.parametrize("action", ["set_pixels", "notify"])
def test_pixels(client, visit, show, shoot, spare_chip, action):
    client.add_light(spare_chip[0], "Picked", "1-12", "RGB")
    _, card = show(entity="light.picked")
    page = visit(f"/config/tools/action?service=etek_led.{action}")
    page.get_by_role("button", name="Add target").click()
    search = page.get_by_role("dialog", name="Select option").get_by_role("textbox")
    search.fill("Picked")
    pick(page, search, "Picked Light")
    if action == "notify":
        page.get_by_role("checkbox", name="Duration").press("Space")
        page.get_by_role("spinbutton").first.fill("600")
        page.get_by_role("button", name="Level, pixels and speed").click()
        page.get_by_role("checkbox", name="Pixels", exact=True).press("Space")
    add_row(page, "#ff0000", Number="2")
    add_row(page, "#00ff00")
    page.get_by_role("button", name="Perform action").click()
    for index, color in enumerate(("255, 0, 0", "255, 0, 0", "0, 255, 0", "0, 0, 0")):
        spot = card.locator(".spot").nth(index)
        expect(spot).to_have_css("background-color", f"rgb({color})")
    shoot(page, f"action-{action}-filled")


def test_a_steps_pixels_are_labelled(visit, shoot):
    page = visit("/config/tools/action?service=etek_led.save_effect")
    page.get_by_role("checkbox", name="Steps").press("Space")
    page.get_by_role("button", name="Add", exact=True).click()
    page.locator("dialog-form ha-form").get_by_role("button", name="Add").click()
    expect(page.get_by_role("spinbutton", name="Number of pixels")).to_be_visible()
    shoot(page, "action-step-pixel")


def test_steps(client, visit, shoot):
    page = visit("/config/tools/action?service=etek_led.save_effect")
    page.locator("ha-selector-text").get_by_role("textbox").fill("Police")
    page.get_by_role("checkbox", name="Steps").press("Space")
    add_row(page, "#ff0000", Hold="0.5")
    add_row(page, "#0000ff", Fade="2")
    page.get_by_role("button", name="Perform action").click()
    expect(page.locator("ha-progress-button .result")).to_be_visible()
    shoot(page, "action-save_effect-filled")
    saved = client.post(
        "/api/services/etek_led/get_effects?return_response", name="Police"
    )
    assert saved["service_response"]["effects"][0]["steps"] == [
        {"rgb_color": [255, 0, 0], "hold": 0.5, "fade": 0},
        {"rgb_color": [0, 0, 255], "hold": 0, "fade": 2},
    ]
    client.action("etek_led.delete_effect", name="Police")
