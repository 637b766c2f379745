"""The current Home Assistant, set up as the demo is, and Chromium pointed at it."""

from contextlib import contextmanager
from pathlib import Path
import re
from uuid import uuid4

from cards import add_user
from playwright.sync_api import expect
import pytest

from devtools.browser import chromium, log_in, new_page
from devtools.instance import free_port, running
from devtools.showcase import populate

SCREENSHOTS = Path(__file__).parents[2] / "build" / "screenshots"
PROBLEM = re.compile(r"^\S+ \S+ (?:WARNING|ERROR|CRITICAL) .*(?:\n(?!\d{4}-).+)*", re.M)
# Not the name of the cache folder, which is in the paths of anyone's traceback.
ABOUT_US = re.compile(r"etek(?!_led/(?:demo|python)/)", re.I)
# Our forms run in Home Assistant's own scripts, so any other page error fails a test.
NOT_OUR_ERRORS = re.compile(r"ResizeObserver loop")

expect.set_options(timeout=30_000)


@pytest.fixture(scope="session")
def start():
    """Run a Home Assistant, whose log must hold no unexpected complaint about us."""

    @contextmanager
    def start(config, expected=None):
        with running(config, free_port()) as started:
            yield started
        problems = PROBLEM.findall((config / "home-assistant.log").read_text())
        # Home Assistant logs each action that a user was not allowed to run.
        problems = [p for p in problems if not p.endswith(": Unauthorized")]
        problems = [text for text in problems if not (expected and expected in text)]
        # Home Assistant gives this warning of every custom integration.
        (about_us,) = filter(ABOUT_US.search, problems)
        assert "We found a custom integration" in about_us

    return start


@pytest.fixture(scope="session")
def instance(start, tmp_path_factory):
    with start(tmp_path_factory.mktemp("config")) as (client, process):
        populate(client)
        yield client, process


@pytest.fixture
def client(instance):
    return instance[0]


@pytest.fixture
def spare_chip(client):
    """The entry and device of an ET6038 with no lights, for a test to change."""
    entry_id = client.add_chip("Spare", "et6038", "none", address="0x3b")
    yield entry_id, client.device_id(entry_id)
    client.request("DELETE", f"/api/config/config_entries/entry/{entry_id}")


@pytest.fixture
def halo(client, spare_chip):
    """A ring of twelve RGB pixels on the spare chip."""
    client.add_light(spare_chip[0], "Halo", "1-36", "RGB")
    return "light.halo"


@pytest.fixture(scope="session")
def browser():
    with chromium() as started:
        yield started


@pytest.fixture(scope="session")
def guest_tokens(instance):
    """Those of a user who is no administrator."""
    return add_user(instance[0], "guest", "system-users")[1]


@pytest.fixture
def visit(browser, client, request):
    """Open a page, logged in unless asked otherwise."""
    pages, errors = [], []

    def visit(path, width=1300, height=1000, logged_in=True, guest=False, **options):
        tokens = options.pop("tokens", client.tokens)
        page = new_page(browser, client.url, width, height, **options)
        page.on("pageerror", lambda error: errors.append(f"{error}\n{error.stack}"))
        if logged_in:
            own = request.getfixturevalue("guest_tokens") if guest else tokens
            log_in(page, client.url, own)
        page.goto(path)
        pages.append(page)
        return page

    yield visit
    for page in pages:
        page.close()
    assert not [error for error in errors if not NOT_OUR_ERRORS.search(error)]


@pytest.fixture
def shoot():
    """Keep a screenshot for a person to look at."""

    def shoot(page, name):
        page.screenshot(path=SCREENSHOTS / f"{name}.png", animations="disabled")

    return shoot


@pytest.fixture
def show(client, visit):
    """Open a dashboard that holds one card. Give the page and the card."""

    def show(options=None, **config):
        path = f"card-{uuid4().hex}"
        client.add_dashboard(
            path, "Card", [[{"type": "custom:etek-led-card", **config}]]
        )
        page = visit(f"/{path}", **options or {})
        return page, page.locator("etek-led-card")

    return show
