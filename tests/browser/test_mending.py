"""Settings that cannot be read, mended through the forms."""

import json

from fields import Fields
from forms import INTEGRATION, Form
from playwright.sync_api import expect
import pytest


@pytest.fixture(scope="module")
def client(start, tmp_path_factory):
    """A home in which a later release has rewritten one chip and one light."""
    config = tmp_path_factory.mktemp("mending")
    with start(config) as (client, _):
        client.add_chip("Hall", "et6038", "ring")
        client.add_chip("Porch", "et6037", "ring")
    file = config / ".storage" / "core.config_entries"
    stored = json.loads(file.read_text())
    hall, porch = (e for e in stored["data"]["entries"] if e["domain"] == "etek_led")
    hall["data"]["model"], hall["options"]["oscillator"] = "et6099", "16"
    porch["subentries"][0]["data"]["colors"] = "RGBA"
    file.write_text(json.dumps(stored))
    with start(config, "These stored settings cannot be read") as (client, _):
        yield client


def test_a_chip_and_a_light(client, visit, shoot):
    page = visit("/config/repairs")
    form = Form(page, shoot)
    fields = Fields(form.dialog)
    expect(page.get_by_text("“Porch ring” on Porch cannot be read")).to_be_visible()
    page.get_by_text("The settings of Hall cannot be read").click(force=True)
    expect(page.get_by_text("Nothing is sent to this chip")).to_be_visible()
    shoot(page, "unreadable-repair")

    page.goto(INTEGRATION)
    hall = page.locator("ha-config-entry-row").filter(has_text="Hall")
    expect(hall).to_contain_text("cannot be read: model, oscillator")
    shoot(page, "unreadable-chip")
    hall.get_by_role("button", name="Menu").first.click()
    page.get_by_role("menuitem", name="Reconfigure").first.click()
    form.choose("ET6038")
    form.shows("The part number", "unreadable-model")
    form.submit()
    form.shows("could not be read: model.", "unreadable-address")
    form.submit()
    form.shows("go back to their defaults", "unreadable-options")
    form.submit()
    expect(form.dialog.get_by_text("successful")).to_be_visible()

    page.goto(INTEGRATION)
    porch = page.locator("ha-config-entry-row").filter(has_text="Porch")
    porch.get_by_role("button", name="Edit light").click()
    form.shows("could not be read: colors.", "unreadable-light")
    fields.fill_some({"colors": "Colour: red, green, blue"})
    form.submit()
    expect(form.dialog.get_by_text("successful")).to_be_visible()

    assert client.command("repairs/list_issues")["issues"] == []
    for light in ("light.hall_ring", "light.porch_ring"):
        client.action("light.turn_on", entity_id=light)
        assert client.get(f"/api/states/{light}")["state"] == "on"
