"""Makes users' text safe to read, to store and to show."""

from unicodedata import normalize

LONGEST_NAME = 64  # of an effect, or of a notification's ID


def plain_characters(text: str) -> str:
    """Replace the full-width characters of Chinese keyboards, and their like.

    Signs such as ², ½ and ① stay, or else `1²` would be read as 12.
    """
    return text if text.isascii() else "".join(map(_plain, text))


def _plain(character: str) -> str:
    plain = normalize("NFKC", character)
    makes_digits = not character.isdecimal() and any(map(str.isdecimal, plain))
    return character if makes_digits else plain


def whole_characters(text: str) -> str:
    """Replace half of an emoji, a lone surrogate, by the replacement character.

    JSON cannot hold a lone surrogate, so one would make a whole file or state fail.
    Two halves that belong together are joined.
    """
    return text.encode("utf-16", "surrogatepass").decode("utf-16", "replace")
