"""Names a chip's broken LEDs, so that the user can find them on the board."""

from collections.abc import Mapping

from homeassistant.const import MAX_LENGTH_STATE_STATE
from homeassistant.core import HomeAssistant
from homeassistant.helpers.translation import async_get_translations

from ..const import DOMAIN
from ..driver.inspection import Verdict
from ..typed.outputs import name_outputs
from .registry import DATA_LIGHTS

COLOR_NAMES = {"R": "red", "G": "green", "B": "blue", "W": "white", "C": "cold_white"}
_LONGEST_LIGHT_NAME = 40


class LedNames:
    """The words for one chip's LEDs, in Home Assistant's system language."""

    def __init__(
        self, hass: HomeAssistant, entry_id: str, texts: Mapping[str, str]
    ) -> None:
        self._hass = hass
        self._entry_id = entry_id
        self._texts = texts

    @classmethod
    async def async_load(cls, hass: HomeAssistant, entry_id: str) -> LedNames:
        """Fetch the words."""
        texts = await async_get_translations(
            hass, hass.config.language, "common", [DOMAIN]
        )
        return cls(hass, entry_id, texts)

    def list_broken(self, faults: Mapping[int, Verdict]) -> str:
        """Name as many of these LEDs as fit in a state, and count the rest."""
        names = [
            self._text(fault.value, led=self._name(output))
            for output, fault in faults.items()
        ]
        text, shown = "; ".join(names), len(names)
        while len(text) > MAX_LENGTH_STATE_STATE:
            shown -= 1
            more = self._text("more", count=len(names) - shown)
            text = "; ".join([*names[:shown], more])
        return text or self._text("none")

    def _name(self, output: int) -> str:
        """Write, for example, "OUT5, pixel 2, green"."""
        words, parts = (
            [name_outputs([output])],
            self._hass.data[DATA_LIGHTS].on_chip(self._entry_id),
        )
        for light, part in parts:
            if light and output in part.outputs:
                if len(parts) > 1 or part.is_extension:
                    entry = self._hass.config_entries.async_get_known_entry(
                        light.entry_id
                    )
                    words.append(
                        entry.subentries[light.key].title[:_LONGEST_LIGHT_NAME]
                    )
                if light.spec.pixel_count > 1:
                    words.append(self._text("pixel", pixel=part.pixel_of(output) + 1))
                if len(part.colors) > 1:
                    words.append(self._text(COLOR_NAMES[part.color_of(output)]))
        return ", ".join(words)

    def _text(self, key: str, **details: object) -> str:
        return self._texts[f"component.{DOMAIN}.common.led_{key}"].format(**details)
