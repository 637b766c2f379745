"""What the card says is what the LEDs do, and it says why."""

from cards import RED, notify, rows
from playwright.sync_api import expect
import pytest
from test_card_indicators import co2, door, put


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


def test_lists_all_indicators_and_takes_dismissals_back(client, show, spare_chip, halo):
    entry_id = spare_chip[0]
    client.add_indicator(entry_id, door(client, "Fridge", "on"), [halo], show_after=600)
    client.add_indicator(entry_id, door(client, "Gate", "off"), [halo])
    washer = door(client, "Washer", "on")
    client.add_indicator(entry_id, washer, [halo], until_dismissed=True)
    door(client, "Washer", "off")
    put(client, "event.bell", "unknown", "Bell", device_class="doorbell")
    client.add_indicator(entry_id, "event.bell", [halo])
    page, card = show({"guest": True}, entity=halo)
    standing, states = card.locator(".notifications li"), card.locator("details .words")
    card.get_by_text("All indicators").click()
    expect(states).to_have_text(
        [
            "Fridge Waiting · Open",
            "Gate Nothing to show · Closed",
            "Washer Kept after its end",
            "Bell Nothing to show",
        ],
        use_inner_text=True,
    )
    card.get_by_role("button", name="Dismiss Washer").click()
    expect(standing).to_have_text(["Washer Dismissed"], use_inner_text=True)
    standing.get_by_role("button", name="Show Washer again").click()
    expect(card.locator(".centre .caption")).to_have_text("Washer")

    client.action("etek_led.dismiss", entity_id=halo)
    page.reload()
    card.get_by_text("All indicators").click()
    expect(standing).to_have_count(0)
    card.get_by_role("button", name="Test Gate").click()
    expect(standing).to_have_text(["Gate Being tested"], use_inner_text=True)
    expect(standing).to_have_count(0)
    card.get_by_role("button", name="Show Washer again").click()
    expect(standing).to_contain_text(["Washer"])


@pytest.mark.parametrize(
    ("scheme", "see_through"), [("light", True), ("dark", False)], ids=str
)
def test_each_member_has_its_own_tile(
    client, visit, shoot, spare_chip, scheme, see_through
):
    entry_id, light = spare_chip[0], "light.four"
    client.add_light(entry_id, "Four", "1-12", "RGB")
    client.action("light.turn_on", entity_id=light, color_name="blue")
    members = [door(client, name, "off") for name in ("Attic", "Bath", "Hall")]
    put(client, "binary_sensor.all", "off", "Windows", entity_id=members)
    options = {"per_member": True, "see_through": see_through}
    client.add_indicator(entry_id, "binary_sensor.all", [light], **options)
    door(client, "Attic", "on")
    client.action("etek_led.dismiss", entity_id=light)
    door(client, "Bath", "on")
    cards = [{"entity": light}, {"entities": [light]}]
    cards = [{"type": "custom:etek-led-card", **card} for card in cards]
    client.add_dashboard(f"members-{scheme}", "Members", [cards])
    page = visit(f"/members-{scheme}", 390, 1100, color_scheme=scheme)
    lamp = "On, " if see_through else ""
    expect(page.locator(".tile .note")).to_have_text(
        [
            f"{lamp}Attic · Open · Dismissed",
            "Bath · Open",
            f"{lamp}Hall · Closed",
            f"{lamp}Windows",
        ]
    )
    expect(page.locator(".notifications li")).to_have_text(
        ["Windows Bath", "Windows Attic Dismissed"], use_inner_text=True
    )
    expect(page.locator(".panel .tool:visible")).to_have_count(2)
    expect(page.locator(".centre")).to_have_text("Bath Windows", use_inner_text=True)
    covered = "Covered pixels: 2." if see_through else "is covered by: Windows."
    expect(page.locator(".explanation")).to_contain_text(covered)
    page.get_by_text("All indicators").click()
    shoot(page, f"members-{scheme}")


def test_the_lamp_shows_under_a_see_through_gauge(
    client, show, shoot, spare_chip, halo
):
    client.action("light.turn_on", entity_id=halo, color_name="red")
    client.add_indicator(spare_chip[0], co2(client, 800), [halo], see_through=True)
    options = {"width": 390, "color_scheme": "dark", "locale": "zh-CN"}
    page, card = show(options, entity=halo)
    expect(card.locator(".explanation")).to_contain_text("被遮住的像素：1–3。")
    card.get_by_text("全部指示器").click()
    expect(card.locator("details li .note")).to_have_text("量表 · 800 ppm")
    shoot(page, "see-through")
    co2(client, 400)
    expect(card.locator(".centre .value")).to_have_text("100%")
    expect(card.locator(".explanation")).to_be_hidden()
