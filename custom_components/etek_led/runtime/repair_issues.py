"""The repair issues: a bus that cannot be found, an extension without its light."""

from homeassistant.config_entries import (
    SIGNAL_CONFIG_ENTRY_CHANGED,
    ConfigEntry,
    ConfigEntryChange,
)
from homeassistant.core import HomeAssistant, callback
from homeassistant.helpers import issue_registry as ir
from homeassistant.helpers.dispatcher import async_dispatcher_connect

from ..const import CONF_BUS, DOMAIN
from ..storage.subentries import Part

DARK_EXTENSION = "dark_extension"


@callback
def async_setup_issues(hass: HomeAssistant) -> None:
    """Withdraw a disabled chip's issue. One that never loaded gets no unload."""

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
        translation_key="bus_lost",
        # The name is for the title only: descriptions are read as Markdown.
        translation_placeholders={"name": entry.title, "bus": entry.data[CONF_BUS]},
    )


@callback
def async_clear_bus_issue(hass: HomeAssistant, entry: ConfigEntry) -> None:
    """Withdraw the issue, if it stands."""
    ir.async_delete_issue(hass, DOMAIN, _issue_id(entry))


@callback
def async_report_dark_extensions(hass: HomeAssistant, parts: list[Part]) -> None:
    """Have an issue for each of these extensions, and for no other."""
    wanted = {f"{DARK_EXTENSION}_{part.subentry_id}": part for part in parts}
    for domain, issue_id in list(ir.async_get(hass).issues):
        is_ours = domain == DOMAIN and issue_id.startswith(DARK_EXTENSION)
        if is_ours and issue_id not in wanted:
            ir.async_delete_issue(hass, DOMAIN, issue_id)
    for issue_id, part in wanted.items():
        entry = hass.config_entries.async_get_known_entry(part.entry_id)
        ir.async_create_issue(
            hass,
            DOMAIN,
            issue_id,
            is_fixable=False,
            severity=ir.IssueSeverity.WARNING,
            translation_key=DARK_EXTENSION,
            translation_placeholders={
                "name": entry.subentries[part.subentry_id].title,
                "chip": entry.title,
            },
        )


def _issue_id(entry: ConfigEntry) -> str:
    return f"bus_lost_{entry.entry_id}"
