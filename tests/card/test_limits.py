"""No user's cards hold up the LEDs, and one fault does not spoil a whole picture."""

from asyncio import sleep
from unittest.mock import patch

import pytest

from custom_components.etek_led.indicators.indicator import Indicator
from custom_components.etek_led.lights.light import Light
from homeassistant.components.websocket_api import ActiveConnection
from tests.card.conftest import send
from tests.support.indicators import RING, add_indicator, put


def lights(count):
    return [f"light.l{number}" for number in range(count)]


async def code(client, command, **fields):
    return (await send(client, command, **fields)).get("error", {}).get("code")


@pytest.mark.parametrize(
    ("entity_ids", "expected"),
    [
        (lights(500), None),
        ("light.a, light.b", None),
        (lights(501), "too_many_lights"),
        (lights(100_000), "too_many_lights"),
        (",".join(lights(501)), "too_many_lights"),
        (["no entity"], "invalid_format"),
        ([5], "invalid_format"),
    ],
    ids=range(7),
)
async def test_the_size_of_a_panel(hass, hass_ws_client, ring, entity_ids, expected):
    client = await hass_ws_client(hass)
    assert await code(client, "subscribe_panel", entity_ids=entity_ids) == expected


async def test_a_users_subscriptions_count_over_all_connections(
    hass, hass_ws_client, ring, guest
):
    first, second = await hass_ws_client(hass), await hass_ws_client(hass)
    commands = [
        ("subscribe_light", {"entity_id": RING}),
        ("subscribe_panel", {"entity_ids": [RING]}),
        ("subscribe_panel", {"device_id": ring.device_id}),
        ("subscribe", {"device_id": ring.device_id}),
    ]
    for command, fields in commands * 50:
        assert await code(first, command, **fields) is None
    for command, fields in commands:
        assert await code(second, command, **fields) == "too_many_subscriptions"
    other_user = await hass_ws_client(hass, guest(RING))
    assert await code(other_user, "subscribe_light", entity_id=RING) is None
    await first.close()
    await sleep(1)
    assert await code(second, "subscribe_light", entity_id=RING) is None


async def test_a_users_lights_count_over_all_panels(hass, hass_ws_client, ring):
    client = await hass_ws_client(hass)
    for _ in range(4):
        last = await send(client, "subscribe_panel", entity_ids=lights(500))
    answer = await code(client, "subscribe_light", entity_id=RING)
    assert answer == "too_many_subscriptions"
    ending = {"type": "unsubscribe_events", "subscription": last["id"]}
    await client.send_json_auto_id(ending)
    await sleep(1)
    with patch.object(ActiveConnection, "send_event") as send_event:
        await client.send_json_auto_id(
            {"type": "etek_led/subscribe_light", "entity_id": RING}
        )
        await sleep(1)
    assert send_event.call_args.args[1]["available"]


async def test_many_cards_share_the_updates(hass, hass_ws_client, ring):
    client = await hass_ws_client(hass)
    for _ in range(200):
        await send(client, "subscribe_light", entity_id=RING)
    await ring.on(RING, effect="rainbow")
    await sleep(1)
    with patch.object(ActiveConnection, "send_event") as send_event:
        await sleep(2)
    assert 1400 <= send_event.call_count <= 1800  # and not 200 times 40


async def test_a_fault_in_one_light_spares_the_panel(
    hass, hass_ws_client, et6038, caplog
):
    bad, good, verdicts = "light.chip_rgb_1", "light.chip_rgb_2", Light.verdicts

    def fail_for_the_first(light):
        if 1 in light.parts[0].outputs:
            raise RuntimeError
        return verdicts(light)

    client = await hass_ws_client(hass)
    with patch.object(Light, "verdicts", fail_for_the_first):
        await send(client, "subscribe_panel", entity_ids=[bad, good])
        seen = (await client.receive_json())["event"]
        await sleep(6)
    assert (seen[bad]["available"], seen[good]["available"]) == (False, True)
    assert (await client.receive_json())["event"][bad]["available"]
    assert caplog.text.count("A card cannot show everything") == 1
    caplog.clear()


async def test_a_fault_in_one_indicator_spares_the_others(hass, ring, picture, caplog):
    for name in ("bad", "good"):
        await put(hass, f"binary_sensor.{name}", "on")
        await add_indicator(ring, f"binary_sensor.{name}", name=name)

    def is_on(indicator):
        return {"good": True}[indicator.name]

    with (
        patch.object(Indicator, "is_on", property(is_on)),
        patch.object(Indicator, "can_acknowledge", property(is_on)),
    ):
        seen = await picture()
    assert [indicator["name"] for indicator in seen["indicators"]] == ["good"]
    assert [note.get("name") for note in seen["notifications"]] == [None, "good"]
    caplog.clear()
