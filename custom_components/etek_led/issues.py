"""Raises and withdraws the issues that Home Assistant lists under Repairs."""

from collections.abc import Mapping

from homeassistant.core import HomeAssistant, callback
from homeassistant.helpers import issue_registry as ir

from .const import DOMAIN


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
