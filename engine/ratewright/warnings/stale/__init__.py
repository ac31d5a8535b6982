"""Warns of values, data and decisions that are left over from a prior filing."""
