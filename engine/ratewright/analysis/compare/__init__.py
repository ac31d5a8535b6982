"""Compares two scenarios: what was changed, and which figures moved."""
