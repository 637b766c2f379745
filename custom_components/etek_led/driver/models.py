"""The supported chips, by the key that config entries store."""

from .base import Driver
from .et6037 import ET6034AY, ET6037
from .et6038 import ET6038

# A new chip also needs a class in simulator/chips.py, and its name in the translations.
MODELS: dict[str, type[Driver]] = {
    "et6034ay": ET6034AY,
    "et6037": ET6037,
    "et6038": ET6038,
}
