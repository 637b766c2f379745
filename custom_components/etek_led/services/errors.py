"""What an action says when it cannot take its arguments."""

from homeassistant.exceptions import ServiceValidationError

from ..const import DOMAIN

LONGEST_ECHO = 70


def invalid(key: str, **details: object) -> ServiceValidationError:
    """Return the translated error for a wrong argument."""
    return ServiceValidationError(
        translation_domain=DOMAIN,
        translation_key=key,
        translation_placeholders={name: str(value) for name, value in details.items()},
    )


def echo(value: object) -> str:
    """Return as much of the user's input as a message should repeat."""
    return str(value)[:LONGEST_ECHO]
