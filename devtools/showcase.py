"""What the demo is filled with: chips, a status ring, and a dashboard."""

from typing import Any

from .client import Client

DASHBOARD = "etek-led"
RING = "light.speaker_ring"
CARD = "custom:etek-led-card"
VOICE_STATES = ["listening", "processing", "responding", "idle"]


def populate(client: Client) -> None:
    """Add everything, and make its dashboard the first page."""
    boards = [
        {"type": CARD, "device_id": client.device_id(entry_id)}
        for entry_id in _add_chips(client)
    ]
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
    ring = [{"type": CARD, "entity": RING}, _add_blueprints(client), controls]
    client.add_dashboard(DASHBOARD, "Etek LED", [ring, boards[:1], boards[1:]])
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
        "et6034ay_out6": {},
    }.items():
        client.action("light.turn_on", entity_id=f"light.{light}", **look)
    return [et6038, et6037, et6034ay]


def _add_blueprints(client: Client) -> dict[str, Any]:
    """Run all four on the ring. Return a card with a control for each."""
    # Helpers stand in for a satellite, a media player and a door.
    client.command(
        "input_select/create", name="Assistant", options=VOICE_STATES, initial="idle"
    )
    client.command("timer/create", name="Tea", duration="00:00:20", restore=True)
    client.command(
        "input_number/create", name="Volume", min=0, max=100, icon="mdi:volume-high"
    )
    client.command("input_boolean/create", name="Door open", icon="mdi:door-open")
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
    for name, alias, source, inputs in (
        ("voice_assistant", "Assistant", "input_select.assistant", {}),
        ("timer", "Tea timer", "timer.tea", {"color": [0, 255, 80]}),
        ("level", "Volume", "input_number.volume", {}),
        ("alert", "Door open", "input_boolean.door_open", {"only_pixels": "12, 1-2"}),
    ):
        client.use_blueprint(name, alias, light=RING, source=source, **inputs)

    def button(name: str, icon: str, word: str, action: str, **data: str) -> object:
        tap = {"action": "perform-action", "perform_action": action, "data": data}
        row = {"type": "button", "name": name, "icon": icon, "action_name": word}
        return row | {"tap_action": tap}

    rows = [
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
            entity_id="timer.tea",
        ),
        "input_number.volume",
        "input_boolean.door_open",
    ]
    return {"type": "entities", "title": "Try the blueprints", "entities": rows}
