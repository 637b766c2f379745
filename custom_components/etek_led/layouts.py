"""The lights that a new chip starts with."""

from homeassistant.config_entries import ConfigSubentryData

from .const import SUBENTRY_LIGHT
from .driver.chip import Chip

LAYOUTS = ("rgb", "channels", "ring", "none")


def layout_lights(
    layout: str, chip: type[Chip], title: str, order: str
) -> list[ConfigSubentryData]:
    """Return the layout's subentries, with RGB groups wired in this colour order."""
    groups = [range(first, first + 3) for first in chip.rgb_groups]
    grouped = [output for group in groups for output in group]
    singles = {f"OUT{output}": ([output], "W") for output in chip.outputs}
    lights: dict[str, tuple[list[int], str]] = {}
    if layout == "channels":
        lights = singles
    elif layout == "ring":
        lights = {"ring": (grouped, order)}
    elif layout == "rgb":
        lights = {f"RGB {n}": (list(group), order) for n, group in enumerate(groups, 1)}
        lights |= {
            name: one for name, one in singles.items() if one[0][0] not in grouped
        }
    return [
        ConfigSubentryData(
            subentry_type=SUBENTRY_LIGHT,
            title=f"{title} {name}",
            data={"outputs": outputs, "colors": colors},
            unique_id=None,
        )
        for name, (outputs, colors) in lights.items()
    ]
