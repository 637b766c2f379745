"""The I2C buses: one writer for each, shared by all the chips on that bus."""
