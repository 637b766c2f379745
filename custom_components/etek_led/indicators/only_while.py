"""Following the conditions of `only_while`, which Home Assistant judges for us."""

import asyncio
from collections.abc import Callable, Sequence
from contextlib import ExitStack
from contextvars import copy_context
from datetime import timedelta
from typing import Any

from homeassistant.core import HomeAssistant, callback
from homeassistant.helpers import (
    condition,
    config_validation as cv,
    entity_registry as er,
    trace,
)
from homeassistant.helpers.event import async_track_time_interval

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
        # Each with the entities that it reads.
        self._checkers: list[tuple[condition.ConditionChecker, set[str]]] = []
        self.on_change: Callable[[], None] = lambda: None
        self._cleanup = ExitStack()

    @property
    def entity_ids(self) -> set[str]:
        """The entities that the conditions name."""
        return {entity_id for _, named in self._checkers for entity_id in named}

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
        hass, registry = self._hass, er.async_get(self._hass)
        config = await condition.async_validate_condition_config(hass, config)
        checker = await condition.async_from_config(hass, config)
        self._cleanup.callback(checker.async_unload)
        self._cleanup.callback(await checker.async_track_changes(self._check))
        named = {
            er.async_resolve_entity_id(registry, entity) or entity
            for entity in condition.async_extract_entities(config)
        }
        self._checkers.append((checker, named))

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
        self, checker: condition.ConditionChecker, named: set[str]
    ) -> bool | None:
        trace.trace_clear()
        try:
            with trace.suppress_template_error_logging():
                if checker.async_check() is not False:
                    return True
        except Exception:  # noqa: BLE001 - as above
            return None
        # Home Assistant says "false" of an entity that is unavailable, too.
        states = map(self._hass.states.get, named)
        return None if any(value_of(s, None) is None for s in states) else False
