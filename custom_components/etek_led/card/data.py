"""What one user may see of a chip or a light, as the card draws it."""

from itertools import batched
from typing import Any

from homeassistant.auth.models import User
from homeassistant.auth.permissions.const import POLICY_CONTROL, POLICY_READ
from homeassistant.config_entries import ConfigEntryState
from homeassistant.const import Platform
from homeassistant.core import HomeAssistant

from ..chips.chip import RunningChip
from ..coordinator import EtekConfigEntry
from ..driver.inspection import BROKEN
from ..lights.light import Light
from ..lights.registry import DATA_LIGHTS
from ..storage.unique_ids import CURRENT_KEY, TEST_KEY, registered

AWAY = {"available": False}


class CardData:
    """Takes one picture, and notes which chips are in it."""

    def __init__(self, hass: HomeAssistant, user: User) -> None:
        self.chips_seen: set[str] = set()
        self._hass = hass
        self._user = user
        self._lights = hass.data[DATA_LIGHTS]

    def may(self, policy: str, entity_id: str | None) -> bool:
        """Whether the user has this permission for an entity."""
        permissions = self._user.permissions
        return permissions.access_all_entities(policy) or bool(
            entity_id and permissions.check_entity(entity_id, policy)
        )

    def may_see_chip(self, entry: EtekConfigEntry) -> bool:
        """The picture gives away the chip's current, so that sensor decides."""
        sensor = registered(self._hass, Platform.SENSOR, entry.entry_id, CURRENT_KEY)
        return self.may(POLICY_READ, sensor.entity_id if sensor else None)

    def chip(self, entry: EtekConfigEntry) -> dict[str, Any]:
        """Return every output's current and verdict, grouped by light."""
        if not (chip := self._running(entry.entry_id)) or not self.may_see_chip(entry):
            return AWAY
        config, currents, verdicts = chip.config, chip.currents, chip.verdicts
        parts = self._lights.on_chip(entry.entry_id)
        shown = [
            (light, part, entity_id)
            for light, part in parts
            if light
            and self.may(POLICY_READ, entity_id := self._lights.entity_id(light))
        ]
        used = {output for _, part in parts for output in part.outputs}
        free = [output for output in config.driver.outputs if output not in used]
        seen = [output for _, part, _ in shown for output in part.outputs]
        test = registered(self._hass, Platform.BUTTON, entry.entry_id, TEST_KEY)
        may_test = (
            test and not test.disabled and self.may(POLICY_CONTROL, test.entity_id)
        )
        return {
            "available": True,
            "layout": {
                "model": config.driver.name,
                "budget": config.settings.current_limit,
                "full": round(config.driver.ladder(config.settings).full, 3),
                "lights": [
                    {
                        "entity_id": entity_id,
                        "name": entry.subentries[part.subentry_id].title,
                        "outputs": part.outputs,
                        "colors": part.colors,
                        "full": round(light.spec.full, 3),
                        "key": light.key,
                        "first_pixel": part.pixels[0],
                        "pixels": part.pixels,
                        "pixel_count": light.spec.pixel_count,
                    }
                    for light, part, entity_id in shown
                ],
                "free": free,
                "test_button": test.entity_id if test and may_test else None,
            },
            "currents": {output: currents[output] for output in seen + free},
            "rings": {
                light.key: self._pixels(light)
                for light, _, _ in shown
                if len(light.parts) > 1
            },
            "verdicts": {out: verdicts[out] for out in seen if out in verdicts},
            "total": round(chip.frame.total, 1),
            "limiting": chip.frame.limited,
        }

    def light(self, entity_id: str) -> dict[str, Any]:
        """Return what a light's pixels show, and the pattern that it has been given."""
        light = self._lights.find(entity_id)
        if not light or not self._running(light.entry_id):
            return AWAY
        if not light.enabled or not self.may(POLICY_READ, entity_id):
            return AWAY
        spec = light.spec
        return {
            "available": True,
            "layout": {"pixel_count": spec.pixel_count, "has_rgb": spec.has_rgb},
            "pixels": self._pixels(light),
            "pattern": _pattern(light),
        }

    def _pixels(self, light: Light) -> list[dict[str, float]]:
        """Return each LED's share of full current. A lost chip's pixels have none."""
        pixels: list[dict[str, float]] = [{}] * light.spec.pixel_count
        for part in light.parts:
            if not (chip := self._running(part.entry_id)):
                continue
            currents, verdicts = chip.currents, chip.verdicts
            shares = [
                round(currents[out] / light.spec.full, 4)
                * (verdicts.get(out) not in BROKEN)
                for out in part.outputs
            ]
            wired = batched(shares, len(part.colors), strict=True)
            for place, pixel in zip(part.pixels, wired, strict=True):
                pixels[place] = dict(zip(part.colors, pixel, strict=True))
        return pixels

    def _running(self, entry_id: str) -> RunningChip | None:
        self.chips_seen.add(entry_id)
        entry: EtekConfigEntry | None = self._hass.config_entries.async_get_entry(
            entry_id
        )
        if entry and entry.state is ConfigEntryState.LOADED:
            return (
                entry.runtime_data.chip if entry.runtime_data.chip.available else None
            )
        return None


def _pattern(light: Light) -> list[list[int]]:
    """Return its own colour per pixel, if it has any, as `set_pixels` takes them."""
    look, width = light.look.shown(), len(light.spec.colors)
    effect = light.effects.get(look.effect)
    colors = effect.steps[0].pixels if effect and effect.steps else look.pixels
    channels = {4: (0, 1, 2, 4), 5: range(5)}.get(width, range(3))
    return [
        [color[i] for i in channels] if len(color) == 5 else list(color)
        for color in colors[: light.spec.pixel_count * look.on]
    ]
