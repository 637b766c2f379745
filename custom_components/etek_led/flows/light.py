"""The form that adds or edits a light."""

from typing import Any, override

import voluptuous as vol

from homeassistant.const import CONF_NAME
from homeassistant.helpers.selector import TextSelector
from homeassistant.helpers.typing import VolDictType

from ..lights.registry import DATA_LIGHTS
from ..render.spec import RGB, TYPED_KELVIN, LightSpec
from ..storage.part_rules import BALANCES, GAMMAS, START_STATES, TRANSITIONS
from ..typed.errors import FormError
from ..typed.outputs import format_outputs, parse_colors
from .checks import check_light, count_pixels, read_name
from .fields import (
    MAX_CURRENT,
    Checkbox,
    FoldedSection,
    OpenChoice,
    PixelNumber,
    choice,
    number,
)
from .subentry import OutputsFlow

# The kinds of LED in the list. They are in lower case, as translation keys must be.
KINDS = (
    *("rgb", "rbg", "grb", "gbr", "brg", "bgr", "rgbw", "grbw", "rgbcw", "cw", "wc"),
    *("w", "c", "r", "g", "b"),
)
# With this choice, the letters are typed into the field COLOR_ORDER.
OTHER_KIND = "other"
COLOR_ORDER = "color_order"

_KELVIN = vol.All(number(*TYPED_KELVIN, "K", 1), vol.Coerce(int))
TUNING = "tuning"
TUNING_FIELDS = {
    "start_state": choice(START_STATES, "start_state"),
    "transition": number(*TRANSITIONS, "s"),
    "gamma": number(*GAMMAS),
    "red_balance": number(*BALANCES, "%"),
    "green_balance": number(*BALANCES, "%"),
    "blue_balance": number(*BALANCES, "%"),
    "warm_kelvin": _KELVIN,
    "cold_kelvin": _KELVIN,
}


def _applies(name: str, colors: str) -> bool:
    """Return whether a light with these colours has any use for a tuning field."""
    if name.endswith("_balance"):
        return RGB.issubset(colors)
    if name.endswith("_kelvin"):
        return len(colors) > 1 and name[0].upper() in colors
    return True


class LightFlow(OutputsFlow):
    """The flow that adds or edits a light.

    The form shows only the tuning fields that suit the light's kind of LED. A new
    light has no kind yet, so fields such as the white balance appear on editing.
    """

    _sent_colors = ""  # the kind of LED in a form that was refused

    @override
    def form(self) -> vol.Schema:
        stored = self.stored
        shown: VolDictType = {vol.Optional("max_current"): MAX_CURRENT}
        hidden: VolDictType = {}
        for name, selector in TUNING_FIELDS.items():
            field = vol.Required(
                name, default=stored.get(name, getattr(LightSpec, name))
            )
            applies = _applies(name, self._sent_colors or stored.get("colors", ""))
            (shown if applies else hidden)[field] = selector
        # The defaults are the stored values, so a program that omits them keeps them.
        reverse = vol.Required("reverse", default=stored.get("reverse", False))
        first_pixel = vol.Required("first_pixel", default=self._stored_first_pixel())
        return vol.Schema(
            {
                vol.Required(CONF_NAME): TextSelector(),
                vol.Required("outputs"): TextSelector(),
                vol.Required("colors"): OpenChoice((*KINDS, OTHER_KIND), "kind"),
                vol.Optional(COLOR_ORDER): TextSelector(),
                reverse: Checkbox(),
                first_pixel: PixelNumber(),
                vol.Optional(TUNING): FoldedSection(shown, hidden),
            }
        )

    @override
    def filled_in(self, title: str) -> dict[str, Any]:
        stored = self.stored
        colors = stored.get("colors", "")
        kind = {"colors": colors.lower()}
        if colors.lower() not in KINDS:
            kind = {"colors": OTHER_KIND, COLOR_ORDER: colors}
        return {
            CONF_NAME: title,
            "outputs": format_outputs(stored.get("outputs", ())),
            **kind,
            TUNING: stored,
        }

    @override
    def read(self, form: dict[str, Any]) -> tuple[str, dict[str, Any]]:
        title = read_name(form[CONF_NAME])
        outputs = self.read_outputs(form["outputs"])
        self._sent_colors = self._read_colors(form)
        data = {
            **form.get(TUNING, self.stored),
            "outputs": outputs,
            "colors": self._sent_colors,
            "reverse": form["reverse"],
        }
        light_id = self.edited.subentry_id if self.edited else ""
        check_light(self.hass, self.chip, light_id, data)
        count = count_pixels(self.hass, light_id, data)
        data["first_pixel"] = self._read_first_pixel(form["first_pixel"], count)
        return title, data

    def _read_colors(self, form: dict[str, Any]) -> str:
        """Return the kind of LED, from the list or from the box below the list."""
        typed, stored = form.get(COLOR_ORDER, "").strip(), self.stored.get("colors", "")
        if form["colors"] == OTHER_KIND:
            try:
                return parse_colors(typed or stored)
            except FormError as err:
                raise FormError(COLOR_ORDER, "invalid_colors") from err
        colors = parse_colors(form["colors"])
        # The box may still hold the stored order, which the form itself filled in.
        if typed.upper() not in {"", colors, stored}:
            raise FormError(COLOR_ORDER, "two_kinds")
        return colors

    def _stored_first_pixel(self) -> int:
        """Return the pixel at the top. The stored number may be from a longer ring."""
        first: int = self.stored.get("first_pixel", 1)
        light_id = self.edited.subentry_id if self.edited else ""
        light = self.hass.data[DATA_LIGHTS].by_key.get(light_id)
        return (first - 1) % light.spec.pixel_count + 1 if light else first

    def _read_first_pixel(self, sent: float, count: int) -> int:
        if sent.is_integer() and 1 <= sent <= count:
            return int(sent)
        raise FormError("first_pixel", "no_such_first_pixel", count=count)
