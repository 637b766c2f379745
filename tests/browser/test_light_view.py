"""The card's everyday view."""

from cards import BLACK, MARKUP, RED, attributes, notify, rows
from playwright.sync_api import expect
import pytest

CARD = "custom:etek-led-card"


def test_the_state_in_words_and_the_controls(client, show, halo):
    page, card = show(entity=halo)
    state, centre = card.locator(".state"), card.locator(".centre .value")
    expect(state).to_have_text("Off")
    card.get_by_role("button", name="On or off").click()
    expect(state).to_have_text("On · 100%")

    slider = card.get_by_role("slider", name="Brightness")
    slider.press("Home")
    expect(centre).to_have_text("1%")
    slider.press("End")
    expect(centre).to_have_text("100%")
    card.get_by_role("button", name="blue").click()
    expect(card.locator(".spot").first).to_have_css(
        "background-color", "rgb(0, 60, 255)"
    )
    card.get_by_label("Another colour").first.fill("#102030")
    expect(card.locator(".swatch.chosen")).to_be_visible()
    assert attributes(client, halo)["rgb_color"] == [16, 32, 48]

    card.get_by_role("button", name="Effect None").click()
    page.locator("ha-dropdown-item", has_text="Rainbow").click()
    expect(state).to_have_text("On · 100% · Rainbow")
    client.action("etek_led.show_level", entity_id=halo, level=75)
    expect(centre).to_have_text("75%")


def test_a_dim_orange_is_still_orange(client, show, halo):
    client.action(
        "light.turn_on", entity_id=halo, rgb_color=[255, 128, 0], brightness=102
    )
    _, card = show(entity=halo)
    spot = card.locator(".spot").first
    expect(spot).to_have_css("background-color", "rgb(255, 128, 0)")
    level = spot.evaluate("spot => spot.style.getPropertyValue('--level')")
    assert float(level) == pytest.approx(0.4, abs=0.01)


def test_notifications_are_text_and_are_dismissed_by_keyboard(client, show, halo):
    notify(client, halo, "post", color_name="blue")
    notify(client, halo, MARKUP, color_name="red", only_pixels="1")
    page, card = show(entity=halo)
    expect(card.get_by_role("listitem")).to_have_text([MARKUP, "post"])
    expect(card.locator(".centre .value")).to_have_text("post")
    expect(card.locator("img")).to_have_count(0)
    expect(card.locator(".spot").first).to_have_css("background-color", RED)
    expect(card.locator(".tint").first).to_have_css("background-color", RED)

    card.get_by_role("button", name=f"Dismiss {MARKUP}").focus()
    for left in (["post"], []):
        page.keyboard.press("Enter")
        expect(card.get_by_role("listitem")).to_have_text(left)
    expect(card.get_by_role("button", name="On or off")).to_be_focused()
    expect(card.locator(".spot").first).to_have_css("background-color", BLACK)


def test_a_notification_with_no_id_is_dismissed_alone(client, show, halo):
    notify(client, halo, "tank", level=40)
    client.action("etek_led.notify", entity_id=halo, until_dismissed=True)
    _, card = show({"guest": True}, entity=halo)
    rows(card).to_have_text(["Unnamed notification", "tank 40%"], use_inner_text=True)
    card.get_by_role("button", name="Dismiss Unnamed notification").click()
    rows(card).to_have_text(["tank 40%"], use_inner_text=True)
    expect(card.locator(".centre .value")).to_have_text("40%")


def test_the_time_left_runs_down_by_the_servers_clock(client, show, halo):
    page, card = show(entity=halo)
    page.clock.set_system_time("2001-01-01")
    page.reload()
    expect(card.locator(".spot")).to_have_count(12)
    client.action("etek_led.notify", entity_id=halo, id="Roast", duration=3603)
    for left in ("1:00:01", "59:59"):
        expect(card.locator(".centre .value")).to_have_text(left)


