"""A real ESPHome node on this machine, with simulated chips and a network to spoil."""
