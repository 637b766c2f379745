"""A user's hands: flows and actions in, bytes and currents out."""

from itertools import batched

from devtools.hands import (
    ADDRESS,
    DOMAIN,
    R_EXT,
    Board,
    act,
    add_chip_entry,
    chip_flow,
    submit,
)
from homeassistant.config_entries import SOURCE_USER
from homeassistant.helpers import device_registry as dr

# Tests take these from here too.
__all__ = ["ADDRESS", "DOMAIN", "R_EXT", "act", "chip_flow", "submit"]

MODELS = ["et6034ay", "et6037", "et6038"]
# From the datasheets: the first output.
FIRST = {"et6034ay": 0, "et6037": 0, "et6038": 1}
# At the default 20 mA: 158 % of 12.625 mA, and 7/16 of 42.6 mA.
FULL = {"et6034ay": 19.9475, "et6037": 19.9475, "et6038": 18.6375}


async def add_group(hass, name, *entity_ids):
    flows = hass.config_entries.flow
    await submit(
        flows,
        await flows.async_init("group", context={"source": SOURCE_USER}),
        {"next_step_id": "light"},
        {"name": name, "entities": list(entity_ids)},
    )
    return f"light.{name.lower()}"


def found(hass, wire, title="Chip"):
    """The chip of this name, after a restart."""
    entries = hass.config_entries.async_entries(DOMAIN)
    return Bench(hass, wire, next(e for e in entries if e.title == title))


async def add_chip(hass, wire, model="et6038", layout="rgb", **form):
    """Solder a chip to the wire and add it in the UI."""
    return Bench(hass, wire, await add_chip_entry(hass, wire, model, layout, **form))


class Bench(Board):
    """One chip that has been set up, with what the tests ask of it."""

    def __init__(self, hass, wire, entry):
        super().__init__(hass, wire, entry)
        self.first, self.full = FIRST[entry.data["model"]], FULL[entry.data["model"]]

    @property
    def device_id(self):
        identifier = (DOMAIN, self.entry.entry_id)
        return dr.async_get_device_id_by_identifier(
            self.hass, identifier, config_entry_id=self.entry.entry_id
        )

    def shares(self, count=None):
        return [current / self.full for current in self.currents(count)]

    def pixels(self, count=None):
        """Name the colour of each RGB pixel by its lit LEDs: R, G, B, RG, or a dot."""
        return [
            "".join(letter for letter, mA in zip("RGB", pixel, strict=True) if mA)
            or "."
            for pixel in batched(self.currents(count and 3 * count), 3, strict=True)
        ]

    def lit(self):
        return {out: mA for out, mA in self.chip.currents().items() if mA}

    def record(self):
        """From now on, list (time, currents) after every byte."""
        trace = [(self.hass.loop.time(), self.currents())]

        def watch(address):
            if address == self.address:
                trace.append((self.hass.loop.time(), self.currents()))

        self.wire.watchers.append(watch)
        return trace

    def writes(self):
        return [list(m.sent) for m in self.sent() if len(m.sent) > 1]

    def state(self, entity_id):
        return self.hass.states.get(entity_id).state

    def attributes(self, entity_id):
        return self.hass.states.get(entity_id).attributes

    async def press(self, key):
        await act(self.hass, "button.press", f"button.chip_{key}")

    async def reload(self):
        await self.hass.config_entries.async_reload(self.entry.entry_id)
        await self.hass.async_block_till_done()

    async def extension_flow(self, *forms, edit=None):
        return await self.light_flow(*forms, edit=edit, kind="extension")

    async def extend(self, light, outputs, **form):
        """Give a light on another chip these outputs. Return the extension's title."""
        result = await self.extension_flow({"light": light, "outputs": outputs, **form})
        assert result["type"] == "create_entry", result["errors"]
        return result["title"]

    async def add_light(self, colors, pixels=1, *, name="Lamp", skip=0, **tuning):
        """Add a light on the first outputs, but for `skip` of them."""
        first = self.first + skip
        outputs = f"{first}-{first + pixels * len(colors) - 1}"
        form = {"name": name, "outputs": outputs, "colors": colors}
        result = await self.light_flow(form | ({"tuning": tuning} if tuning else {}))
        assert result["type"] == "create_entry", result["errors"]
        return f"light.{name.lower()}"
