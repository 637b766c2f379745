"""Home Assistant's public APIs, as the demo and the browser tests use them."""

import asyncio
from concurrent.futures import ThreadPoolExecutor
from typing import Any

import aiohttp
import requests

USERNAME = PASSWORD = "demo"


class Client:
    """A blocking client for an instance of our own."""

    def __init__(self, url: str, username: str = USERNAME) -> None:
        self.url = url
        self._username = username
        self.tokens: dict[str, Any] = {}
        self._session = requests.Session()
        self._session.trust_env = False  # no proxy for loopback

    def try_log_in(self) -> bool:
        """Log in, creating the owner if need be. False until all has started."""
        try:
            if not self.tokens:
                self._log_in()
            return self.get("/api/config")["state"] == "RUNNING"
        except requests.RequestException:
            return False

    def get(self, path: str) -> Any:
        """GET from the REST API."""
        return self.request("GET", path)

    def post(self, path: str, **body: Any) -> Any:
        """POST to the REST API."""
        return self.request("POST", path, json=body)

    def request(self, method: str, path: str, **arguments: Any) -> Any:
        """Make any request to the REST API."""
        response = self._session.request(
            method, self.url + path, timeout=30, **arguments
        )
        response.raise_for_status()
        return response.json()

    def command(self, kind: str, **fields: Any) -> Any:
        """Run one websocket command."""

        async def talk() -> Any:
            async with (
                aiohttp.ClientSession() as session,
                session.ws_connect(f"{self.url}/api/websocket") as socket,
            ):
                token = self.tokens["access_token"]
                for message in (
                    {"type": "auth", "access_token": token},
                    {"id": 1, "type": kind, **fields},
                ):
                    await socket.receive_json()
                    await socket.send_json(message)
                return await socket.receive_json()

        # On a thread, because Playwright keeps an event loop running on this one.
        with ThreadPoolExecutor() as pool:
            answer = pool.submit(asyncio.run, talk()).result()
        if not answer["success"]:
            raise RuntimeError(answer["error"])
        return answer["result"]

    def action(self, name: str, /, **data: Any) -> None:
        """Run an action such as `light.turn_on`."""
        self.post(f"/api/services/{name.replace('.', '/')}", **data)

    def add_chip(
        self, name: str, model: str, layout: str, bus: str = "simulated", **chip: Any
    ) -> str:
        """Add a chip through its forms. Return the entry's ID."""
        forms = (
            {"bus": bus, "model": model},
            chip,
            {"name": name, "layout": layout},
        )
        return self._flow("flow", "etek_led", *forms)["result"]["entry_id"]

    def add_light(
        self, entry_id: str, name: str, outputs: str, colors: str, **more: Any
    ) -> None:
        """Add a light through its form."""
        form = {"name": name, "outputs": outputs, "colors": colors, **more}
        self._flow("subentries/flow", [entry_id, "light"], form)

    def add_extension(self, entry_id: str, light: str, outputs: str) -> None:
        """Give a light on another chip more pixels, through the form."""
        form = {"light": light, "outputs": outputs}
        self._flow("subentries/flow", [entry_id, "extension"], form)

    def add_indicator(
        self, entry_id: str, source: str, lights: list[str], name: str = "", **page: Any
    ) -> None:
        """Add an indicator through its form. `page` fills in the second page."""
        first = {"name": name, "source": source, "lights": lights}
        self._flow("subentries/flow", [entry_id, "indicator"], first, page)

    def add_template_sensor(self, name: str, device_class: str, helper: str) -> None:
        """Add a binary sensor that follows an `input_boolean`."""
        state = f"{{{{ states('{helper}') }}}}"
        form = {"name": name, "device_class": device_class, "state": state}
        self._flow("flow", "template", {"next_step_id": "binary_sensor"}, form)

    def use_blueprint(self, name: str, alias: str, **inputs: Any) -> None:
        """Add an automation from one of our blueprints."""
        blueprint = {"path": f"etek_led/{name}.yaml", "input": inputs}
        path = f"/api/config/automation/config/{name}"
        self.post(path, alias=alias, use_blueprint=blueprint)

    def device_id(self, entry_id: str) -> str:
        """Return the ID of a chip's device."""
        devices = self.command("config/device_registry/list")
        return next(
            d["id"] for d in devices if ["etek_led", entry_id] in d["identifiers"]
        )

    def add_dashboard(self, path: str, title: str, sections: list[list[dict]]) -> None:
        """Add a dashboard of one view, with these cards in each section."""
        self.command(
            "lovelace/dashboards/create", url_path=path, title=title, icon="mdi:led-on"
        )
        grids = [{"type": "grid", "cards": cards} for cards in sections]
        view = {"title": title, "type": "sections", "max_columns": 3, "sections": grids}
        self.command("lovelace/config/save", url_path=path, config={"views": [view]})

    def _flow(self, kind: str, handler: object, *forms: dict[str, Any]) -> Any:
        path = f"/api/config/config_entries/{kind}"
        result = self.post(path, handler=handler)
        for form in forms:
            result = self.post(f"{path}/{result['flow_id']}", **form)
        if result["type"] != "create_entry":
            raise RuntimeError(result)
        return result

    def _log_in(self) -> None:
        client = {"client_id": f"{self.url}/"}
        account = {**client, "username": self._username, "password": PASSWORD}
        try:
            owner = {"name": "Demo", "language": "en", **account}
            code = self.post("/api/onboarding/users", **owner)["auth_code"]
        except requests.HTTPError:  # done on an earlier run
            flow = self.post(
                "/auth/login_flow",
                handler=["homeassistant", None],
                redirect_uri=self.url,
                **client,
            )
            answer = self.post(f"/auth/login_flow/{flow['flow_id']}", **account)
            code = answer["result"]
        grant = {"grant_type": "authorization_code", "code": code, **client}
        self.tokens = self.request("POST", "/auth/token", data=grant)
        self._session.headers["Authorization"] = f"Bearer {self.tokens['access_token']}"
