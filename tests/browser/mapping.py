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
    "How many of the light's LEDs are on": "size",
    "How many of them are lit now?": "count",
    "Where is the lit LED?": "place",
    "Which colour is the lit LED?": "color",
    "Do your LEDs match this drawing?": "guess",
}
# For one round of a guess: each place that the drawing lights, and the real currents.
WATCH = """(mapper, [addresses, beats]) => new Promise((resolve) => {
  const drawing = mapper.shadowRoot.querySelector(".drawing");
  const seen = [];
  const observer = new MutationObserver(() => {
    const lit = drawing.querySelector(".lit");
    const place = [...drawing.children].indexOf(lit);
    const drawn = lit && [place, lit.style.getPropertyValue("--tint")];
    const read = (address) => mapper.hass.callWS({ type: "ammeter/read", address });
    seen.push(Promise.all(addresses.map(read)).then((currents) => [drawn, currents]));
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
        self.wirings = {address: wiring}  # a ring over several chips has more
        self.root = page.locator("etek-led-mapper")
        self.clicks = 0

    def lit(self, address=None):
        currents = self.client.command("ammeter/read", address=address or self.address)
        return lit_outputs(currents)

    @property
    def leds(self):
        """{(address, output): (place, colour)} for all chips."""
        chips = self.wirings.items()
        return {(at, out): led for at, wiring in chips for out, led in wiring.items()}

    def lit_on_all_chips(self):
        return [(address, out) for address in self.wirings for out in self.lit(address)]

    def button(self, name):
        return self.root.get_by_role("button", name=name, exact=True)

    def click(self, name):
        self.clicks += 1
        self.button(name).click()

    def asks(self):
        """Wait for the next step, and return its kind."""
        expect(self.root.get_by_role("main")).to_have_attribute("aria-busy", "false")
        title = self.root.get_by_role("heading", level=2).inner_text()
        return QUESTIONS[title.partition(" “")[0]]

    def answer_to(self, ask):
        """Return the name of the button that says what the LEDs show."""
        seen = look(self.leds, ask, self.lit_on_all_chips())
        if seen is None:
            return "Nothing lights up"
        if ask == "place":
            return f"Place {seen + 1}"
        if ask == "size" and self.button(name := f"{seen} on this chip").count():
            return name
        names = {"size": f"{self.shape} of {seen}", "count": f"{seen} lit"}
        return names.get(ask) or COLORS[seen]

    def solve(self, on_step=lambda ask: None):
        """Answer until the LEDs match the drawn guess."""
        while True:
            on_step(ask := self.asks())
            if ask != "guess":
                self.click(self.answer_to(ask))
            elif not self._matches():
                self.click("No")
            elif self.button("Yes, go on").count():
                self.click("Yes, go on")
            else:
                return

    def save(self):
        self.clicks += 1
        self.root.get_by_role("button", name="Yes, save").click()
        expect(self.root.get_by_role("heading", name="is saved")).to_be_visible()

    def _matches(self):
        beats = self.root.locator(".found i").count() + 1
        addresses, wiring = list(self.wirings), self.leds
        for drawn, readings in self.root.evaluate(WATCH, [addresses, beats]):
            chips = zip(addresses, map(lit_outputs, readings), strict=True)
            lit = [(address, out) for address, outputs in chips for out in outputs]
            leds = [wiring[output] for output in lit if output in wiring]
            # A broken LED leaves the dot dark.
            if leds and (not drawn or leds != [(drawn[0], TINTS[drawn[1]])]):
                return False
        return True
