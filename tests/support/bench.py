"""A user's hands: flows and actions in, bytes and currents out."""

from itertools import batched

from custom_components.etek_led.simulator.chips import CHIPS
from homeassistant.components.light import DOMAIN as LIGHT
from homeassistant.config_entries import SOURCE_RECONFIGURE, SOURCE_USER
from homeassistant.helpers import device_registry as dr

DOMAIN = "etek_led"
MODELS = ["et6034ay", "et6037", "et6038"]
# From the datasheets: ADDR to GND, the example resistor, and the first output.
ADDRESS = {"et6034ay": 0x23, "et6037": 0x23, "et6038": 0x3A}
R_EXT = {"et6034ay": 1240, "et6037": 1240, "et6038": 6000}
FIRST = {"et6034ay": 0, "et6037": 0, "et6038": 1}
# At the default 20 mA: 158 % of 12.625 mA, and 7/16 of 42.6 mA.
FULL = {"et6034ay": 19.9475, "et6037": 19.9475, "et6038": 18.6375}


async def submit(manager, result, *forms):
    for form in forms:
        result = await manager.async_configure(result["flow_id"], form)
    await manager.hass.async_block_till_done()
    return result


async def chip_flow(hass, *forms, entry=None):
    context = {"source": SOURCE_USER}
    if entry:
        context = {"source": SOURCE_RECONFIGURE, "entry_id": entry.entry_id}
    flows = hass.config_entries.flow
    return await submit(flows, await flows.async_init(DOMAIN, context=context), *forms)


async def act(hass, action, entity_id=None, **data):
    if entity_id:
        data["entity_id"] = entity_id
    await hass.services.async_call(*action.split("."), data, blocking=True)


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


async def add_chip(
    hass,
    wire,
    model="et6038",
    layout="rgb",
    *,
    bus="1",
    name="Chip",
    address=None,
    **form,
):
    """Solder a chip to the wire and add it in the UI."""
    address = address or ADDRESS[model]
    wire.chips.setdefault(address, CHIPS[model](form.get("r_ext", R_EXT[model])))
    order = {"color_order": form.pop("color_order", "RGB")}
    result = await chip_flow(
        hass,
        {"bus": bus, "model": model},
        {"address": hex(address), **form},
        {"name": name, "layout": layout, **order},
    )
    return Bench(hass, wire, result["result"])


class Bench:
    """One chip that has been set up."""

    def __init__(self, hass, wire, entry):
        self.hass, self.wire, self.entry = hass, wire, entry
        self.address = int(entry.data["address"], 16)
        self.chip = wire.chips[self.address]
        self.first, self.full = FIRST[entry.data["model"]], FULL[entry.data["model"]]

    @property
    def device_id(self):
        identifier = (DOMAIN, self.entry.entry_id)
        return dr.async_get_device_id_by_identifier(
            self.hass, identifier, config_entry_id=self.entry.entry_id
        )

    def currents(self, count=None):
        """The mA of the first outputs."""
        return list(self.chip.currents().values())[:count]

    def shares(self, count=None):
        return [current / self.full for current in self.currents(count)]

    def pixels(self, count=None):
        """Name the colour of each RGB pixel by its lit LEDs: R, G, B, RG, or a dot."""
        return [
            "".join(letter for letter, mA in zip("RGB", pixel, strict=True) if mA)
            or "."
            for pixel in batched(self.currents(), 3, strict=True)
        ][:count]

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

    def sent(self):
        """Take the messages since the last call."""
        messages, self.wire.log = self.wire.log, []
        return messages

    def writes(self):
        return [list(m.sent) for m in self.sent() if len(m.sent) > 1]

    def state(self, entity_id):
        return self.hass.states.get(entity_id).state

    def attributes(self, entity_id):
        return self.hass.states.get(entity_id).attributes

    def lights(self):
        prefix = f"light.{self.entry.title.lower()}_"
        return [
            e for e in self.hass.states.async_entity_ids(LIGHT) if e.startswith(prefix)
        ]

    async def on(self, entity_id="light.chip_rgb_1", **data):
        await act(self.hass, "light.turn_on", entity_id, **data)

    async def off(self, entity_id="light.chip_rgb_1", **data):
        await act(self.hass, "light.turn_off", entity_id, **data)

    async def press(self, key):
        await act(self.hass, "button.press", f"button.chip_{key}")

    async def set_options(self, **options):
        flows = self.hass.config_entries.options
        return await submit(flows, await flows.async_init(self.entry.entry_id), options)

    async def reload(self):
        await self.hass.config_entries.async_reload(self.entry.entry_id)
        await self.hass.async_block_till_done()

    def subentry_id(self, title):
        return next(k for k, s in self.entry.subentries.items() if s.title == title)

    async def light_flow(self, *forms, edit=None, kind="light"):
        context = {"source": SOURCE_USER}
        if edit:
            context = {
                "source": SOURCE_RECONFIGURE,
                "subentry_id": self.subentry_id(edit),
            }
        flows = self.hass.config_entries.subentries
        first = await flows.async_init((self.entry.entry_id, kind), context=context)
        return await submit(flows, first, *forms)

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
