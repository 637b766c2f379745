"""How a chip is wired and set. The field names are the keys of a config entry."""

from dataclasses import dataclass

# The most mA that the ground pin may carry, an absolute maximum rating. The default
# budget stays below it even on a chip that gives 10 % more current than it is set to.
GROUND_LIMIT = 1000.0
DEFAULT_BUDGET = 880.0


@dataclass(frozen=True, kw_only=True)
class Settings:
    """One chip's settings. Currents are in mA. Other families' fields are ignored."""

    r_ext: float
    max_current: float = 20.0  # for each output
    current_limit: float = DEFAULT_BUDGET  # the budget, for all outputs together

    # ET6034AY and ET6037
    supply_voltage: str = "3v3"
    burst_writes: bool = False

    # ET6038
    internal_resistor: bool = False
    deep_dimming: bool = True
    open_threshold: str = "100"  # mV
    short_threshold: str = "800"  # mV
    oscillator: str = "1"  # MHz
    spread_spectrum: bool = False
    spread_cycle: str = "2000"  # µs
    headroom: bool = False
    over_temperature: bool = True
