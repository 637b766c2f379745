"""Chromium, pointed at an instance of our own and at nothing else."""

from collections.abc import Iterator
from contextlib import contextmanager
import json
import os
import re
import shutil
import time
from typing import Any

from playwright.sync_api import Browser, Page, sync_playwright

from .client import Client

OFFLINE = [
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-quic",
    "--disable-sync",
    "--no-first-run",
]
# Home Assistant would fetch these icons from the internet.
OTHER_BRANDS = re.compile(r"/api/brands/(?!integration/etek_led/)")


@contextmanager
def chromium() -> Iterator[Browser]:
    """Run the system's Chromium, or the one that $CHROMIUM names."""
    path = os.environ.get("CHROMIUM") or shutil.which("chromium")
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=path, args=OFFLINE)


def new_page(
    browser: Browser, url: str, width: int, height: int, **options: Any
) -> Page:
    """Return an empty page that can reach only this instance."""
    page = browser.new_page(
        base_url=url,
        viewport={"width": width, "height": height},
        service_workers="block",
        **options,
    )
    page.route(lambda other: not other.startswith(url), lambda route: route.abort())
    page.route(OTHER_BRANDS, lambda route: route.abort())
    return page


def log_in(page: Page, url: str, tokens: dict[str, Any]) -> None:
    """Have the page start as the user whom these tokens belong to."""
    known = {"hassUrl": url, "clientId": f"{url}/", "expires": time.time() * 1000}
    page.add_init_script(f"localStorage.hassTokens ??= {json.dumps(tokens | known)!r}")


def open_page(
    browser: Browser, client: Client, path: str, width: int, height: int, **options: Any
) -> Page:
    """Open a page as the client's user."""
    page = new_page(browser, client.url, width, height, **options)
    log_in(page, client.url, client.tokens)
    page.goto(path)
    return page
