"""Opens and submits an indicator's form."""

from forms import INTEGRATION, Form, search
from playwright.sync_api import expect


def open_form(visit, shoot, name):
    """Fill in the first page, and submit it."""
    page = visit(INTEGRATION, height=1500)
    form = Form(page, shoot)
    page.get_by_role("button", name="Add indicator").click()
    chips = page.locator("dialog-pick-config-entry").get_by_role("listitem")
    chips.filter(has_text="Spare").click()
    pickers = form.dialog.locator("ha-entity-picker")
    search(page, pickers.first, name)
    search(page, pickers.last, "Halo")
    form.shows("Leave it empty to use the source's name", "indicator-first-page")
    form.submit()
    return form


def put(client, entity_id, state, name, /, **attributes):
    attributes["friendly_name"] = name
    client.post(f"/api/states/{entity_id}", state=state, attributes=attributes)


def finish(form, client, source):
    """Submit the second page, and return the new switch's attributes."""
    form.submit()
    expect(form.dialog.get_by_role("textbox", name="Only these pixels")).to_be_hidden()
    states = client.get("/api/states")
    (switch,) = [s for s in states if s["attributes"].get("source") == source]
    standing = client.get("/api/states/light.halo")["attributes"]["notifications"]
    assert standing == [switch["entity_id"]] * switch["attributes"]["showing"]
    return switch["attributes"]
