"""Linux's I2C adapters, and how to recognise one after its number or name has changed.

An adapter's fingerprint has one of these forms:

- `name|serial S|1/1` for a USB bridge with a serial number of its own.
- `name|at PLACE|1/1` for any other adapter. The place is its controller and, for a USB
  bridge, the port on that controller, such as `0000:00:14.0 port 2.1`.
- The parent bus's fingerprint with `|via MUX name` added, for a multiplexer's channel.

`1/1` means the first of one adapter that fits the description. Config entries store
fingerprints, so every form that a release has made must still be found.
"""

from collections import Counter
from dataclasses import dataclass
from pathlib import Path
import re

from .errors import BusNotFoundError
from .sysfs import ADAPTER_NAME, DLN2_SOCKET, SysfsEntry, scan_sysfs

DEV = Path("/dev")
SYSFS = Path("/sys/class/i2c-dev")

_BUS = re.compile(r"(?:/?dev/)?(?:i2c-?)?([0-9]{1,5})", re.IGNORECASE)
# The end of a name says where the adapter is, and kernels reword that.
_WHEREABOUTS = re.compile(r" (?:at|on) .*")
_NUMBERS = re.compile(r"\b[0-9a-f]+\b|[0-9]+")
_VIA = "|via "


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
    known = _identify(scan_sysfs(SYSFS))
    matches = (ADAPTER_NAME.fullmatch(path.name) for path in DEV.glob("i2c-*"))
    numbers = sorted(int(match[1]) for match in matches if match)
    return [known.get(number) or _nameless(number) for number in numbers]


def adapter_at(number: int) -> Adapter:
    """Describe whatever has this number now. Only opening it shows that it exists."""
    return _identify(scan_sysfs(SYSFS)).get(number) or _nameless(number)


def find_adapter(fingerprint: str) -> Adapter:
    """Return the adapter that had this fingerprint, as it is now, if certain."""
    if match := ADAPTER_NAME.fullmatch(fingerprint):
        return _nameless(int(match[1]))
    entries = scan_sysfs(SYSFS)
    adapters = _identify(entries)
    today = {adapter.fingerprint: number for number, adapter in adapters.items()}
    number = today.get(fingerprint)
    if number is None:
        number = _find_former(fingerprint, entries, today)
    return adapters[number]


def _find_former(
    fingerprint: str, entries: dict[int, SysfsEntry], today: dict[str, int]
) -> int:
    """Return the number of an adapter that an older release or kernel described."""
    released = {number: entry.as_released() for number, entry in entries.items()}
    numbers = {a.fingerprint: number for number, a in _identify(released).items()}
    numbers |= today
    # Release 1.0 knew a multiplexer's channel like any other adapter.
    oldest = {value: number for number, value in _fingerprints(released).items()}
    root, via, route = fingerprint.partition(_VIA)
    for known in (root, DLN2_SOCKET.sub("", root), _renamed(root, list(numbers))):
        if (number := (oldest | numbers).get(known + via + route)) is not None:
            return number
    raise BusNotFoundError(fingerprint)


def _renamed(fingerprint: str, present: list[str]) -> str:
    """Return today's fingerprint if the kernel has reworded this adapter's name."""
    kind, _, whereabouts = fingerprint.partition("|")
    names = [
        name
        for name, _, rest in (other.partition("|") for other in present)
        if rest == whereabouts and name.split()[0] == kind.split()[0]
    ]
    if len(names) > 1:  # a controller with several ports
        stem = _WHEREABOUTS.sub("", kind)
        names = [name for name in names if _WHEREABOUTS.sub("", name) == stem]
    if len(names) != 1 or not whereabouts.endswith("|1/1"):
        return fingerprint
    # A name that differs only in a number is a sibling's, not a new wording.
    is_sibling = _NUMBERS.sub("0", names[0]) == _NUMBERS.sub("0", kind)
    return fingerprint if is_sibling else f"{names[0]}|{whereabouts}"


def _nameless(number: int) -> Adapter:
    return Adapter(number, "", f"i2c-{number}")


def _identify(entries: dict[int, SysfsEntry]) -> dict[int, Adapter]:
    roots = _fingerprints(
        {
            n: entry
            for n, entry in entries.items()
            if not (entry.mux and entry.mux[0] in entries)
        }
    )

    def fingerprint(entry: SysfsEntry) -> str:
        if entry.number in roots or not entry.mux:
            return roots[entry.number]
        parent, mux = entry.mux
        return f"{fingerprint(entries[parent])}{_VIA}{mux} {entry.kind}"

    return {
        n: Adapter(n, entry.name, fingerprint(entry)) for n, entry in entries.items()
    }


def _fingerprints(entries: dict[int, SysfsEntry]) -> dict[int, str]:
    """Know each adapter by name, and by serial number or else by place."""
    serials = Counter((entry.kind, entry.serial) for entry in entries.values())
    twins: dict[str, list[int]] = {}
    for number, entry in sorted(entries.items()):
        unique = entry.serial and serials[entry.kind, entry.serial] == 1
        where = f"serial {entry.serial}" if unique else f"at {entry.place}"
        twins.setdefault(f"{entry.kind}|{where}", []).append(number)
    # The count is part of it, so that when one of two look-alikes is unplugged, the
    # other is not taken for either.
    return {
        number: f"{key}|{position}/{len(group)}"
        for key, group in twins.items()
        for position, number in enumerate(group, 1)
    }
