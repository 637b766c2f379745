"""A running chip: its frames, power switch, broken LEDs and current estimate."""
