"""What runs while Home Assistant does: buses, frames, power and readings."""
