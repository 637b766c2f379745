"""The lights that a new chip starts with."""

from collections.abc import Iterable
import re

from homeassistant.config_entries import ConfigSubentryData

from ..const import SUBENTRY_LIGHT
from ..driver.base import Driver

# This layout creates no lights: the user goes on to the mapper.
UNKNOWN_WIRING = "unknown"
LAYOUTS = ("rgb", "channels", "ring", UNKNOWN_WIRING, "none")


def layout_lights(
    layout: str, driver: type[Driver], title: str, order: str
) -> list[ConfigSubentryData]:
    """Return the layout's subentries, with RGB groups wired in this colour order."""
    groups = [range(first, first + 3) for first in driver.rgb_groups]
    grouped = [output for group in groups for output in group]
    lights: dict[str, tuple[list[int], str]] = {}
    if layout == "channels":
        lights = _singles(driver.outputs)
    elif layout == "ring":
        lights = {"ring": (grouped, order)}
    elif layout == "rgb":
        lights = {f"RGB {n}": (list(group), order) for n, group in enumerate(groups, 1)}
        lights |= _singles(output for output in driver.outputs if output not in grouped)
    return [
        ConfigSubentryData(
            subentry_type=SUBENTRY_LIGHT,
            title=_light_name(title, name),
            data={"outputs": outputs, "colors": colors},
            unique_id=None,
        )
        for name, (outputs, colors) in lights.items()
    ]


def _light_name(title: str, name: str) -> str:
    """Join the chip's name and the light's, leaving out words that would repeat."""
    said = re.findall(r"[a-z]+", title.casefold())
    return " ".join([title, *(w for w in name.split() if w.casefold() not in said)])


def _singles(outputs: Iterable[int]) -> dict[str, tuple[list[int], str]]:
    return {f"OUT{output}": ([output], "W") for output in outputs}
