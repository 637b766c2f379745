"""Writes a guess as a light's `outputs`, `colors`, `reverse` and `first_pixel`."""

from collections.abc import Mapping
from typing import Any

from .inference.steps import Guess


def arrange(guess: Guess, stored: Mapping[str, Any]) -> dict[str, Any]:
    """Return the four fields that put every LED of the guess in its place.

    Many values would do that, and we choose the plainest. A regular ring gets outputs
    such as "1-36", and is turned by the other fields. A scrambled ring is not turned.
    """
    if len(guess.pixels) < guess.places:
        return _beside_extensions(guess, stored)
    lowest = min(guess.pixels, key=lambda place: min(guess.pixels[place]))
    in_wiring_order = sorted(zip(guess.pixels[lowest], guess.colors, strict=True))
    colors = "".join(color for _, color in in_wiring_order)
    for way in (1, -1):
        wired = [(lowest + way * n) % guess.places for n in range(guess.places)]
        fields = _fields(guess, wired, colors, reverse=way < 0)
        if fields["outputs"] == sorted(fields["outputs"]):
            return fields
    return _fields(guess, sorted(guess.pixels), guess.colors, reverse=False)


def _beside_extensions(guess: Guess, stored: Mapping[str, Any]) -> dict[str, Any]:
    """Arrange a light whose extensions must follow its own pixels."""
    places = list(guess.pixels)
    after, before = (places[-1] + 1) % guess.places, (places[0] - 1) % guess.places
    reverse = stored.get("reverse", False)
    if after != before and guess.extension_place in {after, before}:
        reverse = guess.extension_place == before
    # An extension with no colour order of its own uses the light's, so that is kept.
    colors = stored["colors"] if len(guess.colors) > 1 else guess.colors
    return _fields(guess, places[::-1] if reverse else places, colors, reverse=reverse)


def _fields(
    guess: Guess, wired: list[int], colors: str, *, reverse: bool
) -> dict[str, Any]:
    """Return the fields for pixels that are wired in this order of places."""
    slots = [guess.colors.index(color) for color in colors]
    # Where the first wired pixel would be if `first_pixel` were 1.
    unturned = guess.places - 1 if reverse else 0
    return {
        "outputs": [guess.pixels[place][slot] for place in wired for slot in slots],
        "colors": colors,
        "reverse": reverse,
        "first_pixel": (unturned - wired[0]) % guess.places + 1,
    }
