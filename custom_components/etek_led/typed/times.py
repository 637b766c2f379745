"""Reads lengths of time, as people type them and as templates give them."""

from contextlib import suppress
from math import isnan
from typing import Any

import voluptuous as vol

from homeassistant.helpers import config_validation as cv
from homeassistant.util import dt as dt_util

from .errors import echo, invalid


def read_seconds(value: Any) -> float:
    """Read a number of seconds, `"00:05:00"`, `{minutes: 5}` or a timedelta."""
    with suppress(TypeError, ValueError, OverflowError):
        if not isnan(seconds := float(value)):
            return seconds
    with suppress(vol.Invalid, ValueError, OverflowError):
        return float(cv.time_period(value).total_seconds())
    # A template writes a timedelta of a day or more as `1 day, 2:00:00`.
    with suppress(ValueError, OverflowError):
        has_days = isinstance(value, str) and "day" in value
        if has_days and (period := dt_util.parse_duration(value.strip())) is not None:
            return period.total_seconds()
    raise invalid("unreadable_time", text=echo(value))
