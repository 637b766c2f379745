"""Reads and writes `.storage/etek_led`, without ever erasing what it could not read."""

import asyncio
from collections.abc import Callable
from json import JSONDecodeError
from pathlib import Path
from typing import Any, cast

from homeassistant.const import EVENT_HOMEASSISTANT_FINAL_WRITE
from homeassistant.core import (
    CALLBACK_TYPE,
    CoreState,
    HassJob,
    HomeAssistant,
    callback,
)
from homeassistant.exceptions import HomeAssistantError, UnsupportedStorageVersionError
from homeassistant.helpers.event import async_call_later
from homeassistant.helpers.storage import Store
from homeassistant.util import json as json_util

from ..const import DOMAIN, LOGGER
from . import reports
from .copies import COPY_SUFFIX, keep_copy
from .values import Reader

VERSION = 1
SAVE_SECONDS = 10
LONGEST_RETRY_SECONDS = 300
FAILURES_BEFORE_REPAIR = 3
# The pause before each attempt to read the file at the start.
READ_PAUSES = (0, 0.2, 1)
DISK_TIMEOUT_SECONDS = 8

_ENVELOPE = ("version", "minor_version", "key", "data")
_NO_FILE: Any = object()
_DISK_ERRORS = (HomeAssistantError, OSError)  # OSError includes TimeoutError

type TakeData = Callable[[dict[str, Any], Reader], None]


