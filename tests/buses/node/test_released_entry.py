"""A chip on a node, as release 1.2 stored it."""

from pytest import approx
from pytest_homeassistant_custom_component.common import MockConfigEntry

from custom_components.etek_led.simulator.chips import CHIPS
from tests.storage.test_release_1_2 import RELEASED
from tests.support.bench import Bench


async def test_it_finds_its_node(hass, node):
    stored = RELEASED["node_entry"]
    keys = ("domain", "title", "data", "unique_id", "version", "minor_version")
    entry = MockConfigEntry(
        **{key: stored[key] for key in keys}, subentries_data=stored["subentries"]
    )
    entry.add_to_hass(hass)
    node.wire.chips[0x23] = CHIPS["et6037"](1240)
    assert await hass.config_entries.async_setup(entry.entry_id)
    bench = Bench(hass, node.wire, entry)
    await bench.on("light.far_ring")
    assert bench.shares() == approx([1] * 18)
