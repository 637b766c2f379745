"""The mapper, answered from a hidden wiring and the simulated chip's own currents."""

from random import Random
import time

from forms import INTEGRATION, Form
from mapping import Mapper, with_ammeter
from playwright.sync_api import expect
import pytest

from tests.mapper.boards import OUTPUTS, RGB_OUTPUTS, regular, scrambled

ADDRESSES = {"et6034ay": 0x23, "et6037": 0x23, "et6038": 0x3A}
PRIMARIES = {"R": "red", "G": "lime", "B": "blue"}
LOOKS = {
    "light": {"width": 1000, "height": 800},
    "dark-phone": {"width": 390, "height": 900, "color_scheme": "dark"},
}


@pytest.fixture(scope="module")
def client(start, tmp_path_factory):
    with start(with_ammeter(tmp_path_factory.mktemp("mapper"))) as (client, _):
        yield client


@pytest.fixture
def open_mapper(client, visit):
    """Add a chip, and open its mapper."""
    entries = []

    def open_mapper(model, wiring, layout="none", query="", shape="Ring", **options):
        entries.append(client.add_chip("Board", model, layout))
        page = visit(f"/etek-led-mapper/{entries[-1]}{query}", **options)
        return Mapper(page, client, ADDRESSES[model], wiring, shape)

    yield open_mapper
    for entry_id in entries:
        client.request("DELETE", f"/api/config/config_entries/entry/{entry_id}")


def assert_in_place(mapper, light):
    for output, (place, color) in mapper.leds.items():
        pixels = ["black"] * place + [PRIMARIES[color]]
        mapper.client.action("etek_led.set_pixels", entity_id=light, pixels=pixels)
        assert mapper.lit_on_all_chips() == [output]


def wait_until_lit(mapper, outputs):
    deadline = time.monotonic() + 10
    while mapper.lit() != outputs and time.monotonic() < deadline:
        time.sleep(0.1)
    assert mapper.lit() == outputs


@pytest.mark.parametrize(
    ("model", "clicks"), [("et6034ay", 7), ("et6037", 6), ("et6038", 6)]
)
def test_a_regular_board(open_mapper, model, clicks):
    mapper = open_mapper(model, regular(RGB_OUTPUTS[model], "GBR", start=2, way=-1))
    mapper.solve()
    mapper.save()
    assert mapper.clicks == clicks
    assert_in_place(mapper, "light.board_ring")


