"""The errors that a form or an action gives for input that it cannot use."""

from homeassistant.exceptions import ServiceValidationError

from ..const import DOMAIN
from .text import whole_characters

ECHO_IN_FORM = 20
ECHO_IN_ACTION = 70


class FormError(ValueError):
    """An error in a form's field. `key` and `details` make the user's message."""

    def __init__(self, field: str, key: str, **details: object) -> None:
        super().__init__(key)
        self.field = field
        self.key = key
        self.details = _as_text(details)


def invalid(key: str, **details: object) -> ServiceValidationError:
    """Return the translated error for an action's wrong argument."""
    return ServiceValidationError(
        translation_domain=DOMAIN,
        translation_key=key,
        translation_placeholders=_as_text(details),
    )


def echo(value: object) -> str:
    """Return as much of the user's input as an action's message should repeat."""
    return whole_characters(str(value)[:ECHO_IN_ACTION])


def _as_text(details: dict[str, object]) -> dict[str, str]:
    return {name: whole_characters(str(value)) for name, value in details.items()}
