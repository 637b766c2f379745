"""What the bench view draws: every output of one chip."""

from typing import Any

from homeassistant.const import Platform

from ..coordinator import EtekConfigEntry
from ..driver.inspection import Verdict
from ..storage.unique_ids import CURRENT_KEY, TEST_KEY, registered
from .light_picture import pixel_shares
from .viewer import AWAY, Viewer


def may_see_chip(viewer: Viewer, entry: EtekConfigEntry) -> bool:
    """Whether the user may read the chip's current, which the picture gives away."""
    sensor = registered(viewer.hass, Platform.SENSOR, entry.entry_id, CURRENT_KEY)
    return viewer.may_read(sensor.entity_id if sensor else None)


def chip_picture(viewer: Viewer, entry: EtekConfigEntry) -> dict[str, Any]:
    """Return every output's current and verdict, grouped by light."""
    if not (chip := viewer.chip(entry.entry_id)) or not may_see_chip(viewer, entry):
        return AWAY
    config, verdicts = chip.config, chip.verdicts
    currents = viewer.currents(entry.entry_id)
    parts = viewer.lights.on_chip(entry.entry_id)
    shown = [
        (light, part, entity_id)
        for light, part in parts
        if light and viewer.may_read(entity_id := viewer.lights.entity_id(light))
    ]
    used = {output for _, part in parts for output in part.outputs}
    free = [output for output in config.driver.outputs if output not in used]
    seen = [output for _, part, _ in shown for output in part.outputs]
    not_flowing = sum(currents[o] for o, v in verdicts.items() if v == Verdict.OPEN)
    test = registered(viewer.hass, Platform.BUTTON, entry.entry_id, TEST_KEY)
    may_test = test and not test.disabled and viewer.may_control(test.entity_id)
    return {
        "available": True,
        "layout": {
            "entry_id": entry.entry_id,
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
                    "pixels": list(part.pixels),
                    "pixel_count": light.spec.pixel_count,
                }
                for light, part, entity_id in shown
            ],
            "free": free,
            "test_button": test.entity_id if test and may_test else None,
        },
        "currents": {output: currents[output] for output in seen + free},
        "rings": {
            light.key: viewer.attempt(pixel_shares, viewer, light)
            or [{}] * light.spec.pixel_count
            for light, _, _ in shown
            if len(light.parts) > 1
        },
        "verdicts": {out: verdicts[out] for out in seen if out in verdicts},
        "total": round(max(chip.frame.total - not_flowing, 0), 1),
        "limiting": chip.frame.limited,
    }
