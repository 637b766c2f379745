"""Whether one chip has power. Several chips may share one power switch."""

from collections.abc import Callable
from contextlib import AbstractContextManager, nullcontext
from math import inf

from homeassistant.const import STATE_OFF
from homeassistant.core import HomeAssistant, callback

from ..storage.entries import ChipConfig
from .power_switch import SwitchUser, get_switch, is_indicator


class ChipPower:
    """One chip's power. A chip without a power switch always has it."""

    def __init__(self, hass: HomeAssistant, config: ChipConfig) -> None:
        self._loop = hass.loop
        self._settle = config.power_settle
        self._switch = None
        # Earlier releases let the user choose an indicator's switch. It powers nothing.
        if config.power_switch and not is_indicator(hass, config.power_switch):
            self._switch = get_switch(hass, config.power_switch)

    @property
    def ready_at(self) -> float:
        """The loop time from which the power has settled; infinity while it is off."""
        return self._switch.on_since + self._settle if self._switch else -inf

    @property
    def ready(self) -> bool:
        """Whether the power is on and has settled."""
        # Timers may fire a hair early.
        return not self._switch or self.ready_at < self._loop.time() + 1e-6

    @property
    def is_cut(self) -> bool:
        """Whether the switch says that it is off."""
        return self._switch.state == STATE_OFF if self._switch else False

    @property
    def is_in_doubt(self) -> bool:
        """Whether we take the power to be off, though the switch does not say so."""
        return self.ready_at == inf and not self.is_cut

    @property
    def is_backing_off(self) -> bool:
        """Whether the switch has failed, and its next attempt is not due yet."""
        return self._switch.is_backing_off if self._switch else False

    def used_by(self, user: SwitchUser) -> AbstractContextManager[None]:
        """Keep the switch on whenever this user needs it, until the block ends."""
        return self._switch.used_by(user) if self._switch else nullcontext()

    @callback
    def review_need(self) -> None:
        """Have the switch look again at whether its users need power."""
        if self._switch:
            self._switch.plan()

    async def async_require(self, is_needed: Callable[[], bool] = lambda: True) -> None:
        """Turn the power on and wait for it to settle, or raise PowerSwitchError."""
        if self._switch:
            await self._switch.async_turn_on(self._settle, is_needed)
