"""The nodes that Home Assistant's ESPHome integration knows, read from its entries."""

from collections import Counter
from dataclasses import dataclass, field
from typing import Final

from homeassistant.const import CONF_HOST, CONF_PASSWORD, CONF_PORT
from homeassistant.core import HomeAssistant

from .requests import ACTION

ESPHOME: Final = "esphome"
DEFAULT_PORT: Final = 6053
# Starts both a node's bus, `esphome:hall`, and its fingerprint, `esphome:<MAC>`.
PREFIX: Final = f"{ESPHOME}:"


@dataclass(frozen=True)
class Access:
    """Where a node is, and what lets us in."""

    host: str
    port: int
    key: str | None = field(repr=False)
    password: str | None = field(repr=False)


@dataclass(frozen=True)
class Node:
    """A node whose ESPHome entry is enabled. Its MAC address tells it from others."""

    mac: str
    name: str
    title: str
    access: Access

    @property
    def bus(self) -> str:
        """What the user types to choose it."""
        return PREFIX + self.name

    @property
    def fingerprint(self) -> str:
        """What a chip's entry stores to find it again."""
        return PREFIX + self.mac


def is_node(bus: str) -> bool:
    """Whether a typed bus, or a stored fingerprint, means a node."""
    return bus.strip().lower().startswith(PREFIX)


def list_nodes(hass: HomeAssistant) -> list[Node]:
    """Return the nodes by name, whether or not they are online."""
    entries = hass.config_entries.async_entries(
        ESPHOME, include_ignore=False, include_disabled=False
    )
    nodes = [
        Node(
            mac=entry.unique_id.lower(),
            name=entry.data.get("device_name") or entry.unique_id,
            title=entry.title,
            access=Access(
                entry.data[CONF_HOST],
                entry.data.get(CONF_PORT, DEFAULT_PORT),
                entry.data.get("noise_psk") or None,
                entry.data.get(CONF_PASSWORD) or None,
            ),
        )
        for entry in entries
        if entry.unique_id and CONF_HOST in entry.data
    ]
    return sorted(nodes, key=lambda node: node.name)


def find_node(hass: HomeAssistant, fingerprint: str) -> Node | None:
    """Return the node with this fingerprint."""
    return next((n for n in list_nodes(hass) if n.fingerprint == fingerprint), None)


def node_choices(hass: HomeAssistant) -> dict[str, Node]:
    """Return the nodes as buses to choose. Two with one name go by MAC address."""
    nodes = list_nodes(hass)
    uses = Counter(node.bus for node in nodes)
    return {n.bus if uses[n.bus] == 1 else n.fingerprint: n for n in nodes}


def typed_node(hass: HomeAssistant, text: str) -> tuple[str, str] | None:
    """Return the bus and the fingerprint that a text such as `esphome:hall` means."""
    typed = "".join(text.lower().split())
    choices = ((bus, node.fingerprint) for bus, node in node_choices(hass).items())
    return next((choice for choice in choices if typed in choice), None)


def lends_its_bus(hass: HomeAssistant, node: Node) -> bool:
    """Whether the ESPHome integration has seen our package on the node."""
    return hass.services.has_service(ESPHOME, f"{node.name.replace('-', '_')}_{ACTION}")