class StorageFile:
    """Our file. It tries failed writes again, and guards the file's old content.

    It overwrites the file only after it has read the file. If it had to skip any part,
    it first keeps a copy. `Store.async_load` is not used on the file, because it
    rewrites a file of a later minor version at once. The data must have the time of
    its writing under `saved_at`.
    """

    def __init__(
        self,
        hass: HomeAssistant,
        get_data: Callable[[], dict[str, Any]],
        take_late_data: TakeData,
    ) -> None:
        self._hass = hass
        self._store = Store[dict[str, Any]](hass, VERSION, DOMAIN, atomic_writes=True)
        self._path: str = self._store.path
        self._get_data = get_data
        self._take_late_data = take_late_data
        self._is_read = False
        self._uncopied: tuple[object, Reader] | None = None  # content, what it skipped
        self._is_newer = False  # a later release wrote it
        self._is_due = False  # a change is waiting for its write
        self._failures = 0
        self._disk_job: asyncio.Future[Any] | None = None
        self._saving = asyncio.Lock()
        self._save_job = HassJob(self._async_save, cancel_on_shutdown=True)
        self._cancel_timer: CALLBACK_TYPE | None = None
        hass.bus.async_listen_once(EVENT_HOMEASSISTANT_FINAL_WRITE, self._async_save)

    async def async_read(self, take_data: TakeData) -> None:
        """Hand the stored data to `take_data`. If the disk fails, keep trying later."""
        for pause in READ_PAUSES:
            if pause:
                await asyncio.sleep(pause)
            try:
                await self._async_secure(take_data)
            except _DISK_ERRORS as err:
                error = err
            else:
                return
        self._try_again_later(error)

    @callback
    def save_soon(self) -> None:
        """Have the file written within ten seconds."""
        # Asking again would put the write off, for ever on a light that is busy.
        if not self._is_due:
            self._is_due = True
            self._save_after(SAVE_SECONDS)

    def _save_after(self, seconds: float) -> None:
        self._stop_timer()
        if not self._hass.is_stopping:  # the final write is still to come, or is past
            self._cancel_timer = async_call_later(self._hass, seconds, self._save_job)

    def _stop_timer(self) -> None:
        if self._cancel_timer:
            self._cancel_timer()
            self._cancel_timer = None

    async def _async_save(self, _cause: object) -> None:
        async with self._saving:
            self._stop_timer()
            if not (self._is_due or self._failures):
                return
            self._is_due = False
            try:
                await self._async_secure(self._take_late_data)
                if self._is_newer:
                    return
                if self._hass.state is CoreState.stopping:
                    self._is_due = True  # `Store` would only put the write off
                    return
                await self._async_write()
            except _DISK_ERRORS as err:
                self._try_again_later(err)
            else:
                if self._failures:
                    self._failures = 0
                    reports.async_report_trouble(self._hass, None)

    async def _async_write(self) -> None:
        """Write the file and read it back, since `Store` only logs a failed write."""
        await self._store.async_save(data := self._get_data())
        match await self._async_content():
            case {"data": {"saved_at": saved_at}} if saved_at == data["saved_at"]:
                return
        raise HomeAssistantError("the file was not written")

    def _try_again_later(self, error: Exception) -> None:
        self._failures += 1
        if self._failures == 1:
            LOGGER.warning("Cannot use %s, and will try again: %r", self._path, error)
        if not self._is_read:
            reports.async_report_trouble(self._hass, reports.UNREADABLE)
        elif self._uncopied or self._failures >= FAILURES_BEFORE_REPAIR:
            reports.async_report_trouble(self._hass, reports.UNWRITABLE)
        if not self._is_due:
            delay = SAVE_SECONDS * 2 ** (self._failures - 1)
            self._save_after(min(delay, LONGEST_RETRY_SECONDS))

    async def _async_secure(self, take_data: TakeData) -> None:
        """Read the file and copy it, as far as that is still needed."""
        if not self._is_read:
            content = await self._async_content()
            self._is_read = True
            if content is not _NO_FILE:
                self._unpack(content, take_data)
        if self._uncopied:
            content, reader = self._uncopied
            copies = await self._async_copy(content)
            self._uncopied = None
            reports.async_report_copy(self._hass, copies, reader)
            self.save_soon()

    async def _async_content(self) -> object:
        """Return the file's JSON, None if it is not JSON, or `_NO_FILE`."""
        try:
            content = await self._async_on_disk(
                json_util.load_json, self._path, _NO_FILE
            )
        except HomeAssistantError as err:
            if isinstance(err.__cause__, JSONDecodeError):
                return None
            raise
        if content is not _NO_FILE:
            return content
        # Home Assistant can keep a store's data elsewhere, as its test tools do.
        try:
            store = Store[Any](self._hass, VERSION, DOMAIN, read_only=True)
            data = await store.async_load()
        except UnsupportedStorageVersionError as err:
            return {"version": err.found_version}
        except LookupError, TypeError, ValueError, NotImplementedError:
            return None
        return _NO_FILE if data is None else {"version": VERSION, "data": data}

    def _unpack(self, content: object, take_data: TakeData) -> None:
        reader = Reader()
        envelope = reader.known(_ENVELOPE, content if isinstance(content, dict) else {})
        version = envelope.get("version")
        if isinstance(version, int | float) and version > VERSION:
            LOGGER.error("%s is from a later release, and is left alone", self._path)
            self._is_newer = True
            reports.async_report_trouble(self._hass, reports.NEWER)
            return
        if isinstance(data := envelope.get("data"), dict):
            if version != VERSION:
                reader.damaged.append("version")
            if envelope.get("minor_version", 1) != self._store.minor_version:
                reader.unknown.append("minor_version")
            try:
                take_data(data, reader)
            except Exception:  # noqa: BLE001 - the chips must load whatever it holds
                LOGGER.exception("Could not read all of %s", self._path)
                reader.damaged.append("*")
        else:
            reader.damaged += ["effects", "lights", "chips"]
        if skipped := reader.damaged + reader.unknown:
            LOGGER.warning(
                "Passed over %d damaged part(s) and %d unknown field(s) of %s: %.200r",
                *(len(reader.damaged), len(reader.unknown), self._path, skipped),
            )
            self._uncopied = content, reader

    async def _async_copy(self, content: object) -> list[str]:
        try:
            return await self._async_on_disk(keep_copy, Path(self._path))
        except FileNotFoundError:  # so what was read is all that is left of it
            key = f"{DOMAIN}{COPY_SUFFIX}0"
            data = content.get("data") if isinstance(content, dict) else content
            await Store[Any](self._hass, VERSION, key).async_save(data)
            return [key]

    async def _async_on_disk[T](self, work: Callable[..., T], *args: object) -> T:
        """Run blocking work with a time limit.

        After a time-out, the next attempt waits for the same job again. So a slow
        disk gets its time, and a hanging disk holds only one thread.
        """
        if not (job := self._disk_job):
            # Not a job of Home Assistant's, because its start would wait for that.
            job = self._disk_job = self._hass.loop.run_in_executor(None, work, *args)
            job.add_done_callback(lambda done: done.cancelled() or done.exception())
        if not (await asyncio.wait([job], timeout=DISK_TIMEOUT_SECONDS))[0]:
            raise TimeoutError
        self._disk_job = None
        return cast(T, job.result())