@pytest.mark.parametrize(
    ("model", "clicks"), [("et6034ay", 28), ("et6037", 32), ("et6038", 62)]
)
def test_a_scrambled_board(open_mapper, model, clicks):
    outputs = OUTPUTS[model]
    mapper = open_mapper(model, scrambled(Random(1), outputs, "RGB", len(outputs) // 3))
    mapper.solve()
    mapper.save()
    assert mapper.clicks == clicks <= 2 * len(outputs)
    assert_in_place(mapper, "light.board_ring")


def test_a_bar_with_a_broken_led_on_outputs_in_use(open_mapper, shoot):
    wiring = regular(range(3, 15), "RGB")
    del wiring[3]
    options = {"shape": "Bar", "width": 390, "height": 900}
    mapper = open_mapper("et6037", wiring, "rgb", **options)
    mapper.solve(lambda ask: shoot(mapper.page, f"mapper-bar-{ask}"))
    expect(mapper.root.get_by_text("Saving deletes")).to_contain_text(
        "“Board RGB 2”, “Board RGB 3”, “Board RGB 4”, “Board RGB 5”."
    )
    expect(mapper.root.get_by_text("lit nothing: 3.")).to_be_visible()
    name = mapper.root.get_by_role("textbox", name="Name")
    name.fill(" ")
    mapper.click("Yes, save and delete 4 lights")
    expect(mapper.root.get_by_role("alert")).to_have_text("The light needs a name.")
    name.fill("<b>Shelf</b>")
    shoot(mapper.page, "mapper-bar-refused")
    mapper.save()
    expect(mapper.root.get_by_text("“<b>Shelf</b>” is saved")).to_be_visible()
    assert_in_place(mapper, "light.b_shelf_b")
    mapper.click("Open the light")
    mapper.page.get_by_role("link", name="Visit").click()
    expect(mapper.root.get_by_text("Find the wiring: <b>Shelf</b>")).to_be_visible()


def test_correcting_a_light_by_keyboard(open_mapper):
    wiring = regular(range(18), "BGR", start=4)
    mapper = open_mapper("et6037", wiring, "ring", "?light=light.board_ring")
    keys = mapper.page.keyboard

    def press(name, move):
        for _ in range(50):
            keys.press(move)
            if mapper.button(name).evaluate("(node) => node.matches(':focus')"):
                return keys.press("Enter")
        raise AssertionError(name)

    press(mapper.answer_to(mapper.asks()), "Tab")
    assert mapper.asks() == "place"
    press("Place 1", "ArrowRight")  # a slip
    assert mapper.asks() == "color"
    keys.press("Backspace")
    while (ask := mapper.asks()) != "guess":
        press(mapper.answer_to(ask), "ArrowLeft")
    expect(mapper.root.get_by_text("keeps its entity ID")).to_be_visible()
    press("Yes, save", "Tab")
    expect(mapper.root.get_by_text("“Board ring” is saved")).to_be_visible()
    assert_in_place(mapper, "light.board_ring")


def test_back_undoes_starting_again(open_mapper):
    mapper = open_mapper("et6037", scrambled(Random(1), range(18), "RGB", 6))
    mapper.solve()
    mapper.click("Start again")
    assert mapper.asks() == "size"
    mapper.click("Back")
    assert mapper.asks() == "guess"


@pytest.fixture
def second_chip(client):
    entry_id = client.add_chip("Second half", "et6037", "none", address="0x25")
    yield entry_id
    client.request("DELETE", f"/api/config/config_entries/entry/{entry_id}")


@pytest.mark.parametrize("look", LOOKS)
def test_a_ring_over_two_chips(open_mapper, client, second_chip, shoot, look):
    wiring = regular(range(18), "GRB", 3, places=12)
    mapper = open_mapper("et6037", wiring, "ring", **LOOKS[look])
    mapper.wirings[0x25] = regular(range(18), "GRB", 9, places=12)
    client.add_extension(second_chip, "light.board_ring", "0-17")
    mapper.page.goto(f"/etek-led-mapper/{second_chip}")
    expect(mapper.root.get_by_text("is partly on this chip")).to_be_visible()
    shoot(mapper.page, f"mapper-halves-{look}-start")
    mapper.root.get_by_role("link", name="Correct “Board ring” instead").click()
    expect(mapper.root.get_by_text("LEDs are on “Board”?")).to_be_visible()
    mapper.solve(lambda _: shoot(mapper.page, f"mapper-halves-{look}-{mapper.clicks}"))
    for chip in ("Board", "Second half"):
        wired = f"“{chip}”: outputs 0-17, colour order GRB."
        expect(mapper.root.get_by_text(wired)).to_be_visible()
    mapper.save()
    assert mapper.clicks == 11
    assert_in_place(mapper, "light.board_ring")


def test_a_reload_keeps_the_answers(open_mapper):
    mapper = open_mapper("et6037", regular(range(18), "GRB"), shape="Bar")
    mapper.click(mapper.answer_to(mapper.asks()))
    mapper.click(mapper.answer_to(mapper.asks()))
    assert mapper.asks() == "color"
    mapper.page.reload()
    assert mapper.asks() == "color"
    expect(mapper.root.locator(".drawing.bar")).to_be_visible()
    mapper.solve()
    name = mapper.root.get_by_role("textbox", name="Name")
    name.fill("Shelf")
    mapper.page.reload()
    expect(name).to_have_value("Shelf")
    mapper.save()
    assert mapper.clicks == 6
    mapper.page.reload()
    assert mapper.asks() == "size"


def test_a_new_visit_starts_afresh(open_mapper):
    mapper = open_mapper("et6037", regular(range(18), "GRB"), "ring")
    mapper.click(mapper.answer_to(mapper.asks()))
    assert mapper.asks() == "place"
    mapper.page.goto(f"{mapper.page.url}?light=light.board_ring")
    assert mapper.asks() == "size"


def test_an_unexpected_error_has_a_way_back(open_mapper, shoot):
    mapper = open_mapper("et6037", regular(range(18), "GRB"))
    mapper.click(mapper.answer_to(mapper.asks()))
    assert mapper.asks() == "place"
    # Home Assistant refuses this answer with an error that the page does not know.
    mapper.page.evaluate(
        "history.replaceState({ etekLedMapper: { answers: [6, {}] } }, '')"
    )
    mapper.page.reload()
    expect(mapper.root.locator(".note")).to_contain_text("an unexpected error")
    shoot(mapper.page, "mapper-error")
    mapper.click("Back")
    assert mapper.asks() == "place"


def test_a_double_click_answers_once(open_mapper):
    mapper = open_mapper("et6037", regular(range(18), "GRB"))
    mapper.click(mapper.answer_to(mapper.asks()))
    assert (mapper.asks(), mapper.lit()) == ("place", [0])
    mouse = mapper.page.mouse
    mapper.button("Nothing lights up").click()
    assert mapper.asks() == "place"
    second = mapper.lit()
    # The second half of a slow double click comes when the next question is there.
    mouse.down(click_count=2)
    mouse.up(click_count=2)
    assert (mapper.asks(), mapper.lit()) == ("place", second)
    mapper.click("Back")
    assert (mapper.asks(), mapper.lit()) == ("place", [0])


@pytest.mark.parametrize("look", LOOKS)
def test_an_urgent_alert_stops_the_page(open_mapper, client, shoot, look):
    mapper = open_mapper("et6037", regular(range(18), "RGB"), "ring", **LOOKS[look])
    mapper.click(mapper.answer_to(mapper.asks()))
    assert mapper.asks() == "place"
    ring = {"entity_id": "light.board_ring", "id": "smoke"}
    client.action(
        "etek_led.notify", **ring, color_name="red", effect="off", urgent=True
    )
    reason = mapper.root.get_by_text("“Board” is showing an urgent alert")
    expect(reason).to_be_visible()
    shoot(mapper.page, f"mapper-urgent-{look}")
    mapper.click("Continue")
    expect(mapper.root.get_by_role("main")).to_have_attribute("aria-busy", "false")
    expect(reason).to_be_visible()
    assert mapper.lit() == [0, 3, 6, 9, 12, 15]
    client.action("etek_led.dismiss", **ring)
    mapper.click("Continue")
    assert (mapper.asks(), mapper.lit()) == ("place", [0])


def test_leaving_puts_the_leds_back(open_mapper, client, visit, shoot):
    red = [0, 3, 6, 9, 12, 15]
    mapper = open_mapper("et6037", regular(range(18), "RGB"), "ring")
    client.action("light.turn_on", entity_id="light.board_ring", color_name="red")
    mapper.click(mapper.answer_to(mapper.asks()))
    assert (mapper.asks(), mapper.lit()) == ("place", [0])

    mapper.root.evaluate("(node) => node.hass.connection.socket.close()")
    expect(mapper.root.get_by_text("connection to Home Assistant")).to_be_visible()
    wait_until_lit(mapper, red)
    shoot(mapper.page, "mapper-stopped")
    mapper.page.wait_for_function(
        "document.querySelector('home-assistant').hass.connection.connected"
    )
    mapper.click("Continue")
    assert (mapper.asks(), mapper.lit()) == ("place", [0])

    second = visit(mapper.page.url)
    expect(mapper.root.get_by_text("Another page is now")).to_be_visible()
    second.close()
    wait_until_lit(mapper, red)

    mapper.click("Continue")
    assert mapper.asks() == "place"
    mapper.page.get_by_role("link", name="Settings").click()
    wait_until_lit(mapper, red)


def test_in_chinese_with_the_most_places(open_mapper, shoot):
    options = {"locale": "zh-CN", "width": 390, "height": 900, "color_scheme": "dark"}
    mapper = open_mapper("et6038", {}, **options)
    expect(mapper.button("36 颗的灯环")).to_be_visible()
    shoot(mapper.page, "mapper-chinese-size")
    mapper.click("36 颗的灯环")
    expect(mapper.root.get_by_text("亮着的 LED 在哪里？")).to_be_visible()
    shoot(mapper.page, "mapper-chinese-place")
    mapper.click("位置 36")
    expect(mapper.button("红")).to_be_visible()


def test_the_lights_form_turns_a_ring(open_mapper, shoot):
    mapper = open_mapper("et6038", {}, "ring", height=1300)
    page, form = mapper.page, Form(mapper.page, shoot)
    page.goto(INTEGRATION)
    page.get_by_role("button", name="Edit light").click()
    kinds = form.dialog.locator("ha-select").first
    expect(kinds.locator("ha-picker-field")).to_contain_text("Colour: red, green, blue")
    form.shows("First pixel", "light-kind-in-words")
    kinds.click()
    expect(form.dialog.get_by_text("Single red LED (R)")).to_be_visible()
    shoot(page, "light-kinds")
    form.dialog.get_by_text("Another order, typed below").click()
    form.type("Other colour order", "wgrb")
    form.dialog.locator("ha-switch").click()
    form.type("First pixel", "10", "spinbutton")
    form.submit()
    form.shows("a whole number from 1 to 9", "light-first-pixel")
    form.type("First pixel", "2", "spinbutton")
    form.submit()
    expect(form.dialog.get_by_role("textbox", name="Outputs")).to_be_hidden()
    mapper.client.action(
        "etek_led.set_pixels", entity_id="light.board_ring", pixels="red"
    )
    assert mapper.lit() == [31]

    page.goto(INTEGRATION)
    page.get_by_role("button", name="Edit light").click()
    form.dialog.get_by_role("link", name="find the wiring").click()
    expect(mapper.root.get_by_text("Find the wiring: Board ring")).to_be_visible()
    mapper.click("Close without saving")
    expect(page.get_by_role("button", name="Edit light")).to_be_visible()
    wait_until_lit(mapper, [31])
