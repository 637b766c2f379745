"""Record the animation and take the pictures in docs/, from a fresh demo."""

import argparse
from io import BytesIO
from pathlib import Path
from tempfile import TemporaryDirectory
import time

from PIL import Image
from playwright.sync_api import Browser, Page, expect

from .browser import chromium, open_page
from .client import Client
from .instance import free_port, running
from .pictures import take_pictures
from .showcase import (
    CARD,
    CO2,
    CO2_TILE,
    DOOR,
    DOOR_SENSOR,
    PANEL,
    RING,
    TIMER,
    populate,
)

DOCS = Path(__file__).parent.parent / "docs"
TIMER_MINUTES = 12
FRAME_SECONDS = 0.1
# Long enough for a change to reach the LEDs, and for the tiles to stop moving.
SETTLE_MS = 500
# The two columns of cards, without Home Assistant's own header.
CLIP = {"x": 16, "y": 64, "width": 768, "height": 452}


class Film:
    """The frames of an animation, each with the seconds that it stays."""

    def __init__(self, page: Page) -> None:
        self._page = page
        self._frames: list[tuple[Image.Image, float]] = []

    def hold(self, seconds: float) -> None:
        """Add one frame, once the page has come to rest."""
        self._page.wait_for_timeout(SETTLE_MS)
        self._frames.append((self._frame(), seconds))

    def roll(self, seconds: float) -> None:
        """Add what happens in the next seconds, at its real pace."""
        end = time.monotonic() + seconds
        while (start := time.monotonic()) < end:
            frame = self._frame()
            time.sleep(max(start + FRAME_SECONDS - time.monotonic(), 0))
            self._frames.append((frame, time.monotonic() - start))

    def save(self, path: Path) -> None:
        """Write it as a WebP file that loops."""
        first, *rest = (frame for frame, _ in self._frames)
        first.save(
            path,
            save_all=True,
            append_images=rest,
            duration=[round(1000 * seconds) for _, seconds in self._frames],
            quality=80,
            minimize_size=True,
        )

    def _frame(self) -> Image.Image:
        return Image.open(BytesIO(self._page.screenshot(clip=CLIP))).convert("RGB")


def record(browser: Browser, client: Client, path: Path) -> None:
    """Film a CO2 gauge that goes from green to red, a door alert and a timer."""
    sources = [
        CO2_TILE,
        {"type": "tile", "entity": DOOR_SENSOR},
        {"type": "tile", "entity": TIMER},
        {"type": CARD, "title": "Single LEDs", "entities": PANEL},
        {"type": "markdown", "content": "**Simulated:** the demo's chips and sensors."},
    ]
    ring = {"type": CARD, "entity": RING, "controls": False}
    client.add_dashboard("etek-film", "Film", [[ring], sources])
    client.action("light.turn_on", entity_id=RING, effect="off")
    client.action("input_number.set_value", entity_id=CO2, value=600)
    page = open_page(browser, client, "/etek-film", 800, 600, device_scale_factor=1.5)
    expect(page.locator(".centre .value")).to_have_text("600 ppm")
    page.wait_for_timeout(3000)  # for the icons and the fonts

    film = Film(page)
    film.hold(1)
    for ppm in (*range(700, 2001, 100), 1700, 1400, 1100, 900):
        client.action("input_number.set_value", entity_id=CO2, value=ppm)
        film.hold(1 if ppm == 2000 else 0.16)
    film.hold(0.5)
    client.action("input_boolean.turn_on", entity_id=DOOR)
    film.hold(2)
    client.action("timer.start", entity_id=TIMER, duration=60 * TIMER_MINUTES)
    film.hold(1.2)
    client.action("input_boolean.turn_off", entity_id=DOOR)
    film.hold(0.8)
    for _ in range(TIMER_MINUTES - 1):  # a time lapse
        client.action("timer.change", entity_id=TIMER, duration=-60)
        film.hold(0.25)
    client.action("timer.finish", entity_id=TIMER)
    film.roll(2)
    film.save(path)
    page.close()


def main() -> None:
    """Start a demo of its own, and write the files."""
    parser = argparse.ArgumentParser(prog="scripts/animation", description=__doc__)
    parser.add_argument("--into", type=Path, default=DOCS, help="another folder")
    folder = parser.parse_args().into
    folder.mkdir(parents=True, exist_ok=True)
    with (
        TemporaryDirectory() as config,
        running(Path(config), free_port()) as (client, _),
        chromium() as browser,
    ):
        populate(client)
        expect.set_options(timeout=60_000)
        take_pictures(browser, client, folder)
        record(browser, client, folder / "status-ring.webp")
    for path in sorted([*folder.glob("*.png"), *folder.glob("*.webp")]):
        print(f"{path.name}: {path.stat().st_size // 1000} kB")


if __name__ == "__main__":
    main()
