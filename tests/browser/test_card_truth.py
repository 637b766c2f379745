"""What the card says is what the LEDs do, and it says why."""

from cards import RED, notify, rows
from playwright.sync_api import expect
from test_card_indicators import co2


def cap(client, kind, percent):
    entity_id = f"number.spare_{kind}_cap"
    client.action("number.set_value", entity_id=entity_id, value=percent)


def test_the_centre_names_the_alert_with_most_pixels(client, show, halo):
    notify(client, halo, "Tank", level=100, priority=10)
    notify(client, halo, "Post", only_pixels="1", priority=90)
    _, card = show(entity=halo)
    centre = card.locator(".centre .value")
    expect(centre).to_have_text("Post")
    notify(client, halo, "Door", only_pixels="1-3")
    expect(centre).to_have_text("Door")
    notify(client, halo, "Bell", only_pixels="2", priority=95)
    expect(centre).to_have_text("Bell")  # each has one, so the topmost


def test_says_why_the_own_look_does_not_show(client, show, shoot, spare_chip, halo):
    client.action("light.turn_on", entity_id=halo, color_name="red")
    page, card = show({"width": 390}, entity=halo)
    _, panel = show(entities=[halo])
    why, tile = card.locator(".explanation"), panel.locator(".tile .note").first
    expect(card.locator(".spot").first).to_have_css("background-color", RED)
    expect(why).to_be_hidden()
    client.add_indicator(spare_chip[0], co2(client, 900), [halo])
    expect(why).to_have_text("The light's own colour is covered by: Air.")
    cap(client, "notification", 20)
    expect(why).to_contain_text("notification cap dims notifications to 20%")
    cap(client, "brightness", 50)
    expect(why).to_contain_text("brightness cap holds this light at 50%.")
    shoot(page, "why")
    cap(client, "notification", 0)
    expect(why).to_contain_text("notifications show only if they are urgent.")
    expect(why).not_to_contain_text("covered")
    expect(card.locator(".centre .value")).to_have_text("100%")
    rows(card).to_have_text(["Air Hidden by a cap 900 ppm"], use_inner_text=True)
    expect(tile).to_have_text("On, Air · 900 ppm · Hidden by a cap")
    cap(client, "brightness", 0)
    expect(why).to_have_text(
        "The chip's brightness cap is 0, so only urgent alerts show."
    )


def test_an_open_led_carries_no_current(client, show, shoot, spare_chip, halo):
    client.action("button.press", entity_id="button.spare_test_leds")
    client.action("etek_led.set_pixels", entity_id=halo, pixels="red lime")
    page, card = show({"width": 390, "height": 1200}, device_id=spare_chip[1])
    expect(card.get_by_label("OUT1 18.6 mA")).to_be_visible()
    expect(card.get_by_label("OUT5 0 mA open")).to_be_visible()
    expect(card.locator(".total")).to_have_text("18.6 of 880 mA")
    expect(card.locator(".legend p:has(.sign)")).to_have_text(
        ["✕Open: no current flows.", "=Shorted: the current bypasses the LED."]
    )
    shoot(page, "bench-legend")


def test_a_disabled_chips_lights_keep_their_names(client, show, shoot, spare_chip):
    entry_id, device_id = spare_chip
    client.add_light(entry_id, "Pair", "1-2", "W")
    client.add_light(entry_id, "Porch", "3", "W")
    client.command("config_entries/disable", entry_id=entry_id, disabled_by="user")
    page, card = show({"width": 390}, view="panel", device_id=device_id)
    expect(card.locator("li.note, .name")).to_have_text(
        ["Pair", "Pixel 1", "Pixel 2", "Single lights", "Porch"]
    )
    shoot(page, "panel-disabled")
    _, card = show(entity="light.porch")
    expect(card.locator("h2")).to_have_text("Porch")
