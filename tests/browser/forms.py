"""Fills in the dialogs that add and change chips and lights."""

from contextlib import suppress
import re

from playwright.sync_api import expect

INTEGRATION = "/config/integrations/integration/etek_led"
RAW_KEY = re.compile(r"[a-z]+_[a-z]+|\{\w+\}|Translation")


class Form:
    def __init__(self, page, shoot):
        self.page, self.shoot = page, shoot
        self.dialog = page.locator("dialog-data-entry-flow")

    def shows(self, text, screenshot):
        expect(self.dialog.get_by_text(text).first).to_be_visible()
        lines = self.dialog.aria_snapshot().splitlines()
        prose = [line for line in lines if not re.search("- (code|/url):", line)]
        assert not RAW_KEY.findall("\n".join(prose))
        self.shoot(self.page, screenshot)

    def choose(self, label):
        self.dialog.get_by_role("radio", name=label).click()

    def type(self, label, text, role="textbox"):
        self.dialog.get_by_role(role, name=label).fill(text)

    def submit(self):
        self.dialog.locator("ha-dialog-footer ha-button").last.click()


def _open(picker, content):
    picker.click()
    # A picker on a page that is still loading can miss the click.
    for _ in range(4):
        with suppress(AssertionError):
            expect(content).to_be_visible(timeout=7_000)
            break
        picker.click(force=True)


def pick(page, picker, name):
    """Choose from a picker's list, and let it close, which moves the focus."""
    option = page.get_by_role("option", name=name).first
    _open(picker, option)
    option.click()
    expect(option).to_be_hidden()


def search(page, picker, name):
    """Choose from a list that is too long to show all at once."""
    box = page.locator("ha-picker-combo-box input").first
    _open(picker, box)
    box.fill(name)
    option = page.get_by_role("option", name=name).first
    option.click()
    expect(option).to_be_hidden()
