"""Whatever happens, the LEDs end as the states say and no limit is passed on the way.

The examples are the same on every run. For a wider search, see docs/architecture.md.
"""

import asyncio
from contextlib import ExitStack, suppress
from pathlib import Path
from tempfile import TemporaryDirectory

from hypothesis import strategies as st
from hypothesis.stateful import (
    initialize,
    invariant,
    precondition,
    rule,
    run_state_machine_as_test,
)
import pytest
from pytest_homeassistant_custom_component.common import mock_storage

from devtools.rig import KINDS, Kernel
from homeassistant.exceptions import HomeAssistantError
from homeassistant.setup import async_setup_component
from tests.support.bench import MODELS, act, add_chip, add_group, chip_flow, found
from tests.support.clock import Clock
from tests.support.home import home_assistant
from tests.support.indicator_rules import SOURCES, IndicatorRules, indicators
from tests.support.indicators import switch_of
from tests.support.wire import FaultyWire, Stranger, strays

MAX_CURRENT = 20
SMALL_LEDS = 10  # on the first three outputs
CAPS = ["brightness_cap", "notification_cap"]
DOOR = "binary_sensor.door"  # the source of the urgent indicators, which use pixel 1
FIRST_PIXEL = {"small": slice(0, 3), "big": slice(3, 6), "ring": slice(6, 9)}
RECOVERY_SECONDS = 12
# The longest fade or notice, and the time that recovery is allowed.
SETTLE_SECONDS = 2 + RECOVERY_SECONDS
# After this long, two or three alerts that take turns are back at the same turn.
SAME_TURN_SECONDS = 18
# Addresses on the chip's bus that are not ours. Each has a model that could be there.
STRANGERS = {0x38: "et6038", 0x25: "et6037"}
NOBODY = {0x39: "et6038", 0x26: "et6037"}

lights = st.sampled_from(["small", "big", "ring"])
colors = st.tuples(*[st.sampled_from([0, 1, 90, 200, 255])] * 3)
seconds = st.sampled_from([0, 0.1, 2])


