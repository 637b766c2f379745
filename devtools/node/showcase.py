"""Joins a node to a running Home Assistant, and shows a ring behind it."""

from ..client import Client
from .network import HOST
from .node import Node

DASHBOARD = "etek-node"
RING = "light.hall_ring"


def join(client: Client, node: Node) -> str:
    """Add the node to the ESPHome integration, or tell it the node's new port.

    Return the ID of the node's entry.
    """
    path = "/api/config/config_entries"
    flow = client.post(f"{path}/flow", handler="esphome")
    result = client.post(
        f"{path}/flow/{flow['flow_id']}", host=HOST, port=node.network.port
    )
    if result["type"] == "form":
        raise RuntimeError(result)
    (entry,) = client.get(f"{path}/entry?domain=esphome")
    return entry["entry_id"]


def add_ring(client: Client) -> None:
    """Add the node's ET6038 as a ring, with a dashboard of its own."""
    entry_id = client.add_chip("Hall", "et6038", "ring", bus="esphome:hall")
    client.action("light.turn_on", entity_id=RING, effect="rainbow")
    card = {"type": "custom:etek-led-card"}
    cards = [card | {"entity": RING}, card | {"device_id": client.device_id(entry_id)}]
    client.add_dashboard(DASHBOARD, "ESPHome node", [cards[:1], cards[1:]])
