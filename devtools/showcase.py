"""What the demo is filled with: chips, a ring with indicators, and a dashboard."""

from typing import Any

from .client import Client

DASHBOARD = "etek-led"
RING = "light.speaker_ring"
CO2, DOOR, TIMER = "input_number.co2", "input_boolean.door_open", "timer.tea"
BELL, MEETING = "input_button.doorbell", "input_datetime.next_meeting"
DOOR_SENSOR = "binary_sensor.front_door"
PANEL = [f"light.et6034ay_out{output}" for output in (6, 7, 8, 9)]
CARD = "custom:etek-led-card"
CO2_TILE = {
    "type": "tile",
    "entity": CO2,
    "features": [{"type": "numeric-input", "style": "slider"}],
    "grid_options": {"columns": 12},
}
VOICE_STATES = ["listening", "processing", "responding", "idle"]


def populate(client: Client) -> None:
    """Add everything, and make its dashboard the first page."""
    chips = _add_chips(client)
    boards = [{"type": CARD, "device_id": client.device_id(chip)} for chip in chips]
    entities = (
        "sensor.et6038_open_outputs",
        "sensor.et6038_shorted_outputs",
        "binary_sensor.et6038_limiting",
        "number.et6038_brightness_cap",
    )
    controls = {
        "type": "entities",
        "title": "ET6038 controls",
        "entities": [{"entity": e, "name": {"type": "entity"}} for e in entities],
    }
    columns = [
        [{"type": CARD, "entity": RING}, boards[1]],
        [
            _add_indicators(client, *chips[1:]),
            CO2_TILE,
            {"type": CARD, "title": "Single LEDs", "entities": PANEL},
            boards[2],
        ],
        [boards[0], controls],
    ]
    client.add_dashboard(DASHBOARD, "Etek LED", columns)
    client.command(
        "frontend/set_system_data", key="core", value={"default_panel": DASHBOARD}
    )


def _add_chips(client: Client) -> list[str]:
    """Add and light a chip of each model, and one more for half of the ring."""
    et6038 = client.add_chip("ET6038", "et6038", "none")
    client.add_light(et6038, "Desk", "1-3", "RGB")
    client.add_light(et6038, "Shelf", "4-6", "RGB")
    client.add_light(et6038, "Reading lamp", "7-8", "CW")
    client.add_light(et6038, "Status ring", "10-33", "RGB")
    et6037 = client.add_chip("ET6037", "et6037", "none")
    client.add_light(et6037, "Speaker ring", "0-17", "RGB")
    et6034ay = client.add_chip("ET6034AY", "et6034ay", "rgb", address="0x25")
    other_half = client.add_chip("Other half", "et6037", "none", address="0x26")
    client.add_extension(other_half, RING, "0-17")

    ember = {"pixels": ["darkorange", "orangered", "darkred", "orangered"] * 3}
    client.action("etek_led.save_effect", name="Ember", steps=[ember], rotate=20)
    for light, look in {
        "desk": {"color_name": "orange"},
        "shelf": {"color_name": "white", "brightness": 180},
        "reading_lamp": {"color_temp_kelvin": 3200},
        "status_ring": {"effect": "rainbow"},
        "speaker_ring": {"effect": "Ember", "brightness": 110},
        "et6034ay_rgb_1": {"effect": "colorloop"},
        "et6034ay_rgb_2": {"color_name": "darkorange", "effect": "candle"},
        "et6034ay_rgb_3": {"color_name": "magenta", "effect": "breathe"},
    }.items():
        client.action("light.turn_on", entity_id=f"light.{light}", **look)
    return [et6038, et6037, et6034ay]


def _add_indicators(client: Client, ring_chip: str, panel_chip: str) -> dict[str, Any]:
    """Give the ring and the panel their jobs. Return a card to move the sources."""
    # Helpers stand in for a satellite, a CO2 sensor, a door, a bell and so on.
    client.command(
        "input_select/create", name="Assistant", options=VOICE_STATES, initial="idle"
    )
    client.command("timer/create", name="Tea", duration="00:00:20", restore=True)
    co2 = {"min": 400, "max": 2000, "step": 50, "initial": 900}
    client.command(
        "input_number/create",
        name="CO2",
        unit_of_measurement="ppm",
        icon="mdi:molecule-co2",
        **co2,
    )
    washing = ["Idle", "Washing", "Done"]
    client.command(
        "input_select/create",
        name="Washer",
        options=washing,
        initial="Done",
        icon="mdi:washing-machine",
    )
    client.command("input_boolean/create", name="Door open", icon="mdi:door-open")
    client.add_template_sensor("Front door", "door", DOOR)
    client.command("input_button/create", name="Doorbell", icon="mdi:bell")
    client.command(
        "input_datetime/create", name="Next meeting", has_date=True, has_time=True
    )
    soon = {"entity_id": MEETING, "timestamp": "{{ now().timestamp() + 30 }}"}
    client.post(
        "/api/config/script/config/meet",
        alias="Plan a meeting",
        sequence={"action": "input_datetime.set_datetime", "data": soon},
    )
    say = {
        "action": "input_select.select_option",
        "data": {"entity_id": "input_select.assistant", "option": "{{ repeat.item }}"},
    }
    client.post(
        "/api/config/script/config/ask",
        alias="Ask the assistant",
        icon="mdi:microphone",
        mode="restart",
        sequence={
            "repeat": {"for_each": VOICE_STATES, "sequence": [say, {"delay": 3}]}
        },
    )
    for source, name, settings in (
        (CO2, "CO2", {}),
        (TIMER, "Tea", {"color": [0, 255, 80]}),
        (DOOR_SENSOR, "Front door", {"only_pixels": "11-12"}),
        (BELL, "Doorbell", {"effect": "spinner"}),
        (MEETING, "Next meeting", {"show_before": 30}),
        ("input_select.assistant", "Assistant", {"show": "voice"}),
    ):
        client.add_indicator(ring_chip, source, [RING], name, **settings)
    for light, (name, source, settings) in zip(
        PANEL,
        (
            ("Laundry", "input_select.washer", {}),
            ("Entrance", DOOR_SENSOR, {}),
            ("Stale air", CO2, {"above": 1200}),
            ("Kitchen", TIMER, {}),
        ),
        strict=True,
    ):
        device = client.command("config/entity_registry/get", entity_id=light)[
            "device_id"
        ]
        client.command(
            "config/device_registry/update", device_id=device, name_by_user=name
        )
        client.add_indicator(panel_chip, source, [light], **settings)

    def button(name: str, icon: str, word: str, action: str, **data: str) -> object:
        tap = {"action": "perform-action", "perform_action": action, "data": data}
        row = {"type": "button", "name": name, "icon": icon, "action_name": word}
        return row | {"tap_action": tap}

    rows = [
        DOOR,
        BELL,
        "input_select.washer",
        button(
            "Voice assistant",
            "mdi:microphone",
            "Ask",
            "script.turn_on",
            entity_id="script.ask",
        ),
        button(
            "20-second timer",
            "mdi:timer",
            "Start",
            "timer.start",
            entity_id=TIMER,
        ),
        button(
            "Meeting in 30 seconds",
            "mdi:calendar-clock",
            "Plan",
            "script.turn_on",
            entity_id="script.meet",
        ),
    ]
    return {"type": "entities", "title": "Try the indicators", "entities": rows}
