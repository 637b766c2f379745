"""Fills in Home Assistant's selectors by their field names, as a user would."""

import re

from forms import pick, search
from playwright.sync_api import expect

NAMES = "all => all.map(s => s.key ?? s.name ?? '')"


class Fields:
    """The fields within a dialog, an action's form or a blueprint's form."""

    def __init__(self, container):
        self.page, self.container = container.page, container
        self.selectors = container.locator("ha-selector")

    def names(self):
        return self.selectors.evaluate_all(NAMES)

    def fill_all(self, values):
        """Fill these fields, and fail if the form has any other field."""
        self.fill_some(values)
        assert set(self.names()) - {""} == set(values)

    def fill_some(self, values):
        for name, value in values.items():
            self._fill(self._find(name), value)

    def _find(self, name):
        """Wait for a field, and open the sections: a form loads piece by piece."""
        for _ in range(150):
            if name in (names := self.names()):
                field = self.selectors.nth(names.index(name))
                if field.locator("> *").first.is_visible() and not self._unfold():
                    return field
            self._unfold()
            self.page.wait_for_timeout(200)
        raise AssertionError(f"{name} is not among the visible fields of {names}")

    def _unfold(self):
        panels = self.container.locator("ha-expansion-panel").all()
        closed = [p for p in panels if not p.evaluate("panel => panel.expanded")]
        for panel in closed:
            panel.locator("#summary").first.click()
        return closed

    def _fill(self, field, value):
        if field.evaluate("field => field.disabled"):  # an action's optional field
            row = field.locator("xpath=ancestor::ha-settings-row")
            row.get_by_role("checkbox").first.press("Space")
        kind = field.evaluate("field => Object.keys(field.selector)[0]")
        if kind == "boolean":
            if field.evaluate("field => !!field.value") != value:
                field.locator("ha-switch").click()
        elif kind in {"text", "number", "color_rgb"}:
            field.locator("input:not([type=range])").last.fill(str(value))
        elif kind == "duration":
            for box, part in zip(field.locator("input").all(), value, strict=True):
                box.fill(str(part))
        elif kind == "condition":
            self._add_state_condition(field, *value)
        elif kind == "color_temp":
            field.get_by_role("slider").press(value)
        elif kind == "object":
            self._add_row(field, value)
        elif kind == "entity":
            search(self.page, field.locator("ha-generic-picker"), value)
        elif field.get_by_role("radio").count():
            field.get_by_role("radio", name=value).click()
        elif field.locator("ha-generic-picker").count():
            pick(self.page, field.locator("ha-generic-picker"), value)
        else:
            field.locator("ha-select").click()
            item = field.locator("ha-dropdown-item", has_text=re.compile(rf"\b{value}"))
            item.first.click()
            expect(item.first).to_be_hidden()

    def _add_row(self, field, values):
        dialogs = self.page.locator("dialog-form")
        field.get_by_role("button", name="Add", exact=True).click()
        expect(dialogs.get_by_role("dialog")).to_be_visible()
        Fields(dialogs).fill_some(values)
        dialogs.locator("ha-dialog-footer ha-button").last.click()
        expect(dialogs.get_by_role("dialog")).to_be_hidden()

    def _add_state_condition(self, field, entity, state):
        field.get_by_role("button", name="Add condition").click()
        kinds = self.page.locator("add-automation-element-dialog")
        kinds.get_by_role("textbox").first.fill("State")
        kinds.get_by_text("State", exact=True).first.click()
        search(self.page, field.locator("ha-entity-picker"), entity)
        pick(self.page, field.locator("ha-selector-state ha-generic-picker"), state)
