"""The card follows dismissals, and can take them back."""

from asyncio import sleep

from tests.card.conftest import send
from tests.support.bench import act, add_chip
from tests.support.indicators import RING, SOURCE, add_indicator, put


async def test_a_dismissal_is_taken_back(hass, hass_ws_client, ring, picture, guest):
    await put(hass, SOURCE, "on")
    switch = await add_indicator(ring)
    await add_chip(hass, ring.wire, "et6037", "ring", name="Other")
    lit = ring.lit()
    await act(hass, "etek_led.dismiss", RING)
    (indicator,) = (await picture())["indicators"]
    assert (indicator["is_dismissed"], indicator["can_take_back"]) == (True, True)

    client, reader = await hass_ws_client(hass), await hass_ws_client(hass, guest(RING))
    for who, light, name, code in (
        (reader, RING, switch, "unauthorized"),
        (client, RING, "switch.other", "not_found"),
        (client, "light.gone", switch, "not_found"),
        (client, "light.other_ring", switch, "not_found"),
    ):
        answer = await send(who, "take_back", entity_id=light, indicator=name)
        assert answer["error"]["code"] == code
    await sleep(1)
    assert not ring.lit()
    await send(client, "take_back", entity_id=RING, indicator=switch)
    await sleep(1)
    assert ring.lit() == lit != {}


async def test_follows_an_indicator_that_stays_dark(hass, hass_ws_client, ring):
    await put(hass, SOURCE, "off")
    await add_indicator(ring, show_after=60)
    client = await hass_ws_client(hass)
    await send(client, "subscribe_light", entity_id=RING)
    await client.receive_json()
    for state, reason in (("on", "waiting"), ("off", "normal")):
        await put(hass, SOURCE, state)
        (seen,) = (await client.receive_json())["event"]["indicators"]
        assert seen["reason"] == reason
