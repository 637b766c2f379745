import asyncio
from functools import partial
from unittest.mock import AsyncMock, patch

import pytest
from pytest_homeassistant_custom_component.common import (
    MockModule,
    mock_config_flow,
    mock_integration,
    mock_platform,
)

from custom_components.etek_led.buses.node import connection
from homeassistant.config_entries import ConfigFlow
from tests.support.bench import DOMAIN, add_chip
from tests.support.node import KEY, StandInClient, StandInNode


@pytest.fixture
def network(caplog):
    """The devices that can be reached. A test may add some."""
    nodes = []
    with patch.object(connection, "APIClient", partial(StandInClient, nodes)):
        yield nodes
    assert not any(KEY in record.getMessage() for record in caplog.get_records("call"))


@pytest.fixture
async def node(hass, network):
    """The node "hall". Of the ESPHome integration, only its entries are real."""
    succeed = AsyncMock(return_value=True)
    mock_integration(
        hass,
        MockModule("esphome", async_setup_entry=succeed, async_unload_entry=succeed),
    )
    mock_platform(hass, "esphome.config_flow")
    network.append(node := StandInNode().add_to(hass))
    with mock_config_flow("esphome", ConfigFlow):
        await hass.config_entries.async_setup(node.entry.entry_id)
        yield node
        for entry in hass.config_entries.async_entries(DOMAIN):
            await hass.config_entries.async_unload(entry.entry_id)
        await asyncio.sleep(1)  # the last answers are still on their way
        if node.timer:
            node.timer.cancel()


@pytest.fixture
async def remote(hass, node, model):
    """Each model on the node, with a light per RGB group."""
    return await add_chip(hass, node.wire, model, bus="esphome:hall")


@pytest.fixture
async def rings(hass, node):
    """An ET6038 and an ET6037 on the node, each as one ring."""
    add = partial(add_chip, hass, node.wire, layout="ring", bus="esphome:hall")
    return await add("et6038", name="Big"), await add("et6037", name="Small")
