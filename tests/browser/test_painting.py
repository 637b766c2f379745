"""Painting a light's pixels in the card."""

from cards import BLACK, MARKUP, RED, add_user, attributes, notify
from playwright.sync_api import expect
import pytest


def middle(card, number):
    box = card.get_by_role("button", name=f"Pixel {number}", exact=True).bounding_box()
    return {"x": box["x"] + box["width"] / 2, "y": box["y"] + box["height"] / 2}


def expect_red(card, numbers):
    expect(card.locator(".spot[style*='rgb(255 0 0)']")).to_have_text(numbers)


def test_painting_and_saving_by_keyboard(client, show, halo):
    page, card = show(entity=halo, shape="bar")
    card.get_by_role("button", name="Paint pixels").press("Enter")
    for key in ("Tab", "Tab", "Enter", "ArrowLeft", "Space"):
        page.keyboard.press(key)
    card.get_by_role("group", name="Colour to paint with").get_by_label(
        "Another colour"
    ).fill("#0080ff")
    card.get_by_role("button", name="Pixel 2", exact=True).press("Enter")
    name = card.get_by_role("textbox", name="Effect name")
    name.fill(MARKUP)
    name.press("Enter")
    expect(card.get_by_text(f"“{MARKUP}” is now among")).to_be_visible()
    assert attributes(client, halo)["effect"] == MARKUP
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

    delete = card.get_by_role("button", name=f"Delete the effect {MARKUP}")
    delete.press("Enter")
    page.keyboard.press("Enter")  # on Keep
    assert MARKUP in attributes(client, halo)["effect_list"]
    for key in ("Enter", "Tab", "Enter"):
        page.keyboard.press(key)
    expect(card.get_by_text(f"“{MARKUP}” was deleted.")).to_be_visible()
    expect(delete).to_have_count(0)
    assert MARKUP not in attributes(client, halo)["effect_list"]


@pytest.mark.parametrize("before", ["Off", "On · 100% · Rainbow"])
def test_a_drag_is_one_stroke_and_undo_goes_back_to_the_start(
    client, show, halo, before
):
    if before != "Off":
        client.action("light.turn_on", entity_id=halo, effect="rainbow")
    page, card = show(entity=halo, shape="bar")
    card.get_by_role("button", name="Paint pixels").click()
    expect(card.locator(".index:visible")).to_have_count(12)
    page.mouse.move(**middle(card, 2))
    page.mouse.down()
    page.mouse.move(**middle(card, 5))  # in one jump
    page.mouse.up()
    page.mouse.move(**middle(card, 7))
    card.get_by_role("button", name="Pixel 9").click()
    expect_red(card, ["2", "3", "4", "5", "9"])

    undo = card.get_by_role("button", name="Undo")
    undo.click()
    expect_red(card, ["2", "3", "4", "5"])
    undo.click()
    expect(card.locator(".state")).to_have_text(before)
    expect(undo).to_be_disabled()


def test_a_finger_drags_round_the_ring(show, halo):
    page, card = show({"width": 390, "has_touch": True}, entity=halo)
    paint = card.get_by_role("button", name="Paint pixels")
    paint.tap()
    touch = page.context.new_cdp_session(page)
    for kind, pixels in (("Start", [3]), ("Move", [4]), ("Move", [5]), ("End", [])):
        points = [middle(card, pixel) for pixel in pixels]
        event = {"type": f"touch{kind}", "touchPoints": points}
        touch.send("Input.dispatchTouchEvent", event)
    card.get_by_role("button", name="Pixel 8").tap()
    card.get_by_role("button", name="Pixel 9").tap()
    card.get_by_role("button", name="Undo").tap()
    paint.tap()  # from here on, the card shows what the LEDs do
    expect_red(card, ["3", "4", "5", "8"])


def test_says_when_a_notification_hides_the_painting(client, show, halo):
    _, card = show(entity=halo)
    card.get_by_role("button", name="Paint pixels").click()
    hidden = card.get_by_text("your painting on the light")
    notify(client, halo, "Door", only_pixels="1-3, 7")
    expect(hidden).to_contain_text("Door. Hidden pixels: 1–3, 7.")
    notify(client, halo, "Leak")
    expect(hidden).to_contain_text("Leak, Door. Dismiss them to see it.")
    for name in ("Door", "Leak"):
        card.get_by_role("button", name=f"Dismiss {name}").click()
    expect(hidden).to_have_count(0)


