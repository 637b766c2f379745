"""What the card's tests share."""

from playwright.sync_api import expect

from devtools.client import PASSWORD, Client

MARKUP = "<img src=x>"
RED, BLACK = "rgb(255, 0, 0)", "rgb(0, 0, 0)"


def notify(client, entity_id, name, **data):
    data |= {"entity_id": entity_id, "id": name, "until_dismissed": True}
    client.action("etek_led.notify", **data)


def attributes(client, entity_id):
    return client.get(f"/api/states/{entity_id}")["attributes"]


def rows(card):
    return expect(card.get_by_role("listitem"))


def slow_double_click(page, target, *, touch=False):
    """Click twice on one place, slowly enough for the card to change between."""
    target.scroll_into_view_if_needed()
    box = target.bounding_box()
    x, y = box["x"] + box["width"] / 2, box["y"] + box["height"] / 2
    session = page.context.new_cdp_session(page)
    # The events bring their own times, so that a busy machine cannot part them.
    start = page.evaluate("Date.now() / 1000")
    for count in (1, 2):
        when = {"timestamp": start + count / 5}
        if touch:
            for kind, points in (("touchStart", [{"x": x, "y": y}]), ("touchEnd", [])):
                event = {"type": kind, "touchPoints": points}
                session.send("Input.dispatchTouchEvent", event | when)
        else:
            for kind in ("mousePressed", "mouseReleased"):
                event = {"type": kind, "x": x, "y": y, "button": "left"}
                session.send("Input.dispatchMouseEvent", event | {"clickCount": count})
        page.wait_for_timeout(700)


def add_user(owner, name, group):
    """Return a new user's ID and tokens."""
    user = owner.command("config/auth/create", name=name, group_ids=[group])["user"]
    owner.command(
        "config/auth_provider/homeassistant/create",
        user_id=user["id"],
        username=name,
        password=PASSWORD,
    )
    client = Client(owner.url, name)
    assert client.try_log_in()
    return user["id"], client.tokens
