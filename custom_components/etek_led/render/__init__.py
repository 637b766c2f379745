"""How bright each output should be at a given time. No I/O and no clock of its own."""
