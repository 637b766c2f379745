"""Installs the blueprints of this folder into Home Assistant's list of blueprints."""

from contextlib import suppress
from hashlib import sha256
from importlib.util import find_spec
from pathlib import Path

from homeassistant.components.automation.config import AUTOMATION_BLUEPRINT_SCHEMA
from homeassistant.components.automation.helpers import async_get_blueprints
from homeassistant.components.blueprint import Blueprint
from homeassistant.core import HomeAssistant, callback
from homeassistant.exceptions import HomeAssistantError, ServiceNotFound
from homeassistant.helpers.start import async_at_started
from homeassistant.util.yaml import Input, load_yaml_dict

from ..const import DOMAIN, LOGGER
from ..storage.memory import Memory
from .automations import async_follow_automations

# These events of a voice timer can leave the state of its list unchanged.
VOICE_TIMER_EVENTS = ("timer_time_changed", "timer_finished", "timer_cancelled")
# How the digests of earlier releases begin, on Home Assistant 2026.10 and 2026.12.
# They identify an unedited copy even if our record of what we installed is lost.
RELEASED_DIGESTS = (
    # Release 1.1
    *("bcef193804c366c9", "bc9f3a87144a5933"),  # alert
    *("dde33d1027d46616", "819ae9f516f0052c"),  # level
    *("65d05e39327b40d3", "95bb6f0f1ce00d11"),  # timer
    *("b0cb563716233ffe", "6f5d7955366fb2f9"),  # voice assistant
    # Release 1.2
    *("6e1d5975248c251e", "9aa146b089f31342"),
    *("5aa2f366d71e0ec3", "2f3d61b5784ff25c"),
    *("d5ee7eea1d908eaf", "c3d09b742fbfdfe8"),
    *("8a837930d198f585", "9e1e053771edfce7"),
)


@callback
def async_setup_blueprints(hass: HomeAssistant, memory: Memory) -> None:
    """Install the blueprints after the start, and follow the automations using them."""

    async def install(_hass: HomeAssistant) -> None:
        errors: list[Exception] = []
        try:
            # Home Assistant copies its own examples only while there is no folder.
            await async_get_blueprints(hass).async_populate()
        except OSError as err:
            errors.append(err)
        for source in [] if errors else await hass.async_add_executor_job(_sources):
            try:
                await _async_install(hass, memory, source)
            except (OSError, HomeAssistantError) as err:
                errors.append(err)
        if errors:
            LOGGER.warning("The blueprints could not be installed: %s", errors[0])

    async_at_started(hass, install)
    async_follow_automations(hass)


async def _async_install(hass: HomeAssistant, memory: Memory, source: Path) -> None:
    """Add a new blueprint, or update its copy if the user has not edited that."""
    installed, path = async_get_blueprints(hass), f"{DOMAIN}/{source.name}"
    blueprint, ours, theirs = await hass.async_add_executor_job(
        _read, source, installed.blueprint_folder / path
    )
    written = memory.blueprints.get(source.name)
    is_released = theirs is not None and theirs.startswith(RELEASED_DIGESTS)
    if theirs != ours and (theirs == written or is_released):
        with suppress(ServiceNotFound):  # there are no automations to reload
            await installed.async_add_blueprint(blueprint, path, allow_override=True)
    elif written and theirs != ours:
        return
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
