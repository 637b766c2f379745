"""Works the mapper's page as a user does who can see only the LEDs."""

from pathlib import Path
import shutil

from playwright.sync_api import expect

from devtools.instance import prepare
from tests.mapper.boards import look

COLORS = {"R": "Red", "G": "Green", "B": "Blue", "W": "White"}
TINTS = {"#ff3b30": "R", "#1fd655": "G", "#3b82ff": "B", "#ffe9c4": "W"}
QUESTIONS = {
    "How many LEDs does the light have?": "size",
    "How many of them are lit now?": "count",
    "Where is the lit LED?": "place",
    "Which color is the lit LED?": "color",
    "Do your LEDs match this drawing?": "guess",
}
# For one round of a guess: each place that the drawing lights, and the real currents.
WATCH = """(mapper, [address, beats]) => new Promise((resolve) => {
  const drawing = mapper.shadowRoot.querySelector(".drawing");
  const seen = [];
  const observer = new MutationObserver(() => {
    const lit = drawing.querySelector(".lit");
    const place = [...drawing.children].indexOf(lit);
    const drawn = lit && [place, lit.style.getPropertyValue("--tint")];
    const reading = mapper.hass.callWS({ type: "ammeter/read", address });
    seen.push(reading.then((currents) => [drawn, currents]));
    if (seen.length < beats) return;
    observer.disconnect();
    resolve(Promise.all(seen));
  });
  observer.observe(drawing, { subtree: true, attributes: true });
})"""


def with_ammeter(config):
    """Return a config folder whose Home Assistant can tell the simulator's currents."""
    prepare(config, 1)
    folder = Path(__file__).with_name("ammeter")
    shutil.copytree(folder, config / "custom_components" / folder.name)
    with (config / "configuration.yaml").open("a") as file:
        file.write("ammeter:\n")
    return config


def lit_outputs(currents):
    return [int(output) for output, current in currents.items() if current]


class Mapper:
    """The page, and a board whose wiring is {output: (place, colour)}."""

    def __init__(self, page, client, address, wiring, shape="Ring"):
        self.page, self.client, self.address = page, client, address
        self.wiring, self.shape = wiring, shape
        self.root = page.locator("etek-led-mapper")
        self.clicks = 0

    def lit(self):
        return lit_outputs(self.client.command("ammeter/read", address=self.address))

    def button(self, name):
        return self.root.get_by_role("button", name=name, exact=True)

    def click(self, name):
        self.clicks += 1
        self.button(name).click()

    def asks(self):
        """Wait for the next step, and return its kind."""
        expect(self.root.get_by_role("main")).to_have_attribute("aria-busy", "false")
        return QUESTIONS[self.root.get_by_role("heading", level=2).inner_text()]

    def answer_to(self, ask):
        """Return the name of the button that says what the LEDs show."""
        seen = look(self.wiring, ask, self.lit())
        if seen is None:
            return "Nothing lights up"
        if ask == "place":
            return f"Place {seen + 1}"
        names = {"size": f"{self.shape} of {seen}", "count": f"{seen} lit"}
        return names.get(ask) or COLORS[seen]

    def solve(self, on_step=lambda ask: None):
        """Answer until the LEDs match the drawn guess."""
        while True:
            on_step(ask := self.asks())
            if ask == "guess" and self._matches():
                return
            self.click("No" if ask == "guess" else self.answer_to(ask))

    def save(self):
        self.clicks += 1
        self.root.get_by_role("button", name="Yes, save").click()
        expect(self.root.get_by_role("heading", name="is saved")).to_be_visible()

    def _matches(self):
        beats = self.root.locator(".found i").count() + 1
        for drawn, currents in self.root.evaluate(WATCH, [self.address, beats]):
            leds = [self.wiring[o] for o in lit_outputs(currents) if o in self.wiring]
            # A broken LED leaves the dot dark.
            if leds and (not drawn or leds != [(drawn[0], TINTS[drawn[1]])]):
                return False
        return True
