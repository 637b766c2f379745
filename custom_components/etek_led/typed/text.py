"""Makes users' text safe to store and to show."""

LONGEST_NAME = 64  # of an effect, or of a notification's ID


def whole_characters(text: str) -> str:
    """Replace half of an emoji, a lone surrogate, by the replacement character.

    JSON cannot hold a lone surrogate, so one would make a whole file or state fail.
    Two halves that belong together are joined.
    """
    return text.encode("utf-16", "surrogatepass").decode("utf-16", "replace")
