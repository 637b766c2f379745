"""Linux's I2C adapters, and how to recognise one after its number has changed."""

from collections import Counter
from dataclasses import dataclass
from pathlib import Path
import re

from .errors import BusNotFoundError

DEV = Path("/dev")
SYSFS = Path("/sys/class/i2c-dev")

_BUS = re.compile(r"(?:/?dev/)?(?:i2c-?)?([0-9]{1,5})", re.IGNORECASE)
_NODE = re.compile(r"i2c-([0-9]+)")
# Parts of an adapter's name that the kernel hands out anew at each plug-in or boot.
_VOLATILE = re.compile(r"bus \d+ device \d+|hidraw\d+|\bi2c-\d+")


@dataclass(frozen=True)
class Adapter:
    """An adapter that is present now."""

    number: int
    name: str
    fingerprint: str

    @property
    def path(self) -> str:
        """The device file, as users know it."""
        return f"/dev/i2c-{self.number}"


def parse_bus(text: str) -> int | None:
    """Return the number in `1`, `i2c-1` or `/dev/i2c-1`."""
    match = _BUS.fullmatch("".join(text.split()))
    return int(match[1]) if match else None


def list_adapters() -> list[Adapter]:
    """List the adapters that have a device file, without touching any bus."""
    known = _scan_sysfs()
    nodes = (_NODE.fullmatch(path.name) for path in DEV.glob("i2c-*"))
    numbers = sorted(int(node[1]) for node in nodes if node)
    return [known.get(number) or _nameless(number) for number in numbers]


def adapter_at(number: int) -> Adapter:
    """Describe whatever has this number now. Only opening it shows that it exists."""
    return _scan_sysfs().get(number) or _nameless(number)


def find_adapter(fingerprint: str) -> Adapter:
    """Return the adapter with this fingerprint, at whatever number it has now."""
    if node := _NODE.fullmatch(fingerprint):
        return _nameless(int(node[1]))
    for adapter in _scan_sysfs().values():
        if adapter.fingerprint == fingerprint:
            return adapter
    raise BusNotFoundError(fingerprint)


def _nameless(number: int) -> Adapter:
    return Adapter(number, "", f"i2c-{number}")


def _scan_sysfs() -> dict[int, Adapter]:
    """Fingerprint each adapter by name, and by serial number or else by place.

    Fingerprints are stored in config entries: a change here needs a migration.
    """
    found = sorted(
        (int(node[1]), name, _VOLATILE.sub("*", name), *_serial_and_place(path))
        for path in SYSFS.glob("i2c-*")
        if (node := _NODE.fullmatch(path.name)) and (name := _read(path / "name"))
    )
    serials = Counter((kind, serial) for _, _, kind, serial, _ in found)
    twins: dict[str, list[tuple[int, str]]] = {}
    for number, name, kind, serial, place in found:
        unique = serial and serials[kind, serial] == 1
        key = f"{kind}|serial {serial}" if unique else f"{kind}|at {place}"
        twins.setdefault(key, []).append((number, name))
    # With the count in it, the survivor of two look-alikes passes for neither.
    return {
        number: Adapter(number, name, f"{key}|{position}/{len(group)}")
        for key, group in twins.items()
        for position, (number, name) in enumerate(group, 1)
    }


def _serial_and_place(path: Path) -> tuple[str, str]:
    """Return a USB bridge's serial number and socket, or else the controller."""
    parents = path.resolve().parents
    for parent in parents:
        if (parent / "idVendor").exists():
            return _read(parent / "serial"), parent.name
    names = (parent.name for parent in parents if parent.name != "i2c-dev")
    return "", next(name for name in names if not _NODE.fullmatch(name))


def _read(path: Path) -> str:
    try:
        return path.read_text(errors="replace").strip()
    except OSError:
        return ""
