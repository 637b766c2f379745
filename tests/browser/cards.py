"""What the card's tests share."""

from playwright.sync_api import expect

MARKUP = "<img src=x>"
RED, BLACK = "rgb(255, 0, 0)", "rgb(0, 0, 0)"


def notify(client, entity_id, name, **data):
    data |= {"entity_id": entity_id, "id": name, "until_dismissed": True}
    client.action("etek_led.notify", **data)


def attributes(client, entity_id):
    return client.get(f"/api/states/{entity_id}")["attributes"]


def rows(card):
    return expect(card.get_by_role("listitem"))
