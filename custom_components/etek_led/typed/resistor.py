"""Reads and writes a resistance, in the ways that makers write it.

Too high a value raises the real current, so nothing here guesses or suggests one.
"""

from decimal import Decimal
import re

from .errors import ECHO_IN_FORM, FormError
from .text import plain_characters

MOST_OHMS = 1_000_000

_TOLERANCE = re.compile(r"(?:,? (?:±|\+/?-)?|±|\+/?-) ?[0-9.,]+ ?%$")
_UNIT = re.compile(r" ?(?:ω|ohms?|欧姆?)$")
_KILO = re.compile(r"kilo?[- ]?|千")
_GROUPED = re.compile("[0-9]{1,3}(?:[ '\u2019_][0-9]{3})+")
_DECIMAL = re.compile(r"([0-9]*)(?:[.,]([0-9]+))? ?([rek]|meg)?")
_LETTER_AS_POINT = re.compile(r"([0-9]*)([rk]|meg)([0-9]+)")
# 4,700 is 4.7 in one country and 4700 in another, and 0603 is a package.
_AMBIGUOUS = re.compile(r"(?:[0-9]{1,3}(?:[.,][0-9]{3})+|0[0-9]+) ?[re]?")
_FACTORS = {None: 1, "r": 1, "e": 1, "k": 1000, "meg": 1_000_000}


def parse_ohms(typed: str | float) -> float:
    """Read `4700`, `4k7`, `4,7k`, `6 kΩ`, `620R` and the like."""
    ohms = _read(typed) if isinstance(typed, str) else float(typed)
    if not ohms:
        raise FormError("r_ext", "r_ext_zero")
    if ohms > MOST_OHMS:
        raise FormError("r_ext", "r_ext_too_high")
    return ohms


def format_ohms(ohms: float) -> str:
    """Write a resistance the way that `parse_ohms` reads."""
    if ohms >= 1000:
        return f"{ohms / 1000:.10g} kΩ"
    # A fourth digit keeps a fraction from looking like a group of thousands.
    return re.sub(r"\.[0-9]{3}$", r"\g<0>0", f"{ohms:.10g}") + " Ω"


def _read(typed: str) -> float:
    text = " ".join(plain_characters(typed).split())
    echo = text[:ECHO_IN_FORM]
    # Only a capital M is mega.
    text = re.sub(r"(?<=[0-9 ])M(?![a-z])", "meg", text).lower()
    text = _KILO.sub("k", _UNIT.sub("", _TOLERANCE.sub("", text)))
    if _AMBIGUOUS.fullmatch(text):
        raise FormError("r_ext", "r_ext_ambiguous", text=echo)
    if _GROUPED.fullmatch(text):
        text = re.sub("[^0-9]", "", text)
    if match := _LETTER_AS_POINT.fullmatch(text):
        text = f"{match[1]}.{match[3]}{match[2]}"
    match = _DECIMAL.fullmatch(text)
    if not match or not (match[1] or match[2]):
        raise FormError("r_ext", "r_ext_unreadable", text=echo)
    return float(Decimal(f"0{match[1]}.{match[2] or 0}") * _FACTORS[match[3]])
