"""Linux's I2C adapters, and how to recognise one after its number or name has changed.

A fingerprint is `name|serial S|1/1` or `name|at PLACE|1/1`, and for a multiplexer's
channel its parent's with `|via MUX name` added. Config entries store them, so every
form that a release has made must still be found.
"""

from collections import Counter
from dataclasses import dataclass
from pathlib import Path
import re
from typing import NamedTuple

from .errors import BusNotFoundError

DEV = Path("/dev")
SYSFS = Path("/sys/class/i2c-dev")

_BUS = re.compile(r"(?:/?dev/)?(?:i2c-?)?([0-9]{1,5})", re.IGNORECASE)
_NODE = re.compile(r"i2c-([0-9]+)")
# Parts of an adapter's name that the kernel hands out anew at each plug-in or boot.
_VOLATILE = re.compile(r"bus \d+ device \d+|hidraw\d+|\bi2c-\d+")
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


class _Node(NamedTuple):
    """What sysfs says of an adapter."""

    number: int
    name: str
    kind: str  # the name without its volatile parts
    serial: str
    place: str
    mux: tuple[int, str] | None  # the parent's number, and the multiplexer on it


def parse_bus(text: str) -> int | None:
    """Return the number in `1`, `i2c-1` or `/dev/i2c-1`."""
    match = _BUS.fullmatch("".join(text.split()))
    return int(match[1]) if match else None


def list_adapters() -> list[Adapter]:
    """List the adapters that have a device file, without touching any bus."""
    known = _identify(_scan_sysfs())
    nodes = (_NODE.fullmatch(path.name) for path in DEV.glob("i2c-*"))
    numbers = sorted(int(node[1]) for node in nodes if node)
    return [known.get(number) or _nameless(number) for number in numbers]


def adapter_at(number: int) -> Adapter:
    """Describe whatever has this number now. Only opening it shows that it exists."""
    return _identify(_scan_sysfs()).get(number) or _nameless(number)


def find_adapter(fingerprint: str) -> Adapter:
    """Return the adapter that had this fingerprint, as it is now, if certain."""
    if node := _NODE.fullmatch(fingerprint):
        return _nameless(int(node[1]))
    nodes = _scan_sysfs()
    adapters = _identify(nodes)
    numbers = {adapter.fingerprint: number for number, adapter in adapters.items()}
    # Release 1.0 knew a multiplexer's channel like any other adapter.
    former = {value: number for number, value in _fingerprints(nodes).items()}
    root, via, route = fingerprint.partition(_VIA)
    for known in (fingerprint, _renamed(root, list(numbers)) + via + route):
        if (number := (former | numbers).get(known)) is not None:
            return adapters[number]
    raise BusNotFoundError(fingerprint)


def _renamed(fingerprint: str, present: list[str]) -> str:
    """Return what the one adapter that this can be is called now, if there is one."""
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


def _identify(nodes: dict[int, _Node]) -> dict[int, Adapter]:
    roots = _fingerprints(
        {
            n: node
            for n, node in nodes.items()
            if not (node.mux and node.mux[0] in nodes)
        }
    )

    def fingerprint(node: _Node) -> str:
        if node.number in roots or not node.mux:
            return roots[node.number]
        parent, mux = node.mux
        return f"{fingerprint(nodes[parent])}{_VIA}{mux} {node.kind}"

    return {n: Adapter(n, node.name, fingerprint(node)) for n, node in nodes.items()}


def _fingerprints(nodes: dict[int, _Node]) -> dict[int, str]:
    """Know each adapter by name, and by serial number or else by place."""
    serials = Counter((node.kind, node.serial) for node in nodes.values())
    twins: dict[str, list[int]] = {}
    for number, node in sorted(nodes.items()):
        unique = node.serial and serials[node.kind, node.serial] == 1
        where = f"serial {node.serial}" if unique else f"at {node.place}"
        twins.setdefault(f"{node.kind}|{where}", []).append(number)
    # With the count in it, the survivor of two look-alikes passes for neither.
    return {
        number: f"{key}|{position}/{len(group)}"
        for key, group in twins.items()
        for position, number in enumerate(group, 1)
    }


def _scan_sysfs() -> dict[int, _Node]:
    return {
        int(node[1]): _Node(
            int(node[1]),
            name,
            _VOLATILE.sub("*", name),
            *_serial_and_place(path),
            _multiplexer(path),
        )
        for path in map(Path.resolve, SYSFS.glob("i2c-*"))
        if (node := _NODE.fullmatch(path.name)) and (name := _read(path / "name"))
    }


def _serial_and_place(path: Path) -> tuple[str, str]:
    """Return a USB bridge's serial number and socket, or else the controller."""
    for parent in path.parents:
        if (parent / "idVendor").exists():
            return _read(parent / "serial"), parent.name
    names = (parent.name for parent in path.parents if parent.name != "i2c-dev")
    return "", next(name for name in names if not _NODE.fullmatch(name))


def _multiplexer(path: Path) -> tuple[int, str] | None:
    """Return a channel's parent bus, and the address or name of its multiplexer."""
    folder = path.parents[1]
    if not (link := folder / "mux_device").is_symlink():
        return None
    parent = next(filter(None, (_NODE.fullmatch(p.name) for p in folder.parents)), None)
    if not parent:
        return None
    return int(parent[1]), link.readlink().name.removeprefix(f"{parent[1]}-")


def _read(path: Path) -> str:
    try:
        return path.read_text(errors="replace").strip()
    except OSError:
        return ""
