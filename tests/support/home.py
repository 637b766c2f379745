"""Whole runs of Home Assistant, one after another on the same storage."""

from contextlib import AsyncExitStack, asynccontextmanager
from tempfile import TemporaryDirectory

from pytest_homeassistant_custom_component.common import (
    async_test_home_assistant,
    flush_store,
)

from homeassistant import loader
from homeassistant.core import CoreState
from homeassistant.helpers import (
    area_registry as ar,
    device_registry as dr,
    entity_registry as er,
    floor_registry as fr,
    frame,
    issue_registry as ir,
    label_registry as lr,
    restore_state,
)
from homeassistant.setup import async_setup_component

from .bench import DOMAIN


@asynccontextmanager
async def home_assistant(config_dir=None, **config):
    """Start from what `hass_storage` holds, and stop as a real one does."""
    async with AsyncExitStack() as stack:
        config_dir = config_dir or stack.enter_context(TemporaryDirectory())
        hass = await stack.enter_async_context(
            async_test_home_assistant(load_registries=False, config_dir=config_dir)
        )
        try:
            frame.async_setup(hass)
            hass.data.pop(loader.DATA_CUSTOM_COMPONENTS)
            dr.async_setup(hass)
            for registry in (ar, fr, lr, dr, er, ir, restore_state):
                await registry.async_load(hass)
            await hass.config_entries.async_initialize()
            if config:  # automations must see a start
                hass.set_state(CoreState.not_running)
            for domain in (DOMAIN, *config):
                assert await async_setup_component(hass, domain, config)
            if config:
                await hass.async_start()
            await hass.async_block_till_done()
            yield hass
            await flush_store(hass.config_entries._store)
        finally:
            await hass.async_stop(force=True)
