# Home Assistant aliases voluptuous to probatio at run time; this tells mypy.
from probatio import *  # noqa: F403
