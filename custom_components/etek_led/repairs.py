"""The repairs that lead into a form: that of a chip, or that of an indicator."""

from typing import Any

from homeassistant.components.repairs import (
    ConfirmRepairFlow,
    FlowType,
    RepairsFlow,
    RepairsFlowResult,
)
from homeassistant.config_entries import SOURCE_RECONFIGURE
from homeassistant.core import HomeAssistant
from homeassistant.helpers import issue_registry as ir

from .const import DOMAIN, SUBENTRY_INDICATOR
from .indicators.subentries import find_indicator


class OpenFormFlow(RepairsFlow):
    """A repair flow that opens a form. The issue stays until its cause is gone."""

    def __init__(self, about: dict[str, Any]) -> None:
        self._about = about  # an `entry_id` or a `subentry_id`

    async def async_step_init(
        self, _user_input: dict[str, Any] | None = None
    ) -> RepairsFlowResult:
        """Go to the only step."""
        return await self.async_step_confirm()

    async def async_step_confirm(
        self, user_input: dict[str, Any] | None = None
    ) -> RepairsFlowResult:
        """Explain the problem, and then open the form."""
        if user_input is None:
            issue = ir.async_get(self.hass).async_get_issue(DOMAIN, self.issue_id)
            return self.async_show_form(
                step_id="confirm",
                description_placeholders=issue.translation_placeholders
                if issue
                else {},
            )
        entries, key = self.hass.config_entries, self._about.get("subentry_id")
        if not key:
            chip_form = await entries.flow.async_init(
                DOMAIN,
                context={
                    "source": SOURCE_RECONFIGURE,
                    "entry_id": self._about["entry_id"],
                },
            )
            next_flow = FlowType.CONFIG_FLOW, chip_form["flow_id"]
            return self.async_abort(reason="reconfigure", next_flow=next_flow)
        if not (found := find_indicator(self.hass, key)):
            return self.async_create_entry(data={})
        form = await entries.subentries.async_init(
            (found[0].entry_id, SUBENTRY_INDICATOR),
            context={"source": SOURCE_RECONFIGURE, "subentry_id": key},
        )
        next_flow = FlowType.CONFIG_SUBENTRIES_FLOW, form["flow_id"]
        return self.async_abort(reason="reconfigure", next_flow=next_flow)


async def async_create_fix_flow(
    _hass: HomeAssistant, _issue_id: str, data: dict[str, Any] | None
) -> RepairsFlow:
    """Return an issue's flow. An issue without data only needs to be confirmed."""
    return OpenFormFlow(data) if data else ConfirmRepairFlow()
