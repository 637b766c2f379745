"""Every text, icon and action field that the code uses exists, and no other."""

import ast
import json
from pathlib import Path
import re

from custom_components.etek_led.indicators.outcome import Reason
from custom_components.etek_led.render.effects import (
    BUILT_IN as EFFECTS,
    LEVEL,
    NO_EFFECT,
    PIXELS,
)
from homeassistant.components.repairs import repairs_flow_manager
from homeassistant.data_entry_flow import section
from homeassistant.helpers import entity_registry as er, issue_registry as ir
from homeassistant.setup import async_setup_component
from homeassistant.util.yaml import load_yaml_dict
from tests.support.bench import DOMAIN, add_chip, chip_flow, submit
from tests.support.indicators import add_indicator, filled_in, indicator_flow
from tests.support.wire import FaultyWire

PACKAGE = Path(__file__).parent.parent / "custom_components" / DOMAIN
SOURCE = [ast.parse(path.read_text()) for path in PACKAGE.rglob("*.py")]
ACTIONS = load_yaml_dict(PACKAGE / "services.yaml")
EFFECT_KEYS = {
    f"entity.light.light.state_attributes.effect.state.{effect}"
    for effect in (NO_EFFECT, *EFFECTS, LEVEL, PIXELS)
}


def flatten(tree, prefix=""):
    flat = {}
    for key, value in tree.items():
        is_branch = isinstance(value, dict)
        flat |= (
            flatten(value, f"{prefix}{key}.") if is_branch else {prefix + key: value}
        )
    return flat


def load(name):
    return flatten(json.loads((PACKAGE / name).read_text()))


TEXTS, ICONS = load("translations/en.json"), load("icons.json")


def keys(pattern, among=TEXTS):
    return {key for key in among if re.match(pattern, key)}


def placeholders(text):
    return set(re.findall(r"{(\w+)}", text))


def nodes(kind, trees=SOURCE):
    return [node for tree in trees for node in ast.walk(tree) if isinstance(node, kind)]


def calls(name):
    return [c for c in nodes(ast.Call) if ast.unparse(c.func).split(".")[-1] == name]


def field_keys(prefix, schema):
    for name, selector in schema.schema.items():
        if isinstance(selector, section):
            yield f"{prefix}.sections.{name}.name"
            yield from keys(rf"{prefix}\.sections\.{name}\.description")
            yield from field_keys(f"{prefix}.sections.{name}", selector.schema)
            continue
        yield from (f"{prefix}.data.{name}", f"{prefix}.data_description.{name}")
        config = getattr(selector, "config", {})
        for row_field in config.get("fields", ()):
            row = f"selector.{config['translation_key']}.fields.{row_field}"
            yield from (f"{row}.name", f"{row}.description")
        for option in config.get("options", ()) if "translation_key" in config else ():
            value = option if isinstance(option, str) else option["value"]
            if not value.startswith("/dev/"):
                yield f"selector.{config['translation_key']}.options.{value}"


async def every_form(hass, kernel):
    yield "config", await chip_flow(hass)
    wire = kernel.plug(1, FaultyWire())
    yield "config", await chip_flow(hass)
    for model in ("et6037", "et6038"):
        yield "config", await chip_flow(hass, {"bus": "1", "model": model})
        bench = await add_chip(hass, wire, model, "none")
        options = hass.config_entries.options
        yield "options", await options.async_init(bench.entry.entry_id)
    yield "config", await chip_flow(hass, {"bus": "simulated", "model": model}, {})
    yield "config", await chip_flow(hass, entry=bench.entry)
    yield "config", await chip_flow(hass, {"bus": "1"}, {}, entry=bench.entry)
    await bench.add_light("RGBCW")
    refused = {"name": "New", "outputs": "9", "colors": "RGBCW"}
    yield "config_subentries.light", await bench.light_flow(refused)
    yield "config_subentries.light", await bench.light_flow(edit="Lamp")
    other = await add_chip(hass, wire, layout="none", address=0x38)
    yield "config_subentries.extension", await other.extension_flow()
    title = await other.extend("light.lamp", "1-5")
    yield "config_subentries.extension", await other.extension_flow(edit=title)
    first = {"name": "Sign", "source": "light.lamp", "lights": ["light.lamp"]}
    await indicator_flow(bench, first, {})
    yield "config_subentries.indicator", await indicator_flow(bench)
    yield "config_subentries.indicator", await indicator_flow(bench, edit="Sign")
    for domain in (
        "lock",
        "number",
        "media_player",
        "calendar",
        "timer",
        "assist_satellite",
    ):
        hass.states.async_set(f"{domain}.a", "unknown", {"entity_id": ["lock.b"]})
        forms = [first | {"source": f"{domain}.a"}]
        yield "config_subentries.indicator", await indicator_flow(bench, *forms)
    page = await indicator_flow(bench, first | {"source": "number.a"})
    alert = filled_in(page) | {"show": "alert"}
    yield (
        "config_subentries.indicator",
        await submit(hass.config_entries.subentries, page, alert),
    )
    await hass.config_entries.async_unload(other.entry.entry_id)
    unreadable = {**other.entry.data, "model": "later"}
    hass.config_entries.async_update_entry(other.entry, data=unreadable)
    yield "config", await chip_flow(hass, entry=other.entry)


