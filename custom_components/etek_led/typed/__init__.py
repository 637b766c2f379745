"""Reads the values that people type into forms and actions."""
