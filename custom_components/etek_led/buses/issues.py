"""The repair for a chip whose bus cannot be found."""

from homeassistant.config_entries import (
    SIGNAL_CONFIG_ENTRY_CHANGED,
    ConfigEntry,
    ConfigEntryChange,
)
from homeassistant.core import HomeAssistant, callback
from homeassistant.helpers import issue_registry as ir
from homeassistant.helpers.dispatcher import async_dispatcher_connect

from ..const import CONF_ADAPTER, CONF_BUS, DOMAIN
from .node.directory import is_node


@callback
def async_setup_bus_issues(hass: HomeAssistant) -> None:
    """Withdraw a chip's bus issue when the chip is disabled.

    Unloading cannot do that, because a chip that never loaded is not unloaded.
    """

    @callback
    def entry_changed(_change: ConfigEntryChange, entry: ConfigEntry) -> None:
        if entry.domain == DOMAIN and entry.disabled_by:
            async_clear_bus_issue(hass, entry)

    async_dispatcher_connect(hass, SIGNAL_CONFIG_ENTRY_CHANGED, entry_changed)


@callback
def async_raise_bus_issue(hass: HomeAssistant, entry: ConfigEntry) -> None:
    """Ask the user to choose the chip's bus again."""
    ir.async_create_issue(
        hass,
        DOMAIN,
        _issue_id(entry),
        data={"entry_id": entry.entry_id},
        is_fixable=True,
        severity=ir.IssueSeverity.ERROR,
        translation_key="node_lost"
        if is_node(entry.data[CONF_ADAPTER])
        else "bus_lost",
        # The name is for the title only: descriptions are read as Markdown.
        translation_placeholders={"name": entry.title, "bus": entry.data[CONF_BUS]},
    )


@callback
def async_clear_bus_issue(hass: HomeAssistant, entry: ConfigEntry) -> None:
    """Withdraw a chip's bus issue, if it has one."""
    ir.async_delete_issue(hass, DOMAIN, _issue_id(entry))


def _issue_id(entry: ConfigEntry) -> str:
    return f"bus_lost_{entry.entry_id}"
