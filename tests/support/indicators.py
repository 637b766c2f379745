"""Adding and editing indicators through their form, and moving their sources."""

from asyncio import sleep

import voluptuous as vol

from homeassistant.helpers import entity_registry as er

RING = "light.chip_ring"
SOURCE = "binary_sensor.door"


async def indicator_flow(bench, *forms, edit=None):
    result = await bench.light_flow(*forms, edit=edit, kind="indicator")
    await sleep(0.05)
    return result


async def add_indicator(bench, source=SOURCE, lights=(RING,), name="Sign", **settings):
    """Submit both pages, and return the switch's entity ID."""
    first = {"name": name, "source": source, "lights": list(lights)}
    result = await indicator_flow(bench, first, settings)
    assert result["type"] == "create_entry", result["errors"]
    return switch_of(bench, name)


async def edit_indicator(bench, title="Sign", first=None, **settings):
    page = filled_in(await indicator_flow(bench, edit=title)) | (first or {})
    result = await indicator_flow(bench, page, settings, edit=title)
    assert result["type"] == "abort", result["errors"]


def switch_of(bench, name):
    subentry_id = bench.subentry_id(name)
    entities = er.async_get(bench.hass).entities.values()
    return next(e.entity_id for e in entities if e.config_subentry_id == subentry_id)


def filled_in(page):
    """What a browser sends if the user changes nothing."""
    values = {
        str(key): (key.description or {}).get("suggested_value")
        if key.default is vol.UNDEFINED
        else key.default()
        for key in page["data_schema"].schema
    }
    return {name: value for name, value in values.items() if value is not None}


async def put(hass, entity_id, state, **attributes):
    """Set a state, keeping its other attributes, and wait for the LEDs."""
    old = hass.states.get(entity_id)
    hass.states.async_set(
        entity_id, state, {**(old.attributes if old else {}), **attributes}
    )
    await sleep(0.05)


def status(bench, switch):
    attributes = bench.attributes(switch)
    return attributes["showing"], attributes["reason"]
