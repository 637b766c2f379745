"""Works out how bright each output should be at a given time.

This code does no I/O and reads no clock. Times are seconds on a clock that only
goes forward.
"""