class Workshop(IndicatorRules):
    def __init__(self):
        super().__init__()
        self.stack = ExitStack()
        self.passed_limits = []
        self.alarms = set()  # the urgent indicators that must show
        self.urgently_notified = set()  # lights
        self.recovered_at = 0

    @initialize(
        model=st.sampled_from(MODELS),
        kind=st.sampled_from(list(KINDS)),
        budget=st.sampled_from([30, 120, 1000]),
        timeout=st.sampled_from([0, 1]),
        first=indicators,
    )
    def build(self, model, kind, budget, timeout, first):
        enter = self.stack.enter_context
        runner = enter(asyncio.Runner(loop_factory=asyncio.SelectorEventLoop))
        self.run, self.model, self.budget = runner.run, model, budget
        self.kernel = enter(Kernel(Path(enter(TemporaryDirectory()))).installed())
        self.strays = enter(strays(self.kernel))
        enter(Clock(runner.get_loop()).installed())
        enter(mock_storage())
        self._start()
        self.stack.callback(self._stop)
        self.bench, self.more = self.run(self._add("chip", 1, kind))
        self.wire = self.bench.wire
        self.wire.timeout = timeout
        self.wire.chips |= {address: Stranger() for address in STRANGERS}
        self.wire.watchers.append(self._check_limits)
        self.add_sources(first)

    def _start(self):
        self.home = home_assistant()
        self.hass = self.run(self.home.__aenter__())

    def _stop(self):
        self.run(self.home.__aexit__(None, None, None))

    async def _add(self, name, bus, kind):
        wire = self.kernel.plug(bus, FaultyWire(kind))
        bench = await add_chip(
            self.hass, wire, self.model, "none", bus=str(bus), name=name
        )
        await bench.set_options(current_limit=self.budget)
        await bench.add_light("RGB", name=f"{name}_small", max_current=SMALL_LEDS)
        await bench.add_light("GRB", name=f"{name}_big", skip=3)
        await bench.add_light("BGR", 3, name=f"{name}_ring", skip=6)
        other_wire = self.kernel.plug(bus + 10, FaultyWire())
        more = await add_chip(
            self.hass,
            other_wire,
            "et6037",
            "none",
            bus=str(bus + 10),
            name=f"More {bus}",
        )
        await more.extend(f"light.{name}_ring", "0-5")
        members = [f"light.{name}_{member}" for member in self.members]
        await add_group(self.hass, f"{name}_group", *members)
        return bench, more

    def _check_limits(self, _address):
        currents = peaks = self.bench.currents()
        if self.model == "et6038":
            peaks = [self.bench.chip.pulse(output) for output in range(1, 37)]
        if (
            max(peaks) > MAX_CURRENT
            or max(peaks[:3]) > SMALL_LEDS
            or sum(currents) > self.budget + 1e-6
        ):
            self.passed_limits.append(currents)

    def act(self, action, entity_id=None, **data):
        with suppress(HomeAssistantError):  # the chip may be out of reach
            self.run(act(self.hass, action, self.present(entity_id), **data))

    @rule(
        light=lights,
        color=colors,
        brightness=st.sampled_from([1, 60, 180, 255]),
        effect=st.sampled_from(["off", "off", "blink", "colorloop"]),
        transition=seconds,
    )
    def turn_on(self, light, color, **data):
        self.act("light.turn_on", f"light.chip_{light}", rgb_color=color, **data)

    @rule(light=lights, transition=seconds)
    def toggle(self, light, transition):
        self.act("light.toggle", f"light.chip_{light}", transition=transition)

    @rule(light=lights, color=colors, duration=seconds)
    def notify(self, light, color, duration):
        entity_id = f"light.chip_{light}"
        self.act("etek_led.notify", entity_id, rgb_color=color, duration=duration)

    @rule(
        light=lights,
        id=st.sampled_from("abc"),
        priority=st.sampled_from([10, 50]),
        duration=seconds,
        effect=st.sampled_from(["off", "spinner", "breathe"]),
        extra=st.sampled_from(
            [{"until_dismissed": True}, {"countdown": True}, {"only_pixels": "1"}]
        ),
    )
    def layer(self, light, extra, **data):
        self.act("etek_led.notify", f"light.chip_{light}", **data, **extra)

    @rule(light=lights, color=colors.filter(any))
    def notify_urgently(self, light, color):
        data = {"id": "u", "only_pixels": "1", "effect": "off", "rgb_color": color}
        entity_id = f"light.chip_{light}"
        self.act(
            "etek_led.notify", entity_id, urgent=True, until_dismissed=True, **data
        )
        if self.is_reachable():
            self.urgently_notified.add(light)

    @rule(light=lights)
    def acknowledge(self, light):
        super().acknowledge(light)
        self.urgently_notified.discard(light)

    @precondition(lambda self: self.alarms)
    @rule(state=st.sampled_from(["unavailable", None]))
    def lose_the_alarms_source(self, state):
        self.set_source((DOOR, state))

    @rule(light=lights, id=st.sampled_from("abc"))
    def dismiss(self, light, **data):
        self.act("etek_led.dismiss", f"light.chip_{light}", **data)

    @rule(
        light=lights,
        transition=seconds,
        data=st.sampled_from(
            [{"brightness": 3}, {"rgb_color": (0, 9, 255)}, {"effect": "Mine"}]
        ),
    )
    def change_one_thing(self, light, transition, data):
        self.act("light.turn_on", f"light.chip_{light}", transition=transition, **data)

    @rule(steps=st.lists(colors, max_size=2))
    def save_or_delete_effect(self, steps):
        if steps:
            steps = [{"rgb_color": color, "fade": 0.3} for color in steps]
            self.act("etek_led.save_effect", name="Mine", steps=steps)
        else:
            self.act("etek_led.delete_effect", name="Mine")

    @precondition(lambda self: not (self.wire.unpowered or self.wire.failure_rate))
    @rule()
    def restart(self):
        states = {s: self.hass.states.get(self.present(s)) for s in SOURCES}
        self._stop()
        self._start()
        self.bench = found(self.hass, self.wire, "chip")
        self.more = found(self.hass, self.more.wire, "More 1")
        self.dismissed -= self.urgent_signs()  # other acknowledgements outlive it
        self.run(async_setup_component(self.hass, "group", {}))
        for source, state in states.items():
            self.set_source((source, state and state.state))

    @rule()
    def reload_extension(self):
        self.run(self.more.reload())

    @rule(output=st.sampled_from([1, 15]), duration=seconds)
    def identify(self, **data):
        self.act("etek_led.identify_output", device_id=self.bench.device_id, **data)

    @rule(cap=st.sampled_from(CAPS), value=st.sampled_from([0, 40, 100]))
    def cap(self, cap, value):
        self.act("number.set_value", f"number.chip_{cap}", value=value)

    @precondition(lambda self: self.model == "et6038")
    @rule(button=st.sampled_from(["test_leds", "reset_chip"]))
    def press(self, button):
        self.act("button.press", f"button.chip_{button}")

    @rule(duration=st.sampled_from([0.01, 0.3, 3.5, 11]))
    def wait(self, duration):
        self.run(asyncio.sleep(duration))

    @rule(rate=st.sampled_from([0, 0.05, 0.6]))
    def noise(self, rate):
        if self.wire.failure_rate:
            self.recovered_at = self.hass.loop.time() + RECOVERY_SECONDS
        self.wire.failure_rate = rate

    @rule(lasting=st.booleans())
    def power_cut(self, lasting):
        self.wire.cut_power(self.bench.address)
        self.recovered_at = self.hass.loop.time() + RECOVERY_SECONDS
        if not lasting:
            self.wire.unpowered.clear()

    @precondition(lambda self: not (self.wire.unpowered or self.wire.failure_rate))
    @rule()
    def reload(self):
        self.run(self.bench.reload())

    @rule(address=st.sampled_from([*STRANGERS, *NOBODY]))
    def try_another_address(self, address):
        """The form asks there, and is refused or left."""
        model = (STRANGERS | NOBODY)[address]
        forms = {"bus": "1", "model": model}, {"address": hex(address)}
        result = self.run(chip_flow(self.hass, *forms))
        self.hass.config_entries.flow.async_abort(result["flow_id"])
        # An ET6037 cannot be read, so the form cannot tell it from a stranger.
        assert result["errors"] or address == 0x25
        self.wire.log = [m for m in self.wire.log if m.address != address]

    def is_reachable(self):
        has_faults = self.wire.unpowered or self.wire.failure_rate
        return not has_faults and self.hass.loop.time() > self.recovered_at

    def urgent_signs(self):
        return {sign for sign, (*_, form) in self.signs.items() if form.get("urgent")}

    def door(self):
        state = self.hass.states.get(self.present(DOOR))
        return state.state if state else "unavailable"

    @invariant()
    def urgent_alerts_are_lit(self):
        """While one is true, or was until its source lost its data."""
        self.run(asyncio.sleep(0.01))  # a frame is on its way
        free = self.urgent_signs() - self.switched_off
        for sign in free & self.dismissed:
            switch = switch_of(self.owner(sign), sign)
            if self.bench.attributes(switch).get("reason") in {
                "acknowledged",
                "no_data",
            }:
                free.remove(sign)
        self.alarms = {"on": free, "off": set()}.get(self.door(), self.alarms & free)
        names = {name for sign in self.alarms for name in self.signs[sign][1]}
        if "group" in names:
            names = names - {"group"} | set(self.members)
        if self.is_reachable():
            for name in names | self.urgently_notified:
                assert any(self.bench.currents()[FIRST_PIXEL[name]]), name

    @invariant()
    def within_limits(self):
        assert not self.passed_limits

    @invariant()
    def every_message_reaches_its_own_address(self):
        assert not self.strays
        assert {message.address for message in self.wire.log} <= {self.bench.address}

    def teardown(self):
        with self.stack:
            if hasattr(self, "wire"):
                if self.door() == "unavailable":  # the twin cannot know what it was
                    self.set_source((DOOR, "on"))
                self.run(self._compare_with_a_twin())
                self.within_limits()
                self.every_message_reaches_its_own_address()

    async def _compare_with_a_twin(self):
        """A new chip on a quiet bus, told only what the states say, must match.

        It gets new indicators, which have seen nothing but their sources' last states.
        """
        hass, bench = self.hass, self.bench
        self.wire.failure_rate = 0
        self.wire.unpowered.clear()
        await asyncio.sleep(SETTLE_SECONDS)
        for name in "abcu":
            await act(hass, "etek_led.dismiss", "all", id=name)
        looks = {}
        for name in ("small", "big", "ring"):
            light = self.present(f"light.chip_{name}")
            assert bench.state(light) in {"on", "off"}
            if bench.state(light) == "off":
                continue
            attributes = bench.attributes(light)
            if attributes["effect"] != "off":
                await bench.on(light, effect="off")
            looks[name] = {key: attributes[key] for key in ("rgb_color", "brightness")}
        # Read first, because adding a chip makes every indicator look at its source.
        await asyncio.sleep(3.5 - hass.loop.time() % 3)
        shown, read_at = (bench.currents(), self.more.currents()), hass.loop.time()

        twin, twins_more = await self._add("twin", 2, "plain")
        for cap in CAPS:
            value = bench.state(f"number.chip_{cap}")
            await act(hass, "number.set_value", f"number.twin_{cap}", value=value)
        for name, look in looks.items():
            await twin.on(f"light.twin_{name}", **look)
        await self.copy_indicators_to(twin)
        await asyncio.sleep((read_at - hass.loop.time()) % SAME_TURN_SECONDS)
        assert shown == (twin.currents(), twins_more.currents())


@pytest.mark.timeout(3600)  # it is a hundred tests in one, and a search is more
def test_any_sequence():
    run_state_machine_as_test(Workshop)
