"""The steps of the random-sequence test that move sources and change indicators."""

import asyncio

from hypothesis import strategies as st
from hypothesis.stateful import (
    RuleBasedStateMachine,
    invariant,
    rule,
)

from homeassistant.helpers import entity_registry as er
from tests.support.bench import submit
from tests.support.indicators import add_indicator, edit_indicator, switch_of

# Each source's states. No number is within the hysteresis of a limit below.
SOURCES = {
    "binary_sensor.door": ["on", "off"],
    "lock.gate": ["unlocked", "jammed", "locked"],
    "sensor.level": ["35", "0", "80", "250", "many"],
}
SHOWN = ["on", "unlocked", "jammed", "35", "0", "80", "250"]
readings = st.sampled_from(
    [(s, v) for s, values in SOURCES.items() for v in (*values, "unavailable", None)]
)
signs = st.sampled_from("XYZ")
targets = st.sampled_from([["small"], ["ring"], ["big", "ring"], ["group"]])
indicators = st.sampled_from(
    [
        ("binary_sensor.door", {}),
        ("binary_sensor.door", {"only_pixels": "1", "urgent": True}),
        ("lock.gate", {"color": [0, 9, 255]}),
        ("lock.gate", {"priority": 10}),
        ("sensor.level", {"show": "gauge", "coloring": "green_to_red"}),
        ("sensor.level", {"above": 50, "color": [0, 200, 0]}),
    ]
)


class IndicatorRules(RuleBasedStateMachine):
    """The subclass provides `hass`, the chips, `run` and `act`."""

    def __init__(self):
        super().__init__()
        self.renamed = {}  # the first entity ID of each, and its present one
        self.signs = {}  # each indicator's source, lights and settings
        self.switched_off = set()
        self.dismissed = set()
        self.members = ["small"]

    def add_sources(self, first):
        for source, values in SOURCES.items():
            domain, name = source.split(".")
            register = er.async_get(self.hass).async_get_or_create
            unit = {"unit_of_measurement": "%"} if name == "level" else {}
            self.call(register, domain, "test", name, suggested_object_id=name, **unit)
            self.set_source((source, values[0]))
        self.add_or_delete_indicator("X", first, ["group", "ring"], on_own_chip=True)

    def present(self, entity_id):
        return self.renamed.get(entity_id, entity_id)

    def call(self, function, *args, **kwargs):
        """Run a function that needs the event loop."""

        async def run():
            function(*args, **kwargs)
            await self.hass.async_block_till_done()

        self.run(run())

    def lights_of(self, chip, names):
        return [self.present(f"light.{chip}_{name}") for name in names]

    @rule(reading=readings)
    def set_source(self, reading):
        entity_id, state = self.present(reading[0]), reading[1]
        if state is None:
            self.call(self.hass.states.async_remove, entity_id)
        else:
            # With a unit, the form knows a number even while it is unreadable.
            unit = {"unit_of_measurement": "%"} if "level" in entity_id else {}
            self.call(self.hass.states.async_set, entity_id, state, unit)

    def owner(self, sign):
        return next(
            bench
            for bench in (self.bench, self.more)
            if sign in {sub.title for sub in bench.entry.subentries.values()}
        )

    @rule(sign=signs, indicator=indicators, names=targets, on_own_chip=st.booleans())
    def add_or_delete_indicator(self, sign, indicator, names, on_own_chip):
        if self.signs.pop(sign, None):
            owner = self.owner(sign)
            remove = self.hass.config_entries.async_remove_subentry
            self.call(remove, owner.entry, owner.subentry_id(sign))
            self.switched_off.discard(sign)
            return
        source, settings = indicator
        settings = settings | {"effect": "off"}
        self.signs[sign] = source, names, settings
        owner = self.bench if on_own_chip else self.more
        lights = self.lights_of("chip", names)
        self.run(add_indicator(owner, self.present(source), lights, sign, **settings))

    @rule(sign=signs, names=targets, priority=st.sampled_from([10, 60]))
    def edit_indicator(self, sign, names, priority):
        if sign in self.signs:
            source, _, settings = self.signs[sign]
            self.signs[sign] = source, names, settings | {"priority": priority}
            first = {"lights": self.lights_of("chip", names)}
            self.run(edit_indicator(self.owner(sign), sign, first, priority=priority))

    @rule(sign=signs)
    def toggle_indicator(self, sign):
        if sign in self.signs:
            self.act("switch.toggle", switch_of(self.owner(sign), sign))
            self.switched_off ^= {sign}

    @rule(light=st.sampled_from(["small", "big", "ring"]))
    def acknowledge(self, light):
        self.act("etek_led.dismiss", f"light.chip_{light}")
        self.dismissed.update(self.signs)

    @rule(what=st.sampled_from([*SOURCES, "light.chip_ring", *"XYZ"]))
    def rename(self, what):
        if "." in what:
            old = self.present(what)
            self.renamed[what] = f"{old}_new"
        elif what in self.signs:
            old = switch_of(self.owner(what), what)
        else:
            return
        update = er.async_get(self.hass).async_update_entity
        self.call(update, old, new_entity_id=f"{old}_new")
        if what in SOURCES and (state := self.hass.states.get(old)):
            self.call(self.hass.states.async_remove, old)
            self.set_source((what, state.state))

    @rule(members=st.sampled_from([["small"], ["big"], ["small", "big"]]))
    def change_group(self, members):
        self.members = members
        group = er.async_get(self.hass).async_get("light.chip_group")
        options = self.hass.config_entries.options
        form = self.run(options.async_init(group.config_entry_id))
        self.run(submit(options, form, {"entities": self.lights_of("chip", members)}))

    @invariant()
    def indicators_follow_their_sources(self):
        """Checked after every step, since many later steps would hide a fault."""
        self.run(asyncio.sleep(0))  # states are written just after the frame
        for sign, (source, names, settings) in self.signs.items():
            switch = switch_of(self.owner(sign), sign)
            state = self.hass.states.get(self.present(source))
            showing = (
                sign not in self.switched_off
                and state is not None
                and state.state in (["80", "250"] if "above" in settings else SHOWN)
            )
            if settings.get("urgent") and (not state or state.state == "unavailable"):
                # That depends on what came before: see `urgent_alerts_are_lit`.
                showing = self.bench.attributes(switch).get("showing", False)
            reason = self.bench.attributes(switch).get("reason")
            if reason == "acknowledged":
                assert sign in self.dismissed
                showing = False
            targeted = {*names, *(self.members if "group" in names else ())}
            for name in ("small", "big", "ring"):
                light = self.hass.states.get(self.present(f"light.chip_{name}"))
                if light.state != "unavailable":
                    stands = switch in light.attributes["notifications"]
                    assert stands == (showing and name in targeted)

    async def copy_indicators_to(self, twin):
        """Give the twin a new indicator for each one that is free to show."""
        for sign, (source, names, settings) in self.signs.items():
            switch = switch_of(self.owner(sign), sign)
            assert (self.bench.state(switch) == "off") == (sign in self.switched_off)
            if self.bench.attributes(switch)["reason"] == "acknowledged":
                assert sign in self.dismissed
            elif sign not in self.switched_off:
                lights = self.lights_of("twin", names)
                await add_indicator(
                    twin, self.present(source), lights, sign, **settings
                )
        await asyncio.sleep(0.1)
