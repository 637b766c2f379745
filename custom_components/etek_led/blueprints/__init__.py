"""Puts the blueprints in this folder into Home Assistant's list."""

from contextlib import suppress
from hashlib import sha256
from importlib.util import find_spec
from pathlib import Path

from homeassistant.components.automation.config import AUTOMATION_BLUEPRINT_SCHEMA
from homeassistant.components.automation.helpers import async_get_blueprints
from homeassistant.components.blueprint import Blueprint
from homeassistant.core import HomeAssistant, callback
from homeassistant.exceptions import ServiceNotFound
from homeassistant.helpers.start import async_at_started
from homeassistant.util.yaml import Input, load_yaml_dict

from ..const import DOMAIN, LOGGER
from ..storage.memory import Memory

# What may happen to a voice timer without a change of its list's state.
VOICE_TIMER_EVENTS = ("timer_time_changed", "timer_finished", "timer_cancelled")


@callback
def async_setup_blueprints(hass: HomeAssistant, memory: Memory) -> None:
    """Install them after the start, when Home Assistant has copied its own."""

    async def install(_hass: HomeAssistant) -> None:
        try:
            await _async_install(hass, memory)
        except OSError as err:
            LOGGER.warning("The blueprints could not be installed: %s", err)

    async_at_started(hass, install)


async def _async_install(hass: HomeAssistant, memory: Memory) -> None:
    """Add the new ones, and update those that are still as we wrote them."""
    installed = async_get_blueprints(hass)
    await installed.async_populate()  # it would not, once we have made its folder
    for source in await hass.async_add_executor_job(_sources):
        path = f"{DOMAIN}/{source.name}"
        blueprint, ours, theirs = await hass.async_add_executor_job(
            _read, source, installed.blueprint_folder / path
        )
        written = memory.blueprints.get(source.name)
        if theirs == written != ours:
            with suppress(ServiceNotFound):  # there are no automations to reload
                await installed.async_add_blueprint(
                    blueprint, path, allow_override=True
                )
        elif written and theirs != ours:
            continue
        if written != ours:
            memory.blueprints[source.name] = ours
            memory.changed()


def _sources() -> list[Path]:
    return sorted(Path(__file__).parent.glob("*.yaml"))


def _read(source: Path, copy: Path) -> tuple[Blueprint, str, str | None]:
    """Return a blueprint, its digest, and that of the user's copy if there is one."""
    data = load_yaml_dict(source)
    # An unknown trigger fails an automation, even if it is disabled.
    if source.stem == "timer" and find_spec("homeassistant.components.timer_list"):
        data["triggers"] += [
            {
                "id": "voice",
                "trigger": f"timer_list.{event}",
                "target": {"entity_id": Input("source")},
                "enabled": "{{ is_list }}",
            }
            for event in VOICE_TIMER_EVENTS
        ]
    blueprint = Blueprint(data, schema=AUTOMATION_BLUEPRINT_SCHEMA)
    theirs = _digest(copy.read_text("utf-8", "replace")) if copy.exists() else None
    return blueprint, _digest(blueprint.yaml()), theirs


def _digest(text: str) -> str:
    return sha256(text.encode()).hexdigest()
