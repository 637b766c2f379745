"""The repairs that tell the user about trouble with the storage file."""

from collections.abc import Sequence

from homeassistant.core import HomeAssistant, callback
from homeassistant.helpers import issue_registry as ir

from ..const import DOMAIN
from ..issues import async_report_issues
from .values import Reader

FOLDER = ".storage"
COPIED = "storage_copied"
NEWER = "storage_newer"
UNREADABLE = "storage_unreadable"
UNWRITABLE = "storage_unwritable"
MOST_PLACES = 30
LONGEST_PLACE = 120


@callback
def async_report_trouble(hass: HomeAssistant, kind: str | None) -> None:
    """Say why changes are not being saved. With None, withdraw that repair."""
    for each in (NEWER, UNREADABLE, UNWRITABLE):
        issues = {"file": {"file": f"{FOLDER}/{DOMAIN}"}} if each == kind else {}
        async_report_issues(hass, each, issues)


@callback
def async_report_copy(
    hass: HomeAssistant, copies: Sequence[str], reader: Reader
) -> None:
    """Name the last of these copies, and what only that copy still holds.

    The repair stays across restarts, until the user confirms it or its copy is gone.
    """
    wanted = [f"{COPIED}_{copy}" for copy in copies]
    for domain, issue_id in list(ir.async_get(hass).issues):
        if domain == DOMAIN and issue_id.startswith(COPIED) and issue_id not in wanted:
            ir.async_delete_issue(hass, DOMAIN, issue_id)
    ir.async_create_issue(
        hass,
        DOMAIN,
        wanted[-1],
        is_fixable=True,
        is_persistent=True,
        severity=ir.IssueSeverity.ERROR if reader.damaged else ir.IssueSeverity.WARNING,
        translation_key=COPIED,
        translation_placeholders={
            "file": f"{FOLDER}/{DOMAIN}",
            "copy": f"{FOLDER}/{copies[-1]}",
            "missing": _listed(reader.damaged),
            "unknown": _listed(reader.unknown),
        },
    )


def _listed(places: list[str]) -> str:
    """Write places as Markdown code, so that a user's name in them stays text."""
    # Saved effects come first, because they are the hardest to make again.
    ordered = sorted(dict.fromkeys(places), key=lambda p: not p.startswith("effects"))
    lines = [" ".join(place.replace("`", "'").split()) for place in ordered]
    shown = [f"`{line[:LONGEST_PLACE]}`" for line in lines[:MOST_PLACES]]
    return ", ".join(shown + ["…"] * (len(lines) > MOST_PLACES)) or "-"
