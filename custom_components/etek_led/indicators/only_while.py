"""Following the conditions of `only_while`, which Home Assistant judges for us."""

import asyncio
from collections.abc import Callable, Sequence
from contextlib import ExitStack
from contextvars import copy_context
from datetime import timedelta
from typing import Any

from homeassistant.const import CONF_TARGET, CONF_VALUE_TEMPLATE
from homeassistant.core import HomeAssistant, callback
from homeassistant.helpers import (
    condition,
    config_validation as cv,
    entity_registry as er,
    trace,
)
from homeassistant.helpers.event import async_track_time_interval
from homeassistant.helpers.target import (
    TargetSelection,
    async_extract_referenced_entity_ids,
)
from homeassistant.helpers.template import Template
from homeassistant.helpers.typing import ConfigType

from .kinds import plain
from .read import value_of

POLL = timedelta(seconds=1)
SETUP_SECONDS = 10


class OnlyWhile:
    """The conditions of one indicator. They must all be true."""

    def __init__(self, hass: HomeAssistant, configs: Sequence[Any]) -> None:
        self.configs = configs
        self.holds: bool | None = None if configs else True  # None: cannot be judged
        self.error: str | None = None  # why it could not be set up
        self._hass = hass
        self._checkers: list[tuple[condition.ConditionChecker, ConfigType]] = []
        self.on_change: Callable[[], None] = lambda: None
        self._cleanup = ExitStack()

    @property
    def entity_ids(self) -> set[str]:
        """The entities that the conditions name."""
        return {e for _, config in self._checkers for e in _named(self._hass, config)}

    @callback
    def start(self, on_change: Callable[[], None]) -> None:
        """Follow the conditions, and call `on_change` when the result changes."""

        async def follow() -> None:
            await self.async_set_up()
            self.on_change = on_change
            on_change()

        if self.configs:
            task = self._hass.async_create_background_task(follow(), "only_while")
            self._cleanup.callback(task.cancel)

    @callback
    def stop(self) -> None:
        """Stop following the conditions."""
        self._cleanup.close()

    async def async_set_up(self) -> None:
        """Judge the conditions from now on, or else set `error`."""
        try:
            async with asyncio.timeout(SETUP_SECONDS):
                for config in cv.CONDITIONS_SCHEMA(plain(self.configs)):
                    await self._async_add(config)
        except Exception as err:  # noqa: BLE001 - any integration can bring conditions
            self.error = str(err) or type(err).__name__
            return
        if any(checker.needs_polling for checker, _ in self._checkers):
            self._cleanup.callback(
                async_track_time_interval(
                    self._hass, self._check, POLL, cancel_on_shutdown=True
                )
            )
        self._check()

    async def _async_add(self, config: dict[str, Any]) -> None:
        hass = self._hass
        config = await condition.async_validate_condition_config(hass, config)
        checker = await condition.async_from_config(hass, config)
        self._cleanup.callback(checker.async_unload)
        self._cleanup.callback(await checker.async_track_changes(self._check))
        self._checkers.append((checker, config))

    @callback
    def _check(self, _now: object = None) -> None:
        if self.error:
            return
        # In a context of its own, or each check would add to somebody's trace.
        results = [copy_context().run(self._judge, *one) for one in self._checkers]
        holds = False if False in results else None if None in results else True
        if holds != self.holds:
            self.holds = holds
            self.on_change()

    def _judge(
        self, checker: condition.ConditionChecker, config: ConfigType
    ) -> bool | None:
        trace.trace_clear()
        try:
            with trace.suppress_template_error_logging():
                if checker.async_check() is not False:
                    return True
                # Home Assistant says "false" of an entity that is unavailable, too.
                return None if _lacks_data(self._hass, config) else False
        except Exception:  # noqa: BLE001 - as above
            return None


def _named(hass: HomeAssistant, config: ConfigType) -> set[str]:
    registry, named = er.async_get(hass), condition.async_extract_entities(config)
    return {er.async_resolve_entity_id(registry, one) or one for one in named}


def _lacks_data(hass: HomeAssistant, config: ConfigType) -> bool:
    """Whether a condition reads an entity, or a whole target, that has no data."""

    def has_data(entity_id: str) -> bool:
        return value_of(hass.states.get(entity_id), None) is not None

    if parts := config.get("conditions"):
        return any(_lacks_data(hass, part) for part in parts)
    read = _named(hass, config)
    if isinstance(template := config.get(CONF_VALUE_TEMPLATE), Template):
        read |= template.async_render_to_info().entities
    if not all(map(has_data, read)):
        return True
    selection = TargetSelection(config.get(CONF_TARGET) or {})
    found = async_extract_referenced_entity_ids(hass, selection).indirectly_referenced
    return bool(found) and not any(map(has_data, found))