def test_a_guest_paints_but_does_not_save(show, halo):
    page, card = show({"guest": True}, entity=halo)
    expect(card.locator(".spot").last).to_have_css("background-color", BLACK)
    card.get_by_role("button", name="Paint pixels").click()
    card.get_by_role("button", name="Fill all").click()
    expect(card.get_by_role("button", name="On or off")).to_have_attribute(
        "aria-pressed", "true"
    )
    expect(card.get_by_role("textbox", name="Effect name")).to_have_count(0)
    card.get_by_role("button", name="Paint pixels").click()
    expect(card.locator(".spot").last).to_have_css("background-color", RED)
    card.locator(".face").click()
    dialog = page.locator("ha-more-info-dialog")
    expect(dialog.get_by_role("slider", name="Brightness")).to_be_visible()


def save_as(card, name):
    card.get_by_role("textbox", name="Effect name").fill(name)
    card.get_by_role("button", name="Save as effect").click()


@pytest.mark.parametrize(
    ("colors", "before", "unpainted"),
    [
        ("CW", {"color_temp_kelvin": 3000}, [255, 255, 255]),
        ("RGBW", {"rgbw_color": [0, 9, 0, 200]}, [0, 9, 0, 0, 200]),
    ],
)
def test_a_painting_on_a_lit_light_is_saved_as_it_shines(
    client, show, spare_chip, colors, before, unpainted
):
    client.add_light(spare_chip[0], "Strip", f"1-{4 * len(colors)}", colors)
    client.action("light.turn_on", entity_id="light.strip", **before)
    _, card = show(entity="light.strip", shape="bar")
    card.get_by_role("button", name="Paint pixels").click()
    card.get_by_role("group", name="Colour to paint").get_by_role("button").nth(
        1
    ).click()
    for number in (1, 2):
        card.get_by_role("button", name=f"Pixel {number}").click()
    save_as(card, "Two")
    expect(card.locator(".state")).to_have_text("On · 100% · Two")
    saved = client.post(
        "/api/services/etek_led/get_effects?return_response", name="Two"
    )
    client.action("etek_led.delete_effect", name="Two")
    (step,) = saved["service_response"]["effects"][0]["steps"]
    assert step["pixels"][3]["color"] == unpainted


def test_a_dark_painting_is_not_saved(client, show, halo):
    client.action("light.turn_on", entity_id=halo, effect="rainbow")
    _, card = show(entity=halo)
    card.get_by_role("button", name="Paint pixels").click()
    save_as(card, "Nothing")
    expect(card.get_by_text("Paint at least one before you save.")).to_be_visible()
    assert "Nothing" not in attributes(client, halo)["effect_list"]


def test_undo_gives_a_dark_light_its_effect_back(client, show, halo):
    client.action("light.turn_on", entity_id=halo, effect="rainbow")
    client.action("light.turn_off", entity_id=halo)
    _, card = show(entity=halo)
    card.get_by_role("button", name="Paint pixels").click()
    card.get_by_role("button", name="Fill all").click()
    expect(card.locator(".state")).to_contain_text("On")
    card.get_by_role("button", name="Undo").click()
    expect(card.locator(".state")).to_have_text("Off")
    card.get_by_role("button", name="On or off").click()
    expect(card.locator(".state")).to_have_text("On · 100% · Rainbow")


def test_a_refused_drag_gives_one_error(client, show, halo):
    user_id, tokens = add_user(client, "demoted", "system-users")
    page, card = show({"tokens": tokens}, entity=halo, shape="bar")
    card.get_by_role("button", name="Paint pixels").click()
    card.evaluate(
        """card => addEventListener("hass-notification", ({ detail }) => {
            (window.errors ??= []).push(detail.message) })"""
    )
    client.command(
        "config/auth/update", user_id=user_id, group_ids=["system-read-only"]
    )
    page.mouse.move(**middle(card, 1))
    page.mouse.down()
    for number in range(2, 8):
        page.wait_for_timeout(200)
        page.mouse.move(**middle(card, number))
    page.mouse.up()
    expect_red(card, [])
    assert len(page.evaluate("errors")) == 1

    notify(client, halo, "Door")
    page.reload()
    expect(card.get_by_role("listitem")).to_have_text(["Door"])
    for name in ("Paint pixels", "Dismiss Door"):
        expect(card.get_by_role("button", name=name)).to_have_count(0)
