"""The current Home Assistant renames and reloads automations in its own way."""

LEAK, PATH = "binary_sensor.leak", "/api/config/automation/config/alert"


def test_an_alert_follows_its_automation(client, show, halo):
    page, _ = show(entity=halo)

    def stands(*ids):
        page.wait_for_function(
            "ids => document.querySelector('home-assistant').hass"
            "?.states?.['light.halo'].attributes.notifications.join() === ids",
            arg=",".join(ids),
        )

    client.post(f"/api/states/{LEAK}", state="on")
    client.use_blueprint("alert", "Leak", light=halo, source=LEAK)
    stands("automation.leak")
    client.command(
        "config/entity_registry/update",
        entity_id="automation.leak",
        new_entity_id="automation.flood",
    )
    stands("automation.flood")
    client.action("automation.turn_off", entity_id="automation.flood")
    stands()
    client.action("automation.turn_on", entity_id="automation.flood")
    stands("automation.flood")
    client.use_blueprint("alert", "Leak", light="light.desk", source=LEAK)
    stands()
    client.use_blueprint("alert", "Leak", light=halo, source=LEAK)
    stands("automation.flood")
    client.request("DELETE", PATH)
    stands()
    assert client.get("/api/states/light.desk")["attributes"]["notifications"] == []
