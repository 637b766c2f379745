"""The chips and their bus. Blocking code that knows nothing of Home Assistant."""
