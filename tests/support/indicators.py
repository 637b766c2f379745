"""Adding and editing indicators through their form, and moving their sources."""

from asyncio import sleep

import voluptuous as vol

from homeassistant.data_entry_flow import section
from homeassistant.helpers import entity_registry as er, issue_registry as ir
from tests.support.bench import DOMAIN, submit

RING = "light.chip_ring"
SOURCE = "binary_sensor.door"
SMOKE = "binary_sensor.smoke"
DARK = ["."] * 12


async def indicator_flow(bench, *forms, edit=None):
    result = await bench.light_flow(*forms, edit=edit, kind="indicator")
    await sleep(0.05)
    return result


async def send(bench, page, **changes):
    """Submit a page as a browser does. None clears a field."""
    values = filled_in(page) | changes
    assert changes.keys() <= set(names(page)), "the page has no such field"
    form = {name: value for name, value in values.items() if value is not None}
    for name, part in page["data_schema"].schema.items():
        if isinstance(part, section):
            inside = [str(key) for key in part.schema.schema if str(key) in form]
            form[str(name)] = {key: form.pop(key) for key in inside}
    result = await submit(bench.hass.config_entries.subentries, page, form)
    await sleep(0.05)
    return result


async def fill(bench, page, **settings):
    """Fill in the second page as a user does, who first turns to the right page."""
    if settings.keys() & {"above", "below"}:
        settings = {"show": "alert"} | settings
    for name in ("attribute", "show"):
        if name in settings and settings[name] != filled_in(page).get(name):
            page = await send(bench, page, **{name: settings[name]})
    for name in {"show_after", "keep_for", "show_before", "stale_after"} & {*settings}:
        if isinstance(settings[name], int | float):
            settings[name] = {"hours": 0, "minutes": 0, "seconds": settings[name]}
    if "only_pixels" in settings:
        settings["only_pixels"] = str(settings["only_pixels"]).strip("[]")
    return await send(bench, page, **settings)


async def add_indicator(bench, source=SOURCE, lights=(RING,), name="Sign", **settings):
    """Submit both pages, and return the switch's entity ID."""
    first = {"name": name, "source": source, "lights": list(lights)}
    if settings.keys() & {"above", "below"}:  # and not the limit that is suggested
        settings = {"above": None, "below": None} | settings
    result = await fill(bench, await indicator_flow(bench, first), **settings)
    assert result["type"] == "create_entry", result["errors"]
    return switch_of(bench, name)


async def edit_indicator(bench, title="Sign", first=None, **settings):
    page = await send(bench, await indicator_flow(bench, edit=title), **first or {})
    result = await fill(bench, page, **settings)
    assert result["type"] == "abort", result["errors"]


def switch_of(bench, name):
    subentry_id = bench.subentry_id(name)
    entities = er.async_get(bench.hass).entities.values()
    return next(e.entity_id for e in entities if e.config_subentry_id == subentry_id)


def markers(schema):
    for key, selector in schema.schema.items():
        yield from markers(selector.schema) if isinstance(selector, section) else [key]


def names(page):
    """The fields of a page, with those in its sections."""
    return list(map(str, markers(page["data_schema"])))


def filled_in(page):
    """What the fields of a page hold, with those in its sections."""
    values = {
        str(key): (key.description or {}).get("suggested_value")
        if key.default is vol.UNDEFINED
        else key.default()
        for key in markers(page["data_schema"])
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


async def add_smoke_alarm(bench, state="on", **settings):
    await put(bench.hass, SMOKE, state, device_class="smoke")
    return await add_indicator(bench, SMOKE, name="Smoke", **settings)


async def add_sensor_group(hass, name, members):
    """Make a group helper of binary sensors. New members start off."""
    for member in members:
        if not hass.states.get(member):
            hass.states.async_set(member, "off")
    flows = hass.config_entries.flow
    form = await flows.async_init("group", context={"source": "user"})
    menu = {"next_step_id": "binary_sensor"}
    await submit(flows, form, menu, {"name": name, "entities": members})
    return f"binary_sensor.{name.lower()}"


def repairs(hass):
    issues = ir.async_get(hass).issues.values()
    return [i.translation_key for i in issues if i.domain == DOMAIN and i.active]


async def second_page(bench, source, *forms):
    """Open the second page. Any forms are sent as they are, as a program would."""
    return await indicator_flow(bench, {"source": source, "lights": [RING]}, *forms)


def stored(bench, title="Sign"):
    return bench.entry.subentries[bench.subentry_id(title)].data
