"""The forms, and the flows for a chip's options, lights and extensions."""
