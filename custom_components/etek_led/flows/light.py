"""Adding and editing a light."""

from typing import Any, override

import voluptuous as vol

from homeassistant.config_entries import ConfigSubentry
from homeassistant.const import CONF_NAME
from homeassistant.helpers.selector import TextSelector
from homeassistant.helpers.typing import VolDictType

from ..render.spec import RGB, TYPED_KELVIN, LightSpec
from ..storage.entries import ChipConfig
from ..storage.subentries import can_extend, extensions_of, read_spec
from ..typed.errors import FormError
from ..typed.outputs import format_outputs, parse_colors
from .fields import MAX_CURRENT, FoldedSection, choice, number
from .subentry import OutputsFlow

# In lower case, as translation keys must be.
KINDS = ("rgb", "w", "grb", "bgr", "rgbw", "grbw", "rgbcw", "cw")
KIND_BY_SIZE = {5: "RGBCW", 4: "RGBW", 3: "RGB", 2: "CW"}
_KELVIN = vol.All(number(*TYPED_KELVIN, "K", 1), vol.Coerce(int))
TUNING = "tuning"
TUNING_FIELDS = {
    "start_state": choice(("restore", "off", "on"), "start_state"),
    "transition": number(0, 300, "s"),
    "gamma": number(1, 4),
    "red_balance": number(1, 100, "%"),
    "green_balance": number(1, 100, "%"),
    "blue_balance": number(1, 100, "%"),
    "warm_kelvin": _KELVIN,
    "cold_kelvin": _KELVIN,
}


def _applies(name: str, colors: str) -> bool:
    """Whether a light of these colours has any use for a tuning field."""
    if name.endswith("_balance"):
        return RGB.issubset(colors)
    if name.endswith("_kelvin"):
        return len(colors) > 1 and name[0].upper() in colors
    return True


class LightFlow(OutputsFlow):
    """A new light's kind is not known yet, so that kind's tuning shows on editing."""

    _colors = ""  # of a form that was refused

    @override
    def form(self) -> vol.Schema:
        shown: VolDictType = {vol.Optional("max_current"): MAX_CURRENT}
        hidden: VolDictType = {}
        for name, selector in TUNING_FIELDS.items():
            default = self.stored.get(name, getattr(LightSpec, name))
            applies = _applies(name, self._colors or self.stored.get("colors", ""))
            (shown if applies else hidden)[vol.Required(name, default=default)] = (
                selector
            )
        return vol.Schema(
            {
                vol.Required(CONF_NAME): TextSelector(),
                vol.Required("outputs"): TextSelector(),
                vol.Required("colors"): choice(KINDS, "kind", custom=True),
                vol.Optional(TUNING): FoldedSection(shown, hidden),
            }
        )

    @override
    def filled_in(self, edited: ConfigSubentry) -> dict[str, Any]:
        colors = edited.data["colors"]
        return {
            CONF_NAME: edited.title,
            "outputs": format_outputs(edited.data["outputs"]),
            "colors": colors.lower() if colors.lower() in KINDS else colors,
            TUNING: edited.data,
        }

    @override
    def read(self, form: dict[str, Any]) -> tuple[str, dict[str, Any]]:
        if not (title := form[CONF_NAME].strip()):
            raise FormError(CONF_NAME, "no_name")
        outputs = self.read_outputs(form["outputs"])
        self._colors = colors = parse_colors(form["colors"])
        if len(outputs) == 1 < len(colors):
            raise FormError("colors", "one_output", colors=colors, size=len(colors))
        if spare := len(outputs) % len(colors):
            fitting = (k for n, k in KIND_BY_SIZE.items() if not len(outputs) % n)
            raise FormError(
                "outputs",
                "count_does_not_fit",
                count=len(outputs),
                colors=colors,
                size=len(colors),
                spare=format_outputs(outputs[-spare:]),
                kind=next(fitting, "W"),
            )
        data = {**form.get(TUNING, self.stored), "outputs": outputs, "colors": colors}
        spec = read_spec(self.chip, data)
        if spec.has_two_whites and spec.warm_kelvin >= spec.cold_kelvin:
            raise FormError("base", "kelvin_order")
        self.check_limit(data.get("max_current"))
        light_id = self.edited.subentry_id if self.edited else ""
        for entry, other in extensions_of(self.hass, light_id):
            own = other.data.get("colors", "")
            if not can_extend(colors, own, len(other.data["outputs"])):
                raise FormError("colors", "extension_does_not_fit", name=other.title)
            if "max_current" not in other.data:
                chip = ChipConfig.from_entry(entry)
                self.check_inherited(chip, data.get("max_current"))
        return title, data
