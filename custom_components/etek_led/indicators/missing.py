"""The repairs for an indicator whose source or light has been deleted."""

from collections.abc import Callable, Iterable

from homeassistant.config_entries import ConfigSubentry
from homeassistant.core import CoreState, HassJob, HomeAssistant, callback
from homeassistant.helpers import entity_registry as er
from homeassistant.helpers.event import async_call_later
from homeassistant.helpers.start import async_at_started

from ..issues import async_report_issues
from ..storage.indicators import REGISTRY_IDS, named_entities

# An entity that is not in the registry may just be late, as an MQTT entity can be.
GRACE_SECONDS = 120
_REPAIRS = {"source": "indicator_source_deleted", "lights": "indicator_light_deleted"}


class MissingEntities:
    """A watch for entities that are neither in the registry nor have a state."""

    def __init__(
        self, hass: HomeAssistant, subentries: Callable[[], Iterable[ConfigSubentry]]
    ) -> None:
        self._hass = hass
        self._subentries = subentries
        self._seen: set[str] = set()
        self._has_started = self._is_overdue = False
        self._cancel_timer: Callable[[], None] | None = None

    @callback
    def async_start(self) -> None:
        """Raise no repair until Home Assistant has started."""
        async_at_started(self._hass, self._started)

    @callback
    def check(self) -> None:
        """Raise the repairs that are true now, and withdraw the others."""
        if self._hass.is_stopping or self._hass.state is CoreState.stopped:
            return
        issues: dict[str, dict[str, dict[str, str]]] = {name: {} for name in _REPAIRS}
        for subentry in self._subentries():
            for name, named in named_entities(subentry.data).items():
                if gone := [e for e in named if self._is_deleted(e, subentry)]:
                    details = {"name": subentry.title, "entity": ", ".join(gone)}
                    issues[name][subentry.subentry_id] = details
        for name, kind in _REPAIRS.items() if self._has_started else ():
            async_report_issues(self._hass, kind, issues[name])

    def _is_deleted(self, entity_id: str, subentry: ConfigSubentry) -> bool:
        hass = self._hass
        if hass.states.get(entity_id) or er.async_get(hass).async_get(entity_id):
            self._seen.add(entity_id)
            return False
        was_registered = entity_id in subentry.data.get(REGISTRY_IDS, ())
        if was_registered or entity_id in self._seen or self._is_overdue:
            return True
        if self._has_started and not self._cancel_timer:
            job = HassJob(self._grace_is_over, cancel_on_shutdown=True)
            self._cancel_timer = async_call_later(hass, GRACE_SECONDS, job)
        return False

    @callback
    def _started(self, _hass: HomeAssistant) -> None:
        self._has_started = True
        self.check()

    @callback
    def _grace_is_over(self, _now: object) -> None:
        self._is_overdue = True
        self.check()
