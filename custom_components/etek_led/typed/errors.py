"""What a form or an action says when it cannot take its input."""

from homeassistant.exceptions import ServiceValidationError

from ..const import DOMAIN

ECHO_IN_FORM = 20
ECHO_IN_ACTION = 70


class FormError(ValueError):
    """Input that cannot be used. `key` and `details` make the user's message."""

    def __init__(self, field: str, key: str, **details: object) -> None:
        super().__init__(key)
        self.field = field
        self.key = key
        self.details = {name: str(value) for name, value in details.items()}


def invalid(key: str, **details: object) -> ServiceValidationError:
    """Return the translated error for an action's wrong argument."""
    return ServiceValidationError(
        translation_domain=DOMAIN,
        translation_key=key,
        translation_placeholders={name: str(value) for name, value in details.items()},
    )


def echo(value: object) -> str:
    """Return as much of the user's input as an action's message should repeat."""
    return str(value)[:ECHO_IN_ACTION]