async def test_forms(hass, kernel):
    fields = ACTIONS["save_effect"]["fields"]
    assert fields["base"]["selector"]["select"]["options"] == list(EFFECTS)
    used = {f"selector.effect.options.{name}" for name in EFFECTS}
    steps = fields["steps"]["selector"]["object"]
    for rows in (steps, steps["fields"]["pixels"]["selector"]["object"]):
        for name in rows["fields"]:
            prefix = f"selector.{rows['translation_key']}.fields.{name}"
            used |= {f"{prefix}.name", f"{prefix}.description"}
    async for flow, form in every_form(hass, kernel):
        step = f"{flow}.step.{form['step_id']}"
        used |= {f"{step}.title", *keys(rf"{step}\.description")}
        used |= set(
            field_keys(step, form["data_schema"]) if form["data_schema"] else ()
        )
        for key in keys(rf"{step}\."):
            assert placeholders(TEXTS[key]) <= set(
                form["description_placeholders"] or ()
            )
    assert used == keys(r"(config|options|config_subentries\.\w+)\.step|selector")


def test_errors():
    reasons = {
        node.value.value
        for node in nodes(ast.Assign)
        if ast.unparse(node.targets[0]) == "reason"
    }
    (check_bus,) = [
        f for f in nodes(ast.AsyncFunctionDef) if f.name == "_async_check_bus"
    ]
    form_errors = {
        node.value.value
        for node in nodes(ast.Return, [check_bus])
        if getattr(node.value, "value", None) and isinstance(node.value, ast.Constant)
    }
    form_errors |= reasons - {"not_running"}  # a form has no entry to unload
    form_errors |= {"above_chip", "above_small_leds", "below_range"}  # warnings
    form_errors |= {"no_model"}
    used = {f"config.error.{key}" for key in form_errors}
    used |= {f"exceptions.{key}.message" for key in {*reasons, "set_up_twice"}}
    used |= {"exceptions.unreadable_chip.message", "options.error.switch_is_indicator"}

    for function, position, pattern in (
        ("FormError", 1, r"config.*\.error\.{}$"),
        ("invalid", 0, r"exceptions\.{}\.message"),
    ):
        for call in calls(function):
            if not isinstance(call.args[position], ast.Constant):
                continue
            found = keys(pattern.format(call.args[position].value))
            assert found, ast.unparse(call)
            used |= found
            for key in found:
                assert placeholders(TEXTS[key]) == {word.arg for word in call.keywords}
    assert used == keys(r".*\.error\.|exceptions")

    aborts = {call.keywords[0].value.value for call in calls("async_abort")}
    aborts |= {call.args[0].value for call in calls("AbortFlow")}
    assert aborts == {key.split(".")[-1] for key in keys(r".*\.abort\.")}


