"""An indicator's settings. Each is declared here, for the disk and for the form."""

from collections.abc import Mapping
from dataclasses import MISSING, dataclass, field, fields
from functools import cached_property
from typing import Any, NamedTuple

from ..render.colors import Color
from ..render.stack import PRIORITIES
from . import kinds
from .colors import COLORINGS, FIXED, RED
from .kinds import Kind

# The collapsed sections of the form.
_TIME, _CONDITION, _LOOK = SECTIONS = ("time", "condition", "look")
STYLES = ("fill", "dot", "both_ways")


class Declared(NamedTuple):
    """All that the disk and the form need to know about one setting."""

    default: Any
    kind: Kind
    # Every way of showing has it, so the user's choice outlasts a new source.
    is_common: bool
    section: str | None


def _setting(
    kind: Kind, *, default: Any, common: bool = False, section: str | None = None
) -> Any:
    declared = Declared(default, kind, common, section)
    return field(default=default, metadata={"as": declared})


_LIMIT = kinds.quantity(may_be_empty=True)


@dataclass(frozen=True, kw_only=True)
class Settings:
    """The settings of one indicator, in the order in which the form shows them."""

    source: str = _setting(kinds.ENTITY, default=MISSING)
    lights: tuple[str, ...] = _setting(kinds.ENTITIES, default=())
    show: str = _setting(kinds.SHOW, default="alert")

    above: float | None = _setting(_LIMIT, default=None)
    below: float | None = _setting(_LIMIT, default=None)
    # None chooses one that suits the limit.
    hysteresis: float | None = _setting(
        kinds.quantity(0, may_be_empty=True), default=None
    )
    minimum: float = _setting(kinds.quantity(), default=0)
    maximum: float = _setting(kinds.quantity(), default=100)
    # The unit of every number here that is compared with the source.
    unit: str | None = _setting(kinds.UNIT, default=None)
    states: tuple[str, ...] = _setting(kinds.STATES, default=())
    style: str = _setting(kinds.choice("style", STYLES), default="fill")
    # How long a volume, or the end of a timer, is shown.
    duration: float = _setting(kinds.number(0.5, 3600, "s"), default=3)
    coloring: str = _setting(kinds.dropdown("coloring", COLORINGS), default=FIXED)

    color: Color = _setting(kinds.COLOR, default=RED, common=True)  # noqa: RUF009
    # None chooses one that suits the state.
    effect: str | None = _setting(kinds.EFFECT, default=None, common=True)
    # They are counted from 1.
    only_pixels: tuple[int, ...] = _setting(kinds.PIXELS, default=(), common=True)
    brightness: float = _setting(kinds.number(1, 100, "%"), default=100, common=True)
    priority: int = _setting(kinds.whole_number(*PRIORITIES), default=60, common=True)
    urgent: bool = _setting(kinds.FLAG, default=False, common=True)
    show_no_data: bool = _setting(kinds.FLAG, default=False, common=True)
    # It is read in place of the state.
    attribute: str | None = _setting(kinds.ATTRIBUTE, default=None)

    # These four are in seconds, and 0 turns them off.
    show_before: float = _setting(kinds.SECONDS, default=0, section=_TIME)
    show_after: float = _setting(kinds.SECONDS, default=0, section=_TIME)
    keep_for: float = _setting(kinds.SECONDS, default=0, section=_TIME)
    stale_after: float = _setting(kinds.SECONDS, default=0, common=True, section=_TIME)
    until_dismissed: bool = _setting(kinds.FLAG, default=False, section=_TIME)
    only_while: tuple[Any, ...] = _setting(
        kinds.CONDITIONS, default=(), common=True, section=_CONDITION
    )
    state_colors: tuple[Mapping[str, Any], ...] = _setting(
        kinds.STATE_COLORS, default=(), section=_LOOK
    )
    value_colors: tuple[Mapping[str, Any], ...] = _setting(
        kinds.VALUE_COLORS, default=(), section=_LOOK
    )
    per_member: bool = _setting(kinds.FLAG, default=False, section=_LOOK)
    see_through: bool = _setting(kinds.FLAG, default=False, section=_LOOK)

    @cached_property
    def domain(self) -> str:
        """The source's domain."""
        return self.source.partition(".")[0]

    @cached_property
    def all_states(self) -> tuple[str, ...]:
        """The states that an alert looks for. Giving a state a colour chooses it."""
        colored = (row["state"] for row in self.state_colors)
        return tuple(dict.fromkeys([*self.states, *colored]))

    @property
    def rule(self) -> tuple[Any, ...]:
        """What it looks for. What is remembered of one rule says nothing of another."""
        limits = (None if x is None else float(x) for x in (self.above, self.below))
        return self.show, self.attribute, self.per_member, *limits, *self.all_states

    @property
    def has_limits(self) -> bool:
        """Whether an alert compares a number, instead of looking for states."""
        return self.above is not None or self.below is not None


DECLARED: dict[str, Declared] = {f.name: f.metadata["as"] for f in fields(Settings)}
COMMON = [name for name, declared in DECLARED.items() if declared.is_common]


def as_plain(settings: Settings) -> dict[str, Any]:
    """Return the settings as JSON would have them."""
    return {name: kinds.plain(getattr(settings, name)) for name in DECLARED}