def test_a_broken_led_is_marked_and_explained(client, show, shoot, halo):
    client.action("button.press", entity_id="button.spare_test_leds")
    page, card = show(entity=halo)
    expect(card.locator(".spot.faulty")).to_have_text(["2", "7"])
    expect(card.locator(".problem")).to_contain_text(
        "Pixel 2: The green LED on OUT5 is open: no current flows."
    )
    expect(card.locator(".problem")).to_contain_text(
        "Pixel 7: The blue LED on OUT21 is shorted"
    )
    shoot(page, "broken-leds")


def test_says_which_pixels_are_on_a_chip_that_is_away(client, show, spare_chip):
    client.add_extension(spare_chip[0], "light.status_ring", "1-6")
    _, card = show(entity="light.status_ring")
    expect(card.locator(".spot")).to_have_count(10)
    client.command("config_entries/disable", entry_id=spare_chip[0], disabled_by="user")
    expect(card.locator(".spot.away")).to_have_text(["9", "10"])
    expect(card.locator(".problem")).to_contain_text("is unavailable: 9–10")


def test_many_pixels_and_half_the_width(client, visit, shoot, spare_chip):
    client.add_light(spare_chip[0], "Many", "1-36", "W")
    client.action("etek_led.show_level", entity_id="light.many", level=60)
    half = {"type": CARD, "grid_options": {"columns": 6}}
    cards = [half | {"entity": e} for e in ("light.many", "light.speaker_ring")]
    cards.append({"type": CARD, "entity": "light.many"})
    client.add_dashboard("half-width", "Half", [cards])
    page = visit("/half-width", 390, 1300)
    expect(page.get_by_role("slider")).to_have_count(3)
    page.get_by_role("button", name="Paint pixels").last.click()
    assert page.locator(".spot").last.bounding_box()["width"] >= 40
    shoot(page, "half-width")
    assert page.locator("etek-led-card h2").first.bounding_box()["width"] >= 80
    for card in page.locator("etek-led-card ha-card").all():
        assert card.evaluate("card => card.scrollWidth <= card.clientWidth")


def test_only_administrators_get_to_the_mapper(show, spare_chip, halo):
    entry_id, device_id = spare_chip
    for config, name, query in (
        ({"entity": halo}, "Correct the wiring", "?light=light.halo"),
        ({"device_id": device_id}, "Find the wiring", ""),
    ):
        page, card = show({"guest": True}, **config)
        expect(card.locator(".lamp").first).to_be_visible()
        expect(card.get_by_role("link")).to_have_count(0)
        page.close()
        page, card = show(**config)
        card.get_by_role("link", name=name).click()
        expect(page).to_have_url(f"/etek-led-mapper/{entry_id}{query}")
        expect(page.locator("etek-led-mapper")).to_be_attached()
        page.close()


@pytest.mark.parametrize(("scheme", "locale"), [("light", "en"), ("dark", "zh-CN")])
def test_every_shape_fits_a_phone(client, visit, shoot, halo, scheme, locale):
    client.action("etek_led.set_pixels", entity_id=halo, pixels="red lime blue " * 3)
    notify(client, halo, "x" * 64, only_pixels="12")
    cards = [
        {"type": CARD, "entity": entity_id, "shape": shape}
        for entity_id, shape in (
            (halo, "ring"),
            (halo, "bar"),
            ("light.et6034ay_out6", "ring"),
        )
    ]
    client.add_dashboard(f"shapes-{scheme}", "Shapes", [cards])
    page = visit(f"/shapes-{scheme}", 390, 1900, color_scheme=scheme, locale=locale)
    expect(page.locator(".spot")).to_have_count(25)
    expect(page.get_by_role("slider")).to_have_count(3)
    shoot(page, f"shapes-{scheme}")
    for card in page.locator("etek-led-card ha-card").all():
        card.locator(".tools .tool").first.click()
        assert card.evaluate("card => card.scrollWidth <= card.clientWidth")
        for target in card.locator(":is(button, input, a):visible").all():
            box = target.bounding_box()
            assert min(box["width"], box["height"]) > 39.9
    shoot(page, f"shapes-painting-{scheme}")


def test_says_when_it_is_given_another_entity(show):
    _, card = show(entity="sensor.et6038_open_outputs")
    expect(card.get_by_role("status")).to_contain_text("This light is not set up")
