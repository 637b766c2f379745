"""The card's websocket feed."""

from asyncio import sleep
from itertools import pairwise
from unittest.mock import patch

import pytest
from pytest import approx

from homeassistant.components.websocket_api import ActiveConnection
from tests.support.bench import act, add_chip


@pytest.fixture
def events(hass):
    """Each (time, event) as it is sent: the test's client would read them late."""
    sent, send_event = [], ActiveConnection.send_event

    def note(connection, message_id, event):
        sent.append((hass.loop.time(), event))
        send_event(connection, message_id, event)

    with patch.object(ActiveConnection, "send_event", note):
        yield sent


async def subscribe(client, device_id):
    await client.send_json_auto_id(
        {"type": "etek_led/subscribe", "device_id": device_id}
    )
    return await client.receive_json()


async def next_event(client):
    return (await client.receive_json())["event"]


async def test_sends_the_picture_and_then_only_changes(
    hass, hass_ws_client, wire, events
):
    bench = await add_chip(hass, wire, layout="none")
    lamp = await bench.add_light("GRB", 11)
    bench.chip.open_leds = {2}
    client = await hass_ws_client(hass)
    assert (await subscribe(client, bench.device_id))["success"]
    picture = await next_event(client)
    assert picture["layout"]["free"] == [34, 35, 36]
    assert picture["layout"]["lights"][0]["entity_id"] == lamp
    assert picture["verdicts"]["2"] == "untested"

    await sleep(30)
    assert len(events) == 1
    await bench.on(lamp, rgb_color=(255, 0, 0))
    change = await next_event(client)
    assert set(change) == {"currents", "total"}
    assert list(change["currents"].values()) == approx(bench.currents(), abs=0.001)
    await bench.press("test_leds")
    await sleep(1)
    assert events[-1][1]["verdicts"][2] == "open"


async def test_at_most_twenty_a_second_and_only_while_watched(
    hass, hass_ws_client, ring, events
):
    client = await hass_ws_client(hass)
    subscription = (await subscribe(client, ring.device_id))["id"]
    await ring.on("light.chip_ring", effect="rainbow")
    await sleep(2)
    assert len(events) >= 35
    assert min(b[0] - a[0] for a, b in pairwise(events)) >= 0.05 - 1e-6
    await client.send_json_auto_id(
        {"type": "unsubscribe_events", "subscription": subscription}
    )
    await sleep(0.1)
    events.clear()
    await sleep(2)
    assert not events


async def test_survives_an_outage_and_a_reload(hass, hass_ws_client, et6038):
    client = await hass_ws_client(hass)
    await subscribe(client, et6038.device_id)
    await next_event(client)
    et6038.wire.cut_power(0x3A)
    assert await next_event(client) == {"available": False}
    et6038.wire.unpowered.clear()
    assert await next_event(client) == {"available": True}
    await sleep(1)
    await et6038.set_options(current_limit=300)
    assert await next_event(client) == {"available": False}
    assert (await next_event(client))["layout"]["budget"] == 300
    await et6038.on()
    assert (await next_event(client))["total"] == 55.9


async def test_respects_permissions(
    hass, hass_ws_client, et6038, hass_read_only_user, hass_read_only_access_token
):
    hass_read_only_user.mock_policy(
        {"entities": {"entity_ids": {"light.chip_rgb_2": True}}}
    )
    client = await hass_ws_client(hass, hass_read_only_access_token)
    assert (await subscribe(client, et6038.device_id))["error"][
        "code"
    ] == "unauthorized"

    allowed = {"light.chip_rgb_2": True, "sensor.chip_estimated_current": True}
    hass_read_only_user.mock_policy({"entities": {"entity_ids": allowed}})
    assert (await subscribe(client, et6038.device_id))["success"]
    picture = await next_event(client)
    assert list(picture["currents"]) == list(picture["verdicts"]) == ["4", "5", "6"]
    assert len(picture["layout"]["lights"]) == 1
    assert picture["layout"]["test_button"] is None


async def test_an_unknown_chip(hass, hass_ws_client, et6038):
    client = await hass_ws_client(hass)
    assert (await subscribe(client, "nothing"))["error"]["code"] == "not_found"


async def subscribe_light(client, entity_id):
    await client.send_json_auto_id(
        {"type": "etek_led/subscribe_light", "entity_id": entity_id}
    )
    return await client.receive_json()


async def test_a_ring_is_whole_in_either_view(hass, hass_ws_client, wire, events):
    first = await add_chip(hass, wire, "et6037", "ring")
    second = await add_chip(hass, wire, "et6038", "none", name="More")
    await second.extend("light.chip_ring", "1-3", colors="GRB")
    client = await hass_ws_client(hass)
    await subscribe(client, first.device_id)
    (light,) = (await next_event(client))["layout"]["lights"]
    assert (light["first_pixel"], light["pixel_count"]) == (0, 7)
    assert (await subscribe_light(client, "light.chip_ring"))["success"]
    await sleep(1)

    def last(key):
        return next(event[key] for _, event in reversed(events) if key in event)

    # Only the other chip changes.
    note = {"only_pixels": 7, "color_name": "red", "duration": 100}
    await act(hass, "etek_led.notify", "light.chip_ring", **note)
    await sleep(1)
    assert last("rings") == {light["key"]: last("pixels")}
    assert last("pixels")[5:] == [
        {"R": 0, "G": 0, "B": 0},
        {"R": approx(18.6375 / 19.9475, abs=0.001), "G": 0, "B": 0},
    ]
    wire.cut_power(0x3A)
    await sleep(12)
    assert last("pixels")[6] == {}
    assert last("available")


@pytest.mark.parametrize(
    ("colors", "pixels"),
    [("RGB", [[1, 2, 3]]), ("RGBW", [[1, 2, 3, 4]]), ("RGBCW", [[1, 2, 3, 4, 5]])],
)
async def test_a_pattern_comes_back_as_given(
    hass, hass_ws_client, wire, colors, pixels
):
    lamp = await (await add_chip(hass, wire, layout="none")).add_light(colors, 2)
    await act(hass, "etek_led.set_pixels", lamp, pixels=pixels)
    client = await hass_ws_client(hass)
    await subscribe_light(client, lamp)
    assert (await next_event(client))["pattern"] == pixels
    await act(hass, "etek_led.notify", lamp, until_dismissed=True)
    await next_event(client)
    await act(hass, "light.turn_off", lamp)  # unseen, below the notification
    assert await next_event(client) == {"pattern": [], "effect": "off"}


async def test_a_light_needs_only_its_own_permission(
    hass, hass_ws_client, et6038, hass_read_only_user, hass_read_only_access_token
):
    allowed = {"light.chip_rgb_2": True, "light.other": True}
    hass_read_only_user.mock_policy({"entities": {"entity_ids": allowed}})
    client = await hass_ws_client(hass, hass_read_only_access_token)
    for light, code in (("chip_rgb_1", "unauthorized"), ("other", "not_found")):
        assert (await subscribe_light(client, f"light.{light}"))["error"][
            "code"
        ] == code
    assert (await subscribe_light(client, "light.chip_rgb_2"))["success"]
    assert len((await next_event(client))["pixels"]) == 1
