"""A user's hands on a real Home Assistant, in real time."""

from contextlib import ExitStack
import time

from devtools.instance import free_port, running

ENTRIES = "/api/config/config_entries"
RINGS = ["light.big_ring", "light.small_ring"]


def wait_for(condition, seconds=40):
    """The limit is loose, for a busy machine. The main suite checks the real limits."""
    deadline = time.monotonic() + seconds
    while not condition():
        assert time.monotonic() < deadline, "it never happened"
        time.sleep(0.05)


def colors(node):
    """Which of red, green and blue are lit on each chip, such as ["R", "R"]."""
    return [
        "".join(
            letter
            for index, letter in enumerate("RGB")
            if any(list(chip.currents().values())[index::3])
        )
        for chip in node.wire.chips.values()
    ]


class Home:
    def __init__(self, config):
        self.config, self._port, self._running = config, free_port(), ExitStack()

    def start(self):
        instance = running(self.config, self._port)
        self.client, self.process = self._running.enter_context(instance)

    def stop(self):
        self._running.close()
        log = (self.config / "home-assistant.log").read_text()
        assert "custom_components/etek_led/" not in log, "a traceback names our code"
        assert "Detected" not in log

    def entries(self, domain):
        return self.client.get(f"{ENTRIES}/entry?domain={domain}")

    def delete(self, entry_id):
        self.client.request("DELETE", f"{ENTRIES}/entry/{entry_id}")

    def flow(self, *forms, handler="etek_led", **start):
        result = self.client.post(f"{ENTRIES}/flow", handler=handler, **start)
        for form in forms:
            result = self.client.post(f"{ENTRIES}/flow/{result['flow_id']}", **form)
        return result

    def turn_on(self, lights=RINGS, **data):
        self.client.command(
            "call_service",
            domain="light",
            service="turn_on",
            service_data={"entity_id": lights, **data},
        )

    def states(self):
        return [self.client.get(f"/api/states/{light}")["state"] for light in RINGS]

    def repairs(self):
        issues = self.client.command("repairs/list_issues")["issues"]
        return [i["translation_key"] for i in issues if i["domain"] == "etek_led"]
