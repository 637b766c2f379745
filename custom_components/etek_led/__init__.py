"""Etek's I2C constant-current LED chips."""

from contextlib import suppress

from homeassistant.const import EVENT_HOMEASSISTANT_STOP, Platform
from homeassistant.core import Event, HomeAssistant
from homeassistant.exceptions import (
    ConfigEntryError,
    ConfigEntryNotReady,
    HomeAssistantError,
)
from homeassistant.helpers import config_validation as cv
from homeassistant.helpers.typing import ConfigType

from .blueprints import async_setup_blueprints
from .buses.fingerprints import (
    async_current_config,
    async_follow_adapter,
    other_owner,
)
from .buses.issues import async_clear_bus_issue, async_setup_bus_issues
from .buses.node.waiting import async_wait_for_nodes
from .buses.pool import get_buses
from .card import async_setup_card
from .chips.switch_entities import async_setup_switch_entities
from .const import DOMAIN
from .coordinator import EtekConfigEntry, EtekCoordinator
from .driver.errors import DriverError
from .indicators.moving import async_move_indicators
from .indicators.registry import DATA_INDICATORS, IndicatorRegistry
from .lights.owners import DATA_OWNERS, Owners
from .lights.registry import DATA_LIGHTS, LightRegistry
from .mapper import async_setup_mapper
from .services import async_setup_services
from .storage.entries import ChipConfig, unreadable_fields
from .storage.memory import Memory
from .storage.records import name_fields

PLATFORMS = [
    Platform.BINARY_SENSOR,
    Platform.BUTTON,
    Platform.LIGHT,
    Platform.NUMBER,
    Platform.SENSOR,
    Platform.SWITCH,
]
CONFIG_SCHEMA = cv.config_entry_only_config_schema(DOMAIN)


async def async_setup(hass: HomeAssistant, _config: ConfigType) -> bool:
    """Register what all chips share."""
    memory = Memory(hass)
    await memory.async_load()
    hass.data[DATA_LIGHTS] = lights = LightRegistry(hass, memory)
    lights.async_start()
    hass.data[DATA_INDICATORS] = indicators = IndicatorRegistry(lights)
    indicators.async_start()
    memory.on_late_effects = lights.follow_saved_effects
    hass.data[DATA_OWNERS] = owners = Owners(lights)
    owners.async_start()
    async_setup_services(hass)
    async_setup_card(hass)
    async_setup_mapper(hass)
    async_setup_blueprints(hass, memory)
    async_setup_bus_issues(hass)
    async_wait_for_nodes(hass)
    async_setup_switch_entities(hass)
    return True


async def async_setup_entry(hass: HomeAssistant, entry: EtekConfigEntry) -> bool:
    """Set up a chip."""
    if wrong := unreadable_fields(entry):
        raise ConfigEntryError(
            translation_domain=DOMAIN,
            translation_key="unreadable_chip",
            translation_placeholders={"fields": name_fields(wrong)},
        )
    if not await async_follow_adapter(hass, entry):
        raise ConfigEntryNotReady(
            translation_domain=DOMAIN, translation_key="set_up_twice"
        )
    coordinator = EtekCoordinator(hass, entry)
    await coordinator.async_config_entry_first_refresh()
    entry.runtime_data = coordinator

    async def stop(_event: Event) -> None:
        await coordinator.async_shutdown()

    entry.async_on_unload(hass.bus.async_listen(EVENT_HOMEASSISTANT_STOP, stop))
    coordinator.chip.async_attach()
    await hass.config_entries.async_forward_entry_setups(entry, PLATFORMS)
    entry.async_on_unload(entry.add_update_listener(_async_entry_updated))
    await coordinator.chip.async_start()
    return True


async def async_unload_entry(hass: HomeAssistant, entry: EtekConfigEntry) -> bool:
    """Unload a chip. Its LEDs shine on, so that a reload does not show."""
    return await hass.config_entries.async_unload_platforms(entry, PLATFORMS)


async def async_remove_entry(hass: HomeAssistant, entry: EtekConfigEntry) -> None:
    """Turn a removed chip's outputs off, if it can still be reached."""
    async_move_indicators(hass, entry)
    async_clear_bus_issue(hass, entry)
    if unreadable_fields(entry):  # we cannot tell which bytes would be safe
        return
    config = await async_current_config(hass, entry)
    if other_owner(hass, config, entry):
        return
    with suppress(DriverError):
        async with get_buses(hass).chip(config) as (chip, writer):
            await writer.async_run(chip, chip.sleep())


async def _async_entry_updated(hass: HomeAssistant, entry: EtekConfigEntry) -> None:
    if (config := ChipConfig.from_entry(entry)) != entry.runtime_data.chip.config:
        if not config.power_switch:  # any that we have turned off would stay so
            with suppress(HomeAssistantError):
                await entry.runtime_data.chip.async_power_up()
        hass.config_entries.async_schedule_reload(entry.entry_id)
