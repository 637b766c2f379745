"""The repairs that say why an indicator cannot do its job."""

from collections.abc import Callable, Collection, Iterator
from typing import NamedTuple

from homeassistant.config_entries import ConfigEntry, ConfigSubentry
from homeassistant.core import CoreState, HassJob, HomeAssistant, callback
from homeassistant.helpers import entity_registry as er, issue_registry as ir
from homeassistant.helpers.event import async_call_later

from ..const import DOMAIN
from ..lights.groups import lights_behind
from ..storage.indicators import REGISTRY_IDS, named_entities
from ..typed.errors import ECHO_IN_ACTION
from ..typed.text import as_markdown
from .indicator import Indicator
from .read import as_word
from .source import Source, exists

# An entity that is not in the registry may just be late, as an MQTT entity can be.
GRACE_SECONDS = 120
_DELETED = {
    "source": "indicator_source_deleted",
    "lights": "indicator_light_deleted",
    "only_while": "indicator_condition_deleted",
}
# The indicator's form cannot mend these.
_ELSEWHERE = {"indicator_chip_disabled", "indicator_no_data"}


class Listed(NamedTuple):
    """An indicator as it is stored, whether or not it is running."""

    entry: ConfigEntry
    subentry: ConfigSubentry
    unreadable: list[str]  # the names of such settings


class Repairs:
    """The repairs of all indicators. Checking one indicator does not touch the rest."""

    def __init__(self, hass: HomeAssistant, check_all: Callable[[], None]) -> None:
        self.has_started = False  # until then, entities are still arriving
        self._hass = hass
        self._check_all = check_all
        self._raised: dict[str, dict[str, dict[str, str]]] = {}  # by indicator and kind
        self._seen: set[str] = set()
        self._is_waiting = self._is_overdue = False

    @callback
    def check(self, listed: Listed, indicator: Indicator | None) -> None:
        """Raise the repairs that are true of one indicator, and withdraw its others."""
        if self._hass.is_stopping or self._hass.state is CoreState.stopped:
            return
        entry, subentry, _ = listed
        if not (problems := dict(self._problems(listed, indicator))):
            self._report(subentry.subentry_id, {})
        elif self.has_started:
            names = {"name": subentry.title, "chip": as_markdown(entry.title)}
            wanted = {kind: names | details for kind, details in problems.items()}
            self._report(subentry.subentry_id, wanted)

    @callback
    def keep_only(self, keys: Collection[str]) -> None:
        """Withdraw the repairs of indicators that have been deleted."""
        for key in self._raised.keys() - keys:
            self._report(key, {})

    def _report(self, key: str, wanted: dict[str, dict[str, str]]) -> None:
        for kind in self._raised.pop(key, {}).keys() - wanted.keys():
            ir.async_delete_issue(self._hass, DOMAIN, f"{kind}_{key}")
        for kind, details in wanted.items():
            self._raised[key] = wanted
            ir.async_create_issue(
                self._hass,
                DOMAIN,
                f"{kind}_{key}",
                data={"subentry_id": key},
                is_fixable=kind not in _ELSEWHERE,
                severity=ir.IssueSeverity.WARNING,
                translation_key=kind,
                translation_placeholders=details,
            )

    def _problems(
        self, listed: Listed, indicator: Indicator | None
    ) -> Iterator[tuple[str, dict[str, str]]]:
        entry, subentry, unreadable = listed
        if unreadable:
            yield "indicator_unreadable", {"settings": ", ".join(unreadable)}
        elif entry.disabled_by:
            if any(
                x.enabled for x in lights_behind(self._hass, subentry.data["lights"])
            ):
                yield "indicator_chip_disabled", {}
        elif indicator:
            gone = {
                name: [e for e in dict.fromkeys(named) if self._is_deleted(e, subentry)]
                for name, named in named_entities(subentry.data).items()
            }
            for name, entity_ids in gone.items():
                if entity_ids:
                    yield _DELETED[name], {"entity": ", ".join(entity_ids)}
            if error := indicator.only_while.error:
                details = {"error": as_markdown(error, 3 * ECHO_IN_ACTION)}
                yield "indicator_condition_broken", details
            if not gone["source"]:
                yield from self._of_source(indicator)

    def _of_source(self, indicator: Indicator) -> Iterator[tuple[str, dict[str, str]]]:
        settings = indicator.settings
        about = {"entity": settings.source}
        entity = er.async_get(self._hass).async_get(settings.source)
        if entity and entity.disabled:
            yield "indicator_source_disabled", about
        elif indicator.record.is_gap_long and indicator.is_on:
            silent = sorted(indicator.unknown_members) or [settings.source]
            yield "indicator_no_data", {"entity": ", ".join(silent)}
        if indicator.feedback.has_stopped:
            yield "indicator_loop", about
        state = self._hass.states.get(settings.source)
        has_options = state and "options" in state.attributes
        if has_options and settings.show == "alert" and not settings.has_limits:
            source = Source.describe(self._hass, settings.source, settings.attribute)
            options = set(map(as_word, source.options))
            gone = [s for s in settings.all_states if as_word(s) not in options]
            if options and gone:
                states = as_markdown(", ".join(gone))
                yield "indicator_option_gone", about | {"states": states}

    def _is_deleted(self, entity_id: str, subentry: ConfigSubentry) -> bool:
        hass = self._hass
        if exists(hass, entity_id):
            self._seen.add(entity_id)
            return False
        was_registered = entity_id in subentry.data.get(REGISTRY_IDS, ())
        if was_registered or entity_id in self._seen or self._is_overdue:
            return True
        if self.has_started and not self._is_waiting:
            self._is_waiting = True
            job = HassJob(self._grace_is_over, cancel_on_shutdown=True)
            async_call_later(hass, GRACE_SECONDS, job)
        return False

    @callback
    def _grace_is_over(self, _now: object) -> None:
        self._is_overdue = True
        self._check_all()
