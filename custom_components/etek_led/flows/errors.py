"""What a form says when it cannot take its input."""

LONGEST_ECHO = 20


class FormError(ValueError):
    """Input that cannot be used. `key` and `details` make the user's message."""

    def __init__(self, field: str, key: str, **details: object) -> None:
        super().__init__(key)
        self.field = field
        self.key = key
        self.details = {name: str(value) for name, value in details.items()}
