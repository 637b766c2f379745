"""From an empty Home Assistant to a status ring, with no YAML."""

from forms import INTEGRATION, Form, pick
from playwright.sync_api import expect
import pytest

SATELLITE = "assist_satellite.kitchen"
RED, BLUE, BLACK = "rgb(255, 0, 0)", "rgb(0, 60, 255)", "rgb(0, 0, 0)"
WIDE, PHONE = {"width": 1300, "height": 1000}, {"width": 390, "height": 1000}


@pytest.fixture
def client(start, tmp_path):
    with start(tmp_path) as (client, _):
        yield client


@pytest.fixture
def shoot(shoot):
    """Keep each step in light, in dark and at the width of a phone."""

    def shoot_thrice(page, name):
        for look, scheme, size in (
            ("dark", "dark", WIDE),
            ("phone", "light", PHONE),
            ("light", "light", WIDE),
        ):
            page.emulate_media(color_scheme=scheme)
            page.set_viewport_size(size)
            page.evaluate("new Promise(requestAnimationFrame)")
            shoot(page, f"first-{name}-{look}")

    return shoot_thrice


def test_the_first_minutes(client, visit, shoot):
    page = visit("/config/integrations/dashboard")
    add_a_ring_of_two_chips(page, shoot)

    client.command("timer/create", name="Tea", duration="01:00:00")
    set_satellite(client, "idle")
    use_blueprint(page, shoot, "Voice assistant", "Kitchen")
    use_blueprint(page, shoot, "Timer", "Tea")

    client.add_dashboard("my-home", "Home", [[]])
    card = add_the_card(page, shoot)
    spots, standing = card.locator(".spot"), card.locator(".notifications .name")
    expect(spots).to_have_count(12)

    client.action("timer.start", entity_id="timer.tea")
    client.action("timer.change", entity_id="timer.tea", duration=-900)
    expect(standing).to_have_text(["Tea"])
    expect(spots.nth(7)).not_to_have_css("background-color", BLACK)
    expect(spots.last).to_have_css("background-color", BLACK)
    shoot(page, "timer")
    set_satellite(client, "listening")
    expect(standing).to_have_text(["Kitchen", "Tea"])
    expect(spots.last).not_to_have_css("background-color", BLACK)
    shoot(page, "listening")
    set_satellite(client, "idle")
    client.action("timer.cancel", entity_id="timer.tea")
    expect(standing).to_have_count(0)

    paint_and_save(page, shoot, card)


def set_satellite(client, state):
    named = {"friendly_name": "Kitchen"}
    client.post(f"/api/states/{SATELLITE}", state=state, attributes=named)


def add_a_ring_of_two_chips(page, shoot):
    form = Form(page, shoot)
    page.get_by_role("button", name="Add integration").click()
    brands = page.locator("dialog-add-integration")
    brands.get_by_role("textbox").fill("Etek")
    brands.get_by_text("Etek LED Driver").click()
    add_chip(form, "Ring", "one ring or bar", address="0x23")
    page.get_by_role("button", name="Add device").click()
    add_chip(form, "Other half", "No lights yet", address="0x25")

    page.goto(INTEGRATION)
    page.get_by_role("button", name="Extend a light").click()
    chips = page.locator("dialog-pick-config-entry").get_by_role("listitem")
    chips.filter(has_text="Other half").click()
    form.type("Outputs", "0-17")
    pick(page, form.dialog.locator("ha-entity-picker"), "Ring")
    form.shows("Free outputs: 0-17", "extension")
    form.submit()
    expect(form.dialog.get_by_role("textbox", name="Outputs")).to_be_hidden()

    page.goto(INTEGRATION)
    expect(page.get_by_role("button", name="Edit extension")).to_be_visible()
    shoot(page, "integration")


def add_chip(form, name, layout, address):
    pick(form.page, form.dialog.get_by_role("button", name="I2C bus"), "Simulated bus")
    form.choose("ET6037")
    form.shows("The part number", "bus")
    form.submit()
    expect(form.dialog.get_by_role("radio", name=address)).to_be_checked()
    form.type("R-EXT", "4k7")
    form.shows("Be sure of the address", "address")
    form.submit()
    form.type("Name", name)
    form.choose(layout)
    form.shows("R-EXT of 4.7 kΩ", "layout")
    form.submit()
    form.dialog.get_by_role("button", name="Skip and finish").click()
    expect(form.dialog.get_by_role("dialog")).to_be_hidden()


def use_blueprint(page, shoot, name, source):
    page.goto("/config/blueprint/dashboard")
    page.get_by_text(f"Etek LED: {name}").click()
    pickers = page.locator("blueprint-automation-editor ha-entity-picker")
    pick(page, pickers.first, "Ring")
    pick(page, pickers.last, source)
    shoot(page, f"blueprint-{source.lower()}")
    page.get_by_role("button", name="Save").click()
    expect(page.get_by_role("link", name="Traces")).to_be_visible()


def add_the_card(page, shoot):
    page.goto("/my-home/0?edit=1")
    page.get_by_role("button", name="Add card").first.click()
    picker = page.locator("hui-dialog-create-card")
    picker.get_by_role("textbox").fill("Ring")
    picker.get_by_role("button", name="Ring Light").click()
    ours = picker.locator("hui-suggestion-card", has=page.locator(".face.round"))
    ours.scroll_into_view_if_needed()
    shoot(page, "suggestion")
    ours.click()
    page.get_by_role("button", name="Done").click()
    return page.locator("hui-view etek-led-card")


def paint_and_save(page, shoot, card):
    card.get_by_role("button", name="Paint pixels").click()
    for color, pixel in (("red", 1), ("red", 2), ("blue", 12)):
        card.get_by_role("button", name=color, exact=True).click()
        card.get_by_role("button", name=f"Pixel {pixel}", exact=True).click()
    card.get_by_role("textbox", name="Effect name").fill("My flag")
    card.get_by_role("button", name="Save as effect").click()
    expect(card.get_by_text("“My flag” is now among")).to_be_visible()
    shoot(page, "painted")
    card.get_by_role("button", name="Paint pixels").click()
    expect(card.locator(".spot").first).to_have_css("background-color", RED)
    expect(card.locator(".spot").last).to_have_css("background-color", BLUE)

    card.get_by_role("button", name="Brightness, color and effect").click()
    dialog = page.locator("ha-more-info-dialog")
    dialog.get_by_role("button", name="Effect").click()
    expect(dialog.locator("ha-dropdown-item", has_text="My flag")).to_be_visible()
    shoot(page, "effects")
