"""The ways of showing a source. Each is a module with its rule, defaults and fields."""

from typing import Any

from .alert import Alert
from .base import Way
from .gauge import Gauge
from .timer import Timer
from .voice import Voice
from .volume import Volume

# The keys are the values of the setting `show`.
WAYS: dict[str, Way[Any]] = {
    "alert": Alert(),
    "gauge": Gauge(),
    "timer": Timer(),
    "volume": Volume(),
    "voice": Voice(),
}
