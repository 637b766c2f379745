"""What can go wrong between us and a node."""

from ...driver.errors import BusNotFoundError, DriverError


class NodeGoneError(BusNotFoundError):
    """The node's ESPHome entry was deleted or disabled."""

    reason = "node_gone"


class NodeUnreachableError(DriverError):
    """The node cannot be connected to, or has stopped answering."""

    reason = "node_unreachable"


class NodeKeyError(DriverError):
    """The node does not accept the key or password of its ESPHome entry."""

    reason = "node_key_refused"


class OtherDeviceError(DriverError):
    """A device with another MAC address answers at the node's IP address."""

    reason = "node_other_device"


class NoPackageError(DriverError):
    """The node's firmware does not include our package."""

    reason = "node_no_package"


class PackageVersionError(DriverError):
    """The node's package speaks another version of the request format."""

    reason = "node_other_version"


class AddressRefusedError(DriverError):
    """The chip's address is not in the node's list."""

    reason = "node_address_refused"
