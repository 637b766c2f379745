"""Keeps copies of the storage file, made before data in it would be lost.

These functions block, so they run in the executor.
"""

from contextlib import suppress
from pathlib import Path

from homeassistant.util.file import write_utf8_file_atomic

MOST_COPIES = 5
COPY_SUFFIX = ".copy"


def keep_copy(path: Path) -> list[str]:
    """Copy the file, unless an equal copy exists, and delete the copies beyond five.

    Return the names of the copies that exist now. This file's copy comes last.
    """
    content, copies = path.read_bytes(), _copies(path)
    copy = next((copy for copy in copies.values() if _holds(copy, content)), None)
    if not copy:
        number = max(copies, default=0) + 1
        copy = path.with_name(f"{path.name}{COPY_SUFFIX}{number}")
        write_utf8_file_atomic(str(copy), content, mode="wb")
    others = [other for other in copies.values() if other != copy]
    with suppress(OSError):  # one copy too many does no harm
        _thin_out(others)
    return [kept.name for kept in (*others, copy)]


def _copies(path: Path) -> dict[int, Path]:
    """Return the copies by their numbers, oldest first."""
    prefix = path.name + COPY_SUFFIX
    found = {
        copy.name.removeprefix(prefix): copy for copy in path.parent.glob(f"{prefix}*")
    }
    return dict(sorted((int(n), copy) for n, copy in found.items() if n.isdecimal()))


def _holds(copy: Path, content: bytes) -> bool:
    try:
        return copy.read_bytes() == content
    except OSError:
        return False


def _thin_out(older: list[Path]) -> None:
    """Delete old copies, but never the first or the largest: those hold the most."""
    while len(older) >= MOST_COPIES:
        largest = max(older, key=lambda copy: copy.stat().st_size)
        unwanted = next(copy for copy in older[1:] if copy != largest)
        unwanted.unlink()
        older.remove(unwanted)
