"""Reads an action's `pixels` and `only_pixels`, and checks them against its lights."""

from collections.abc import Collection

from ..lights.light import Light
from ..render.colors import BLACK, Color, as_color
from ..render.spec import LightSpec
from ..typed.errors import FormError, echo, invalid
from ..typed.outputs import parse_outputs
from ..typed.pixels import read_pixels


def read_pattern(
    typed: object, lights: Collection[Light], only: tuple[int, ...] = ()
) -> tuple[Color, ...]:
    """Return a pattern's colours, for the whole light or for only some pixels."""
    colors, spec = read_pixels(typed), _largest(lights)
    if len(colors) > spec.pixel_count:
        raise invalid("too_many_pixels", given=len(colors), count=spec.pixel_count)
    widths = {3, *(max(len(light.spec.colors), 3) for light in lights)}
    for place, color in enumerate(colors, 1):
        if len(color) not in widths:
            raise invalid(
                "pixel_does_not_fit", pixel=place, given=len(color), colors=spec.colors
            )
    if 0 < len(only) < len(colors):
        # With a colour for every pixel of the light, each pixel keeps its own colour.
        is_whole = len(colors) == spec.pixel_count
        colors = [colors[pixel] for pixel in only] if is_whole else colors[: len(only)]
    return tuple(map(as_color, colors)) or (BLACK,)


def read_only_pixels(
    typed: object, lights: Collection[Light]
) -> tuple[int, ...] | None:
    """Return the chosen pixels, counted from 0, or None for the whole light.

    An empty text means the whole light, and an empty list means no pixel.
    """
    if typed is None or (isinstance(typed, str) and not typed.strip()):
        return None
    text = ",".join(
        map(_as_text, typed if isinstance(typed, list | tuple) else [typed])
    )
    if not (text := text.strip().removeprefix("[").removesuffix("]").strip()):
        return ()
    count = _largest(lights).pixel_count
    try:
        return tuple(pixel - 1 for pixel in parse_outputs(text, range(1, count + 1)))
    except FormError as err:
        if err.key == "output_out_of_range":
            raise invalid(
                "no_such_pixel", pixel=err.details["output"], count=count
            ) from err
        raise invalid("unreadable_pixels", text=echo(text)) from err


def _as_text(item: object) -> str:
    """A template's arithmetic often gives 5.0 for pixel 5."""
    return str(int(item) if isinstance(item, float) and item.is_integer() else item)


def _largest(lights: Collection[Light]) -> LightSpec:
    """Pixels must fit the largest light. The others take as many as they have."""
    return max((light.spec for light in lights), key=lambda spec: spec.pixel_count)
