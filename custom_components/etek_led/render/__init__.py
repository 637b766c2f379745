"""How bright each output should be at a given time. No I/O and no clock of its own.

Times are seconds on a clock that only goes forward.
"""
