"""What Linux's sysfs says of each I2C adapter: its name, and where it is plugged in."""

# Paths are strings here. Every set-up reads every adapter, and pathlib is far slower.
# ruff: noqa: PTH115, PTH118

import os
from pathlib import Path
import re
from typing import NamedTuple

ADAPTER_NAME = re.compile(r"i2c-([0-9]+)")
# Parts of an adapter's name that the kernel hands out anew at each plug-in or boot.
_VOLATILE = re.compile(r"bus \d+ device \d+|hidraw\d+|\bi2c-\d+")
# A DLN-2's name holds its USB socket: `dln2-i2c-1-2:1.0-0`. This is what is left of
# the socket once the volatile parts are gone.
DLN2_SOCKET = re.compile(r"(?<=^dln2-\*)-[0-9.]+:[0-9.]+")
_USB_DEVICE = re.compile(r"[0-9]+-[0-9.]+")
_ROOT_HUB = re.compile(r"usb[0-9]+")
# A USB controller such as `xhci-hcd.0.auto`, which the kernel numbers as it finds them.
_NUMBERED_CONTROLLER = re.compile(r"[a-z][a-z_-]*\.[0-9]+(?:\.auto)?")


class SysfsEntry(NamedTuple):
    """What sysfs says of an adapter."""

    number: int
    name: str
    kind: str  # the name without its volatile parts
    serial: str
    place: str
    socket: str  # a USB bridge's bus and port, such as `1-2`
    mux: tuple[int, str] | None  # the parent's number, and the multiplexer on it

    def as_released(self) -> SysfsEntry:
        """Return the entry as release 1.1 saw it, with USB bus numbers in it."""
        kind = _VOLATILE.sub("*", self.name)
        return self._replace(kind=kind, place=self.socket or self.place)


def scan_sysfs(root: Path) -> dict[int, SysfsEntry]:
    """Read every adapter in this class folder, by number."""
    try:
        links = list(os.scandir(root))
    except OSError:
        return {}
    entries = {}
    for link in links:
        match = ADAPTER_NAME.fullmatch(link.name)
        if match and (name := _read(f"{link.path}/name")):
            path = os.path.normpath(os.path.join(root, _link(link.path) or link.path))
            folders = path.split("/")[:-1]
            kind = DLN2_SOCKET.sub("", _VOLATILE.sub("*", name))
            entries[int(match[1])] = SysfsEntry(
                int(match[1]), name, kind, *_whereabouts(folders), _multiplexer(folders)
            )
    return entries


def _whereabouts(folders: list[str]) -> tuple[str, str, str]:
    """Return the serial number, place and USB socket of an adapter."""
    for depth in range(len(folders) - 1, 0, -1):
        socket = folders[depth]
        if not _USB_DEVICE.fullmatch(socket):
            continue
        device = "/".join(folders[: depth + 1])
        if os.access(f"{device}/idVendor", os.F_OK):
            return _read(f"{device}/serial"), _usb_place(folders, socket), socket
    names = (name for name in reversed(folders) if name != "i2c-dev")
    return "", next(name for name in names if not ADAPTER_NAME.fullmatch(name)), ""


def _usb_place(folders: list[str], socket: str) -> str:
    """Name a socket by its controller, since the USB buses' numbers can change."""
    for depth, folder in enumerate(folders):
        if _ROOT_HUB.fullmatch(folder):
            device, controller = folders[depth - 2 : depth]
            # Its device's name has a hardware address, such as `fe800000.usb`.
            if _NUMBERED_CONTROLLER.fullmatch(controller) and "." in device:
                controller = device
            return f"{controller} port {socket.partition('-')[2]}"
    return socket


def _multiplexer(folders: list[str]) -> tuple[int, str] | None:
    """Return a channel's parent bus, and the address or name of its multiplexer."""
    parent = next(filter(None, map(ADAPTER_NAME.fullmatch, folders[-3::-1])), None)
    if not parent or not (link := _link("/".join([*folders[:-1], "mux_device"]))):
        return None
    return int(parent[1]), link.rpartition("/")[2].removeprefix(f"{parent[1]}-")


def _link(path: str) -> str:
    try:
        return os.readlink(path)
    except OSError:
        return ""


def _read(path: str) -> str:
    try:
        descriptor = os.open(path, os.O_RDONLY)
        try:
            return os.read(descriptor, 4096).decode(errors="replace").strip()
        finally:
            os.close(descriptor)
    except OSError:
        return ""
