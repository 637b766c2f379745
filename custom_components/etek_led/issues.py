"""Raises and withdraws the issues that Home Assistant lists under Repairs."""

from collections.abc import Mapping

from homeassistant.config_entries import (
    SIGNAL_CONFIG_ENTRY_CHANGED,
    ConfigEntry,
    ConfigEntryChange,
)
from homeassistant.core import HomeAssistant, callback
from homeassistant.helpers import issue_registry as ir
from homeassistant.helpers.dispatcher import async_dispatcher_connect

from .buses.node.directory import is_node
from .const import CONF_ADAPTER, CONF_BUS, DOMAIN


@callback
def async_setup_issues(hass: HomeAssistant) -> None:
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


@callback
def async_report_issues(
    hass: HomeAssistant, kind: str, issues: Mapping[str, Mapping[str, str]]
) -> None:
    """Raise these issues, and withdraw every other issue of the same kind.

    `kind` is the translation key. `issues` has each issue's placeholders, under the
    ID of whatever the issue is about.
    """
    wanted = {f"{kind}_{subject}": details for subject, details in issues.items()}
    for (domain, issue_id), issue in list(ir.async_get(hass).issues.items()):
        if (domain, issue.translation_key) == (DOMAIN, kind) and issue_id not in wanted:
            ir.async_delete_issue(hass, DOMAIN, issue_id)
    for issue_id, details in wanted.items():
        ir.async_create_issue(
            hass,
            DOMAIN,
            issue_id,
            is_fixable=False,
            severity=ir.IssueSeverity.WARNING,
            translation_key=kind,
            translation_placeholders=dict(details),
        )


def _issue_id(entry: ConfigEntry) -> str:
    return f"bus_lost_{entry.entry_id}"
