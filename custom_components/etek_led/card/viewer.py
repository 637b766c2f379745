"""The user who looks at a card, and what that user may see."""

from collections.abc import Callable
from math import inf
from typing import Any

from homeassistant.auth.models import User
from homeassistant.auth.permissions.const import POLICY_CONTROL, POLICY_READ
from homeassistant.config_entries import ConfigEntryState
from homeassistant.core import HomeAssistant
from homeassistant.util.signal_type import SignalType

from ..chips.chip import RunningChip
from ..coordinator import EtekConfigEntry
from ..lights.light import Light
from ..lights.registry import DATA_LIGHTS

# The picture of a chip or a light that cannot be shown.
AWAY: dict[str, Any] = {"available": False}


class Viewer:
    """A user for whom one picture is taken. It notes what that picture depends on."""

    def __init__(self, hass: HomeAssistant, user: User) -> None:
        self.hass = hass
        self.lights = hass.data[DATA_LIGHTS]
        self.chips_seen: set[str] = set()
        self.signals: set[SignalType[()]] = set()
        self.valid_until = inf  # when the picture changes, even if no output does
        self.fault: Exception | None = None
        self._permissions = user.permissions
        self._currents: dict[str, dict[int, float]] = {}

    def attempt[T, *Ts](self, draw: Callable[[*Ts], T], *arguments: *Ts) -> T | None:
        """Draw one part of the picture. A fault gives None, and spares the others."""
        try:
            return draw(*arguments)
        except Exception as err:  # noqa: BLE001
            self.fault = err
            return None

    def expires_at(self, time: float) -> None:
        """Have the picture taken again by this time."""
        self.valid_until = min(self.valid_until, time)

    def may_read(self, entity_id: str | None) -> bool:
        """Whether the user may see an entity's state."""
        return self._may(POLICY_READ, entity_id)

    def may_control(self, entity_id: str | None) -> bool:
        """Whether the user may change an entity."""
        return self._may(POLICY_CONTROL, entity_id)

    def chip(self, entry_id: str) -> RunningChip | None:
        """Return a chip, if it is loaded and answers."""
        self.chips_seen.add(entry_id)
        entry: EtekConfigEntry | None = self.hass.config_entries.async_get_entry(
            entry_id
        )
        if not entry or entry.state is not ConfigEntryState.LOADED:
            return None
        return entry.runtime_data.chip if entry.runtime_data.chip.available else None

    def chips_of(self, light: Light) -> list[RunningChip]:
        """Return those of a light's chips that are loaded and answer."""
        return [chip for part in light.parts if (chip := self.chip(part.entry_id))]

    def currents(self, entry_id: str) -> dict[int, float]:
        """Return each output's mA, worked out once for all the lights of a panel."""
        if entry_id not in self._currents and (chip := self.chip(entry_id)):
            chip.watch()
            self._currents[entry_id] = chip.currents
        return self._currents.get(entry_id, {})

    def _may(self, policy: str, entity_id: str | None) -> bool:
        return self._permissions.access_all_entities(policy) or bool(
            entity_id and self._permissions.check_entity(entity_id, policy)
        )
