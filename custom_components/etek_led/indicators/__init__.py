"""From a source's state to a notification. `stages.py` shows the way."""
