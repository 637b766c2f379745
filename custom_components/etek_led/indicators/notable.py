"""Guessing which states of a text or an enum an alert is meant for.

The words are those of the appliances that Home Assistant knows. With no good guess
there is none, and the form asks.
"""

from .read import as_word
from .source import Source
from .table import offered_states

_DONE = """done finished finish complete completed end ended program_ended end_of_cycle
    process_finished running_end cleaning_is_done cook_complete"""
_TROUBLE = """error failure failed fault problem alarm alert warning actionrequired
    attention exception hard_stop_or_error power_failure power_fail down tray_empty
    offline_after_error charging_problem close_door_or_cover"""
_NOTABLE = frozenset(f"{_DONE} {_TROUBLE}".split())


def notable_states(source: Source) -> tuple[str, ...]:
    """Return the states that say "I have finished" or "I need help"."""
    words = {
        as_word(state).replace(" ", "_"): state for state in offered_states(source)
    }
    all_well = words.keys() & {"ok", "no_error"}
    if "none" in words and any("error" in word for word in words):
        all_well.add("none")
    if all_well and source.options:  # a list of error codes
        return tuple(state for word, state in words.items() if word not in all_well)
    if notable := tuple(state for word, state in words.items() if word in _NOTABLE):
        return notable
    if words and words.keys() <= {"on", "off"}:
        return (words.get("on", "on"),)
    return ()
