"""The sensor that names a chip's broken LEDs."""

from tests.support.bench import act, add_chip

BROKEN = "sensor.chip_broken_leds"


async def after_a_test(bench):
    await bench.press("test_leds")
    return bench.state(BROKEN)


async def test_a_ring_names_the_pixel_as_the_user_counts_it(ring):
    assert ring.state(BROKEN) == "unknown"
    assert await after_a_test(ring) == "None"
    ring.chip.open_leds, ring.chip.shorted_leds = {5}, {21}
    assert await after_a_test(ring) == (
        "OUT5, pixel 2, green (open); OUT21, pixel 7, blue (shorted)"
    )
    turned = {"name": "Ring", "outputs": "1-36", "colors": "GRB", "reverse": True}
    await ring.light_flow(turned, edit="Chip ring")
    assert ring.state(BROKEN).startswith("OUT5, pixel 11, red (open);")


async def test_one_of_several_lights_is_named(hass, wire):
    bench = await add_chip(hass, wire, layout="none")
    await bench.add_light("W", name="Spot")
    await bench.add_light("CW", name="{Desk}", skip=1)
    bench.chip.open_leds = {1, 2}
    assert (
        await after_a_test(bench)
        == "OUT1, Spot (open); OUT2, {Desk}, cold white (open)"
    )


async def test_an_extension_counts_round_the_whole_ring(hass, wire):
    first = await add_chip(hass, wire, "et6037", "ring", name="Hall")
    bench = await add_chip(hass, wire, layout="none")
    await bench.extend("light.hall_ring", "1-6", colors="GRB")
    bench.chip.open_leds = {5}
    assert await after_a_test(bench) == "OUT5, Hall ring, pixel 8, red (open)"
    await hass.config_entries.async_remove(first.entry.entry_id)
    assert bench.state(BROKEN) == "OUT5 (open)"


async def test_too_many_for_a_state_are_counted(ring):
    ring.chip.open_leds = set(range(1, 37))
    assert (await after_a_test(ring)).endswith(
        "; OUT8, pixel 3, green (open); and 28 more"
    )


async def test_it_speaks_the_system_language(hass, wire):
    hass.config.language = "zh-Hans"
    bench = await add_chip(hass, wire, layout="ring")
    bench.chip.open_leds = {5}
    await act(hass, "button.press", hass.states.async_entity_ids("button")[0])
    states = [state.state for state in hass.states.async_all("sensor")]
    assert "OUT5, 像素 2, 绿色（开路）" in states
