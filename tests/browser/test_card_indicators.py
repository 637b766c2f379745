"""Indicators in the card: as rows of the everyday view, and as a panel."""

from cards import BLACK, MARKUP, RED, rows
from playwright.sync_api import expect
import pytest


def put(client, entity_id, state, name, /, **attributes):
    attributes["friendly_name"] = name
    client.post(f"/api/states/{entity_id}", state=state, attributes=attributes)


def door(client, name, state):
    entity_id = f"binary_sensor.{name.lower()}"
    put(client, entity_id, state, name, device_class="door")
    return entity_id


def co2(client, ppm):
    kind = {"device_class": "carbon_dioxide", "unit_of_measurement": "ppm"}
    put(client, "sensor.air", ppm, "Air", **kind)
    return "sensor.air"


def test_three_blueprint_alerts_have_three_names(client, show, halo):
    for name in ("Front", "Back", "Shed"):
        inputs = {"light": halo, "source": door(client, name, "off")}
        client.post(
            f"/api/config/automation/config/{name}",
            alias="Etek LED: Alert",
            use_blueprint={"path": "etek_led/alert.yaml", "input": inputs},
        )
    _, card = show(entity=halo)
    expect(card.locator(".spot")).to_have_count(12)
    for name in ("Front", "Back", "Shed"):
        door(client, name, "on")
    rows(card).to_have_text(
        ["Shed Open", "Back Open", "Front Open"], use_inner_text=True
    )
    for name in ("Front", "Back", "Shed"):
        client.request("DELETE", f"/api/config/automation/config/{name}")


def test_an_alert_is_acknowledged_and_a_gauge_is_switched_off(
    client, show, shoot, spare_chip, halo
):
    client.add_indicator(spare_chip[0], co2(client, 900), [halo], MARKUP)
    client.add_indicator(spare_chip[0], door(client, "Gate", "on"), [halo])
    page, card = show({"guest": True}, entity=halo)
    centre = card.locator(".centre")
    rows(card).to_have_text(["Gate Open", f"{MARKUP} Air 900 ppm"], use_inner_text=True)
    expect(centre).to_have_text("Open Gate", use_inner_text=True)
    shoot(page, "card-indicators")

    card.get_by_role("button", name="Dismiss Gate").click()
    co2(client, 2500)
    expect(centre.locator(".value")).to_have_text("2,500 ppm")
    expect(card.locator(".tint").first).to_have_css("background-color", RED)
    co2(client, 2600)  # beyond the range, so that no LED changes
    expect(centre.locator(".value")).to_have_text("2,600 ppm")

    card.get_by_role("button", name=f"Dismiss {MARKUP}").click()
    resting = [f"{MARKUP} Switched off", "Gate Dismissed"]
    rows(card).to_have_text(resting, use_inner_text=True)
    expect(card.locator(".spot").first).to_have_css("background-color", BLACK)
    page.keyboard.press("Enter")
    expect(card.locator(".spot").first).to_have_css("background-color", RED)
    expect(card.locator("img")).to_have_count(0)


def test_a_timer_runs_is_paused_and_finishes(client, show, spare_chip, halo):
    client.command("timer/create", name="Eggs", duration="00:10:00")
    client.add_indicator(spare_chip[0], "timer.eggs", [halo], duration=60)
    _, card = show(entity=halo)
    expect(card.locator(".spot")).to_have_count(12)
    client.action("timer.start", entity_id="timer.eggs")
    expect(card.locator(".centre .value")).to_have_text("9:57")
    client.action("timer.pause", entity_id="timer.eggs")
    rows(card).to_contain_text(["Eggs Paused 9:5"], use_inner_text=True)
    client.action("timer.finish", entity_id="timer.eggs")
    rows(card).to_have_text(["Eggs Finished"], use_inner_text=True)


def test_a_panel_says_what_each_led_indicates(client, show, spare_chip):
    entry_id = spare_chip[0]
    client.add_light(entry_id, MARKUP, "1", "W")
    client.add_light(entry_id, "Pair", "4-5", "W")
    client.add_indicator(entry_id, door(client, "Hatch", "off"), ["light.img_src_x"])
    client.add_indicator(entry_id, co2(client, 900), ["light.pair"], only_pixels="1")
    client.action("button.press", entity_id="button.spare_test_leds")
    page, card = show(entities=["light.img_src_x", "light.pair", "light.gone"])
    rows(card).to_have_text(
        [
            f"{MARKUP} Hatch · Closed",
            "Pair",
            "Pixel 1 Air · 900 ppm",
            "Pixel 2 Off · Broken LED (open)",
            "Single lights",
            "light.gone Unavailable",
        ],
        use_inner_text=True,
    )
    lamp = card.locator(".lamp").first
    door(client, "Hatch", "on")
    expect(lamp).not_to_contain_class("dark")
    card.get_by_role("button", name="Dismiss Hatch").click()
    expect(lamp).to_contain_class("dark")
    expect(card.locator(".tile").first).to_contain_text("Hatch · Open · Dismissed")
    card.get_by_role("button", name="Show Hatch again").press("Enter")
    expect(lamp).not_to_contain_class("dark")
    door(client, "Hatch", "off")
    expect(card.locator(".tile").first).to_be_focused()
    page.keyboard.press("Enter")
    dialog = page.locator("ha-more-info-dialog")
    expect(dialog.get_by_role("slider", name="Brightness")).to_be_visible()


@pytest.mark.parametrize(("scheme", "locale"), [("light", "en"), ("dark", "zh-CN")])
def test_36_leds_fit_on_a_phone(client, show, shoot, scheme, locale):
    entry_id = client.add_chip("Wall", "et6038", "channels", address="0x3b")
    client.add_indicator(entry_id, door(client, "Cellar", "on"), ["light.wall_out1"])
    client.add_indicator(entry_id, co2(client, 1500), ["light.wall_out2"])
    options = {"width": 390, "color_scheme": scheme, "locale": locale}
    page, card = show(options, view="panel", device_id=client.device_id(entry_id))
    rows(card).to_have_count(36)
    shoot(page, f"panel-{scheme}")
    height = card.bounding_box()["height"]
    client.request("DELETE", f"/api/config/config_entries/entry/{entry_id}")
    assert height < 36 * 26
