"""Makes users' text safe to read, to store and to show."""

import re
from unicodedata import normalize

LONGEST_NAME = 64  # of an effect, or of a notification's ID
# A dot before a letter is escaped too, or "www.example.com" would become a link.
_MARKDOWN = re.compile(r"[\\`*_\[\]<>&~|#!:@]|\.(?=[^\W\d])")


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


def as_markdown(text: str, longest: int = 80) -> str:
    """Escape a user's text, so that Markdown shows it as it is, on one line."""
    return _MARKDOWN.sub(r"\\\g<0>", " ".join(text.split())[:longest])
