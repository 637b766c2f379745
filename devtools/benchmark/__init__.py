"""Real actions in a real Home Assistant, on a simulated bus that takes wire time."""
