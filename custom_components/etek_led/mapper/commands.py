"""The websocket commands of the mapper's page. All are for administrators.

The page holds the answers and sends all of them each time, so the server remembers
nothing between two steps, and the page can go on after a lost connection.
"""

from dataclasses import asdict
from functools import partial
from typing import Any

import voluptuous as vol

from homeassistant.components import websocket_api
from homeassistant.components.websocket_api import ActiveConnection
from homeassistant.core import HomeAssistant, callback
from homeassistant.helpers.typing import VolDictType

from ..const import DOMAIN
from ..typed.errors import FormError
from ..typed.outputs import format_outputs
from .inference import UnexpectedAnswerError, next_step
from .inference.steps import Guess, Step
from .saving import plans_for
from .session import DATA_SESSIONS, Session
from .subject import MapperError, Subject

_SO_FAR: VolDictType = {
    vol.Required("entry_id"): str,
    vol.Optional("light"): vol.Any(str, None),
    vol.Required("answers"): [vol.Any(int, str, None)],
}


@websocket_api.require_admin
@websocket_api.websocket_command(
    {vol.Required("type"): f"{DOMAIN}/mapper/step", **_SO_FAR}
)
@websocket_api.async_response
async def websocket_step(
    hass: HomeAssistant, connection: ActiveConnection, msg: dict[str, Any]
) -> None:
    """Send the step after these answers, and show it until the page unsubscribes."""
    connection.subscriptions[msg["id"]] = lambda: None
    try:
        subject, step = await _async_replay(hass, msg)
    except MapperError as err:
        connection.subscriptions.pop(msg["id"], None)
        _send_error(connection, msg, err)
        return
    if msg["id"] not in connection.subscriptions:  # the page has gone meanwhile
        return
    connection.send_result(msg["id"])
    connection.send_event(msg["id"], {"step": _describe(subject, step)})
    Session(connection, msg["id"], subject).start(step)


@websocket_api.require_admin
@websocket_api.websocket_command({vol.Required("type"): f"{DOMAIN}/mapper/keep_alive"})
@callback
def websocket_keep_alive(
    hass: HomeAssistant, connection: ActiveConnection, msg: dict[str, Any]
) -> None:
    """Keep showing the step of this connection's page."""
    for session in hass.data.get(DATA_SESSIONS, {}).values():
        if session.connection is connection:
            session.keep_alive()
    connection.send_result(msg["id"])


@websocket_api.require_admin
@websocket_api.websocket_command(
    {
        vol.Required("type"): f"{DOMAIN}/mapper/save",
        **_SO_FAR,
        vol.Required("name"): str,
        vol.Required("plan"): dict,
    }
)
@websocket_api.async_response
async def websocket_save(
    hass: HomeAssistant, connection: ActiveConnection, msg: dict[str, Any]
) -> None:
    """Save the guess after these answers, by the plan that the page has shown."""
    try:
        subject, step = await _async_replay(hass, msg)
        plans = plans_for(subject, step) if isinstance(step, Guess) else []
        # If a light was edited meanwhile, saving could do more than the page said.
        if plan := next((p for p in plans if p.describe() == msg["plan"]), None):
            connection.send_result(msg["id"], {"light": plan.save(msg["name"])})
        else:
            connection.send_error(msg["id"], "plan_changed", "plan_changed")
    except MapperError as err:
        _send_error(connection, msg, err)
    except FormError as err:
        connection.send_error(
            msg["id"], "refused", err.key, err.key, DOMAIN, err.details
        )


def _send_error(
    connection: ActiveConnection, msg: dict[str, Any], err: MapperError
) -> None:
    code = err.code
    connection.send_error(msg["id"], code, code, code, DOMAIN, err.placeholders)


async def _async_replay(
    hass: HomeAssistant, msg: dict[str, Any]
) -> tuple[Subject, Step]:
    """Return what the page works on, and the step that follows its answers."""
    find = partial(Subject.find, hass, msg["entry_id"], msg.get("light"))
    boards = find().boards
    try:
        # On the event loop, this could hold up the frames of other chips.
        step = await hass.async_add_executor_job(next_step, boards, msg["answers"])
    except UnexpectedAnswerError as err:
        raise MapperError("answers_changed") from err
    if (subject := find()).boards != boards:
        raise MapperError("answers_changed")
    # The chip would show the alert, so the user could not see the step.
    for chip in subject.chips.values():
        if chip.has_urgent_alert:
            raise MapperError("urgent_alert", chip=chip.entry.title)
    return subject, step


def _describe(subject: Subject, step: Step) -> dict[str, Any]:
    """Return a step as the page needs it."""
    boards, parts = subject.boards, subject.parts
    rings = {} if subject.light else subject.shared_rings
    common = {
        "chip": parts[step.board].entry.title,
        "light": subject.light.title if subject.light else None,
        "board": step.board,
        "board_count": len(boards),
        "output_count": len(boards[step.board].outputs),
        "extension_pixels": sum(len(board.pixels) for board in boards[1:]),
        "shared_rings": [{"id": key, "name": name} for key, name in rings.items()],
    }
    if not isinstance(step, Guess):
        return common | asdict(step)
    return common | {
        "ask": "guess",
        "choices": step.choices,
        "seen": step.seen,
        "dark": format_outputs(step.dark),
        "plans": [plan.describe() for plan in plans_for(subject, step)],
    }
