"""Counts who watches what, so that open cards never keep the LEDs waiting."""

from collections import defaultdict

from homeassistant.util.hass_dict import HassKey

from ..const import DOMAIN

DATA_AUDIENCE: HassKey[Audience] = HassKey(f"{DOMAIN}_audience")
MOST_PANEL_LIGHTS = 500
# For one user, over all of that user's connections.
MOST_SUBSCRIPTIONS = 200
MOST_WATCHED_LIGHTS = 2000

UPDATE_SECONDS = 1 / 20
# All the feeds together take this many pictures of a light in a second, at most.
PICTURES_PER_SECOND = 800


class Audience:
    """The open subscriptions, each as the number of lights that it watches."""

    def __init__(self) -> None:
        self._by_user: defaultdict[str, list[int]] = defaultdict(list)
        self._lights = 0

    @property
    def update_seconds(self) -> float:
        """The shortest time between two pictures of one feed."""
        return max(UPDATE_SECONDS, self._lights / PICTURES_PER_SECOND)

    def admit(self, user_id: str, lights: int) -> bool:
        """Count one more subscription, unless the user has too many."""
        own = self._by_user[user_id]
        if len(own) >= MOST_SUBSCRIPTIONS or sum(own) + lights > MOST_WATCHED_LIGHTS:
            return False
        own.append(lights)
        self._lights += lights
        return True

    def leave(self, user_id: str, lights: int) -> None:
        """Stop counting a subscription that was admitted."""
        self._by_user[user_id].remove(lights)
        self._lights -= lights
