"""The timer blueprint and an indicator with a list of voice timers, new in 2026.12."""

import json

from playwright.sync_api import expect
import pytest

from devtools.instance import prepare

TIMERS, RING = "timer_list.kitchen", "light.ring"
# An ESPHome satellite's list is this same class.
PLATFORM = """\
from homeassistant.components.timer_list import InMemoryTimerListEntity

async def async_setup_platform(hass, config, add, discovery_info=None):
    timers = InMemoryTimerListEntity()
    timers._attr_name = "Kitchen"
    add([timers])
"""


@pytest.fixture
def client(start, tmp_path):
    prepare(tmp_path, port=1)
    satellite = tmp_path / "custom_components" / "satellite"
    satellite.mkdir()
    manifest = {"domain": "satellite", "name": "Satellite", "version": "1.0.0"}
    (satellite / "manifest.json").write_text(json.dumps(manifest))
    (satellite / "__init__.py").touch()
    (satellite / "timer_list.py").write_text(PLATFORM)
    with (tmp_path / "configuration.yaml").open("a") as configuration:
        configuration.write("timer_list:\n  - platform: satellite\n")
    with start(tmp_path) as (client, _):
        yield client


def create(client, seconds):
    path = "/api/services/timer_list/create_timer?return_response"
    answer = client.post(path, entity_id=TIMERS, duration=seconds)
    return answer["service_response"][TIMERS]["timer_id"]


def act(client, action, timer, **data):
    client.action(f"timer_list.{action}", entity_id=TIMERS, timer_id=timer, **data)


def test_the_ring_follows_voice_timers(client, show, shoot):
    client.add_chip("Ring", "et6038", "ring")
    page, card = show(entity=RING)
    expect(card.locator(".spot")).to_have_count(12)
    client.use_blueprint("timer", "Voice", light=RING, source=TIMERS, end_duration=600)
    lit = card.locator(".spot:not([style*='rgb(0 0 0)'])")
    red = card.locator(".spot[style*='rgb(255 0 0)']")
    standing = card.get_by_role("listitem")

    roast = create(client, 12_000)  # 1000 s a pixel
    expect(lit).to_have_count(12)
    act(client, "subtract_time", roast, duration=3000)
    expect(lit).to_have_count(9)
    act(client, "pause_timer", roast)
    act(client, "subtract_time", roast, duration=3000)
    expect(lit).to_have_count(6)
    act(client, "unpause_timer", roast)
    act(client, "add_time", roast, duration=2000)
    expect(lit).to_have_count(8)

    create(client, 3)  # shows first, runs out, and blinks above the other
    expect(standing).to_have_count(2)
    expect(standing.first).to_contain_text("9:5")  # what is left of the blink
    expect(red).to_have_count(12)
    shoot(page, "voice-timer-end")
    standing.first.get_by_role("button").click()
    expect(lit).to_have_count(8)

    # The end of a paused one leaves the list's state, the number running, as it is.
    act(client, "pause_timer", roast)
    act(client, "cancel_timer", roast)
    expect(standing).to_have_count(0)
    tea = create(client, 600)
    act(client, "pause_timer", tea)
    expect(lit).to_have_count(12)
    act(client, "finish_timer", tea)
    expect(red).to_have_count(12)


def test_an_indicator_follows_voice_timers(client, show):
    entry_id = client.add_chip("Ring", "et6038", "ring")
    client.add_indicator(entry_id, TIMERS, [RING], "Voice", duration=600)
    _, card = show(entity=RING)

    def expect_status(reason):
        assert client.get("/api/states/switch.voice")["attributes"]["reason"] == reason

    lit = card.locator(".spot:not([style*='rgb(0 0 0)'])")
    expect_status("normal")
    roast = create(client, 12_000)  # 1000 s a pixel
    act(client, "subtract_time", roast, duration=3000)
    expect(lit).to_have_count(9)
    act(client, "pause_timer", roast)
    act(client, "subtract_time", roast, duration=3000)
    expect(lit).to_have_count(6)
    expect_status("paused")
    act(client, "remove_timer", roast)
    expect_status("normal")
    for _ in range(2):  # each timer's end shows, even after an acknowledgement
        act(client, "finish_timer", create(client, 600))
        expect_status("finished")
        client.action("etek_led.dismiss", entity_id=RING)
        expect_status("acknowledged")
    create(client, 600)
    expect_status("running")