async def test_the_repair(hass, kernel, et6038):
    assert await async_setup_component(hass, "repairs", {})
    kernel.unplug(1)
    await et6038.reload()
    (issue,) = ir.async_get(hass).issues.values()
    repairs = repairs_flow_manager(hass)
    form = await repairs.async_init(DOMAIN, context={"issue_id": issue.issue_id})
    end = await submit(repairs, form, {})
    prefix = f"issues.{issue.translation_key}"
    assert keys(prefix) == {
        f"{prefix}.title",
        f"{prefix}.fix_flow.step.{form['step_id']}.title",
        f"{prefix}.fix_flow.step.{form['step_id']}.description",
        f"{prefix}.fix_flow.abort.{end['reason']}",
    }
    # A lost node has the same repair flow, in its own words.
    of_a_node = {key.replace("bus_lost", "node_lost") for key in keys(prefix)}
    assert keys("issues.node_lost") == of_a_node
    for key in keys(prefix) | of_a_node:
        assert placeholders(TEXTS[key]) <= set(form["description_placeholders"])


async def test_entities(hass, et6038):
    texts, icons = set(EFFECT_KEYS), set(EFFECT_KEYS)
    await add_indicator(et6038, "light.chip_rgb_1", ["light.chip_rgb_2"])
    texts |= {
        f"entity.switch.indicator.state_attributes.reason.state.{r}" for r in Reason
    }
    icons.add("entity.switch.indicator.state.off")
    for entry in er.async_get(hass).entities.values():
        if entry.domain == "light":  # named after its device, with the usual icon
            texts.add("entity.light.light.state_attributes.notifications.name")
            continue
        prefix = f"entity.{entry.domain}.{entry.translation_key}"
        if entry.domain != "switch":  # it is named after its indicator
            texts.add(f"{prefix}.name")
        if not entry.original_device_class:
            icons.add(f"{prefix}.default")
            if entry.domain == "binary_sensor":
                texts |= {f"{prefix}.state.on", f"{prefix}.state.off"}
                icons.add(f"{prefix}.state.on")
        entity = hass.data[entry.domain].get_entity(entry.entity_id)
        for name in (entity and entity.extra_state_attributes) or ():
            texts.add(f"{prefix}.state_attributes.{name}.name")
    assert (texts, icons) == (keys("entity"), keys("entity", ICONS))


async def test_actions(hass):
    assert await async_setup_component(hass, DOMAIN, {})
    texts, icons = set(), set()
    registered = hass.services.async_services_for_domain(DOMAIN)
    assert set(registered) == set(ACTIONS)
    for name, action in ACTIONS.items():
        fields = dict(action.get("fields", {}))
        for group in [key for key, field in fields.items() if "fields" in field]:
            texts.add(f"services.{name}.sections.{group}.name")
            fields |= fields.pop(group)["fields"]
        schema = registered[name].schema
        while not isinstance(schema, dict):
            schema = getattr(schema, "validators", [None])[0] or schema.schema
        targets = {
            "entity_id",
            "device_id",
            "area_id",
            "floor_id",
            "label_id",
            "exclude",
            "metadata",
        }
        assert set(map(str, schema)) - (
            targets if "target" in action else set()
        ) == set(fields)
        for part in ("", *(f".fields.{field}" for field in fields)):
            texts |= {f"services.{name}{part}.{key}" for key in ("name", "description")}
        icons.add(f"services.{name}.service")
    assert (texts, icons) == (keys("services"), keys("services", ICONS))


def test_nothing_else():
    covered = r"(config|options|config_subentries\.\w+)\.(step|error|abort)\."
    assert set(TEXTS) - keys(
        f"{covered}|common|selector|exceptions|issues|entity|services"
    ) == {
        "title",
        "config.create_entry.default",
        "config.create_entry.unknown",
        *(
            f"config_subentries.{kind}.{key}"
            for kind in ("light", "extension", "indicator")
            for key in ("entry_type", "initiate_flow.user", "initiate_flow.reconfigure")
        ),
    }
    assert set(ICONS) == keys("entity|services", ICONS)


def test_chinese_has_every_text_with_the_same_placeholders():
    english, chinese = TEXTS, load("translations/zh-Hans.json")
    assert {key: placeholders(text) for key, text in chinese.items()} == {
        key: placeholders(text) for key, text in english.items()
    }
    sentences = [key for key, text in english.items() if len(text.split()) > 4]
    assert all(re.search("[\u4e00-\u9fff]", chinese[key]) for key in sentences)
