"""Calls the package's action directly, with no Home Assistant in between."""

import asyncio
from collections.abc import Callable, Iterator
from contextlib import contextmanager

from aioesphomeapi import APIClient

from .network import HOST


@contextmanager
def caller(port: int) -> Iterator[Callable[[str], str]]:
    """Give a function that sends one request and waits for its answer."""

    async def connect() -> tuple[APIClient, object]:
        client = APIClient(HOST, port, timezone="UTC")
        await client.connect(login=True)
        _entities, (action,) = await client.list_entities_services()
        return client, action

    def ask(request: str) -> str:
        call = client.execute_service(
            action, {"request": request}, return_response=False
        )
        return runner.run(call).error_message

    with asyncio.Runner() as runner:
        client, action = runner.run(connect())
        try:
            yield ask
        finally:
            runner.run(client.disconnect(force=True))
