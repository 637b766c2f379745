"""A slip of the finger on the card does one thing, and loses nothing."""

from cards import attributes, notify, rows, slow_double_click
from forms import pick
from playwright.sync_api import expect
import pytest


@pytest.mark.parametrize("touch", [False, True])
def test_a_double_click_dismisses_one(client, show, halo, touch):
    for name in ("a", "b", "c"):
        notify(client, halo, name)
    page, card = show({"has_touch": touch}, entity=halo)
    expect(card.get_by_role("slider")).to_be_visible()
    slow_double_click(page, card.get_by_role("button", name="Dismiss c"), touch=touch)
    rows(card).to_have_text(["b", "a"])
    assert attributes(client, halo)["notifications"] == ["b", "a"]


def test_a_held_enter_dismisses_one(client, show, halo):
    for name in ("a", "b"):
        notify(client, halo, name)
    page, card = show(entity=halo)
    card.get_by_role("button", name="Dismiss b").focus()
    page.keyboard.down("Enter")
    expect(card.get_by_role("button", name="Dismiss a")).to_be_focused()
    page.keyboard.down("Enter")
    page.wait_for_timeout(700)
    assert attributes(client, halo)["notifications"] == ["a"]


def test_a_double_click_confirms_nothing(client, show, halo):
    name = "A long name that puts the bin under Delete"
    client.action("etek_led.save_effect", name=name, base="rainbow")
    page, card = show({"width": 390}, entity=halo)
    card.get_by_role("button", name="Paint pixels").click()
    card.get_by_role("button", name="Fill all").click()
    card.get_by_role("textbox", name="Effect name").fill(name)
    slow_double_click(page, card.get_by_role("button", name="Save as effect"))
    expect(card.get_by_role("button", name="Replace")).to_be_visible()
    slow_double_click(
        page, card.get_by_role("button", name=f"Delete the effect {name}")
    )
    expect(card.get_by_role("button", name="Keep")).to_be_visible()
    saved = client.post("/api/services/etek_led/get_effects?return_response", name=name)
    assert saved["service_response"]["effects"][0]["base"] == "rainbow"
    client.action("etek_led.delete_effect", name=name)


def test_the_editor_keeps_the_options_of_the_other_views(client, visit):
    card = {"type": "custom:etek-led-card", "entities": ["light.status_ring"]}
    client.add_dashboard("other-views", "Views", [[card]])
    page = visit("/other-views/0?edit=1")
    page.locator("hui-card-edit-mode").hover()
    page.locator("hui-card-edit-mode .control").click(force=True)
    editor = page.locator("hui-dialog-edit-card")
    preview = editor.locator("etek-led-card")
    editor.get_by_role("radio", name="Everyday").click()
    pick(page, editor.locator("ha-entity-picker"), "Desk")
    for view in ("Bench", "Everyday"):
        editor.get_by_role("radio", name=view).click()
    expect(preview.locator("h2")).to_have_text("Desk")
    editor.get_by_role("radio", name="Panel").click()
    expect(preview.locator(".tile")).to_have_count(8)
    editor.get_by_role("button", name="Save").click()
    expect(editor.get_by_role("radio")).to_have_count(0)
    (view,) = client.command("lovelace/config", url_path="other-views")["views"]
    assert view["sections"][0]["cards"] == [card | {"view": "panel"}]


def test_a_lost_connection_keeps_the_strokes(client, show, halo):
    page, card = show(entity=halo)
    card.get_by_role("button", name="Paint pixels").click()
    card.get_by_role("button", name="green").click()
    card.get_by_role("button", name="Pixel 3").click()
    card.get_by_role("textbox", name="Effect name").fill("Half typed")
    expect(card.locator(".state")).to_contain_text("On")
    card.evaluate("card => card.toggleAttribute('data-old')")
    page.locator("home-assistant").evaluate("a => a.hass.connection.reconnect(true)")
    expect(card).not_to_have_attribute(
        "data-old", ""
    )  # the dashboard has built it anew
    expect(card.get_by_role("textbox", name="Effect name")).to_have_value("Half typed")
    expect(card.get_by_role("button", name="green")).to_have_attribute(
        "aria-pressed", "true"
    )
    card.get_by_role("button", name="Undo").click()
    expect(card.locator(".state")).to_have_text("Off")
