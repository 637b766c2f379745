import pytest

from tests.support.indicators import RING


async def send(client, command, **fields):
    await client.send_json_auto_id({"type": f"etek_led/{command}", **fields})
    while (answer := await client.receive_json())["type"] != "result":
        pass
    return answer


@pytest.fixture
def picture(hass, hass_ws_client, hass_access_token):
    """Take the first picture of a feed."""

    async def picture(command="subscribe_light", token=hass_access_token, **fields):
        client = await hass_ws_client(hass, token)
        assert (await send(client, command, **fields or {"entity_id": RING}))["success"]
        return (await client.receive_json())["event"]

    return picture


@pytest.fixture
def guest(hass_read_only_user, hass_read_only_access_token):
    """Return the token of a user who may read only these entities."""

    def guest(*entity_ids):
        allowed = {entity_id: {"read": True} for entity_id in entity_ids}
        hass_read_only_user.mock_policy({"entities": {"entity_ids": allowed}})
        return hass_read_only_access_token

    return guest
