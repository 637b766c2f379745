"""What can go wrong between us and a chip."""

from typing import ClassVar


class DriverError(Exception):
    """A chip could not be driven. `reason` is the translation key of the message."""

    reason: ClassVar[str]


class BusNotFoundError(DriverError):
    """The adapter is gone, or cannot be told from another."""

    reason = "bus_not_found"


class BusPermissionError(DriverError):
    """The adapter's device file may not be opened."""

    reason = "no_permission"


class UnsupportedAdapterError(DriverError):
    """The adapter offers no transfer that the chip needs."""

    reason = "unsupported_adapter"


class BusStuckError(DriverError):
    """A transfer did not return."""

    reason = "bus_stuck"


class AddressBusyError(DriverError):
    """A kernel driver holds the address."""

    reason = "address_busy"


class NoAnswerError(DriverError):
    """A transfer failed on every try."""

    reason = "no_answer"


class UnexpectedError(DriverError):
    """Our code, or a library, raised what it should not. It has been logged."""

    reason = "unexpected_error"


class WrongChipError(DriverError):
    """Something answers, but without the ET6038's chip ID."""

    reason = "not_et6038"
