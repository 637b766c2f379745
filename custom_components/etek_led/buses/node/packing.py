"""Packs the messages of a round into requests."""

from collections.abc import Callable
from dataclasses import dataclass, field

from .progress import Progress
from .requests import (
    MOST_MESSAGE_BYTES,
    MOST_READ_BYTES,
    Answer,
    Status,
    encode_message,
)


@dataclass(eq=False)
class Request:
    """Messages of one round, encoded. `owners` has the batch of each message."""

    owners: list[Progress] = field(default_factory=list)
    messages: bytes = b""
    read: int = 0
    held: bytes | None = None  # the messages that the node is to hold from now on

    def has_room(self, size: int, read: int) -> bool:
        """Whether a message of this size, which reads this many bytes, still fits."""
        size += len(self.messages) + len(self.held or b"")
        return size <= MOST_MESSAGE_BYTES and self.read + read <= MOST_READ_BYTES

    def has_run(self, answer: Answer) -> bool:
        """Whether the answer says that it ran, wholly or up to a failed message."""
        count = len(self.owners)
        if answer.status is Status.DONE:
            return answer.position == count and len(answer.data) == self.read
        return answer.status is Status.FAILED and answer.position < count


def requests_for(
    batches: list[Progress], take_held: Callable[[], bytes | None]
) -> list[Request]:
    """Take the unsent messages of a round. Only a huge round needs two requests."""
    requests: list[Request] = []
    for batch in batches:
        if batch.error:
            continue
        for message in batch.messages[batch.sent :]:
            encoded = encode_message(batch.address, message)
            if not (requests and requests[-1].has_room(len(encoded), message.read)):
                requests.append(Request(held=take_held()))
            requests[-1].owners.append(batch)
            requests[-1].messages += encoded
            requests[-1].read += message.read
        batch.sent = len(batch.messages)
    return requests
