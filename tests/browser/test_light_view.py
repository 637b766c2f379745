"""The card's everyday view."""

import re

from playwright.sync_api import expect
import pytest

MARKUP = "<img src=x>"
RED, BLACK = "rgb(255, 0, 0)", "rgb(0, 0, 0)"


@pytest.fixture
def halo(client, spare_chip):
    client.add_light(spare_chip[0], "Halo", "1-36", "RGB")
    return "light.halo"


def notify(client, entity_id, name, **data):
    data |= {"entity_id": entity_id, "id": name, "until_dismissed": True}
    client.action("etek_led.notify", **data)


def test_notifications_are_text_and_are_dismissed_by_keyboard(client, show, halo):
    notify(client, halo, "post", color_name="blue")
    notify(client, halo, MARKUP, color_name="red", only_pixels="1")
    page, card = show(entity=halo)
    expect(card.get_by_role("listitem")).to_have_text([MARKUP, "post"])
    expect(card.locator("img")).to_have_count(0)
    expect(card.locator(".spot").first).to_have_css("background-color", RED)
    assert not re.search(r"\d", card.locator("ha-card").inner_text())

    card.get_by_role("button", name="On or off").focus()
    for left in (["post"], []):
        if left:
            page.keyboard.press("Tab")
        page.keyboard.press("Enter")
        expect(card.get_by_role("listitem")).to_have_text(left)
    expect(card.get_by_role("button", name="On or off")).to_be_focused()
    expect(card.locator(".spot").first).to_have_css("background-color", BLACK)


def test_painting_and_saving_by_keyboard(client, show, halo):
    page, card = show(entity=halo, shape="bar")
    card.get_by_role("button", name="Paint pixels").press("Enter")
    for key in ("Tab", "Tab", "Tab", "Enter", "ArrowLeft", "Space"):
        page.keyboard.press(key)
    card.get_by_label("Another color").fill("#0080ff")
    card.get_by_role("button", name="Pixel 2", exact=True).press("Enter")
    name = card.get_by_role("textbox", name="Effect name")
    name.fill(MARKUP)
    name.press("Enter")
    expect(card.get_by_text(f"“{MARKUP}” is now among")).to_be_visible()
    assert client.get(f"/api/states/{halo}")["attributes"]["effect"] == MARKUP
    saved = client.post(
        "/api/services/etek_led/get_effects?return_response", name=MARKUP
    )
    (step,) = saved["service_response"]["effects"][0]["steps"]
    assert [pixel["color"] for pixel in step["pixels"]] == [
        *([255, 0, 0], [0, 128, 255], *[[0, 0, 0]] * 9, [255, 0, 0])
    ]

    name.fill(MARKUP.upper())
    name.press("Enter")
    expect(card.get_by_role("button", name="Replace")).to_be_visible()
    name.fill("Rainbow")
    name.press("Enter")
    expect(
        page.locator("notification-manager").get_by_text("Rainbow").first
    ).to_be_visible()
    expect(name).to_have_value("Rainbow")
    client.action("etek_led.delete_effect", name=MARKUP)


def test_a_guest_paints_but_does_not_save(client, show, halo):
    page, card = show({"guest": True}, entity=halo)
    card.get_by_role("button", name="Paint pixels").click()
    card.get_by_role("button", name="Fill all").click()
    expect(card.get_by_role("button", name="On or off")).to_have_attribute(
        "aria-pressed", "true"
    )
    expect(card.get_by_role("textbox", name="Effect name")).to_have_count(0)
    card.get_by_role("button", name="Paint pixels").click()
    expect(card.locator(".spot").last).to_have_css("background-color", RED)
    card.locator(".face").click()
    expect(page.get_by_role("slider", name="Brightness")).to_be_visible()


@pytest.mark.parametrize(("scheme", "locale"), [("light", "en"), ("dark", "zh-CN")])
def test_every_shape_fits_a_phone(client, visit, shoot, halo, scheme, locale):
    client.action("etek_led.set_pixels", entity_id=halo, pixels="red lime blue " * 3)
    notify(client, halo, "x" * 64, only_pixels="12")
    cards = [
        {"type": "custom:etek-led-card", "entity": entity_id, "shape": shape}
        for entity_id, shape in (
            (halo, "ring"),
            (halo, "bar"),
            ("light.et6034ay_out6", "ring"),
        )
    ]
    client.add_dashboard(f"shapes-{scheme}", "Shapes", [cards])
    page = visit(f"/shapes-{scheme}", 390, 1300, color_scheme=scheme, locale=locale)
    expect(page.locator(".spot")).to_have_count(25)
    for card in page.locator("etek-led-card ha-card").all():
        card.locator(".tool").first.click()
        assert card.evaluate("card => card.scrollWidth <= card.clientWidth")
    shoot(page, f"shapes-{scheme}")


def test_says_when_it_is_given_another_entity(show):
    _, card = show(entity="sensor.et6038_open_outputs")
    expect(card.get_by_role("status")).to_contain_text("This light is not set up")
