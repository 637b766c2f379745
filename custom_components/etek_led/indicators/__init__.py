"""Indicators: each one turns the state of a source entity into a notification."""
