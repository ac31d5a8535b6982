"""Calculates a filing for each combination of some values."""
