"""A user's hands on a Home Assistant in this process, for tests and benchmarks."""

from typing import Any

from custom_components.etek_led.simulator.chips import CHIPS
from homeassistant.config_entries import SOURCE_RECONFIGURE, SOURCE_USER, ConfigEntry
from homeassistant.core import HomeAssistant
from homeassistant.data_entry_flow import FlowManager

from .rig import Message, TimedWire

DOMAIN = "etek_led"
# From the datasheets: ADDR to GND, and the example resistor.
ADDRESS = {"et6034ay": 0x23, "et6037": 0x23, "et6038": 0x3A}
R_EXT = {"et6034ay": 1240, "et6037": 1240, "et6038": 6000}

type Form = dict[str, Any]


async def submit(manager: FlowManager, result: Any, *forms: Form) -> Any:
    """Send the pages of a flow that has begun. Return the last result."""
    for form in forms:
        result = await manager.async_configure(result["flow_id"], form)
    await manager.hass.async_block_till_done()
    return result


async def chip_flow(
    hass: HomeAssistant, *forms: Form, entry: ConfigEntry | None = None
) -> Any:
    """Send the pages that add a chip, or that reconfigure `entry`."""
    context = {"source": SOURCE_USER}
    if entry:
        context = {"source": SOURCE_RECONFIGURE, "entry_id": entry.entry_id}
    flows = hass.config_entries.flow
    return await submit(flows, await flows.async_init(DOMAIN, context=context), *forms)


async def act(
    hass: HomeAssistant,
    action: str,
    entity_id: str | list[str] | None = None,
    **data: Any,
) -> None:
    """Run an action such as `light.turn_on`, and wait for it."""
    if entity_id:
        data["entity_id"] = entity_id
    await hass.services.async_call(*action.split("."), data, blocking=True)


async def add_chip_entry(
    hass: HomeAssistant,
    wire: TimedWire,
    model: str = "et6038",
    layout: str = "rgb",
    **form: Any,
) -> ConfigEntry:
    """Solder a chip to the wire, and add it through its three pages."""
    address = form.pop("address", None) or ADDRESS[model]
    wire.chips.setdefault(address, CHIPS[model](form.get("r_ext", R_EXT[model])))
    first = {"bus": form.pop("bus", "1"), "model": model}
    last = {
        "name": form.pop("name", "Chip"),
        "layout": layout,
        "color_order": form.pop("color_order", "RGB"),
    }
    result = await chip_flow(hass, first, {"address": hex(address), **form}, last)
    return result["result"]


class Board:
    """One chip that has been set up, with the wire that it is on."""

    def __init__(
        self, hass: HomeAssistant, wire: TimedWire, entry: ConfigEntry
    ) -> None:
        self.hass, self.wire, self.entry = hass, wire, entry
        self.address = int(entry.data["address"], 16)
        self.chip = wire.chips[self.address]

    def currents(self, count: int | None = None) -> list[float]:
        """The mA of the first outputs."""
        return list(self.chip.currents().values())[:count]

    def sent(self) -> list[Message]:
        """Take the messages since the last call."""
        messages, self.wire.log = self.wire.log, []
        return messages

    def lights(self) -> list[str]:
        """The entity IDs of the lights that the chip's layout made."""
        prefix = f"light.{self.entry.title.lower()}_"
        lights = self.hass.states.async_entity_ids("light")
        return [light for light in lights if light.startswith(prefix)]

    async def on(
        self, entity_id: str | list[str] = "light.chip_rgb_1", **data: Any
    ) -> None:
        """Turn lights on."""
        await act(self.hass, "light.turn_on", entity_id, **data)

    async def off(
        self, entity_id: str | list[str] = "light.chip_rgb_1", **data: Any
    ) -> None:
        """Turn lights off."""
        await act(self.hass, "light.turn_off", entity_id, **data)

    async def set_options(self, **options: Any) -> Any:
        """Send the chip's options form."""
        flows = self.hass.config_entries.options
        return await submit(flows, await flows.async_init(self.entry.entry_id), options)

    def subentry_id(self, title: str) -> str:
        """Find a light, an extension or an indicator of this chip."""
        return next(k for k, s in self.entry.subentries.items() if s.title == title)

    async def light_flow(
        self, *forms: Form, edit: str | None = None, kind: str = "light"
    ) -> Any:
        """Send the pages that add a subentry, or that edit the one named `edit`."""
        context = {"source": SOURCE_USER}
        if edit:
            context = {
                "source": SOURCE_RECONFIGURE,
                "subentry_id": self.subentry_id(edit),
            }
        flows = self.hass.config_entries.subentries
        first = await flows.async_init((self.entry.entry_id, kind), context=context)
        return await submit(flows, first, *forms)
