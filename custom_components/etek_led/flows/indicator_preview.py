"""The sentence in an indicator's form that says what the light will show now."""

from collections.abc import Callable, Iterator
from typing import NamedTuple

from homeassistant.core import HomeAssistant
from homeassistant.helpers.translation import async_get_translations
from homeassistant.util import ensure_unique_string, slugify

from ..const import DOMAIN
from ..indicators.colors import nearest_name
from ..indicators.display import withdrawn
from ..indicators.fit import notification_for
from ..indicators.loops import Circuit, looping_lights
from ..indicators.outcome import Outcome, Picture, Reason
from ..indicators.registry import DATA_INDICATORS
from ..indicators.settings import Settings
from ..indicators.source import Source
from ..indicators.stages import advanced, drawn
from ..indicators.timing import Record
from ..indicators.watch import SourceWatch
from ..indicators.ways import WAYS
from ..lights.groups import lights_behind
from ..lights.light import Light
from ..lights.registry import DATA_LIGHTS
from ..render.effects import NO_EFFECT
from ..render.stack import Notification
from ..render.visible import TURN_SECONDS, covered_by, find_visible
from ..typed.text import as_markdown
from .indicator_words import attribute_label, state_label

# The reasons for showing nothing that have a sentence of their own.
_DARK = {Reason.WAITING, Reason.ONLY_WHILE, Reason.ACKNOWLEDGED, Reason.SNOOZED}


class Draft(NamedTuple):
    """An indicator that has not been saved yet."""

    settings: Settings
    title: str
    key: str | None  # of the indicator that is being edited
    is_allowed: bool | None  # by `only_while`


async def async_texts(hass: HomeAssistant) -> Callable[[str], str]:
    """Return a function that gives one of our texts, in Home Assistant's language."""
    texts = await async_get_translations(hass, hass.config.language, "common", [DOMAIN])
    return lambda key: texts[f"component.{DOMAIN}.common.{key}"]


def preview(
    hass: HomeAssistant, draft: Draft, text: Callable[[str], str], *, markdown: bool
) -> str:
    """Say what the lights will show, and what keeps that from being seen."""
    settings, quoted = draft.settings, as_markdown if markdown else str

    def said(key: str, **details: str) -> str:
        sentence = text(f"preview_{key}")
        return (sentence if markdown else sentence.replace("**", "")).format(**details)

    source = Source.describe(hass, settings.source, settings.attribute)
    running = hass.data[DATA_INDICATORS].by_key.get(draft.key or "")
    record = Record()
    if running and running.settings.source == settings.source:
        record = running.record if running.settings.rule == settings.rule else record
    watch = SourceWatch(hass, lambda _: None)
    moment = watch.look(settings, None, hass.loop.time(), is_allowed=draft.is_allowed)
    watch.stop()
    outcome = drawn(advanced(record, settings, moment), settings, moment)

    name = source.name
    if source.attribute:
        name = f"{name} ({attribute_label(hass, settings.domain, source.attribute)})"
    word = "-" if source.value is None else state_label(hass, source, str(source.value))
    value = f"{word} {source.unit}" if source.unit else word
    details = {"source": quoted(name), "value": quoted(value)}
    if picture := outcome.picture:
        details["color"] = text(f"color_{nearest_name(picture.color)}")
        details["effect"] = quoted(picture.effect)
        details["percent"] = f"{abs((picture.level or 0) - picture.level_from):.0f}"
        details["count"] = str(sum(map(any, picture.pixels)))
    lights = lights_behind(hass, settings.lights)
    sentences = [said(_kind(hass, settings, outcome, lights), **details)]
    if running and not running.is_on:
        sentences.append(said("switched_off"))
    else:
        # Among equals, the switch's ID decides which indicator is on top.
        taken = [one.entity_id for one in hass.data[DATA_INDICATORS].by_key.values()]
        new_id = ensure_unique_string(f"switch.{slugify(draft.title)}", taken)
        entity_id = running.entity_id if running else new_id
        remarks = dict.fromkeys(_remarks(hass, lights, entity_id, settings, outcome))
        sentences += [said(key, name=quoted(other)) for key, other in remarks]
    return " ".join(sentences)


def _kind(
    hass: HomeAssistant, settings: Settings, outcome: Outcome, lights: list[Light]
) -> str:
    """Choose the sentence."""
    if looping_lights(hass, {"": Circuit(settings, lights)}).get("") == lights:
        return "loop"
    if not (picture := outcome.picture):
        is_told = outcome.reason in {*_DARK, Reason.NO_DATA}
        return outcome.reason if is_told else WAYS[settings.show].idle_preview(settings)
    if outcome.reason is Reason.NO_DATA:
        return "mark" if picture.is_mark else "no_data_look"
    if outcome.reason in {Reason.MUTED, Reason.KEPT} or picture.countdown:
        return "countdown" if picture.countdown else outcome.reason
    return "members" if picture.pixels else _kind_of_picture(settings, picture, lights)


def _kind_of_picture(settings: Settings, picture: Picture, lights: list[Light]) -> str:
    has_colors = any(light.spec.has_rgb for light in lights)
    if picture.level is None:
        if settings.effect not in {None, NO_EFFECT}:
            return "effect"
        return "color" if has_colors else "lit"
    if len(settings.only_pixels) == 1 or all(x.spec.pixel_count == 1 for x in lights):
        return "color" if has_colors and picture.color_tells_level else "share"
    if picture.dot:
        return "dot"
    return "level" if has_colors else "share"


def _remarks(
    hass: HomeAssistant,
    lights: list[Light],
    entity_id: str,
    settings: Settings,
    outcome: Outcome,
) -> Iterator[tuple[str, str]]:
    """Yield the key of each further sentence, with the name that it needs."""

    def name_of(note: Notification) -> str:
        other = hass.data[DATA_INDICATORS].find(note.id)
        return other.name if other else note.id or "-"

    for light in lights:
        records = [hass.data[DATA_LIGHTS].memory.chip(p.entry_id) for p in light.parts]
        caps = [cap for one in records for cap in (one.cap, one.notification_cap)]
        if (cap := min(c for c in caps if c is not None)) < 100 and not settings.urgent:
            yield "dimmed" if cap else "capped", ""
        if not (note := notification_for(light, entity_id, settings, outcome)):
            continue
        stack = withdrawn(light.stack, entity_id)
        before = _seen(hass, light, stack.notifications)
        after = _seen(hass, light, stack.notified(note).notifications)
        if note in after:
            yield from (("hides", name_of(n)) for n in before if n not in after)
        elif _seen(hass, light, (note,)):
            count = light.spec.pixel_count
            ours = set(covered_by(note, count))
            above = (n for n in after if ours.intersection(covered_by(n, count)))
            yield "hidden", name_of(next(above))


def _seen(
    hass: HomeAssistant, light: Light, notes: tuple[Notification, ...]
) -> list[Notification]:
    """Return the notifications that are seen now, or when their turn comes."""
    count, now = light.spec.pixel_count, hass.loop.time()
    turns = range(max(sum(note.takes_turns for note in notes), 1))
    times = (now + turn * TURN_SECONDS for turn in turns)
    visible = [find_visible(notes, range(count), count, time) for time in times]
    return [n for n in notes if any(n is one[0] for v in visible for one in v.notes)]
